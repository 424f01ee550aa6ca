//! The Möbius function.

use super::check_factors;
use crate::montgomery::Uint;
use crate::target::out_of_line;
use crate::toolbox::factor::{Factors, factor};
use crate::toolbox::number::NumberError;
use crate::uint::narrow;

/// The Möbius function: 0 if a square above 1 divides `n`, and otherwise 1 or -1 as `n` has an even
/// or an odd number of prime factors. It factors `n`.
///
/// # Errors
/// [`NumberError::Zero`] if `n` is 0.
///
/// ```
/// use primekit::group::moebius;
///
/// assert_eq!([1u32, 12, 30].map(|n| moebius(&n)), [Ok(1), Ok(0), Ok(-1)]);
/// ```
#[doc(alias("mobius", "mu"))]
pub fn moebius<T: Uint>(n: &T) -> Result<i8, NumberError> {
    narrow!(T, n, |n| out_of_line(|| moebius_with_factors(n, &factor(n))))
}

/// [`moebius`] from the caller's factors of `n`.
///
/// # Errors
/// [`NumberError::Zero`] if `n` is 0; [`NumberError::WrongFactors`].
///
/// ```
/// use primekit::{Factors, group::moebius_with_factors};
///
/// let factors = Factors::from_powers([(61u32, 1), (53, 1)])?;
/// assert_eq!(moebius_with_factors(&3233, &factors), Ok(1));
/// # Ok::<(), primekit::FactorsError>(())
/// ```
pub fn moebius_with_factors<T: Uint>(n: &T, factors: &Factors<T>) -> Result<i8, NumberError> {
    check_factors(n, factors)?;
    Ok(factors.iter().map(|(_, exponent)| if exponent == 1 { -1 } else { 0 }).product())
}
