//! The products of a secret ring, on the quickest kernel that hides secrets. `plain` is its twin.

use crate::kernels::{OddModulus, Scratch, SecretRows};

/// Montgomery's product mod an odd n.
pub(super) struct Rows<'a> {
    kernel: SecretRows,
    n: OddModulus<'a>,
    scratch: Scratch<'a>,
}

impl<'a> Rows<'a> {
    /// `scratch` is twice as long as `n`.
    #[inline]
    pub(super) fn new(n: &'a [u64], scratch: &'a mut [u64]) -> Self {
        let (kernel, scratch) = (SecretRows::new(n.len()), Scratch::new(scratch));
        Self { kernel, n: OddModulus::new(n), scratch }
    }

    #[inline]
    pub(super) fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.kernel.mul(out, a, b, &self.n, &mut self.scratch);
    }

    #[inline]
    pub(super) fn square(&mut self, out: &mut [u64], a: &[u64]) {
        self.kernel.square(out, a, &self.n, &mut self.scratch);
    }

    /// `out = 2a` if `mask` is all ones, and `a` if it is zero.
    #[inline]
    pub(super) fn double_if(&self, out: &mut [u64], a: &[u64], mask: u64) {
        self.kernel.double_if(out, a, mask, self.n.limbs);
    }
}
