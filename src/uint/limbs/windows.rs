//! An exponent, read a few bits at a time.

use super::basic::{self, bits_from};

/// The digits of the low `bits` of `exponent` in base 2^`width`, most significant first.
#[inline(always)]
pub(crate) fn digits(exponent: &[u64], bits: u32, width: u32) -> impl Iterator<Item = usize> {
    let digit = move |place| bits_from(exponent, place * width) as usize & ((1 << width) - 1);
    // Counted, since the check of secret code allows no division.
    let places = (0..bits).take_while(|place| place * width < bits).count() as u32;
    (0..places).rev().map(digit)
}

/// A step of a power by sliding windows: some squarings, then a product with an odd power.
pub(crate) struct Window {
    pub(crate) squarings: u32,
    /// The power is 2 * `entry` + 1. The zeros that end an exponent have none.
    pub(crate) entry: Option<usize>,
}

/// The steps that raise 1 to `exponent`, with odd powers below 2^`width`.
#[inline]
pub(crate) fn sliding_windows(exponent: &[u64], width: u32) -> impl Iterator<Item = Window> {
    let mut end = basic::bits(exponent);
    core::iter::from_fn(move || next_window(exponent, width, &mut end))
}

/// Takes the next window from the bits below `end`.
#[inline(never)]
fn next_window(exponent: &[u64], width: u32, end: &mut u32) -> Option<Window> {
    let mut top = *end;
    while top > 0 && exponent[(top - 1) as usize / 64] >> ((top - 1) % 64) & 1 == 0 {
        top -= 1;
    }
    let start = top.saturating_sub(width);
    let digit = bits_from(exponent, start) as usize & ((1 << (top - start)) - 1);
    let zeros = if digit == 0 { 0 } else { digit.trailing_zeros() };
    let squarings = core::mem::replace(end, start + zeros) - *end;
    (squarings > 0)
        .then_some(Window { squarings, entry: (digit > 0).then_some(digit >> zeros >> 1) })
}

/// The fixed window that needs the fewest products for an exponent of this length: a bit more of
/// width doubles the table, and spreads each product over one more bit.
#[inline]
pub(crate) const fn fixed_window(exponent_bits: u32) -> u32 {
    match exponent_bits {
        0..=6 => 1,
        7..=32 => 2,
        33..=128 => 3,
        129..=384 => 4,
        _ => 5,
    }
}

/// The same for a sliding window, which has half the table and spans a bit more on average.
#[inline]
pub(crate) const fn sliding_window(exponent_bits: u32) -> u32 {
    match exponent_bits {
        0..=12 => 1,
        13..=24 => 2,
        25..=80 => 3,
        81..=240 => 4,
        241..=672 => 5,
        _ => 6,
    }
}
