//! Euler's phi.

use super::check_factors;
use crate::montgomery::Uint;
use crate::toolbox::factor::{Factors, factor};
use crate::toolbox::number::NumberError;
use crate::uint::narrow;

/// Euler's phi: how many of 1 to `n` are coprime to `n`. It factors `n`.
///
/// # Errors
/// [`NumberError::Zero`] if `n` is 0.
///
/// ```
/// assert_eq!(primekit::group::phi(&561u32), Ok(320));
/// ```
pub fn phi<T: Uint>(n: &T) -> Result<T, NumberError> {
    narrow!(T, n, |n| Ok(phi_at_width(n, &factor(n))?.cast()))
}

/// [`phi`] from the caller's factors of `n`.
///
/// # Errors
/// [`NumberError::Zero`] if `n` is 0; [`NumberError::WrongFactors`].
///
/// ```
/// use primekit::{Factors, group::phi_with_factors};
///
/// let factors = Factors::from_powers([(61u32, 1), (53, 1)])?;
/// assert_eq!(phi_with_factors(&3233, &factors), Ok(3120));
/// assert!(phi_with_factors(&3235, &factors).is_err());
/// # Ok::<(), primekit::FactorsError>(())
/// ```
pub fn phi_with_factors<T: Uint>(n: &T, factors: &Factors<T>) -> Result<T, NumberError> {
    check_factors(n, factors)?;
    narrow!(T, n, |n| Ok(phi_at_width(n, &factors.cast())?.cast()))
}

#[inline(never)]
fn phi_at_width<T: Uint>(n: &T, factors: &Factors<T>) -> Result<T, NumberError> {
    if n.is_zero() {
        return Err(NumberError::Zero);
    }
    Ok(factors.iter().fold(*n, |count, (p, _)| count - count / p))
}

/// The factors of phi(n) from those of n. Each p - 1 is factored alone, which is far easier than
/// factoring their product.
pub(super) fn factors_of_phi<T: Uint>(
    powers: impl Iterator<Item = (T, u32)>,
) -> Result<Factors<T>, NumberError> {
    let parts = powers.flat_map(|(p, k)| factor(&(p - T::ONE)).iter().chain([(p, k - 1)]));
    Factors::from_powers(parts).map_err(|_| NumberError::WrongFactors)
}
