//! Thinning a finished sieve: to one residue class, and to the first members of tuples.

use super::wheel::{BIT, SPOKES, WHEEL};
use crate::toolbox::sieve::tuning::MAX_STEP;

/// How many bytes are searched for tuples at a time. Three such blocks fit the first cache.
const SELECTED_BYTES: usize = 2048;

/// Keeps the numbers that are congruent to `term` modulo `step`, which is at most [`MAX_STEP`].
/// `bytes` start at the number `base`.
#[inline(always)]
pub(super) fn keep_class(bytes: &mut [u8], base: u64, term: u64, step: u64) {
    // The class repeats after `step` bytes.
    let mut mask = [0; 2 * MAX_STEP as usize];
    let mask = &mut mask[..(2 * MAX_STEP / step * step) as usize];
    for n in ((term - base) % step..mask.len() as u64 * WHEEL).step_by(step as usize) {
        mask[(n / WHEEL) as usize] |= BIT[(n % WHEEL) as usize];
    }
    for bytes in bytes.chunks_mut(mask.len()) {
        for (byte, mask) in bytes.iter_mut().zip(&*mask) {
            *byte &= mask;
        }
    }
}

/// Keeps, in the first `len` bytes, each n for which `bytes` hold n plus every one of `offsets`.
#[inline(always)]
pub(super) fn keep_tuples(bytes: &mut [u8], len: usize, offsets: &[u64]) {
    let bit_of = |n: u64| BIT[(n % WHEEL) as usize];
    let possible = SPOKES
        .map(u64::from)
        .map(|spoke| Some(spoke).filter(|spoke| offsets.iter().all(|o| bit_of(spoke + o) != 0)));
    // A block reads only itself and what follows, so it can be overwritten once it is done.
    for start in (0..len).step_by(SELECTED_BYTES) {
        let mut kept = [0; SELECTED_BYTES];
        for spoke in possible.into_iter().flatten() {
            let mut alive = [bit_of(spoke); SELECTED_BYTES];
            for member in offsets.iter().map(|offset| spoke + offset) {
                let ahead = bytes.get(start + (member / WHEEL) as usize..).unwrap_or_default();
                let bit = bit_of(member);
                for (alive, byte) in alive.iter_mut().zip(ahead) {
                    *alive &= if byte & bit == 0 { 0 } else { 0xff };
                }
                alive[ahead.len().min(SELECTED_BYTES)..].fill(0);
            }
            for (kept, alive) in kept.iter_mut().zip(&alive) {
                *kept |= alive;
            }
        }
        let end = len.min(start + SELECTED_BYTES);
        bytes[start..end].copy_from_slice(&kept[..end - start]);
    }
}
