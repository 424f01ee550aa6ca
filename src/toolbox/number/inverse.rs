//! The inverses of `Modulus` and `Montgomery`, which need a gcd and so are not beside those types.

use super::inverse_mod;
use crate::montgomery::{Modulus, Montgomery, Residue, Uint};

impl<T: Uint> Modulus<T> {
    /// The x with `a * x` = 1 mod n, or `None` if `a` and n share a factor. Mod 1 it is 0.
    ///
    /// ```
    /// let n = primekit::Modulus::new(10u32).unwrap();
    /// assert_eq!((n.inv(&3), n.inv(&4)), (Some(7), None));
    /// ```
    #[must_use]
    pub fn inv(&self, a: &T) -> Option<T> {
        inverse_mod(a, &self.get()).ok()
    }
}

impl<T: Uint> Montgomery<T> {
    /// The inverse of `x`, or `None` if its value and the modulus share a factor.
    ///
    /// ```
    /// let ring = primekit::Montgomery::new(15u32).unwrap();
    /// assert_eq!(ring.inv(&ring.residue(&2)), Some(ring.residue(&8)));
    /// assert_eq!(ring.inv(&ring.residue(&5)), None);
    /// ```
    #[must_use]
    pub fn inv(&self, x: &Residue<T>) -> Option<Residue<T>> {
        inverse_mod(&self.value(x), &self.modulus()).ok().map(|inverse| self.residue(&inverse))
    }
}
