//! Sums of products in vector lanes, on narrow digits whose columns add up without carries.

use super::interface::Sums;
use crate::kernels::Simd;
use crate::kernels::lanes::product::LaneRing;
use crate::proofs::prove::aprcl::outcome::Int;
use crate::uint::U;
use crate::uint::limbs::arrays_mut;
use crate::uint::limbs::{self, word};
use alloc::{vec, vec::Vec};
use core::{array, mem};

/// R is at least this many bits longer than n. So 32 products of numbers below 2n stay below nR/2,
/// a negated sum is nR/2 minus a sum, and the two together reduce to less than 2n.
pub(super) const SPARE_BITS: u32 = 8;

pub(super) struct InLanes<S: Simd> {
    simd: S,
    digit_bits: u32,
    modulus: Vec<S::Vector>,
    neg_inverse: S::Vector,
    /// The sum, twice as long as the modulus, as are the next two.
    columns: Vec<S::Vector>,
    aside: Vec<S::Vector>,
    /// nR/2 + 1.
    offset: Vec<S::Vector>,
}

impl<S: Simd> InLanes<S> {
    pub(super) fn new(simd: S, n: &Int, digit_bits: u32, digits: u32) -> Self {
        let spread = |value: &[u64], digits| {
            (0..digits).map(|place| simd.splat(digit(value, place, digit_bits))).collect()
        };
        let mut offset = vec![0; 2 * n.0.len() + 2];
        limbs::copy(&mut offset, &n.0);
        limbs::shl(&mut offset, digits * digit_bits - 1);
        offset[0] |= 1;
        let columns = vec![simd.splat(0); 2 * digits as usize];
        Self {
            simd,
            digit_bits,
            modulus: spread(&n.0, digits),
            neg_inverse: simd.splat(word::inverse(n.0[0]).wrapping_neg()),
            aside: columns.clone(),
            columns,
            offset: spread(&offset, 2 * digits),
        }
    }

    #[inline(always)]
    fn ring(&mut self) -> LaneRing<'_, S> {
        let Self { simd, digit_bits, neg_inverse, .. } = *self;
        LaneRing {
            simd,
            digit_bits,
            modulus: &self.modulus,
            neg_inverse,
            columns: &mut self.columns,
        }
    }
}

fn digit(value: &[u64], place: u32, digit_bits: u32) -> u64 {
    limbs::bits_from(value, place * digit_bits) & ((1 << digit_bits) - 1)
}

impl<S: Simd> Sums for InLanes<S> {
    type Word = S::Vector;

    fn words(&self) -> usize {
        self.modulus.len()
    }

    fn radix_bits(&self) -> u32 {
        self.digit_bits * self.modulus.len() as u32
    }

    fn zero(&self) -> S::Vector {
        self.simd.splat(0)
    }

    fn load<'a>(&self, out: &mut [S::Vector], value: impl Fn(usize) -> &'a [u64]) {
        let values = array::from_fn(value);
        for (place, out) in (0..).zip(out) {
            *out = self.simd.pack(values.map(|value| digit(value, place, self.digit_bits)));
        }
    }

    fn store(&self, x: &[S::Vector], lane: usize) -> Int {
        let mut value = U::ZERO;
        for &digit in x.iter().rev() {
            limbs::scale(&mut value.0, 1 << self.digit_bits, self.simd.unpack(digit)[lane]);
        }
        value
    }

    fn add_product(&mut self, a: &[S::Vector], b: &[S::Vector]) {
        self.simd.enter(
            #[inline(always)]
            || self.ring().add_product(a, b),
        );
    }

    fn double_and_add_square(&mut self, x: &[S::Vector]) {
        let simd = self.simd;
        simd.enter(
            #[inline(always)]
            || {
                self.ring().add_cross_products(x);
                for column in &mut self.columns {
                    *column = simd.add(*column, *column);
                }
                for ([even, odd], &digit) in arrays_mut(&mut self.columns).zip(x) {
                    *even = simd.add_low(*even, digit, digit);
                    *odd = simd.add_high(*odd, digit, digit);
                }
            },
        );
    }

    /// Complementing every digit gives R^2 - 1 - sum, and `reduce` drops the R^2.
    fn put_aside_negated(&mut self) {
        let simd = self.simd;
        simd.enter(
            #[inline(always)]
            || {
                let (zero, shift) = (simd.splat(0), simd.splat(self.digit_bits.into()));
                let (mask, mut carry) = (simd.splat((1 << self.digit_bits) - 1), zero);
                let outs = self.aside.iter_mut().zip(&self.offset);
                for (column, (out, &offset)) in self.columns.iter_mut().zip(outs) {
                    let sum = simd.add(mem::replace(column, zero), carry);
                    // The mask is -1 mod the base, so this is -1 - sum.
                    let complement = simd.and(simd.add_low(mask, sum, mask), mask);
                    (*out, carry) = (simd.add(complement, offset), simd.shr(sum, shift));
                }
            },
        );
    }

    fn add_aside(&mut self) {
        let simd = self.simd;
        simd.enter(
            #[inline(always)]
            || {
                for (column, &digit) in self.columns.iter_mut().zip(&self.aside) {
                    *column = simd.add(*column, digit);
                }
            },
        );
    }

    fn reduce(&mut self, out: &mut [S::Vector]) {
        self.ring().reduce(out);
    }
}
