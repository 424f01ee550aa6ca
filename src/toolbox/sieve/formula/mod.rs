//! Counting the primes up to x in about x^(2/3) / log(x)^2 steps, without finding them all: the
//! method of Meissel and Lehmer, in Gourdon's form (2001).
//!
//! Let phi(x, b) count the numbers up to x that are prime to the first b primes, and let a primes
//! lie up to y, where y^3 > x. Then phi(x, a) counts 1, the primes above y, and products of two.
//!
//! The rule phi(x, b + 1) = phi(x, b) - phi(x / p, b), for the prime p that has b below it, unfolds
//! phi(x, a) into a tree whose leaves are mu(n) phi(x / n, b). A branch ends in an *ordinary* leaf
//! when only the tiny primes are left, or else as soon as n = m p passes z. That leaf is *easy* if
//! m must be prime and x / n < p^2, for phi then counts only 1 and primes. The others are *hard*.
//!
//! | Gourdon's terms | File |
//! |---|---|
//! | Phi0 | `ordinary` |
//! | A, C and the Sigmas | `easy` |
//! | B, and the primes that A and C need | `sweep` |
//! | D | `hard` |

mod easy;
mod hard;
mod ordinary;
mod segment;
mod set;
mod sweep;
mod tables;
pub(crate) mod tuning;

use alloc::vec::Vec;
use core::iter::successors;

use super::segmented::Sieve;
use super::tasks::{CountError, Counting};
use super::wheel::WHEEL_PRIMES;
use crate::toolbox::pool::ThreadPool;
use easy::EasyLeaves;
use segment::{SEGMENT_NUMBERS, Segment};
use sweep::Sweeper;
use tables::Tables;

/// Below this, sieving is quicker.
const LEAST_X: u64 = 1 << 22;

/// The number of primes up to `x`.
pub(crate) fn prime_pi(x: u64, counting: &mut Counting) -> Result<u64, CountError> {
    if x < LEAST_X {
        return Ok(counting.run(1, Sieve::new, |sieve, _| sieve.count_between(0, x))?[0]);
    }
    let (least_y, root) = (cube_root(x) + 1, x.isqrt());
    let mut y = tuning::y(least_y).clamp(least_y, root);
    loop {
        match prime_pi_with(x, y, tuning::z(y).min(root), counting) {
            // Smaller tables take longer, and give the same count.
            Err(CountError::OutOfMemory) if y > least_y => y = least_y.max(y / 2),
            outcome => return outcome,
        }
        counting.pool = ThreadPool::ALONE;
    }
}

fn cube_root(x: u64) -> u64 {
    let fits = |root: &u64| root.checked_pow(3).is_some_and(|cube| cube <= x);
    (0..22).rev().fold(0, |root, bit| Some(root | 1 << bit).filter(fits).unwrap_or(root))
}

/// The quotients from `low` to `high`, of one kind. Tasks do not depend on each other.
#[derive(Clone, Copy)]
enum Task {
    Hard { low: u64, high: u64 },
    Sweep { low: u64, high: u64 },
}

/// For y^3 > x and 19 <= y <= z <= sqrt(x), with z below 2^30.
fn prime_pi_with(x: u64, y: u64, z: u64, counting: &mut Counting) -> Result<u64, CountError> {
    let prepare = || {
        let tables = Tables::new(x, y, z)?;
        let easy = EasyLeaves::new(&tables)?;
        Some((ordinary::leaves(&tables)? + easy.known_part, tasks(&tables)?, easy, tables))
    };
    let (mut phi, tasks, easy, tables) = prepare().ok_or(CountError::OutOfMemory)?;
    let shares = counting.run(
        tasks.len(),
        || Some((Segment::new()?, Sweeper::new()?)),
        |(segment, sweeper), index| match tasks[index] {
            Task::Hard { low, high } => hard::leaves(&tables, segment, low, high),
            Task::Sweep { low, high } => sweeper.sweep(&tables, &easy, low, high),
        },
    )?;

    let (mut primes_before, mut divisors) = (WHEEL_PRIMES.len() as i128, 0);
    for share in shares {
        phi += share.sum + i128::from(share.lookups) * primes_before;
        primes_before += i128::from(share.primes);
        divisors += i128::from(share.divisors);
    }
    // The sweep took off pi(x / p) for each divisor p. Only the primes from p up were due.
    let a = tables.pi(y) as i128;
    Ok((phi + divisors * (2 * a + divisors - 1) / 2 - 1 + a) as u64)
}

/// Leaves crowd at the low quotients, so the tasks there are short. `None` if memory is short.
fn tasks(&Tables { x, y, z, .. }: &Tables) -> Option<Vec<Task>> {
    let cut = |first: u64, last: u64, unit: u64| {
        let next = move |&low: &u64| low + tuning::task_len(low, last).next_multiple_of(unit);
        let starts = successors(Some(first), move |low| Some(next(low)));
        starts.take_while(move |&low| low <= last).map(move |low| (low, last.min(next(&low) - 1)))
    };
    let hard = cut(0, x / (z + 1), SEGMENT_NUMBERS).map(|(low, high)| Task::Hard { low, high });
    let last = x.isqrt().max(x / (y + 1));
    let sweep = cut(Sieve::FIRST, last, y / 8).map(|(low, high)| Task::Sweep { low, high });
    super::collected(hard.chain(sweep))
}

#[cfg(test)]
mod tests;
