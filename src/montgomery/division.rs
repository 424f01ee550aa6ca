//! Arithmetic by division, for the even moduli that Montgomery's method cannot take.

use super::{Residue, Ring, Uint};

/// The integers mod any value but zero. A residue is its own value.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ByDivision<T>(pub(crate) T);

impl<T: Uint> Ring for ByDivision<T> {
    type Int = T;

    fn modulus(&self) -> &T {
        &self.0
    }

    fn residue(&self, value: &T) -> Residue<T> {
        Residue(*value % self.0)
    }

    fn value(&self, x: &Residue<T>) -> T {
        x.0
    }

    fn one(&self) -> Residue<T> {
        self.residue(&T::ONE)
    }

    fn mul(&self, a: &Residue<T>, b: &Residue<T>) -> Residue<T> {
        Residue(a.0.mul_rem(&b.0, &self.0))
    }
}
