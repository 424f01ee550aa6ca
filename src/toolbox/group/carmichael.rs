//! Carmichael numbers.

use crate::montgomery::Power;
use crate::montgomery::{Ring, Uint};
use crate::primality::is_probable_prime;
use crate::toolbox::number::as_perfect_power;
use crate::uint::narrow;
use crate::uint::{OddPart, binary_gcd};

/// Whether `n` is a Carmichael number: a composite that passes Fermat's test to every coprime base.
///
/// It checks Korselt's criterion: `n` has no square factor, and p - 1 divides n - 1 for each of its
/// primes. It needs no search for factors, since the chains of squares take a Carmichael number
/// apart, so it is quick at any width. Factors above 2^64 are **probable** primes.
///
/// ```
/// use primekit::group::is_carmichael;
///
/// assert!(is_carmichael(&561u32));
/// assert!(!is_carmichael(&341u32));
/// ```
#[must_use]
pub fn is_carmichael<T: Uint>(n: &T) -> bool {
    n.is_odd() && *n != T::ONE && !is_probable_prime(n) && narrow!(T, n, |n| meets_korselt(*n, n))
}

/// Whether `part`, a divisor of `n` above 1, is a product of distinct primes p with p - 1 | n - 1.
#[inline(never)]
fn meets_korselt<T: Uint>(mut part: T, n: &T) -> bool {
    while !is_probable_prime(&part) {
        let Some(divisor) = split(&part, n) else { return false };
        let other = part / divisor;
        // Recursion on the smaller side keeps the stack shallow.
        if binary_gcd(divisor, other) != T::ONE || !meets_korselt(divisor.min(other), n) {
            return false;
        }
        part = divisor.max(other);
    }
    ((*n - T::ONE) % (part - T::ONE)).is_zero()
}

/// A proper divisor of the composite `part`, or `None` if `n` turns out to be no Carmichael number.
///
/// Unless `part` is a prime power, at least half of the bases give one answer or the other.
fn split<T: Uint>(part: &T, n: &T) -> Option<T> {
    if as_perfect_power(part).is_some() {
        return None;
    }
    let (ring, exponent) = (part.ring(), OddPart::below(n));
    let proper = |x: T| Some(binary_gcd(x, *part)).filter(|gcd| T::ONE < *gcd && gcd < part);
    for base in (2..).map(|base| ring.small(base)) {
        if let Some(divisor) = proper(base.0) {
            return Some(divisor);
        }
        let chain = ring.squares(ring.pow(&base, &exponent.odd)).take(exponent.twos as usize + 1);
        let before_one = chain.enumerate().take_while(|(_, x)| *x != ring.one()).last();
        let Some((place, x)) = before_one else { continue };
        if place == exponent.twos as usize {
            // The chain never reached 1: a Fermat witness.
            return None;
        }
        if let Some(divisor) = proper(ring.sub(&x, &ring.one()).0) {
            return Some(divisor);
        }
    }
    None
}
