//! Sums of products in one lane, on the limb kernels.

use super::interface::{MAX_PRODUCTS, Sums, row_kernel};
use crate::kernels::{OddModulus, Rows};
use crate::proofs::prove::aprcl::outcome::Int;
use crate::uint::limbs;
use alloc::{vec, vec::Vec};

/// Here every number is below n.
pub(super) struct InLimbs<'a> {
    n: &'a [u64],
    kernel: &'static dyn Rows,
    /// Twice as long as n, and a limb for the carries.
    sum: Vec<u64>,
    aside: Vec<u64>,
}

impl<'a> InLimbs<'a> {
    pub(super) fn new(n: &'a Int) -> Self {
        let n = limbs::trim(&n.0);
        let (kernel, sum) = (row_kernel(n.len()), vec![0; 2 * n.len() + 1]);
        Self { n, kernel, aside: sum.clone(), sum }
    }
}

impl Sums for InLimbs<'_> {
    type Word = u64;

    fn words(&self) -> usize {
        self.n.len()
    }

    fn radix_bits(&self) -> u32 {
        64 * self.n.len() as u32
    }

    fn zero(&self) -> u64 {
        0
    }

    fn load<'a>(&self, out: &mut [u64], value: impl Fn(usize) -> &'a [u64]) {
        limbs::copy(out, value(0));
    }

    fn store(&self, x: &[u64], _: usize) -> Int {
        Int::from_low_limbs(x)
    }

    fn add_product(&mut self, a: &[u64], b: &[u64]) {
        let carry = self.kernel.add_product(&mut self.sum, a, b);
        self.sum[2 * self.n.len()] += u64::from(carry);
    }

    fn double_and_add_square(&mut self, x: &[u64]) {
        limbs::scale(&mut self.sum, 2, 0);
        if !x.is_empty() {
            self.add_product(x, x);
        }
    }

    fn put_aside_negated(&mut self) {
        // Each product is below nR, so this multiple of nR is above any sum.
        self.aside.fill(0);
        let high = &mut self.aside[self.n.len()..];
        limbs::copy(high, self.n);
        limbs::scale(high, MAX_PRODUCTS, 0);
        limbs::sub(&mut self.aside, &self.sum);
        self.sum.fill(0);
    }

    fn add_aside(&mut self) {
        limbs::add(&mut self.sum, &self.aside);
    }

    fn reduce(&mut self, out: &mut [u64]) {
        // A digit or two of long division brings the sum below nR.
        limbs::div_rem(&mut self.sum[self.n.len()..], self.n, &mut []);
        self.kernel.reduce(out, &mut self.sum, &OddModulus::new(self.n));
        self.sum.fill(0);
    }
}
