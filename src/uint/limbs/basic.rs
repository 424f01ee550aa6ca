//! Comparing, adding, multiplying and shifting.

use super::word;
use crate::target::SMALL_DEVICE;
use core::cmp::Ordering;

/// Limb `index` of `a`, which is zero past its end.
#[inline(always)]
pub(crate) const fn limb(a: &[u64], index: usize) -> u64 {
    if index < a.len() { a[index] } else { 0 }
}

/// `a` without its leading zero limbs.
#[inline]
pub(crate) const fn trim(mut a: &[u64]) -> &[u64] {
    if !SMALL_DEVICE && a.len() > 16 {
        a = trim_by_eights(a);
    }
    while let [rest @ .., 0] = a {
        a = rest;
    }
    a
}

/// Most of that for a short value in a wide type, with one branch for every eight limbs.
#[inline(never)]
const fn trim_by_eights(mut limbs: &[u64]) -> &[u64] {
    while let [rest @ .., a, b, c, d, e, f, g, h] = limbs {
        if *a | *b | *c | *d | *e | *f | *g | *h != 0 {
            break;
        }
        limbs = rest;
    }
    limbs
}

/// The position of the highest set bit, counted from 1; zero for zero.
#[inline]
pub(crate) const fn bits(a: &[u64]) -> u32 {
    match trim(a) {
        [] => 0,
        [rest @ .., top] => 64 * rest.len() as u32 + (64 - top.leading_zeros()),
    }
}

/// The 64 bits of `a` from bit `start` up.
#[inline]
pub(crate) const fn bits_from(a: &[u64], start: u32) -> u64 {
    let index = (start / 64) as usize;
    (word::join(limb(a, index), limb(a, index + 1)) >> (start % 64)) as u64
}

/// The number of zero bits below the lowest set one; all of them for zero.
#[inline]
pub(crate) const fn trailing_zeros(a: &[u64]) -> u32 {
    let mut i = 0;
    while i < a.len() {
        if a[i] != 0 {
            return 64 * i as u32 + a[i].trailing_zeros();
        }
        i += 1;
    }
    64 * a.len() as u32
}

/// Compares two values, of any lengths.
#[inline]
pub(crate) const fn compare(a: &[u64], b: &[u64]) -> Ordering {
    let mut i = if a.len() > b.len() { a.len() } else { b.len() };
    while i > 0 {
        i -= 1;
        let (x, y) = (limb(a, i), limb(b, i));
        if x != y {
            return if x < y { Ordering::Less } else { Ordering::Greater };
        }
    }
    Ordering::Equal
}

/// Copies `a` into `out`, cut or filled with zeros to its length.
#[inline]
pub(crate) const fn copy(out: &mut [u64], a: &[u64]) {
    let mut i = 0;
    while i < out.len() && i < a.len() {
        (out[i], i) = (a[i], i + 1);
    }
    while i < out.len() {
        (out[i], i) = (0, i + 1);
    }
}

/// `a += b`, for `b` no longer than `a`. Returns the carry.
#[inline]
pub(crate) const fn add(a: &mut [u64], b: &[u64]) -> bool {
    let (mut carry, mut i) = (false, 0);
    while i < a.len() {
        (a[i], carry) = word::add(a[i], limb(b, i), carry);
        i += 1;
    }
    carry
}

/// `a -= b`, for `b` no longer than `a`. Returns the borrow.
#[inline]
pub(crate) const fn sub(a: &mut [u64], b: &[u64]) -> bool {
    let (mut borrow, mut i) = (false, 0);
    while i < a.len() {
        (a[i], borrow) = word::sub(a[i], limb(b, i), borrow);
        i += 1;
    }
    borrow
}

/// `a += word`, which stops where the carry does. Returns what does not fit.
#[inline]
pub(crate) const fn add_word(a: &mut [u64], mut word: u64) -> u64 {
    let mut i = 0;
    while word != 0 && i < a.len() {
        let (sum, carry) = a[i].overflowing_add(word);
        (a[i], word, i) = (sum, carry as u64, i + 1);
    }
    word
}

/// `a -= word`, which stops where the borrow does. Returns what is still owed.
#[inline]
pub(crate) const fn sub_word(a: &mut [u64], mut word: u64) -> u64 {
    let mut i = 0;
    while word != 0 && i < a.len() {
        let (difference, borrow) = a[i].overflowing_sub(word);
        (a[i], word, i) = (difference, borrow as u64, i + 1);
    }
    word
}

/// `a = a * factor + addend`. Returns the limb that does not fit.
#[inline]
pub(crate) const fn scale(a: &mut [u64], factor: u64, addend: u64) -> u64 {
    let (mut carry, mut i) = (addend, 0);
    while i < a.len() {
        (a[i], carry) = word::mul_add(a[i], factor, carry, 0);
        i += 1;
    }
    carry
}

/// `sum += a * factor`, over the limbs that both have. Returns the carry limb.
#[inline(always)]
pub(crate) const fn add_product(sum: &mut [u64], a: &[u64], factor: u64) -> u64 {
    continue_product(sum, a, factor, 0)
}

/// The same, after lower limbs that left a `carry`.
#[inline(always)]
const fn continue_product(sum: &mut [u64], a: &[u64], factor: u64, mut carry: u64) -> u64 {
    let mut i = 0;
    while i < a.len() && i < sum.len() {
        (sum[i], carry) = word::mul_add(a[i], factor, sum[i], carry);
        i += 1;
    }
    carry
}

/// `sum -= a * factor`, over the limbs that both have. Returns the borrow limb.
#[inline]
pub(crate) const fn sub_product(sum: &mut [u64], a: &[u64], factor: u64) -> u64 {
    let (mut borrow, mut i) = (0, 0);
    while i < a.len() && i < sum.len() {
        let (low, high) = word::mul_add(a[i], factor, borrow, 0);
        let (difference, under) = sum[i].overflowing_sub(low);
        sum[i] = difference;
        borrow = high.wrapping_add(under as u64);
        i += 1;
    }
    borrow
}

/// `product += a * b`, over `a.len() + b.len()` limbs. Returns the carry.
#[inline(always)]
pub(crate) const fn mul(product: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    let (mut carry, mut i) = (false, 0);
    while i < b.len() {
        let row = product.split_at_mut(i).1;
        let high = add_product(row, a, b[i]);
        (row[a.len()], carry) = word::add(row[a.len()], high, carry);
        i += 1;
    }
    carry
}

/// `a * b` as two zeroed halves of one length, which neither factor exceeds.
#[inline(always)]
pub(crate) const fn mul_in_halves(low: &mut [u64], high: &mut [u64], a: &[u64], b: &[u64]) {
    let mut i = 0;
    while i < b.len() {
        let row = low.split_at_mut(i).1;
        let carry = add_product(row, a, b[i]);
        match a.split_at_checked(row.len()) {
            Some((_, rest)) => high[rest.len()] = continue_product(high, rest, b[i], carry),
            None => row[a.len()] = carry,
        }
        i += 1;
    }
}

/// `product += a * a`, for a zeroed `product` of at least `2 * a.len()` limbs.
///
/// Each product of two different limbs is taken once and doubled.
#[inline(always)]
pub(crate) const fn square(product: &mut [u64], a: &[u64]) {
    let mut i = 1;
    while i < a.len() {
        let row = product.split_at_mut(i).1;
        row[i] = add_product(row, a.split_at(i).0, a[i]);
        i += 1;
    }
    double_and_add_squares(product, a);
}

/// Makes `a * a` of the sum of the products of two different limbs of `a`.
#[inline(always)]
pub(crate) const fn double_and_add_squares(product: &mut [u64], a: &[u64]) {
    let (mut shifted_out, mut carry, mut i) = (0, false, 0);
    while i < a.len() {
        let (low, high) = word::mul(a[i], a[i]);
        let (even, odd) = (product[2 * i], product[2 * i + 1]);
        (product[2 * i], carry) = word::add(even << 1 | shifted_out, low, carry);
        (product[2 * i + 1], carry) = word::add(odd << 1 | even >> 63, high, carry);
        shifted_out = odd >> 63;
        i += 1;
    }
}

/// `a <<= shift`; bits past the end are lost.
#[inline]
pub(crate) const fn shl(a: &mut [u64], shift: u32) {
    let whole = (shift / 64) as usize;
    let mut i = a.len();
    while i > 0 {
        i -= 1;
        // An index below zero wraps to one past the end, which reads as zero.
        let from = i.wrapping_sub(whole);
        let pair = word::join(limb(a, from.wrapping_sub(1)), limb(a, from));
        a[i] = word::split(pair << (shift % 64)).1;
    }
}

/// `a >>= shift`.
#[inline]
pub(crate) const fn shr(a: &mut [u64], shift: u32) {
    let whole = (shift / 64) as usize;
    let mut i = 0;
    while i < a.len() {
        a[i] = (word::join(limb(a, i + whole), limb(a, i + whole + 1)) >> (shift % 64)) as u64;
        i += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_of_different_lengths_compare_by_every_limb() {
        assert_eq!(compare(&[1, 1], &[2]), Ordering::Greater);
        assert_eq!(compare(&[2], &[1, 1]), Ordering::Less);
        assert_eq!(compare(&[2], &[2, 0]), Ordering::Equal);
    }

    #[test]
    fn a_row_stops_at_the_shorter_slice() {
        let mut sum = [1];
        assert_eq!((add_product(&mut sum, &[1 << 63, 9], 6), sum), (3, [1]));
        assert_eq!((sub_product(&mut sum, &[1 << 63, 9], 6), sum), (3, [1]));
        let mut sum = [7, 7];
        assert_eq!((add_product(&mut sum, &[2], 3), sum), (0, [13, 7]));
        assert_eq!((sub_product(&mut sum, &[2], 3), sum), (0, [7, 7]));
    }
}
