//! Greatest common divisors and inverses, in variable time.

use super::Integer;

/// The gcd by remainders (Euclid).
#[inline(never)]
pub(crate) fn gcd_by_remainders<T: Integer>(mut a: T, mut b: T) -> T {
    while !b.is_zero() {
        (a, b) = (b, a % b);
    }
    a
}

/// The gcd by shifts and differences (Stein 1967).
#[inline(never)]
pub(crate) fn binary_gcd<T: Integer>(a: T, b: T) -> T {
    if a.is_zero() || b.is_zero() {
        return a | b;
    }
    let (a_twos, b_twos) = (a.trailing_zeros(), b.trailing_zeros());
    let (mut a, mut b) = (a >> a_twos, b >> b_twos);
    while a != b {
        let (low, high) = (a.min(b), a.max(b));
        let difference = high - low;
        (a, b) = (low, difference >> difference.trailing_zeros());
    }
    a << a_twos.min(b_twos)
}

/// The inverse of `a` mod a non-zero `n`, or else their gcd, which is then above 1.
///
/// The extended Euclidean algorithm. The coefficients alternate in sign and never exceed n, so
/// only their sizes are kept.
#[inline(never)]
pub(crate) fn invert<T: Integer>(a: T, n: T) -> Result<T, T> {
    let (mut previous, mut current) = ((n, T::ZERO), (a % n, T::ONE));
    let mut previous_is_negative = true;
    while !current.0.is_zero() {
        let (quotient, remainder) = previous.0.div_rem(current.0);
        (previous, current) = (current, (remainder, previous.1 + quotient * current.1));
        previous_is_negative = !previous_is_negative;
    }
    match previous {
        (gcd, _) if gcd != T::ONE => Err(gcd),
        (_, size) if previous_is_negative && !size.is_zero() => Ok(n - size),
        (_, size) => Ok(size),
    }
}
