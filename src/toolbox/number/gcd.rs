//! Greatest common divisors and inverses.

use super::NumberError;
use crate::montgomery::{Uint, inverse};
use crate::uint::narrow;
use crate::uint::{binary_gcd, gcd_by_remainders};

/// The greatest common divisor, by the binary method: shifts and differences. gcd(0, 0) is 0.
///
/// ```
/// assert_eq!(primekit::number::gcd(&1071u32, &462), 21);
/// ```
#[must_use]
pub fn gcd<T: Uint>(a: &T, b: &T) -> T {
    narrow!(T, a.max(b), |larger| binary_gcd(*larger, a.min(b).cast()).cast())
}

/// The same value as [`gcd`], by Euclid's method: remainders.
///
/// ```
/// assert_eq!(primekit::number::gcd_euclid(&1071u32, &462), 21);
/// ```
#[must_use]
pub fn gcd_euclid<T: Uint>(a: &T, b: &T) -> T {
    narrow!(T, a.max(b), |larger| gcd_by_remainders(*larger, a.min(b).cast()).cast())
}

/// The x below `n` with a * x = 1 mod `n`. Mod 1 it is 0.
///
/// # Errors
/// [`NumberError::Zero`] if `n` is 0; [`NumberError::NotCoprime`] if there is no inverse.
///
/// ```
/// use primekit::number::{NumberError, inverse_mod};
///
/// assert_eq!(inverse_mod(&17u32, &3120), Ok(2753));
/// assert_eq!(inverse_mod(&6u32, &9), Err(NumberError::NotCoprime));
/// ```
pub fn inverse_mod<T: Uint>(a: &T, n: &T) -> Result<T, NumberError> {
    if n.is_zero() {
        return Err(NumberError::Zero);
    }
    inverse(a, n).ok_or(NumberError::NotCoprime)
}
