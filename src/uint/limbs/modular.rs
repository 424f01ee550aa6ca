//! Sums and Montgomery products mod an odd `n`: the portable twins of the kernels.
//!
//! Operands have the length of `n`. Except in `times_r`, no branch or index depends on a value.

use super::basic::{self, add_product};
use super::{div_rem, shared, word};

/// `a += n` if `wanted`. Returns the carry.
#[inline(always)]
pub(crate) fn add_if(a: &mut [u64], n: &[u64], wanted: bool) -> bool {
    let mask = word::mask(wanted);
    let (mut carry, mut i) = (false, 0);
    while i < n.len() {
        (a[i], carry) = word::add(a[i], n[i] & mask, carry);
        i += 1;
    }
    carry
}

/// `out = a - b`. Returns the borrow.
#[inline(always)]
fn difference(out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    let (mut borrow, mut i) = (false, 0);
    while i < b.len() {
        (out[i], borrow) = word::sub(a[i], b[i], borrow);
        i += 1;
    }
    borrow
}

/// Reduces a value below `2n`, given as `a` and the bit above it.
#[inline(always)]
pub(crate) fn reduce_once(a: &mut [u64], overflow: bool, n: &[u64]) {
    let borrow = basic::sub(a.split_at_mut(n.len()).0, n);
    add_if(a, n, borrow & !overflow);
}

/// `out = a + b mod n`.
#[inline(always)]
pub(crate) fn add(out: &mut [u64], a: &[u64], b: &[u64], n: &[u64]) {
    let (mut carry, mut i) = (false, 0);
    while i < n.len() {
        (out[i], carry) = word::add(a[i], b[i], carry);
        i += 1;
    }
    reduce_once(out, carry, n);
}

/// `out = a - b mod n`.
#[inline(always)]
pub(crate) fn sub(out: &mut [u64], a: &[u64], b: &[u64], n: &[u64]) {
    let borrow = difference(out, a, b.split_at(n.len()).0);
    add_if(out, n, borrow);
}

/// `out = t / R mod n`, where R = 2^(64 * n.len()) and `t`, of twice that length, is below `n * R`.
///
/// Each round adds the multiple of n that clears one more limb (Montgomery 1985).
/// `neg_inverse` is -1/n mod 2^64.
#[inline(always)]
pub(crate) fn reduce(out: &mut [u64], t: &mut [u64], n: &[u64], neg_inverse: u64) {
    let len = n.len();
    let (mut overflow, mut i) = (false, 0);
    while i < len {
        let row = t.split_at_mut(i).1;
        let carry = add_product(row, n, row[0].wrapping_mul(neg_inverse));
        (row[len], overflow) = word::add(row[len], carry, overflow);
        i += 1;
    }
    let borrow = difference(out, t.split_at(len).1, n);
    add_if(out, n, borrow & !overflow);
}

/// `out = a * b / R mod n`. `scratch` is zeroed and has twice the length of `n`.
#[inline(always)]
pub(crate) fn mul(
    out: &mut [u64],
    [a, b]: [&[u64]; 2],
    n: &[u64],
    neg_inverse: u64,
    scratch: &mut [u64],
) {
    basic::mul(scratch, a.split_at(n.len()).0, b.split_at(n.len()).0);
    reduce(out, scratch, n, neg_inverse);
}

/// `out = a * a / R mod n`, likewise.
#[inline(always)]
pub(crate) fn square(out: &mut [u64], a: &[u64], n: &[u64], neg_inverse: u64, scratch: &mut [u64]) {
    basic::square(scratch, a.split_at(n.len()).0);
    reduce(out, scratch, n, neg_inverse);
}

/// `out = x * R mod n`, by division and in variable time. `scratch` is twice as long as `out`.
#[inline(never)]
pub(crate) fn times_r(out: &mut [u64], x: &[u64], n: &[u64], scratch: &mut [u64]) {
    let product = scratch.split_at_mut(2 * n.len()).0;
    let (low, high) = product.split_at_mut(n.len());
    shared::copy(low, &[]);
    shared::copy(high, x);
    div_rem(product, n, &mut []);
    shared::copy(out.split_at_mut(n.len()).0, product);
}
