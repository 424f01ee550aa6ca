//! Sums and Montgomery products mod an odd `U<N>`, in plain Rust. The `kernels` feature has a type
//! of the same name and methods in `tuned/products.rs`.

use crate::uint::U;
use crate::uint::limbs::{modular, word};

#[derive(Clone, Copy)]
pub(super) struct Products<const N: usize> {
    pub(super) modulus: U<N>,
    /// The limbs in use, which makes R = 2^(64 * len). Those above are zero in every residue.
    pub(super) len: usize,
    /// -1/n mod 2^64.
    neg_inverse: u64,
}

impl<const N: usize> Products<N> {
    pub(super) fn new(odd: &U<N>) -> Self {
        let neg_inverse = word::inverse(odd.0[0]).wrapping_neg();
        Self { modulus: *odd, len: odd.in_use().len(), neg_inverse }
    }

    /// `a * b / R mod n`, for a product below `n * R`.
    pub(super) fn mul(&self, a: &U<N>, b: &U<N>) -> U<N> {
        let (mut out, mut scratch, n) = (U::ZERO, [[0; N]; 2], &self.modulus.0[..self.len]);
        modular::mul(&mut out.0, [&a.0, &b.0], n, self.neg_inverse, scratch.as_flattened_mut());
        out
    }

    /// `x * x / R mod n`.
    pub(super) fn square(&self, x: &U<N>) -> U<N> {
        let (mut out, mut scratch, n) = (U::ZERO, [[0; N]; 2], &self.modulus.0[..self.len]);
        modular::square(&mut out.0, &x.0, n, self.neg_inverse, scratch.as_flattened_mut());
        out
    }

    /// `a + b mod n`.
    pub(super) fn add(&self, a: &U<N>, b: &U<N>) -> U<N> {
        let mut out = U::ZERO;
        modular::add(&mut out.0, &a.0, &b.0, &self.modulus.0[..self.len]);
        out
    }

    /// `a - b mod n`.
    pub(super) fn sub(&self, a: &U<N>, b: &U<N>) -> U<N> {
        let mut out = U::ZERO;
        modular::sub(&mut out.0, &a.0, &b.0, &self.modulus.0[..self.len]);
        out
    }
}
