//! What secrets need from the compiler: no branch on them, and no trace of them afterwards.
//!
//! All of it rests on `black_box`, and docs/secrets.md says how that is checked.

use crate::target::{OPTIMIZED, SMALL_DEVICE};
use core::hint::black_box;

/// How deep [`wipe_stack`] goes. It must reach past the frames of a search and of its generator,
/// and on a small device each byte beyond those is stack that is lost. On a Cortex-M4 they take
/// 820 to 1,110 bytes, by the compiler's options.
const WIPED_BYTES: usize = match (SMALL_DEVICE, OPTIMIZED) {
    (true, true) if cfg!(primekit_carrying_mul_add) => 1184,
    (true, true) => 2 << 10,
    (true, false) | (false, true) => 8 << 10,
    (false, false) => 32 << 10,
};

/// `out = a` where `mask` is all ones. It is that or zero.
#[inline]
pub(crate) fn copy_masked(out: &mut [u64], a: &[u64], mask: u64) {
    // Counted by hand, since iterators are slow in an unoptimized build.
    let (a, mut i) = (&a[..out.len()], 0);
    while i < out.len() {
        out[i] ^= (out[i] ^ a[i]) & mask;
        i += 1;
    }
}

/// Returns `fact`, which was worked out from a secret and is no secret itself.
///
/// This is the one branch on a secret that the leak check allows, by this function's name. What
/// comes out is a constant of one arm or the other, which memcheck no longer follows.
#[inline(never)]
pub(crate) fn declassify(fact: bool) -> bool {
    if fact { black_box(1u8) != 0 } else { black_box(0u32) != 0 }
}

/// Fills `values` with `blank`, even if nothing reads them again.
#[inline]
pub(crate) fn overwrite<V: Copy>(values: &mut [V], blank: V) {
    values.fill(blank);
    black_box(values);
}

/// Overwrites the stack below the caller's frame, where work on secrets has spilled registers.
#[inline(always)]
pub(crate) fn wipe_stack() {
    #[inline(never)]
    fn clear<const WORDS: usize>() {
        black_box(&mut [0usize; WORDS]);
    }
    clear::<{ WIPED_BYTES / size_of::<usize>() }>();
}
