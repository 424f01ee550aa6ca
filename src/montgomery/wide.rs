//! Montgomery arithmetic for a `U<N>` modulus.

#[cfg(not(feature = "kernels"))]
use super::products::Products;
#[cfg(feature = "kernels")]
use super::tuned::products::Products;
use super::{HasRing, Residue, Ring, Uint};
use crate::uint::U;
use crate::uint::limbs::{self, modular};

/// The integers mod any odd `U<N>`. A value x is kept as x R mod n. It takes variable time.
#[derive(Clone, Copy)]
pub(crate) struct Wide<const N: usize> {
    products: Products<N>,
    /// R mod n.
    one: U<N>,
    /// R^2 mod n.
    r_squared: U<N>,
}

impl<const N: usize> Uint for U<N> {}

impl<const N: usize> HasRing for U<N> {
    type Ring = Wide<N>;

    #[inline(never)]
    fn ring(&self) -> Wide<N> {
        let mut ring = Wide { products: Products::new(self), one: U::ZERO, r_squared: U::ZERO };
        let (n, mut scratch) = (&self.0[..ring.products.len], [[0; N]; 2]);
        modular::times_r(&mut ring.one.0, &[1], n, scratch.as_flattened_mut());
        modular::times_r(&mut ring.r_squared.0, &ring.one.0, n, scratch.as_flattened_mut());
        ring
    }
}

impl<const N: usize> Ring for Wide<N> {
    type Int = U<N>;

    #[inline(always)]
    fn modulus(&self) -> &U<N> {
        &self.products.modulus
    }

    #[inline(never)]
    fn residue(&self, value: &U<N>) -> Residue<U<N>> {
        let mut value = *value;
        if value.in_use().len() > self.products.len {
            limbs::div_rem(&mut value.0, &self.modulus().0, &mut []);
        }
        Residue(self.products.mul(&value, &self.r_squared))
    }

    #[inline(never)]
    fn value(&self, x: &Residue<U<N>>) -> U<N> {
        self.products.mul(&x.0, &U::ONE)
    }

    #[inline(always)]
    fn one(&self) -> Residue<U<N>> {
        Residue(self.one)
    }

    #[inline(always)]
    fn add(&self, a: &Residue<U<N>>, b: &Residue<U<N>>) -> Residue<U<N>> {
        Residue(self.products.add(&a.0, &b.0))
    }

    #[inline(always)]
    fn sub(&self, a: &Residue<U<N>>, b: &Residue<U<N>>) -> Residue<U<N>> {
        Residue(self.products.sub(&a.0, &b.0))
    }

    #[inline(always)]
    fn mul(&self, a: &Residue<U<N>>, b: &Residue<U<N>>) -> Residue<U<N>> {
        Residue(self.products.mul(&a.0, &b.0))
    }

    #[inline(always)]
    fn square(&self, x: &Residue<U<N>>) -> Residue<U<N>> {
        Residue(self.products.square(&x.0))
    }
}
