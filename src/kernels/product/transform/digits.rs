//! From limbs to signed digits in `f64`, and from the product's coefficients back to limbs.

use super::complex::Points;
use crate::kernels::{FLOAT_LANES, Floats};
use crate::uint::limbs::{self, word};

/// How a number is cut up.
#[derive(Clone, Copy, Debug)]
pub(in crate::kernels::product) struct Shape {
    /// The transform has 2^`levels` points.
    pub(in crate::kernels::product) levels: u32,
    pub(in crate::kernels::product) digit_bits: u32,
    /// How many digits an operand has: a whole number of vectors.
    pub(in crate::kernels::product) digits: usize,
}

/// The digits of one vector fit one limb.
pub(super) const MAX_BITS: u32 = u64::BITS / FLOAT_LANES as u32;
/// It is exact for the longest transform that has roots.
pub(super) const MIN_BITS: u32 = 11;

/// Added to a number below 2^51 in size, it leaves the nearest integer in the low bits of the sum.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// How many digits a number below 2^`bits` takes. Two spare bits let the top one absorb a carry.
pub(super) fn count(bits: u32, digit_bits: u32) -> usize {
    (bits.saturating_add(2).div_ceil(digit_bits) as usize).next_multiple_of(FLOAT_LANES)
}

/// Fills `points` with the digits of `a`, from -2^(width - 1) to below 2^(width - 1).
///
/// Those are the plain digits, each less half the base, of `a` plus half the base in every digit.
/// Where there are no spare bits, the top digit takes back its carry, and may be up to 2^width.
pub(super) fn split<F: Floats>(floats: F, points: &mut [Points], a: &[u64], shape: &Shape) {
    let (used, unused) = points.split_at_mut(shape.digits / FLOAT_LANES);
    unused.fill(Points::ZERO);
    with_width(
        floats,
        shape.digit_bits,
        #[inline(always)]
        move |width| {
            let (half, span) = (1 << (width - 1), FLOAT_LANES as u32 * width);
            let halves = half | half << width | half << (2 * width) | half << (3 * width);
            let offset = floats.pack([ROUNDER + half as f64; FLOAT_LANES]);
            let (mut start, mut carry) = (0, 0);
            for points in &mut *used {
                let plain = limbs::bits_from(a, start) & u64::MAX >> (64 - span);
                let sum = u128::from(plain) + u128::from(halves + carry);
                (start, carry) = (start + span, (sum >> span) as u64);
                let digit = |lane: u32| {
                    f64::from_bits(
                        ROUNDER.to_bits() | (sum as u64 >> (lane * width) & (2 * half - 1)),
                    )
                };
                let digits = floats.pack([digit(0), digit(1), digit(2), digit(3)]);
                *points = Points { re: floats.unpack(floats.sub(digits, offset)), ..Points::ZERO };
            }
            if let Some(top) = used.last_mut() {
                top.re[FLOAT_LANES - 1] += f64::from((carry as u32) << width);
            }
        },
    );
}

/// Fills `product` with the number whose digits, before carries and times N, are the real parts of
/// `points` and then the imaginary ones. It is cut short, or ends in the signed carry.
pub(super) fn join<F: Floats>(floats: F, product: &mut [u64], points: &[Points], shape: &Shape) {
    let scale = 1.0 / f64::from(1u32 << shape.levels);
    let vectors = 2 * shape.digits / FLOAT_LANES;
    with_width(
        floats,
        shape.digit_bits,
        #[inline(always)]
        move |width| {
            let (scale, rounder) = (floats.pack([scale; 4]), floats.pack([ROUNDER; 4]));
            let mut out = product.iter_mut();
            let (mut carry, mut pending, mut pending_bits) = (0i64, 0u64, 0);
            for index in 0..vectors {
                let lanes = match index.checked_sub(points.len()) {
                    None => points[index].re,
                    Some(index) => points[index].im,
                };
                let rounded = floats.unpack(floats.mul_add(floats.pack(lanes), scale, rounder));
                let integer =
                    |lane: usize| rounded[lane].to_bits() as i64 - ROUNDER.to_bits() as i64;
                // An exact shape keeps a coefficient below 2^45, so two fit a word.
                let low = carry + integer(0) + (integer(1) << width);
                let high = (low >> (2 * width)) + integer(2) + (integer(3) << width);
                carry = high >> (2 * width);

                let mask = (1 << (2 * width)) - 1;
                let four = low as u64 & mask | (high as u64 & mask) << (2 * width);
                let (limb, beyond) = word::split(u128::from(four) << (pending_bits % 64));
                (pending, pending_bits) = (pending | limb, pending_bits + 4 * width);
                if pending_bits >= 64 {
                    let Some(out) = out.next() else { return };
                    (*out, pending, pending_bits) = (pending, beyond, pending_bits - 64);
                }
            }
            pending |= (carry as u64) << pending_bits;
            out.for_each(|limb| *limb = core::mem::take(&mut pending));
        },
    );
}

/// Runs `work` on the unit. The widest digits, which never straddle limbs, get code of their own.
#[inline(always)]
fn with_width<F: Floats>(floats: F, width: u32, work: impl FnOnce(u32)) {
    floats.enter(
        #[inline(always)]
        move || if width == MAX_BITS { work(MAX_BITS) } else { work(width) },
    );
}
