//! The integer square root, in variable time.

use super::shared::{add, bits, compare, copy, shl, shr};
use super::{div_rem, limb, word};

/// `root` = the square root of `n`, rounded down. All four slices have one length.
#[inline(never)]
pub(crate) const fn isqrt(root: &mut [u64], n: &[u64], rest: &mut [u64], quotient: &mut [u64]) {
    // The root of the top 127 or 128 bits, rounded up, is an overestimate good to 63 bits.
    let half_shift = bits(n).saturating_sub(127) / 2;
    copy(rest, n);
    shr(rest, 2 * half_shift);
    copy(root, &[word::join(rest[0], limb(rest, 1)).isqrt() as u64]);
    if half_shift == 0 {
        return;
    }
    add(root, &[1]);
    shl(root, half_shift);
    // From above, Newton's steps fall until they reach the root (Cohen, Algorithm 1.7.1).
    loop {
        copy(rest, n);
        copy(quotient, &[]);
        div_rem(rest, root, quotient);
        if compare(quotient, root).is_ge() {
            return;
        }
        add(root, quotient);
        shr(root, 1);
    }
}
