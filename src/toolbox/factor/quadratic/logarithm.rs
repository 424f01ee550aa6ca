//! Logarithms to base 2, in integers, so that every machine makes the same choices.

use crate::uint::limbs;

/// The scale of [`log`]: its value at 2.
pub(super) const BIT: i32 = 1 << 16;

/// log2 of a non-zero `x`, times [`BIT`], to within a hundredth of a bit.
#[inline(always)]
pub(super) fn log(x: u64) -> i32 {
    let zeros = x.leading_zeros() % 64;
    let fraction = (x << zeros >> 47) as i32 & (BIT - 1);
    // A parabola makes up most of what a straight line between powers of two lacks.
    (63 - zeros as i32) * BIT + fraction + fraction * (BIT - fraction) / (3 * BIT)
}

/// The same for limbs.
#[inline]
pub(super) fn long_log(x: &[u64]) -> i32 {
    let dropped = limbs::bits(x).saturating_sub(64);
    dropped as i32 * BIT + log(limbs::bits_from(x, dropped))
}

/// log2 of a prime, to the nearest integer.
#[inline]
pub(super) fn rounded_log(p: u32) -> u8 {
    // 181/128 is the square root of 2.
    (p * 181 / 128).ilog2() as u8
}
