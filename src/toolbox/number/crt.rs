//! The Chinese remainder theorem.

use super::{NumberError, inverse_mod};
use crate::montgomery::Uint;

/// Solves x = residue mod modulus for all the pairs (residue, modulus) at once.
///
/// It gives the least x and the product of the moduli; for no pairs, (0, 1). A residue may exceed
/// its modulus.
///
/// # Errors
/// [`NumberError::Zero`] for a modulus of 0, [`NumberError::NotCoprime`] if two moduli share a
/// factor, and [`NumberError::Overflow`] if their product does not fit `T`.
///
/// ```
/// use primekit::number::{NumberError, chinese_remainder};
///
/// assert_eq!(chinese_remainder([(2u32, 3), (3, 5), (2, 7)]), Ok((23, 105)));
/// assert_eq!(chinese_remainder([(1u32, 4), (1, 6)]), Err(NumberError::NotCoprime));
/// ```
pub fn chinese_remainder<T: Uint>(
    congruences: impl IntoIterator<Item = (T, T)>,
) -> Result<(T, T), NumberError> {
    congruences.into_iter().try_fold((T::ZERO, T::ONE), |(x, product), (residue, modulus)| {
        let inverse = inverse_mod(&product, &modulus)?;
        let larger = product.checked_mul(modulus).ok_or(NumberError::Overflow)?;
        // Adding a multiple of the product keeps the earlier congruences (Garner).
        let (has, wants) = (x % modulus, residue % modulus);
        let gap = wants.checked_sub(has).unwrap_or_else(|| modulus - (has - wants));
        Ok((x + product * gap.mul_rem(&inverse, &modulus), larger))
    })
}
