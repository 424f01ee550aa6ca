//! The wide ring at compile time, where trait methods cannot be called.

use super::{Residue, Wide};
use crate::uint::U;
use crate::uint::limbs::{self, modular};

/// The ring's operations under the trait's names, as `const fn`s on the portable kernels.
pub(crate) struct ConstRing<const N: usize>(Wide<N>);

impl<const N: usize> ConstRing<N> {
    pub(crate) const fn new(odd: &U<N>) -> Self {
        Self(Wide::portable(odd))
    }

    pub(crate) const fn zero(&self) -> Residue<U<N>> {
        Residue(U::ZERO)
    }

    pub(crate) const fn one(&self) -> Residue<U<N>> {
        Residue(self.0.one)
    }

    pub(crate) const fn minus_one(&self) -> Residue<U<N>> {
        self.neg(&self.one())
    }

    pub(crate) const fn small(&self, value: u64) -> Residue<U<N>> {
        self.mul(&Residue(U::from_u64(value)), &Residue(self.0.r_squared))
    }

    pub(crate) const fn equal(&self, a: &Residue<U<N>>, b: &Residue<U<N>>) -> bool {
        limbs::compare(&a.0.0, &b.0.0).is_eq()
    }

    const fn sub(&self, a: &Residue<U<N>>, b: &Residue<U<N>>) -> Residue<U<N>> {
        let mut difference = U::ZERO;
        modular::sub(&mut difference.0, &a.0.0, &b.0.0, &self.0.modulus.0);
        Residue(difference)
    }

    pub(crate) const fn neg(&self, x: &Residue<U<N>>) -> Residue<U<N>> {
        self.sub(&self.zero(), x)
    }

    pub(crate) const fn double(&self, x: &Residue<U<N>>) -> Residue<U<N>> {
        let mut sum = U::ZERO;
        modular::add(&mut sum.0, &x.0.0, &x.0.0, &self.0.modulus.0);
        Residue(sum)
    }

    pub(crate) const fn mul(&self, a: &Residue<U<N>>, b: &Residue<U<N>>) -> Residue<U<N>> {
        self.0.portable_mul(&a.0, &b.0)
    }

    pub(crate) const fn square(&self, x: &Residue<U<N>>) -> Residue<U<N>> {
        self.0.portable_square(x)
    }

    pub(crate) const fn mul_sub(
        &self,
        a: &Residue<U<N>>,
        b: &Residue<U<N>>,
        c: &Residue<U<N>>,
    ) -> Residue<U<N>> {
        self.sub(&self.mul(a, b), c)
    }

    pub(crate) const fn square_sub(&self, x: &Residue<U<N>>, c: &Residue<U<N>>) -> Residue<U<N>> {
        self.sub(&self.square(x), c)
    }

    pub(crate) const fn select(
        &self,
        choice: bool,
        if_true: &Residue<U<N>>,
        if_false: &Residue<U<N>>,
    ) -> Residue<U<N>> {
        if choice { *if_true } else { *if_false }
    }
}
