//! Striking with primes that hit a block a few times or not at all: Oliveira e Silva's bucket sieve.
//!
//! A prime waits in the bucket of the block that holds its next multiple. There are too many to keep,
//! 203 million below 2^32. So whenever the buckets are full, a sweep of the span empties them.

use super::buckets::{Buckets, DISCARD};
use super::wheel::BIT;
use crate::target::select;

/// A block holds 2 to this power of numbers, so that it fits the second cache.
const BLOCK_BITS: u32 = 23;
/// Reading one byte in this many brings all of them into the cache.
const CACHE_LINE_BYTES: usize = 64;

/// Cofactors that share a factor with this are skipped: the patterns have struck those multiples.
const COFACTOR_WHEEL: usize = 2 * 3 * 5 * 7 * 11;
/// How many residues that leaves, and the bits that number them.
const SPOKES: usize = 480;
const SPOKE_BITS: u32 = u32::BITS - BLOCK_BITS;

/// The way from a cofactor to the next one that is not skipped, which has this spoke.
#[derive(Clone, Copy)]
struct Step {
    gap: u16,
    spoke: u16,
}

struct Steps {
    from_residue: [Step; COFACTOR_WHEEL],
    from_spoke: [Step; 1 << SPOKE_BITS],
}

static STEPS: Steps = {
    let (mut step, mut spoke, mut n) = (Step { gap: 2, spoke: 0 }, SPOKES, COFACTOR_WHEEL - 1);
    let mut steps =
        Steps { from_residue: [step; COFACTOR_WHEEL], from_spoke: [step; 1 << SPOKE_BITS] };
    while n > 0 {
        if BIT[n % 30] != 0 && n % 7 != 0 && n % 11 != 0 {
            spoke -= 1;
            (steps.from_spoke[spoke], step) = (step, Step { gap: 0, spoke: spoke as u16 });
        }
        (n, step.gap) = (n - 1, step.gap + 1);
        steps.from_residue[n] = step;
    }
    steps
};

/// Strikes from `span`, which holds at most [`DISCARD`] blocks of numbers from `base` on.
pub(super) struct LargePrimes<'a> {
    base: u64,
    span: &'a mut [u8],
    /// From its top, an item has a prime, the place of a multiple in its block, and the spoke of
    /// that multiple's cofactor.
    buckets: Buckets,
}

impl<'a> LargePrimes<'a> {
    /// `None` if memory is short.
    pub(super) fn new(span: &'a mut [u8], base: u64) -> Option<Self> {
        Some(Self { base, buckets: Buckets::new(blocks(span))?, span })
    }

    /// Takes on `prime`, which lies below both 2^32 and the span.
    #[inline]
    pub(super) fn add(&mut self, prime: u64) {
        let (quotient, remainder) = (self.base / prime, self.base % prime);
        let Step { gap, spoke } = STEPS.from_residue[(quotient % COFACTOR_WHEEL as u64) as usize];
        file(&mut self.buckets, self.span, prime, prime * u64::from(gap) - remainder, spoke);
        if self.buckets.are_full() {
            self.sweep();
        }
    }

    /// Strikes every multiple of the primes that wait.
    #[inline(never)]
    pub(super) fn sweep(&mut self) {
        let (span, buckets) = (&mut *self.span, &mut self.buckets);
        for block in 0..blocks(span) {
            let start = (block as u32) << BLOCK_BITS;
            // Reading the block in order fetches it far sooner than the scattered strikes would.
            let bytes = span[start as usize / 30..].iter().take((1 << BLOCK_BITS) / 30);
            core::hint::black_box(bytes.step_by(CACHE_LINE_BYTES).fold(0, |all, byte| all | byte));
            while let Some(page) = buckets.take_page(block) {
                for index in page.clone() {
                    let item = buckets.items[index];
                    let (prime, offset) = (item >> 32, start | item as u32 >> SPOKE_BITS);
                    span[(offset / 30) as usize] &= !BIT[(offset % 30) as usize];
                    let Step { gap, spoke } = STEPS.from_spoke[item as usize % (1 << SPOKE_BITS)];
                    file(buckets, span, prime, u64::from(offset) + prime * u64::from(gap), spoke);
                }
                buckets.release(page);
            }
        }
    }
}

fn blocks(span: &[u8]) -> usize {
    (30 * span.len()).div_ceil(1 << BLOCK_BITS)
}

/// Lets `prime` wait for its multiple at `offset`, if that is in the span.
#[inline(always)]
fn file(buckets: &mut Buckets, span: &[u8], prime: u64, offset: u64, spoke: u16) {
    let bucket = select(offset < 30 * span.len() as u64, offset >> BLOCK_BITS, DISCARD as u64);
    let place = (offset as u32) << SPOKE_BITS | u32::from(spoke);
    buckets.push(bucket as usize, prime << 32 | u64::from(place));
}
