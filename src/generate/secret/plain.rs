//! The products of a secret ring, in safe code alone. `rows` is its twin on kernels.

use crate::uint::limbs::{modular, secret, word};

/// Montgomery's product mod an odd n.
pub(super) struct Rows<'a> {
    n: &'a [u64],
    neg_inverse: u64,
    scratch: &'a mut [u64],
}

impl<'a> Rows<'a> {
    /// `scratch` is twice as long as `n`.
    #[inline]
    pub(super) fn new(n: &'a [u64], scratch: &'a mut [u64]) -> Self {
        Self { n, neg_inverse: word::inverse(n[0]).wrapping_neg(), scratch }
    }

    #[inline]
    pub(super) fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.scratch.fill(0);
        modular::mul(out, [a, b], self.n, self.neg_inverse, self.scratch);
    }

    #[inline]
    pub(super) fn square(&mut self, out: &mut [u64], a: &[u64]) {
        self.scratch.fill(0);
        modular::square(out, a, self.n, self.neg_inverse, self.scratch);
    }

    /// `out = 2a` if `mask` is all ones, and `a` if it is zero.
    #[inline]
    pub(super) fn double_if(&self, out: &mut [u64], a: &[u64], mask: u64) {
        modular::add(out, a, a, self.n);
        secret::copy_masked(out, a, !mask);
    }
}
