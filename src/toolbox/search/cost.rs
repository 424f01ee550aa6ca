//! Choices between sieving and testing. No answer depends on them.

use super::terms::Terms;
use crate::toolbox::search::tuning::*;
#[cfg(feature = "alloc")]
use crate::toolbox::sieve::tuning as sieve;
use crate::uint::Integer;

/// How far a window is sieved.
#[derive(Clone, Copy, Debug)]
pub(super) struct Depth {
    pub(super) limit: u64,
    /// Whether that leaves only primes, so that no test is needed.
    pub(super) is_complete: bool,
}

/// `n` as a word, if testing its neighbours one by one finds a prime sooner than a window would.
pub(super) fn as_quick_to_test<T: Integer>(n: &T) -> Option<u64> {
    n.try_cast().filter(|word: &u64| word >> ONE_BY_ONE_BITS == 0)
}

/// About how many terms of this length are read before the first prime. One odd number in bits *
/// ln(2) / 2 is prime.
pub(super) fn terms_per_prime(bits: u32) -> u32 {
    bits / 3 + 1
}

/// The depth for a window of which about `read` terms will be read.
///
/// A prime p strikes 1/p of the terms that are left, and about 1.6 / log2(p) of the odd numbers
/// are left (Mertens). It is worth sieving by while the tests so spared cost more than it does.
pub(super) fn depth<T: Integer>(terms: &Terms<T>, read: u32) -> Depth {
    let bits = u64::from(terms.last.bits());
    let limbs = bits.div_ceil(64);
    let test = bits.saturating_mul(step_nanoseconds(limbs));
    let inverse = if super::strike::small_power_of_two(&terms.step).is_some() {
        0
    } else {
        INVERSE_NANOSECONDS + limbs
    };
    // How many strikes with a prime cost as much as testing every term that will be read.
    let ratio = test.saturating_mul(read.into()) / (STRIKE_NANOSECONDS + limbs + inverse) + 2;
    let limit = ratio / u64::from(ratio.ilog2()) * 2;
    match terms.last.try_cast::<u64>().map(u64::isqrt) {
        Some(root) if root / COMPLETE_SIEVE_WORTH <= limit => {
            Depth { limit: root, is_complete: true }
        }
        _ => Depth { limit: limit.min(MAX_SIEVE_DEPTH), is_complete: false },
    }
}

/// The depth for a window of `len` tuples of so many `members`, whose last members are `terms`.
///
/// Each member thins the candidates as the first did, which leaves fewer tests to spare.
pub(super) fn tuple_depth<T: Integer>(terms: &Terms<T>, len: u32, members: usize) -> Depth {
    let alone = depth(terms, len);
    let thinning = u64::from(alone.limit.max(4).ilog2() / 2);
    let limit = (1..members).fold(alone.limit, |limit, _| limit / thinning).max(LEAST_TUPLE_DEPTH);
    if limit < alone.limit { Depth { limit, is_complete: false } } else { alone }
}

/// How many terms near `height` windows get through before the segmented sieve has made up for its
/// start, if it ever does.
#[cfg(feature = "alloc")]
pub(super) fn terms_to_repay_sieve(height: u64, step: u64) -> Option<u32> {
    if step > sieve::MAX_STEP {
        return None;
    }
    let sieved = step * sieve::number_picoseconds(height.bits()) / 1000;
    let gain = sieve::window_nanoseconds(height.bits()).checked_sub(sieved)?;
    Some(sieve::start_nanoseconds(height.isqrt()).checked_div(gain)? as u32)
}

/// The cost of the counting formula at `x`, which is at least 1.
#[cfg(feature = "alloc")]
pub(super) fn formula_steps(x: u64) -> u64 {
    sieve::formula_numbers(x.bits())
}

/// Whether counting up to each end by formula is quicker than sieving what lies between.
#[cfg(feature = "alloc")]
pub(super) fn formula_is_quicker(low: u64, high: u64) -> bool {
    high - low > sieve::LEAST_FORMULA_RANGE.max(formula_steps(high))
}
