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

/// The least prime greater than `n` that is congruent to `residue` modulo `modulus`, or `None` if no
/// `u64` is one. It is **proven** prime.
///
/// It reads its arguments as [`primes_in_progression`](crate::primes_in_progression) does, and cannot
/// panic.
///
/// ```
/// // The least prime k * 2^23 + 1.
/// const P: u64 = primekit::next_prime_in_progression_u64(0, 1, 1 << 23).unwrap();
/// assert_eq!(P, 20 * (1 << 23) + 1);
/// assert_eq!(primekit::next_prime_in_progression_u64(5, 5, 10), None);
/// ```
#[inline]
#[must_use]
pub const fn next_prime_in_progression_u64(n: u64, residue: u64, modulus: u64) -> Option<u64> {
    if let Some(only) = only_candidate(residue, modulus) {
        return if only > n && is_prime(only) { Some(only) } else { None };
    }
    let mut next = n.checked_add(distance(n, residue, modulus));
    while let Some(candidate) = next {
        if is_prime(candidate) {
            break;
        }
        next = candidate.checked_add(modulus);
    }
    next
}

/// The greatest prime less than `n` that is congruent to `residue` modulo `modulus`, or `None` if
/// there is none. It is **proven** prime.
///
/// It reads its arguments as [`primes_in_progression`](crate::primes_in_progression) does, and cannot
/// panic.
///
/// ```
/// // The greatest 30-bit prime that has a number-theoretic transform of length 2^23.
/// const P: u64 = primekit::prev_prime_in_progression_u64(1 << 30, 1, 1 << 23).unwrap();
/// assert_eq!(P, 998_244_353);
/// ```
#[inline]
#[must_use]
pub const fn prev_prime_in_progression_u64(n: u64, residue: u64, modulus: u64) -> Option<u64> {
    if let Some(only) = only_candidate(residue, modulus) {
        return if only < n && is_prime(only) { Some(only) } else { None };
    }
    let mut next = n.checked_sub(distance(residue, n, modulus));
    while let Some(candidate) = next {
        if is_prime(candidate) {
            break;
        }
        next = candidate.checked_sub(modulus);
    }
    next
}

/// If the progression can hold one prime at most: the number that it would be, or 0.
#[inline]
const fn only_candidate(residue: u64, modulus: u64) -> Option<u64> {
    if modulus == 0 {
        return Some(residue);
    }
    // The gcd divides every term.
    let (mut gcd, mut rest) = (modulus, residue % modulus);
    while rest != 0 {
        (gcd, rest) = (rest, gcd % rest);
    }
    match gcd {
        1 => None,
        _ if gcd % modulus == residue % modulus => Some(gcd),
        _ => Some(0),
    }
}

/// How far it is up from `from` to the next number that is congruent to `to`: 1 to `modulus`.
#[inline]
const fn distance(from: u64, to: u64, modulus: u64) -> u64 {
    let (from, to) = (from % modulus, to % modulus);
    if to > from { to - from } else { modulus - (from - to) }
}
