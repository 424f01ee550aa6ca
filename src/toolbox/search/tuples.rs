//! Twin primes, quadruplets and the like: the primes p for which p plus each offset is prime too.

use core::ops::RangeBounds;
use core::{fmt, iter::FusedIterator};

use super::Primes;
use super::terms::{self, End, Terms};
use crate::montgomery::Uint;
use crate::primality::is_probable_prime;
use crate::toolbox::sieve::SmallPrimes;
use crate::uint::Integer;
use crate::uint::gcd_by_remainders;

/// The first member p of each tuple of primes p + `offsets[i]` that lies wholly in `range`, from
/// either end. The members are **proven** below 2^64, and **probable** above.
///
/// Tuples may overlap, and other primes may lie between their members. If the offsets meet every
/// residue of some prime, as 0, 2, 4 do of 3, there are few tuples and the search ends at once.
///
/// # Errors
/// If the offsets do not start at 0 and rise.
///
/// ```
/// use primekit::prime_tuples;
///
/// assert!(prime_tuples(..=42u32, &[0, 2])?.eq([3, 5, 11, 17, 29]));
/// assert_eq!(prime_tuples(..1_000_000u64, &[0, 2, 6, 8])?.count(), 166);
/// assert!(prime_tuples(0u128.., &[0, 2, 4])?.eq([3]));
/// # Ok::<(), primekit::OffsetsError>(())
/// ```
pub fn prime_tuples<T: Uint>(
    range: impl RangeBounds<T>,
    offsets: &[u64],
) -> Result<PrimeTuples<'_, T>, OffsetsError> {
    prime_tuples_in_progression(range, offsets, &T::ZERO, &T::ONE)
}

/// Like [`prime_tuples`], but only those whose first member is congruent to `residue` modulo
/// `modulus`, as in [`primes_in_progression`](crate::primes_in_progression).
///
/// # Errors
/// If the offsets do not start at 0 and rise.
///
/// ```
/// let twins = primekit::prime_tuples_in_progression(..200u32, &[0, 2], &9, &10)?;
/// assert!(twins.eq([29, 59, 149, 179]));
/// # Ok::<(), primekit::OffsetsError>(())
/// ```
pub fn prime_tuples_in_progression<'a, T: Uint>(
    range: impl RangeBounds<T>,
    offsets: &'a [u64],
    residue: &T,
    modulus: &T,
) -> Result<PrimeTuples<'a, T>, OffsetsError> {
    if offsets.first() != Some(&0) || !offsets.is_sorted_by(|a, b| a < b) {
        return Err(OffsetsError);
    }
    let range = terms::inclusive(range)
        .and_then(|(low, high)| first_members(low, high, offsets, residue, modulus));
    Ok(PrimeTuples { firsts: Primes::new(range, residue, modulus), offsets })
}

/// The range in which the first member of a tuple from `low` to `high` may lie. It holds 2 only if
/// that starts a tuple, and odd numbers only if all the offsets are even.
fn first_members<T: Uint>(
    low: T,
    high: T,
    offsets: &[u64],
    residue: &T,
    modulus: &T,
) -> Option<(T, T)> {
    let high = high.checked_sub(offsets.last()?.try_cast()?)?;
    let Terms { first, last, .. } = Terms::new(low.max(T::small(2)), high, residue, modulus)?;
    let mut members = offsets.iter().map(|&offset| first + T::small(offset));
    // A factor that a member shares with the modulus divides that member of every later tuple.
    let is_alone = *modulus > T::ONE
        && members.clone().any(|member| gcd_by_remainders(*modulus, member) != T::ONE);
    let last = if is_alone { first } else { last };
    // A prime that divides some member of every tuple must be that member.
    let last = covered_prime(offsets).map_or(last, |p| last.min(T::small(p)));
    let is_false_start = first == T::small(2) && !members.all(|n| is_probable_prime(&n));
    Some((if is_false_start { T::small(3) } else { first }, last))
}

/// The least prime of which `offsets` meet every residue.
#[inline]
fn covered_prime(offsets: &[u64]) -> Option<u64> {
    const RESIDUES_AT_ONCE: usize = 1024;

    SmallPrimes::new(2..=offsets.len() as u64).find(|&p| {
        (0..p).step_by(RESIDUES_AT_ONCE).all(|start| {
            let mut is_met = [false; RESIDUES_AT_ONCE];
            let places = offsets.iter().map(|offset| (offset % p).wrapping_sub(start));
            places
                .filter(|&at| at < RESIDUES_AT_ONCE as u64)
                .for_each(|at| is_met[at as usize] = true);
            is_met.iter().zip(start..p).all(|(&is_met, _)| is_met)
        })
    })
}

/// An iterator over the first members of tuples of primes, made by [`prime_tuples`] or
/// [`prime_tuples_in_progression`]. It runs from either end, in the memory of a [`Primes`].
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct PrimeTuples<'a, T> {
    /// It is only ever refilled with whole tuples.
    firsts: Primes<T>,
    offsets: &'a [u64],
}

impl<T: Uint> PrimeTuples<'_, T> {
    #[inline]
    fn take_at(&mut self, end: End) -> Option<T> {
        self.firsts.take_at(end, |firsts, rest, end| firsts.draw_tuples(rest, end, self.offsets))
    }
}

impl<T: Uint> Iterator for PrimeTuples<'_, T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.take_at(End::Low)
    }

    /// Until the first item is read, the upper bound is the number of candidates.
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, self.firsts.candidates_if_unread())
    }

    /// Sieves and counts. A count past `usize::MAX` gives `usize::MAX`.
    fn count(mut self) -> usize {
        let draw = |firsts: &mut Primes<T>, rest: &_, end| {
            firsts.draw_tuples(rest, end, self.offsets);
        };
        self.firsts.total_with(draw).try_into().unwrap_or(usize::MAX)
    }

    fn fold<B, F: FnMut(B, T) -> B>(mut self, start: B, combine: F) -> B {
        self.firsts.expect_to_read_all();
        core::iter::from_fn(|| self.next()).fold(start, combine)
    }

    fn last(mut self) -> Option<T> {
        self.next_back()
    }
}

impl<T: Uint> DoubleEndedIterator for PrimeTuples<'_, T> {
    #[inline]
    fn next_back(&mut self) -> Option<T> {
        self.take_at(End::High)
    }
}

impl<T: Uint> FusedIterator for PrimeTuples<'_, T> {}

impl<T> fmt::Debug for PrimeTuples<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PrimeTuples").field("offsets", &self.offsets).finish_non_exhaustive()
    }
}

/// The offsets of a tuple do not start at 0 and rise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct OffsetsError;

impl fmt::Display for OffsetsError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the offsets must start at 0 and rise, as in 0,2,6")
    }
}

impl core::error::Error for OffsetsError {}
