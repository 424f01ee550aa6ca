//! The primes next to a `u64`, as `const fn`s.

use crate::primality::is_prime;

/// The least prime greater than `n`, or `None` if no `u64` is one. It is **proven** prime.
///
/// This is [`next_prime`](crate::next_prime) as a `const fn`. It cannot panic.
///
/// ```
/// const SLOTS: usize = primekit::next_prime_u64(1000).unwrap() as usize;
/// let table = [0u32; SLOTS];
/// assert_eq!(table.len(), 1009);
/// assert_eq!(primekit::next_prime_u64(u64::MAX - 58), None);
/// ```
#[inline]
#[must_use]
pub const fn next_prime_u64(mut n: u64) -> Option<u64> {
    while n < u64::MAX {
        n += 1;
        if is_prime(n) {
            return Some(n);
        }
    }
    None
}

/// The greatest prime less than `n`, or `None` if `n` is at most 2. It is **proven** prime.
///
/// This is [`prev_prime`](crate::prev_prime) as a `const fn`. It cannot panic.
///
/// ```
/// const MODULUS: u64 = primekit::prev_prime_u64(1 << 61).unwrap();
/// assert_eq!(MODULUS, (1 << 61) - 1);
/// assert_eq!(primekit::prev_prime_u64(2), None);
/// ```
#[inline]
#[must_use]
pub const fn prev_prime_u64(mut n: u64) -> Option<u64> {
    while n > 0 {
        n -= 1;
        if is_prime(n) {
            return Some(n);
        }
    }
    None
}
