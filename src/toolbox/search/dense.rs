//! Long runs of close numbers below 2^64, where the heap makes a search faster.
//!
//! A function gives `None` if it would not pay or if memory is short; windows then do the work.

use super::cost;
use super::terms::{End, Terms};
use crate::toolbox::pool::ThreadPool;
use crate::toolbox::sieve::tuning::MAX_REACH;
use crate::toolbox::sieve::{CountError, Counting, Sieve, prime_pi};
use crate::uint::Integer;
use crate::watch::Watch;

/// An iterator is expected to be read for this many times as long as it has been so far.
const READ_AHEAD_RATIO: u32 = 4;

/// How many of the terms at `end` of `rest` to hand to the segmented sieve, after `drawn` terms have
/// been read there. Each is wanted with the numbers up to `reach` past it.
///
/// Nobody says how far an iterator will be read. So the sieve starts only once windows have cost
/// a fair part of its start-up, and spans grow with what has been read.
pub(super) fn span_len<T: Integer>(
    rest: &Terms<T>,
    end: End,
    drawn: u32,
    reach: u64,
) -> Option<u32> {
    let (edge, step): (u64, u64) = (rest.at(end).try_cast()?, rest.step.try_cast()?);
    let (repaid, top) = (cost::terms_to_repay_sieve(edge, step)?, edge.checked_add(reach)?);
    if reach > MAX_REACH || edge < Sieve::FIRST || drawn < repaid / READ_AHEAD_RATIO {
        return None;
    }
    let left = if end == End::Low { u64::MAX - top } else { edge - Sieve::FIRST } / step + 1;
    let wanted = (u64::from(READ_AHEAD_RATIO) * u64::from(drawn)).max(2 * edge.isqrt() / step);
    let len = rest.count_up_to(wanted.min(left).min((Sieve::span(edge) - reach) / step) as u32);
    (len >= repaid).then_some(len)
}

/// Sieves the span that [`span_len`] measured, with the `spare` sieve if there is one.
pub(super) fn sieve<T: Integer>(
    span: &Terms<T>,
    offsets: &[u64],
    spare: Option<Sieve>,
) -> Option<Sieve> {
    let mut sieve = spare.or_else(Sieve::new)?;
    sieve.fill(span.first.low(), span.last.low() + offsets.last()?)?;
    sieve.select(span.last.low(), span.step.low(), offsets);
    Some(sieve)
}

/// The number of primes from `low` to `high`, by the counting formula.
pub(super) fn count_by_formula<T: Integer>(low: &T, high: &T) -> Option<u64> {
    // An even bound is lowered by one, so that a range that ends at 2^64 still fits a word.
    let odd_high = high.checked_sub(T::small(u64::from(!high.is_odd())))?;
    let (low, high): (u64, u64) = (low.try_cast()?, odd_high.try_cast()?);
    if low > high || !cost::formula_is_quicker(low, high) {
        return None;
    }
    difference_of_pi(low, high, &mut Counting::new(ThreadPool::ALONE, &mut Watch::none())).ok()
}

pub(super) fn difference_of_pi(
    low: u64,
    high: u64,
    counting: &mut Counting,
) -> Result<u64, CountError> {
    let (steps, [lower, upper]) = (counting.steps, [low, high].map(cost::formula_steps));
    let lower_steps = steps / (lower + upper).div_ceil(lower);
    let mut pi = |x, steps| {
        counting.steps = steps;
        prime_pi(x, counting)
    };
    Ok(pi(high, steps - lower_steps)? - pi(low.saturating_sub(1), lower_steps)?)
}
