//! `primekit count`.

use primekit::expression::Number;
use primekit::{Uint, count_primes_on_threads};

use super::range::{self, Piece, Range};
use super::search::Reader;
use crate::failure::{Failure, Outcome, Status};
use crate::globals::Globals;
use crate::{output, progress, threads};

const AFTER_HELP: &str = "\
Both bounds are included. The count is exact below 2^64; above, it is of probable primes (BPSW).

Examples:
  primekit count 1 10^12
  primekit count 10^18 10^18+10^9
  primekit count 1 10^9 --tuple 0,2
  primekit count 10^18 10^18+10^12 --shard 3/8";

/// The fewest numbers that are worth handing to a thread.
const SHORTEST_SPAN: u64 = 1 << 16;

/// The most numbers that the library's sieve takes in one go. Each go has a start-up cost.
const LONGEST_SPAN: u64 = 1_000_000_000;

/// Count the primes in a range
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    #[command(flatten)]
    range: Range,
}

pub fn run(Args { range }: Args, globals: &Globals) -> Outcome {
    let numbers = range.numbers()?;
    let bits = numbers.as_ref().map_or(0, |numbers| range.with_members(numbers).bits());
    let count = numbers.map_or(Ok(0), |numbers| count(numbers, &range, globals.jobs()))?;
    if globals.json {
        let ((low, high), verdict) = (range.bounds(), range::label(bits));
        let shard = range.shard.map(|shard| format!(r#","shard":"{shard}""#)).unwrap_or_default();
        output::line(format_args!(
            r#"{{"low":"{low}","high":"{high}"{shard},"count":"{count}","verdict":"{verdict}"}}"#
        ))?;
    } else {
        output::line(count)?;
    }
    Ok(Status::Answered)
}

fn count(numbers: Piece, range: &Range, jobs: usize) -> Result<u64, Failure> {
    let is_plain = range.class.is_everything() && range.tuple.is_none();
    if let Some(low) = numbers.low.to_u64().filter(|_| is_plain && numbers.bits() <= 64) {
        let words = low..=numbers.high.to_u64().unwrap_or(u64::MAX);
        let jobs = threads::affordable(jobs);
        return Ok(count_primes_on_threads(words, jobs, progress::callback("counting"))?);
    }

    let progress = numbers.progress("counting");
    let length = (numbers.high - numbers.low).to_u64().unwrap_or(u64::MAX);
    let share = (length / jobs as u64).saturating_add(1).clamp(SHORTEST_SPAN, LONGEST_SPAN);
    let stride = range.stride(&numbers);
    let pieces = numbers.cut(stride, |low| range.piece_len(low, share));
    let count_piece = |(piece, steps)| {
        let mut count = Count(0);
        range.search(&piece, &mut count);
        progress.advance(steps);
        count
    };
    let mut total = 0;
    threads::in_order(jobs, pieces, count_piece, |Count(count)| {
        total += count;
        Ok(())
    });
    Ok(total)
}

struct Count(u64);

impl Reader for Count {
    fn read<T: Uint>(&mut self, found: impl Iterator<Item = T>, _: impl Fn(T) -> Number) {
        self.0 += found.count() as u64;
    }
}
