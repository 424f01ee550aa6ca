//! Inverses mod n, by the extended Euclidean algorithm.

use super::{Modulus, Montgomery, Residue, Uint};
use crate::uint::{invert, narrow};

impl<T: Uint> Modulus<T> {
    /// The x with `a * x` = 1 mod n, or `None` if `a` and n share a factor. Mod 1 it is 0.
    ///
    /// ```
    /// let n = primekit::Modulus::new(10u32).unwrap();
    /// assert_eq!((n.inv(&3), n.inv(&4)), (Some(7), None));
    /// ```
    #[must_use]
    pub fn inv(&self, a: &T) -> Option<T> {
        inverse(a, &self.get())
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
        inverse(&self.value(x), &self.modulus()).map(|inverse| self.residue(&inverse))
    }
}

/// The inverse of `a` mod a non-zero `n`.
pub(crate) fn inverse<T: Uint>(a: &T, n: &T) -> Option<T> {
    let a = *a % *n;
    narrow!(T, n, |n| invert(a.cast(), *n).ok().map(|x| x.cast()))
}
