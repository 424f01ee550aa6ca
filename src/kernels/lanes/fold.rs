//! The products of a power, on a reduction whose digits wait half as long for each other.
//!
//! With B the base of the digits, each low digit but the last is dropped, and its product with
//! 1/B mod n is added one place up. That adds less than nR, as a quotient does. So with R at least
//! 16n, values stay below 4n, doubled squares too. No branch or index depends on a value.

use super::product::{BAND, LaneRing, add_band, add_product, digits, for_each_band, set_digits};
use crate::kernels::Simd;
use core::mem::replace;

pub(super) struct FoldingRing<'a, S: Simd> {
    pub(super) ring: LaneRing<'a, S>,
    /// 1/B mod n, which is (1 + n * `neg_inverse`) / B.
    over_base: &'a [S::Vector],
}

impl<'a, S: Simd> FoldingRing<'a, S> {
    /// `scratch` is as long as the modulus.
    pub(super) fn new(ring: LaneRing<'a, S>, scratch: &'a mut [S::Vector]) -> Self {
        let (simd, n) = (ring.simd, ring.modulus);
        simd.enter(
            #[inline(always)]
            || {
                let (zero, shift) = (simd.splat(0), simd.splat(ring.digit_bits.into()));
                let mask = simd.splat((1 << ring.digit_bits) - 1);
                let factor = simd.and(ring.neg_inverse, mask);
                let mut sum = simd.add_low(simd.splat(1), n[0], factor);
                for (i, (out, &digit)) in scratch.iter_mut().zip(n).enumerate() {
                    sum = simd.add_high(simd.shr(sum, shift), digit, factor);
                    sum = simd.add_low(sum, n.get(i + 1).copied().unwrap_or(zero), factor);
                    *out = simd.and(sum, mask);
                }
            },
        );
        Self { ring, over_base: scratch }
    }

    /// `x = x * y / R`.
    #[inline(always)]
    pub(super) fn mul(&mut self, x: &mut [S::Vector], y: &[S::Vector]) {
        self.ring.fill_with_product(x, y);
        self.reduce(x);
    }

    /// `x = x * x / R`, doubled in the lanes where `double` is all ones.
    #[inline(always)]
    pub(super) fn square(&mut self, x: &mut [S::Vector], double: &S::Vector) {
        self.ring.fill_with_square(x, double);
        self.reduce(x);
    }

    /// `out = columns / R`, in digits, and clears the columns.
    #[inline(never)]
    fn reduce(&mut self, out: &mut [S::Vector]) {
        self.ring.simd.enter(
            #[inline(always)]
            || self.reduce_inline(out),
        );
    }

    #[inline(always)]
    fn reduce_inline(&mut self, out: &mut [S::Vector]) {
        let LaneRing { simd, digit_bits, modulus: n, neg_inverse, .. } = self.ring;
        let (columns, over_base) = (&mut *self.ring.columns, self.over_base);
        let (zero, shift) = (simd.splat(0), simd.splat(digit_bits.into()));
        let (mask, last) = (simd.splat((1 << digit_bits) - 1), n.len() - 1);
        let mut lowest = replace(&mut columns[0], zero);
        for_each_band!(last, |start, W| {
            let columns = &mut columns[start + 1..];
            let mut block = [digits::<_, W>(columns), digits(&columns[W..])];
            let (sums, first) = (block.as_flattened_mut(), digits::<_, W>(over_base));
            let mut dropped = [zero; W];
            for i in 0..W {
                dropped[i] = simd.and(lowest, mask);
                sums[i] = simd.add(sums[i], simd.shr(lowest, shift));
                for (j, &digit) in first.iter().enumerate() {
                    add_product(simd, sums, i + j, dropped[i], digit);
                }
                lowest = sums[i];
            }
            set_digits(columns, [zero; W]);
            set_digits(&mut columns[W..], block[1]);
            add_band(simd, &mut columns[W..], &over_base[W..], dropped)
        });

        // The last digit takes a true quotient, whose row joins the carries.
        let quotient = simd.and(simd.add_low(zero, lowest, neg_inverse), mask);
        let (mut carry, mut below) = (simd.shr(simd.add_low(lowest, quotient, n[0]), shift), n[0]);
        let columns = &mut columns[n.len()..];
        for ((out, column), &digit) in out.iter_mut().zip(&mut *columns).zip(&n[1..]) {
            let sum = simd.add_low(replace(column, zero), quotient, digit);
            let sum = simd.add(simd.add_high(sum, quotient, below), carry);
            (*out, carry, below) = (simd.and(sum, mask), simd.shr(sum, shift), digit);
        }
        let top = simd.add_high(replace(&mut columns[last], zero), quotient, below);
        out[last] = simd.add(top, carry);
    }
}
