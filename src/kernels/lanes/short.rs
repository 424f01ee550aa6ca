//! A Montgomery product in lanes for a few digits, whose columns all stay in registers.

use super::product::LaneRing;
use crate::kernels::Simd;

/// The lengths that have such a product. It takes about two thirds of the time of one by bands, and
/// gains little past these. Their columns take at most 20 products, which any unit's digits allow.
pub(super) const LENGTHS: [u32; 4] = [6, 7, 9, 10];

/// `out = a * b / R`, for `D` digits. Each round adds a digit's multiple of `a` and the multiple of n
/// that clears the lowest column, and moves the columns down. A column takes two products a round.
#[inline(always)]
pub(super) fn mul<S: Simd, const D: usize>(
    ring: &LaneRing<S>,
    out: &mut [S::Vector],
    a: &[S::Vector],
    b: &[S::Vector],
) {
    let simd = ring.simd;
    simd.enter(
        #[inline(always)]
        || {
            let (out, a, n) = (&mut out[..D], &a[..D], &ring.modulus[..D]);
            let (zero, shift) = (simd.splat(0), simd.splat(ring.digit_bits.into()));
            let (mask, mut columns) = (simd.splat((1 << ring.digit_bits) - 1), [zero; D]);
            for &digit in b {
                let lowest = simd.add_low(columns[0], a[0], digit);
                let quotient = simd.and(simd.add_low(zero, lowest, ring.neg_inverse), mask);
                let mut carry = simd.shr(simd.add_low(lowest, n[0], quotient), shift);
                for i in 0..D {
                    carry = simd.add_high(simd.add_high(carry, a[i], digit), n[i], quotient);
                    if i + 1 < D {
                        let sum = simd.add_low(columns[i + 1], a[i + 1], digit);
                        carry = simd.add(carry, simd.add_low(sum, n[i + 1], quotient));
                    }
                    (columns[i], carry) = (carry, zero);
                }
            }
            let mut carry = zero;
            for (digit, column) in out.iter_mut().zip(columns) {
                let sum = simd.add(column, carry);
                (*digit, carry) = (simd.and(sum, mask), simd.shr(sum, shift));
            }
        },
    );
}
