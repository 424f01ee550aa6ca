//! `primekit list`.

use primekit::expression::Number;
use primekit::generic::UintExt;
use primekit::{DEFAULT_ROUNDS, U32768, Uint, check_be_bytes};

use super::range::{self, Piece, Range};
use super::search::Reader;
use crate::brief::Brief;
use crate::decimal::{Neighbours, push_decimal};
use crate::failure::{Failure, Outcome, Status};
use crate::globals::Globals;
use crate::method::{AnyReport, Chosen, MethodArgs, widen};
use crate::pages::{Page, Printer};
use crate::random::{Randomness, Rng};
use crate::{input, output, threads};

const AFTER_HELP: &str = "\
Both bounds are included. Below 2^64 the primes are proven; above, they are probable (BPSW).
With --method, the list is of all that pass that test, its pseudoprimes among them.

Examples:
  primekit list 1 100
  primekit list 10^300 10^300+10^4 --rounds 64
  primekit list 1 1000 --method fermat --bases 2
  primekit list 1 2^32 --modulus 2^27 --residue 1
  primekit list 1 1000 --tuple 0,2,6,8
  primekit list 1 10^12 --shard 3/8";

/// The terms of the first piece, with and without `--method`. Each piece has twice as many as the
/// one before, up to the longest.
const FIRST_METHOD_TERMS: u64 = 8;
const FIRST_SEARCH_TERMS: u64 = 1024;

/// About how many times as long a number takes with `--method`, which sieves none out.
const METHOD_SLOWDOWN: u64 = 256;

/// A sieved piece is this many times the square root of its first number, within these bounds.
const SIEVED_PER_ROOT: u64 = 8;
const SHORTEST_SIEVED: u64 = 1 << 23;
const LONGEST_SIEVED: u64 = 1 << 27;

/// List the primes in a range
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    #[command(flatten)]
    range: Range,

    #[command(flatten)]
    method: MethodArgs,

    /// Rounds on random bases for each probable prime [default: 0, or 64 with --method]
    #[arg(long, value_name = "K", value_parser = input::small::<u32>)]
    rounds: Option<u32>,
}

pub fn run(args: Args, globals: &Globals) -> Outcome {
    let numbers = args.range.numbers()?;
    let range = &args.range;
    let filter = match (args.method.chosen(args.rounds.unwrap_or(DEFAULT_ROUNDS))?, args.rounds) {
        (Some(_), _) if range.tuple.is_some() => {
            return Err(Failure::new("--tuple cannot be used with --method"));
        }
        (Some(chosen), _) => {
            refuse_if_too_wide(&chosen, args.range.bounds().1)?;
            Filter::Method(chosen, globals.randomness()?)
        }
        (None, Some(rounds)) => Filter::Rounds(rounds, globals.randomness()?),
        (None, None) => Filter::None,
    };
    let Some(numbers) = numbers else { return Ok(Status::Answered) };
    let lister = Lister { range, filter, json: globals.json };

    let progress = numbers.progress("listing");
    // The first piece is short, so that the first lines come at once.
    let (mut terms, modulus) = match lister.filter {
        Filter::Method(..) => (FIRST_METHOD_TERMS / 2, Some(range.class.modulus())),
        _ => (FIRST_SEARCH_TERMS / 2, range.stride(&numbers)),
    };
    let pieces = numbers.cut(modulus, |low| {
        terms = lister.longest_piece(low).min(2 * terms);
        terms
    });
    let mut status = Status::Answered;
    let jobs = threads::affordable(globals.jobs());
    let printer = Printer::new(jobs);
    let work = |(number, (piece, steps))| (lister.list(&piece, printer.page(number)), steps);
    threads::in_order(jobs, pieces.enumerate(), work, |(Lines { page, refusals, .. }, steps)| {
        progress.advance(steps);
        page.finish(|| {
            for refusal in refusals {
                output::message(refusal);
                status = Status::BadInput;
            }
        })
    });
    Ok(status)
}

fn refuse_if_too_wide(chosen: &Chosen, high: &Number) -> Result<(), Failure> {
    let method = chosen.method();
    match method.max_bits().filter(|&max_bits| high.bits() > max_bits) {
        Some(max_bits) => Err(Failure::new(format_args!(
            "HI is over the limit of {max_bits} bits for --method {method}"
        ))),
        None => Ok(()),
    }
}

/// What a number must pass to be listed.
enum Filter {
    /// The library's search.
    None,
    /// That, and then random rounds.
    Rounds(u32, Randomness),
    /// One method alone.
    Method(Chosen, Randomness),
}

struct Lister<'a> {
    range: &'a Range,
    filter: Filter,
    json: bool,
}

impl Lister<'_> {
    /// How many numbers of the class a piece from `low` may hold.
    fn longest_piece(&self, low: &U32768) -> u64 {
        if let Filter::Method(..) = self.filter {
            return range::tested_piece_len(low) / METHOD_SLOWDOWN;
        }
        // Long enough to repay the sieve's start-up, as far as memory for its lines allows.
        let sieved = low.to_u64().map_or(0, |low| SIEVED_PER_ROOT * low.isqrt());
        self.range.piece_len(low, sieved.clamp(SHORTEST_SIEVED, LONGEST_SIEVED))
    }

    fn list<'a>(&'a self, piece: &Piece, page: Page<'a>) -> Lines<'a> {
        let mut lines = Lines { lister: self, page, refusals: Vec::new() };
        let Filter::Method(chosen, randomness) = &self.filter else {
            self.range.search(piece, &mut lines);
            return lines;
        };
        self.range.class.for_each_member(piece, |n| {
            match chosen.test(&n, &mut stream(randomness, &n)) {
                Ok(report) if !report.passed() => {}
                Ok(AnyReport::Word(report)) => lines.print(&[n], report.verdict().label()),
                Ok(AnyReport::Wide(report)) => lines.print(&[n], report.verdict().label()),
                Err(error) => lines.refusals.push(format!("{}: {error}", Brief(n))),
            }
        });
        lines
    }
}

/// Bases depend on the number alone, so that under `--seed` the shards add up to the whole.
fn stream(randomness: &Randomness, n: &Number) -> Rng {
    let fold = |index: u64, limb: &u64| index.rotate_left(7) ^ limb;
    randomness.stream(n.to_u64().unwrap_or_else(|| widen(n).as_limbs().iter().fold(0, fold)))
}

/// What a piece prints.
struct Lines<'a> {
    lister: &'a Lister<'a>,
    page: Page<'a>,
    refusals: Vec<String>,
}

impl Reader for Lines<'_> {
    fn read<T: Uint>(&mut self, found: impl Iterator<Item = T>, to_number: impl Fn(T) -> Number) {
        let Lister { range, filter, json } = self.lister;
        if let (None, Filter::None, false) = (&range.tuple, filter, json) {
            let mut words = Neighbours::default();
            return found.for_each(|p| {
                match p.to_u64() {
                    Some(word) => words.push(&mut self.page.text, word),
                    None => push_number(&mut self.page.text, &to_number(p)),
                }
                self.page.end_line();
            });
        }
        let offsets = range.tuple.as_ref().map_or(&[0][..], |tuple| tuple.offsets());
        // An offset that the type cannot hold leaves no tuple to list.
        let offsets: Vec<T> = offsets.iter().filter_map(|&n| T::try_from_u64(n)).collect();
        let mut members = Vec::new();
        found.for_each(|first| {
            members.clear();
            members.extend(offsets.iter().map(|&offset| to_number(first + offset)));
            // The last member is the greatest, so no verdict is weaker than its own.
            if let Some(verdict) = members.iter().try_fold("", |_, p| self.confirm(p)) {
                self.print(&members, verdict);
            }
        });
    }
}

impl Lines<'_> {
    /// The verdict on a prime that the search has found, unless random rounds expose it.
    fn confirm(&mut self, p: &Number) -> Option<&'static str> {
        let (Filter::Rounds(rounds, randomness), 65..) = (&self.lister.filter, p.bits()) else {
            return Some(range::label(p.bits()));
        };
        let verdict = check_be_bytes(&p.to_be_bytes(), *rounds, &mut stream(randomness, p));
        let verdict = verdict.map_err(|error| self.refusals.push(format!("{p}: {error}"))).ok()?;
        verdict.passed().then(|| verdict.label())
    }

    /// Prints a prime, or the members of a tuple.
    fn print(&mut self, members: &[Number], verdict: &str) {
        let text = &mut self.page.text;
        let join = |text: &mut Vec<u8>, separator: &[u8]| {
            for (index, member) in members.iter().enumerate() {
                text.extend_from_slice(if index > 0 { separator } else { b"" });
                push_number(text, member);
            }
        };
        if self.lister.json {
            text.extend_from_slice(br#"{"n":""#);
            push_number(text, &members[0]);
            if self.lister.range.tuple.is_some() {
                text.extend_from_slice(br#"","members":[""#);
                join(text, br#"",""#);
                text.extend_from_slice(br#""]"#);
            } else {
                text.push(b'"');
            }
            text.extend(r#","verdict":""#.bytes().chain(verdict.bytes()).chain(*b"\"}"));
        } else {
            join(text, b" ");
        }
        self.page.end_line();
    }
}

#[inline]
fn push_number(text: &mut Vec<u8>, n: &Number) {
    match n.to_u64() {
        Some(word) => push_decimal(text, word),
        None => text.extend_from_slice(n.to_string().as_bytes()),
    }
}
