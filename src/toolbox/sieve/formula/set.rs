//! A set of numbers that says in a few instructions how many of its members lie up to a bound.

use alloc::vec::Vec;

use super::tuning::LEAVES_AT_ONCE;
use crate::kernels::rounds_to_nearest;
use crate::target::NARROW_WORDS;
use crate::toolbox::sieve::filled;
use crate::toolbox::sieve::wheel::{self, BIT, WHEEL, WORD};

/// Numbers below 2^31 that are prime to 30, in the layout of the wheel.
pub(super) struct Set {
    pub(super) words: Vec<[u8; 8]>,
    /// How many members lay before each word, when they were last counted.
    before: Vec<u32>,
}

impl Set {
    /// An empty one with room for the numbers up to `last`. `None` if memory is short.
    pub(super) fn new(last: u64) -> Option<Self> {
        let len = (last / WORD) as usize + 1;
        Some(Self { words: filled(len, [0; 8])?, before: filled(len, 0)? })
    }

    /// The set of `members`, which lie up to `last`, counted. `None` if memory is short.
    pub(super) fn of(members: impl Iterator<Item = u64>, last: u64) -> Option<Self> {
        let mut set = Self::new(last)?;
        let bytes = set.words.as_flattened_mut();
        members.for_each(|n| bytes[(n / WHEEL) as usize] |= BIT[(n % WHEEL) as usize]);
        set.count_words(usize::MAX);
        Some(set)
    }

    /// Counts the members in the first `len` words, and makes those ready for queries.
    #[inline(always)]
    pub(super) fn count_words(&mut self, len: usize) -> u64 {
        let mut count = 0;
        for (before, word) in self.before.iter_mut().zip(&self.words).take(len) {
            *before = count;
            count += u64::from_ne_bytes(*word).count_ones();
        }
        count.into()
    }

    /// How many members lie up to `n`.
    #[inline(always)]
    pub(super) fn rank(&self, n: u64) -> usize {
        let word = (n / WORD) as usize;
        let within = u64::from_le_bytes(self.words[word]) & wheel::bits_up_to(n);
        (self.before[word] + within.count_ones()) as usize
    }

    /// The sum of the ranks of `n / d - base`, over the `divisors` d, which are at most `n`.
    ///
    /// Most of the formula's time is spent here. The divisions go first, so that they fill lanes.
    #[inline(always)]
    pub(super) fn sum_of_ranks(&self, n: u64, divisors: &[u32], base: u64) -> u64 {
        let (words, before) = (&self.words[..], &self.before[..self.words.len()]);
        let (mut places, mut sum) = ([0; LEAVES_AT_ONCE], 0);
        for divisors in divisors.chunks(LEAVES_AT_ONCE) {
            let places = &mut places[..divisors.len()];
            divide(n, divisors, base, places);
            for place in places.iter_mut() {
                // The word goes above the low byte, and the remainder in it.
                *place += *place / WORD as u32 * (256 - WORD as u32);
            }
            for &place in places.iter() {
                let word = (place >> 8) as usize;
                let mask = wheel::BITS_UP_TO[usize::from(place as u8)];
                let within = u64::from_le_bytes(words[word]) & mask;
                sum += u64::from(before[word] + within.count_ones());
            }
        }
        sum
    }
}

/// Writes `n / d - base` for each of the `divisors` d, which are at most `n`.
#[inline(always)]
fn divide(n: u64, divisors: &[u32], base: u64, offsets: &mut [u32]) {
    /// From here up, the last bit of a float is worth 1.
    const WHOLE: f64 = (1u64 << 52) as f64;

    // Some narrow machines have no floats.
    if NARROW_WORDS || n >> 51 != 0 || !rounds_to_nearest() {
        for (offset, &divisor) in offsets.iter_mut().zip(divisors) {
            *offset = (n / u64::from(divisor) - base) as u32;
        }
        return;
    }
    // (n + 1/2) / d has the floor of n / d, and lies over 2^-52 of itself from any whole number. So
    // the rounded quotient lies strictly between the same two, and less 1/2 is nearest to the lower.
    let dividend = n as f64 + 0.5;
    for (offset, &divisor) in offsets.iter_mut().zip(divisors) {
        let floor = dividend / f64::from(divisor) - 0.5 + WHOLE;
        *offset = (floor.to_bits() as u32).wrapping_sub(base as u32);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotients_are_exact_beside_multiples_at_every_length() {
        for divisor in [1, 3, 23, 65_537, 16_777_213, u32::MAX] {
            for top in (33..=64).map(|bits| u64::MAX >> (64 - bits)) {
                let multiple = top - top % u64::from(divisor);
                for n in [multiple - 1, multiple, top] {
                    let (quotient, mut offset) = (n / u64::from(divisor), [0]);
                    divide(n, &[divisor], quotient - 1, &mut offset);
                    assert_eq!(offset, [1], "{n} / {divisor}");
                }
            }
        }
    }
}
