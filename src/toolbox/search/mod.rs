//! Primes next to a number, in a range, in a progression and in tuples.

mod cost;
#[cfg(feature = "alloc")]
mod dense;
mod neighbours;
mod nth;
mod primes;
mod strike;
mod terms;
#[cfg(feature = "std")]
mod threads;
pub(crate) mod tuning;
mod tuples;
mod window;

use core::ops::{Bound, RangeBounds};

use crate::montgomery::Uint;
use crate::primality::is_probable_prime;
use crate::uint::Integer;
pub use neighbours::{
    next_prime_in_progression_u64, next_prime_u64, prev_prime_in_progression_u64, prev_prime_u64,
};
pub use nth::nth_prime;
pub use primes::Primes;
use terms::End;
#[cfg(feature = "std")]
pub use threads::{count_primes_on_threads, nth_prime_on_threads};
pub use tuples::{OffsetsError, PrimeTuples, prime_tuples, prime_tuples_in_progression};

/// The least prime greater than `n`, or `None` if `T` holds no such prime.
///
/// Below 2^64 it is **proven** prime. Above, it is a **probable** prime: one that passes
/// [`is_probable_prime`](crate::is_probable_prime). No prime is ever skipped. It uses no heap, and
/// takes variable time.
///
/// ```
/// use primekit::{U256, next_prime};
///
/// assert_eq!(next_prime(&97u32), Some(101));
/// assert_eq!(next_prime(&4_294_967_291u32), None);
/// let n = U256::ONE << 128;
/// assert_eq!(next_prime(&n), Some(n + U256::from(51)));
/// ```
#[must_use]
pub fn next_prime<T: Uint>(n: &T) -> Option<T> {
    match cost::as_quick_to_test(n) {
        Some(n) => (n + 1..).find(is_probable_prime)?.try_cast(),
        None => (word_in_wide_type(n).and_then(|n| next_prime(&n)).map(T::small))
            .or_else(|| primes((Bound::Excluded(*n), Bound::Unbounded)).next_in_windows(End::Low)),
    }
}

/// The greatest prime less than `n`, or `None` if `n` is at most 2.
///
/// As with [`next_prime`], it is **proven** below 2^64 and **probable** above.
///
/// ```
/// assert_eq!(primekit::prev_prime(&u64::MAX), Some(u64::MAX - 58));
/// assert_eq!(primekit::prev_prime(&2u32), None);
/// ```
#[must_use]
pub fn prev_prime<T: Uint>(n: &T) -> Option<T> {
    match cost::as_quick_to_test(n) {
        Some(n) => (2..n).rev().find(is_probable_prime).map(T::small),
        None => match word_in_wide_type(n) {
            Some(n) => prev_prime(&n).map(T::small),
            None => primes(..*n).next_in_windows(End::High),
        },
    }
}

/// `n` as a word, if it is one and setting up a search in its own type would cost more than the tests.
fn word_in_wide_type<T: Uint>(n: &T) -> Option<u64> {
    n.try_cast().filter(|_| T::BITS > 256)
}

/// The primes in `range`, from either end: **proven** below 2^64, and **probable** above.
///
/// An open range stops at the end of `T`, and a reversed one is empty. Work is done only as
/// primes are asked for. [`Primes`] states the cost in memory.
///
/// ```
/// use primekit::primes;
///
/// assert!(primes(10u32..=23).eq([11, 13, 17, 19, 23]));
/// assert_eq!(primes(0u64..).nth(9_999), Some(104_729));
/// assert!(primes(..=u128::MAX).rev().map(|p| u128::MAX - p).take(2).eq([158, 172]));
/// ```
pub fn primes<T: Uint>(range: impl RangeBounds<T>) -> Primes<T> {
    primes_in_progression(range, &T::ZERO, &T::ONE)
}

/// The primes in `range` that are congruent to `residue` modulo `modulus`, from either end:
/// **proven** below 2^64, and **probable** above.
///
/// The residue need not be reduced. If it shares a factor with the modulus there is at most one
/// such prime, and the search ends at once. Modulo 0, a number is congruent only to itself.
///
/// ```
/// use primekit::primes_in_progression;
///
/// assert!(primes_in_progression(..50u32, &3, &10).eq([3, 13, 23, 43]));
///
/// // The greatest 30-bit prime that has a number-theoretic transform of length 2^23.
/// let mut ntt = primes_in_progression(..1u64 << 30, &1, &(1 << 23));
/// assert_eq!(ntt.next_back(), Some(998_244_353));
/// ```
pub fn primes_in_progression<T: Uint>(
    range: impl RangeBounds<T>,
    residue: &T,
    modulus: &T,
) -> Primes<T> {
    Primes::new(terms::inclusive(range), residue, modulus)
}

/// How many primes `range` holds. The count is **exact** below 2^64; above, it is that of the
/// **probable** primes.
///
/// With the `alloc` feature, a long range up to x takes under x^(2/3) steps (Gourdon's method) and
/// at most 64 MiB. Any other is sieved, as by [`primes(range).count()`](primes). It runs on the
/// caller's thread: `count_primes_on_threads`, with `std`, uses more.
///
/// ```
/// assert_eq!(primekit::count_primes(..=1_000_000u32), 78_498);
/// assert_eq!(primekit::count_primes(u64::MAX - 99..), 3);
/// ```
#[must_use]
pub fn count_primes<T: Uint>(range: impl RangeBounds<T>) -> u64 {
    let Some((low, high)) = terms::inclusive(range) else { return 0 };
    #[cfg(feature = "alloc")]
    if let Some(count) = dense::count_by_formula(&low, &high) {
        return count;
    }
    primes(low..=high).total()
}
