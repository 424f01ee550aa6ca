//! Choices and comparisons in which no branch or index depends on a value.
//!
//! The loops count by hand, since iterators are slow in an unoptimized build.

use super::{limb, word};

/// `out = a` where `mask` is all ones. It is that or zero.
#[inline(never)]
pub(crate) fn copy_masked(out: &mut [u64], a: &[u64], mask: u64) {
    let (a, mut i) = (&a[..out.len()], 0);
    while i < out.len() {
        out[i] ^= (out[i] ^ a[i]) & mask;
        i += 1;
    }
}

/// Whether two values are equal, where `b` is no longer than `a`.
#[inline(never)]
pub(crate) fn equal(a: &[u64], b: &[u64]) -> bool {
    let (mut difference, mut i) = (0, 0);
    while i < a.len() {
        difference |= a[i] ^ limb(b, i);
        i += 1;
    }
    core::hint::black_box(difference) == 0
}

/// Whether `a < b`, for values of any lengths.
#[inline(never)]
pub(crate) fn less(a: &[u64], b: &[u64]) -> bool {
    (0..a.len().max(b.len())).fold(false, |borrow, i| word::sub(limb(a, i), limb(b, i), borrow).1)
}
