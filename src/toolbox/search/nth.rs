//! The nth prime: count up to an estimate, and walk from there.

use super::{count_primes, primes};
use crate::toolbox::estimate;

/// The `n`th prime, with 2 as the first. It is **proven** prime.
///
/// It is `None` if `n` is 0, or if that prime is past `u64::MAX`. It takes as long as
/// [`count_primes`] does to reach it. So it needs no heap, but past a few million is far quicker with
/// the `alloc` feature. [`estimate`] gives bounds at once.
///
/// ```
/// assert_eq!(primekit::nth_prime(1), Some(2));
/// assert_eq!(primekit::nth_prime(10_000), Some(104_729));
/// assert_eq!(primekit::nth_prime(0), None);
/// ```
#[inline]
#[must_use]
pub fn nth_prime(n: u64) -> Option<u64> {
    let guess = estimate::nth_prime(n)?;
    nth_prime_near(n, guess, count_primes(..=guess))
}

/// The `n`th prime, given that `count` primes lie up to `x`, which is at least 2.
#[inline]
pub(super) fn nth_prime_near(n: u64, x: u64, count: u64) -> Option<u64> {
    // Counting is quicker than walking, and leaves about the square root of the way.
    let length = estimate::length_for(n.abs_diff(count), x);
    let (x, count) = if count < n {
        let further = x.saturating_add(length);
        (further, count + count_primes(x.checked_add(1)?..=further))
    } else {
        let back = x.saturating_sub(length);
        (back, count - count_primes(back + 1..=x))
    };
    match count.checked_sub(n) {
        Some(surplus) => primes(..=x).nth_back(surplus.try_into().ok()?),
        None => primes(x.checked_add(1)?..).nth((n - count - 1).try_into().ok()?),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::toolbox::estimate::nth_prime;

    /// No count gets there in a test's time. pi(2^64) is from OEIS A007053.
    #[test]
    fn the_last_primes_of_a_word_are_reached_from_either_side() {
        let (all, last) = (425_656_284_035_217_743, u64::MAX - 58);
        assert_eq!(nth_prime_near(all, last - 1, all - 1), Some(last));
        assert_eq!(nth_prime_near(all, last, all), Some(last));
        assert_eq!(nth_prime_near(all - 2, last, all), Some(u64::MAX - 94));
        assert!(nth_prime(all).is_some_and(|guess| guess <= last));
    }
}
