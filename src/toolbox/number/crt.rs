//! The Chinese remainder theorem.

use super::{NumberError, inverse_mod};
use crate::montgomery::Uint;
use crate::uint::narrow;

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
        let Some(larger) = product.checked_mul(modulus).filter(|larger| !larger.is_zero()) else {
            return Err(inverse_mod(&product, &modulus).err().unwrap_or(NumberError::Overflow));
        };
        let residue = residue % modulus;
        let x = narrow!(T, &larger, |larger| {
            merged((&larger.same_width(&x), &product.cast()), (&residue.cast(), &modulus.cast()))?
                .cast()
        });
        Ok((x, larger))
    })
}

/// The least solution of two congruences, whose residues are reduced and whose moduli's product fits.
#[inline(never)]
fn merged<T: Uint>((x, product): (&T, &T), (wants, modulus): (&T, &T)) -> Result<T, NumberError> {
    // Adding a multiple of the product keeps the first congruence (Garner).
    let (inverse, has) = (inverse_mod(product, modulus)?, *x % *modulus);
    let gap = wants.checked_sub(has).unwrap_or_else(|| *modulus - (has - *wants));
    Ok(*x + *product * gap.mul_rem(&inverse, modulus))
}
