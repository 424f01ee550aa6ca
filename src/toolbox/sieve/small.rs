//! Primes in rising order from a sieve that lives on the stack.

use crate::target::out_of_line;
use core::ops::RangeInclusive;

use super::wheel::{self, FIRST_BYTES, Reader, SPOKES, WHEEL, WHEEL_PRIMES};

/// The stack of the sieve that needs no heap. Each refill costs a division for every sieving prime.
const SMALL_SIEVE_BYTES: usize = 1024;

/// The primes of an interval, in rising order, from about 1 KiB of stack and no heap.
///
/// Exact for every `u64`, but each window of 30,720 numbers pays a division for every sieving
/// prime: quick up to 2^32, and tolerable up to about 2^40. Below 2^16 it only reads a table.
#[derive(Clone, Debug)]
pub(crate) struct SmallPrimes {
    /// What has not been sieved yet.
    rest: Option<(u64, u64)>,
    /// The number at which `window` starts.
    base: u64,
    window: [u8; SMALL_SIEVE_BYTES],
    /// How many bytes of `window` are in use: a multiple of 8.
    len: usize,
    reader: Reader,
}

impl SmallPrimes {
    #[inline]
    pub(crate) fn new(range: RangeInclusive<u64>) -> Self {
        Self {
            rest: (!range.is_empty()).then(|| range.into_inner()),
            base: 0,
            window: [0; SMALL_SIEVE_BYTES],
            len: 0,
            reader: Reader::default(),
        }
    }

    /// Finds the next prime once the window is used up.
    #[cfg_attr(not(debug_assertions), inline)]
    fn advance(&mut self) -> Option<u64> {
        out_of_line(|| {
            loop {
                let (low, high) = self.rest?;
                if let Some(p) = WHEEL_PRIMES.into_iter().find(|p| (low..=high).contains(p)) {
                    self.rest = (p < high).then_some((p + 1, high));
                    return Some(p);
                }
                self.base = low - low % WHEEL;
                let last = high.min(self.base.saturating_add(SMALL_SIEVE_BYTES as u64 * WHEEL - 1));
                self.rest = (last < high).then(|| (last + 1, high));

                let used = ((last - self.base) / WHEEL) as usize + 1;
                let (bytes, padding) = self.window.split_at_mut(used.min(SMALL_SIEVE_BYTES));
                sieve(bytes, low / WHEEL, last);
                wheel::trim(bytes, low, last);
                padding.iter_mut().take(7).for_each(|byte| *byte = 0);
                self.len = used.next_multiple_of(8);
                self.reader = Reader::default();
                if let Some(p) = self.read() {
                    return Some(p);
                }
            }
        })
    }

    #[inline]
    fn read(&mut self) -> Option<u64> {
        Some(self.base + self.reader.next(self.window.get(..self.len)?)?)
    }
}

impl Iterator for SmallPrimes {
    type Item = u64;

    #[inline]
    fn next(&mut self) -> Option<u64> {
        self.read().or_else(|| self.advance())
    }
}

/// Sieves `bytes`, which start at byte `first` and end with the number `last`.
#[inline]
fn sieve(bytes: &mut [u8], first: u64, last: u64) {
    bytes.fill(0xff);
    if last / WHEEL >= FIRST_BYTES.len() as u64 {
        let root = last.isqrt();
        let mut reader = Reader::default();
        let tabled = core::iter::from_fn(|| reader.next(&FIRST_BYTES));
        // Past the table, composite divisors do no harm, and spare a second sieve.
        let beyond = (FIRST_BYTES.len() as u64..)
            .flat_map(|byte| SPOKES.map(|spoke| byte * WHEEL + u64::from(spoke)));
        for divisor in tabled.chain(beyond).take_while(|&divisor| divisor <= root) {
            strike(bytes, first, divisor);
        }
    }
    // This also restores the sieving primes that struck themselves.
    wheel::copy_first_bytes(bytes, first);
}

/// Strikes every multiple of `divisor`. Only a divisor from the table can strike itself: a window
/// is too short to hold both a larger one and its square.
#[inline]
fn strike(bytes: &mut [u8], first: u64, divisor: u64) {
    let stride = usize::try_from(divisor).unwrap_or(usize::MAX);
    for (ahead, mask) in wheel::first_hits(divisor, first) {
        let mut at = usize::try_from(ahead).unwrap_or(usize::MAX);
        while let Some(byte) = bytes.get_mut(at) {
            *byte &= mask;
            at = at.saturating_add(stride);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn by_trial(range: RangeInclusive<u64>) -> impl Iterator<Item = u64> {
        range.filter(|&n| n > 1 && (2..=n.isqrt()).all(|d| n % d != 0))
    }

    #[test]
    fn every_short_interval_equals_trial_division() {
        for low in 0..70 {
            for high in 0..70 {
                assert!(SmallPrimes::new(low..=high).eq(by_trial(low..=high)), "{low} {high}");
            }
        }
    }

    #[test]
    fn intervals_past_the_table_and_its_square_equal_trial_division() {
        let square = 65_761 * 65_761;
        for range in [0..=200_000, 65_000..=66_000, square - 500..=square + 500] {
            assert!(SmallPrimes::new(range.clone()).eq(by_trial(range)));
        }
    }

    #[test]
    fn there_are_664579_primes_below_ten_million() {
        assert_eq!(SmallPrimes::new(0..=10_000_000).count(), 664_579);
    }
}
