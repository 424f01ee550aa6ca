//! `primekit liars`: the bases that a composite passes.

use std::fmt::Display;
use std::ops::ControlFlow;

use primekit::explain::{Criterion, count_liars_with_factors, liars, liars_with_factors};
use primekit::expression::Number;
use primekit::methods::Method;
use primekit::{Factors, U256, Uint, factor_with_effort, is_probable_prime};

use crate::failure::{Failure, Outcome, Status};
use crate::globals::Globals;
use crate::input;
use crate::method::{one_of, widen};
use crate::output::{self, Buffer};
use crate::progress::Progress;

const METHODS: &[Method] = &[Method::Fermat, Method::SolovayStrassen, Method::MillerRabin];

/// The most memory for a list that is built from the factors.
const LIST_BYTES: usize = 1 << 25;
/// The modular products spent on factoring a number of up to 256 bits: a few seconds' worth.
const EFFORT: u64 = 200_000_000;

const AFTER_HELP: &str = "\
A liar is a base from 2 to N-2 that the composite N passes. The list goes to standard output, and
its length and share to standard error.

Examples:
  primekit liars 221                   Its strong liars
  primekit liars 561 --method fermat   Every base that is coprime to it
  primekit liars 2^128+1 --count";

/// List the bases that fail to expose a composite
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// A number or an expression
    #[arg(value_name = "N", value_parser = input::number)]
    n: Number,

    /// The test that they fool, for Fermat, Euler or strong liars
    #[arg(long, short, value_name = "M", default_value_t = Method::MillerRabin)]
    #[arg(value_parser = one_of(METHODS))]
    method: Method,

    /// Print only how many there are, by formula from the factors of N
    #[arg(long)]
    count: bool,
}

pub fn run(args: Args, globals: &Globals) -> Outcome {
    let criterion = Criterion::of(args.method).expect("each of METHODS takes bases");
    let job = Job { n: &args.n, criterion, only_count: args.count, json: globals.json };
    if let Some(why) = job.reason_for_no_liars() {
        job.print_count(0)?;
        output::remark(format_args!("{} has 0 {criterion} liars: {why}", args.n));
    } else if let Some(word) = args.n.to_u64() {
        job.answer(&word)?;
    } else if let Some(short) = args.n.to_uint() {
        job.answer::<U256>(&short)?;
    } else {
        job.answer(&widen(&args.n))?;
    }
    Ok(Status::Answered)
}

struct Job<'a> {
    n: &'a Number,
    criterion: Criterion,
    only_count: bool,
    json: bool,
}

impl Job<'_> {
    fn reason_for_no_liars(&self) -> Option<&'static str> {
        let n = widen(self.n);
        match n.bits() {
            0 | 1 => Some("only a composite has any"),
            ..=64 if is_probable_prime(&n) => Some("it is prime, so every base rightly passes"),
            65.. if is_probable_prime(&n) => Some("it is a probable prime"),
            _ if n.is_odd() || self.criterion == Criterion::Fermat => None,
            _ => Some("it is even, and only --method fermat applies to an even number"),
        }
    }

    fn answer<T: Uint>(&self, n: &T) -> Result<(), Failure> {
        let factors = self.factor(n)?;
        let count = count_liars_with_factors(n, &factors, self.criterion)?;
        self.print_count(count)?;
        let listed = if self.only_count { Ok(()) } else { self.list(n, &factors) };
        // A closed pipe ends the run in silence, but a list that is too long still has its count.
        if !matches!(listed, Err(Unlisted::Output(_))) {
            output::remark(self.summary(&count.to_string()));
        }
        listed.map_err(|unlisted| match unlisted {
            Unlisted::Output(failure) => failure,
            Unlisted::TooMany => {
                Failure::new("too many liars to list; --count prints their number")
            }
        })
    }

    fn factor<T: Uint>(&self, n: &T) -> Result<Factors<T>, Failure> {
        let _progress = Progress::spinner("factoring");
        // The time of a product grows as the square of the length, so a wider number gets fewer.
        let effort = EFFORT / u64::from(self.n.bits().div_ceil(U256::BITS)).pow(2);
        let factors = factor_with_effort(n, effort, |_| ControlFlow::Continue(()));
        match factors.is_complete() {
            true => Ok(factors),
            false => Err(Failure::new(
                "the liars of N come from its factors, and a short search did not find them all",
            )),
        }
    }

    fn list<T: Uint>(&self, n: &T, factors: &Factors<T>) -> Result<(), Unlisted> {
        let _progress = Progress::spinner("listing");
        let limit = (LIST_BYTES / size_of::<T>()) as u32;
        let built = liars_with_factors(n, factors, self.criterion, limit)
            .map_err(|error| Unlisted::Output(error.into()))?;
        match (built, self.n.to_u64().and_then(|word| u32::try_from(word).ok())) {
            (Some(list), _) => self.print(list.into_iter()),
            (None, Some(small)) => self.print(liars(&small, self.criterion)),
            (None, None) => return Err(Unlisted::TooMany),
        }
        .map_err(Unlisted::Output)
    }

    fn print(&self, mut liars: impl Iterator<Item = impl Display>) -> Result<(), Failure> {
        let (mut buffer, n) = (Buffer::default(), self.n.to_string());
        liars.try_for_each(|liar| match self.json {
            true => buffer.line(format_args!(r#"{{"n":"{n}","liar":"{liar}"}}"#)),
            false => buffer.line(liar),
        })?;
        buffer.flush()
    }

    /// Prints the count as the result, if that was asked for.
    fn print_count(&self, count: impl Display) -> Result<(), Failure> {
        match (self.only_count, self.json) {
            (false, _) => Ok(()),
            (true, false) => output::line(count),
            (true, true) => output::line(format_args!(r#"{{"n":"{}","count":"{count}"}}"#, self.n)),
        }
    }

    fn summary(&self, count: &str) -> String {
        let (n, criterion) = (self.n, self.criterion);
        let bases = (widen(n) - 3.into()).to_string();
        let (liars, share) = (if count == "1" { "liar" } else { "liars" }, percent(count, &bases));
        format!("{n} has {count} {criterion} {liars} from 2 to N-2, out of {bases} ({share})")
    }
}

enum Unlisted {
    TooMany,
    Output(Failure),
}

/// `part` as a share of `whole`, from their decimal digits, which may be too many for an `f64`.
fn percent(part: &str, whole: &str) -> String {
    let scaled = |digits: &str| format!("{digits}e-{}", whole.len()).parse().unwrap_or(0.0f64);
    match 100.0 * scaled(part) / scaled(whole) {
        _ if part == "0" => "0%".into(),
        ..0.005 => "under 0.01%".into(),
        99.995.. if part != whole => "over 99.99%".into(),
        share => format!("{share:.2}%"),
    }
}
