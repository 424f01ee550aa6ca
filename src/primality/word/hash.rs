//! Which entry of a table holds the base for a number.
//!
//! `examples/base-tables` compiles this same file. After any change to it, build the tables again.

/// The bucket of `n`, among at most 2^16 `buckets`. It needs only 32-bit products.
#[inline(always)]
pub(super) const fn bucket(n: u64, buckets: usize) -> usize {
    // The multiplier is 2^32 over the golden ratio.
    let mixed = (n as u32 ^ (n >> 32) as u32).wrapping_mul(0x9e37_79b9);
    (((mixed >> 16) * buckets as u32) >> 16) as usize
}
