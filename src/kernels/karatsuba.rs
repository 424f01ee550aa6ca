//! Karatsuba's products: three of half the length in place of four, and Montgomery's reduction on
//! top of them. The caller lends the scratch.

use crate::uint::limbs::{self, compare, shared};

/// The products at which the halving ends. Each is given a zeroed `product` of twice the length.
pub(crate) trait ShortProducts {
    /// The longest operands for which [`mul`](Self::mul) and [`square`](Self::square) are quicker
    /// than halving. Both are at least 1.
    const MAX_LIMBS: [usize; 2];

    fn mul(&self, product: &mut [u64], a: &[u64], b: &[u64]);
    fn square(&self, product: &mut [u64], a: &[u64]);

    /// `a += b`, for a `b` of the same length. Returns the carry.
    fn add_to(&self, a: &mut [u64], b: &[u64]) -> bool {
        shared::add(a, b)
    }

    /// `a -= b`, likewise. Returns the borrow.
    fn sub_from(&self, a: &mut [u64], b: &[u64]) -> bool {
        shared::sub(a, b)
    }
}

/// The reductions at which the halving ends.
pub(crate) trait ShortReductions: ShortProducts {
    /// As [`clear_low_half`].
    fn clear_low_half(&self, sum: &mut [u64], n: &[u64], neg_inverse: u64) -> u64;
}

/// The scratch space for operands of `len` limbs: four halves on each level.
pub(crate) const fn scratch_len(len: usize) -> usize {
    if len < 2 { 0 } else { 4 * len.div_ceil(2) + scratch_len(len.div_ceil(2)) }
}

/// `product = a * b`, or `a * a` if there is no `b`. The operands have one length, and `product`
/// twice that. It takes variable time.
///
/// With a = a0 + a1 B, the middle term a0 b1 + a1 b0 is a0 b0 + a1 b1 - (a0 - a1)(b0 - b1).
pub(crate) fn mul<S: ShortProducts>(
    short: &S,
    product: &mut [u64],
    a: &[u64],
    b: Option<&[u64]>,
    scratch: &mut [u64],
) {
    if a.len() <= S::MAX_LIMBS[usize::from(b.is_none())] {
        product.fill(0);
        return match b {
            Some(b) => short.mul(product, a, b),
            None => short.square(product, a),
        };
    }
    let half = a.len().div_ceil(2);
    let (middle, scratch) = scratch.split_at_mut(2 * half);
    let (cross, scratch) = scratch.split_at_mut(2 * half);

    let (a_gap, b_gap) = middle.split_at_mut(half);
    let a_rises = gap_of_halves(short, a_gap, a);
    let b_rises = b.map_or(a_rises, |b| gap_of_halves(short, b_gap, b));
    mul(short, cross, a_gap, b.and(Some(b_gap)), scratch);

    let (low, high) = product.split_at_mut(2 * half);
    mul(short, low, &a[..half], b.map(|b| &b[..half]), scratch);
    mul(short, high, &a[half..], b.map(|b| &b[half..]), scratch);

    middle.copy_from_slice(low);
    let carry = add_long(short, middle, high);
    let carry = match a_rises == b_rises {
        true => carry - u64::from(short.sub_from(middle, cross)),
        false => carry + u64::from(short.add_to(middle, cross)),
    };
    let (window, above) = product[half..].split_at_mut(2 * half);
    let carry = carry + u64::from(short.add_to(window, middle));
    limbs::add_word(above, carry);
}

/// Adds to `sum`, which has twice the length of the odd `n`, the multiple of n that clears its low
/// half, and leaves the factor there. Returns the carry. `neg_inverse` is -1/n mod 2^64.
///
/// Each half of the factor comes from the low half of n alone, and is then multiplied by the rest.
/// That takes the scratch space of a product, and up to twice its time.
pub(crate) fn clear_low_half<S: ShortReductions>(
    short: &S,
    sum: &mut [u64],
    n: &[u64],
    neg_inverse: u64,
    scratch: &mut [u64],
) -> u64 {
    let (len, half) = (n.len(), n.len().div_ceil(2));
    if half <= S::MAX_LIMBS[0] {
        return short.clear_low_half(sum, n, neg_inverse);
    }
    let mut overflow = 0;
    for (start, width) in [(0, len - half), (len - half, half)] {
        let (sum, (n_low, n_high)) = (&mut sum[start..], n.split_at(width));
        let carry = clear_low_half(short, &mut sum[..2 * width], n_low, neg_inverse, scratch);
        overflow += limbs::add_word(&mut sum[2 * width..], carry);

        let (factor, above) = sum.split_at_mut(width);
        let (longer, shorter) = if width == half { (&*factor, n_high) } else { (n_high, &*factor) };
        let (product, scratch) = scratch.split_at_mut(2 * half);
        let (padded, scratch) = scratch.split_at_mut(half);
        shared::copy(padded, shorter);
        mul(short, product, longer, Some(padded), scratch);
        overflow += add_long(short, above, &product[..len]);
    }
    overflow
}

/// `a += b`, for a `b` that may be shorter. Returns the carry.
fn add_long(short: &impl ShortProducts, a: &mut [u64], b: &[u64]) -> u64 {
    let (shared, rest) = a.split_at_mut(b.len());
    limbs::add_word(rest, short.add_to(shared, b).into())
}

/// `gap = |low - high|` for the halves of `a`. Returns whether the high one is the greater.
fn gap_of_halves(short: &impl ShortProducts, gap: &mut [u64], a: &[u64]) -> bool {
    let (low, high) = a.split_at(gap.len());
    let rises = compare(low, high).is_lt();
    let (greater, lesser) = if rises { (high, low) } else { (low, high) };
    shared::copy(gap, greater);
    // The low half has a limb more if the length is odd. Where it is the lesser, that limb is zero.
    let (shared, rest) = gap.split_at_mut(high.len());
    limbs::sub_word(rest, short.sub_from(shared, &lesser[..high.len()]).into());
    rises
}
