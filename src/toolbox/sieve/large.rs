//! Striking with primes that hit a span a few times, or not at all.
//!
//! These are too many to keep: 203 million below 2^32. They pass through a short queue, which
//! takes a multiple of each in turn and drops those that have left the span, with no branch on
//! the data. Each multiple waits in the bucket of its block, so that a block comes into the cache
//! once for thousands of strikes.

use alloc::vec::Vec;

use super::filled;
use super::wheel::BIT;

/// How many large primes advance together, so that no branch waits on any one of them.
const LARGE_QUEUE_LEN: usize = 1024;
/// The part of a span whose strikes share a bucket. It fits the second cache.
const BUCKET_BLOCK_BYTES: usize = 1 << 18;
/// The strikes that a bucket holds: off a power of two, lest all the buckets' ends share a cache set.
const BUCKET_LEN: usize = (1 << 14) + 16;

/// Reading one byte in this many brings all of them into the cache.
const CACHE_LINE_BYTES: usize = 64;

/// How many numbers share a bucket.
const BLOCK_NUMBERS: usize = 30 * BUCKET_BLOCK_BYTES;

/// Cofactors that share a factor with this are skipped: the patterns have struck those multiples.
const COFACTOR_WHEEL: usize = 2 * 3 * 5 * 7 * 11;

/// The distance from each residue to the next greater one that is prime to `COFACTOR_WHEEL`.
static GAP: [u8; COFACTOR_WHEEL] = {
    let mut gaps = [2; COFACTOR_WHEEL];
    let mut n = COFACTOR_WHEEL - 1;
    while n > 0 {
        let skipped = BIT[n % 30] == 0 || n % 7 == 0 || n % 11 == 0;
        gaps[n - 1] = if skipped { gaps[n] + 1 } else { 1 };
        n -= 1;
    }
    gaps
};

/// A multiple of `prime` that lies in the span.
#[derive(Clone, Copy, Default)]
struct Multiple {
    prime: u32,
    /// Its distance from the span's start.
    offset: u32,
    /// The other factor, modulo `COFACTOR_WHEEL`.
    cofactor: u32,
}

/// Strikes from `span`, which holds fewer than 2^32 numbers from `base` on.
pub(super) struct LargePrimes<'a> {
    base: u64,
    queue: Vec<Multiple>,
    queued: usize,
    span: &'a mut [u8],
    /// The offsets that wait to be struck: `BUCKET_LEN` places for each block.
    buckets: Vec<u32>,
    /// How many wait in each bucket.
    waiting: Vec<usize>,
}

impl<'a> LargePrimes<'a> {
    /// `None` if memory is short.
    pub(super) fn new(span: &'a mut [u8], base: u64) -> Option<Self> {
        let blocks = span.len().div_ceil(BUCKET_BLOCK_BYTES);
        Some(Self {
            base,
            queue: filled(LARGE_QUEUE_LEN, Multiple::default())?,
            queued: 0,
            span,
            buckets: filled(blocks * BUCKET_LEN, 0)?,
            waiting: filled(blocks, 0)?,
        })
    }

    /// Takes on `prime`, which lies below both 2^32 and the span.
    #[inline]
    pub(super) fn add(&mut self, prime: u64) {
        let (quotient, remainder) = (self.base / prime, self.base % prime);
        let cofactor = (quotient % COFACTOR_WHEEL as u64) as u32;
        let gap = GAP[cofactor as usize];
        let offset = prime * u64::from(gap) - remainder;
        self.queue[self.queued] = Multiple {
            prime: prime as u32,
            offset: offset as u32,
            cofactor: next_cofactor(cofactor, gap),
        };
        self.queued += usize::from(offset < 30 * self.span.len() as u64);
        if self.queued == LARGE_QUEUE_LEN {
            self.drain_to(LARGE_QUEUE_LEN / 2);
        }
    }

    /// Strikes all that still waits.
    pub(super) fn finish(mut self) {
        self.drain_to(0);
        for (bucket, &len) in self.buckets.chunks(BUCKET_LEN).zip(&self.waiting) {
            strike(self.span, &bucket[..len]);
        }
    }

    /// Files multiples in their buckets until at most `len` primes are left in the queue.
    #[inline(never)]
    fn drain_to(&mut self, len: usize) {
        let end = 30 * self.span.len() as u64;
        let (buckets, waiting) = (&mut self.buckets[..], &mut self.waiting[..]);
        while self.queued > len {
            let queue = &mut self.queue[..self.queued];
            let mut kept = 0;
            for index in 0..queue.len() {
                let Multiple { prime, offset, cofactor } = queue[index];
                let block = offset as usize / BLOCK_NUMBERS;
                let place = waiting[block];
                buckets[block * BUCKET_LEN + place] = offset;
                waiting[block] = place + 1;
                if place + 1 == BUCKET_LEN {
                    strike(self.span, &buckets[block * BUCKET_LEN..][..BUCKET_LEN]);
                    waiting[block] = 0;
                }

                let gap = GAP[cofactor as usize];
                let next = u64::from(offset) + u64::from(prime) * u64::from(gap);
                queue[kept] =
                    Multiple { prime, offset: next as u32, cofactor: next_cofactor(cofactor, gap) };
                kept += usize::from(next < end);
            }
            self.queued = kept;
        }
    }
}

/// `cofactor + gap` mod `COFACTOR_WHEEL`, with no branch: a difference that wraps is the larger.
#[inline]
fn next_cofactor(cofactor: u32, gap: u8) -> u32 {
    let sum = cofactor + u32::from(gap);
    sum.min(sum.wrapping_sub(COFACTOR_WHEEL as u32))
}

/// Strikes the numbers at `offsets`, which lie in one block.
#[inline(never)]
fn strike(span: &mut [u8], offsets: &[u32]) {
    if offsets.len() == BUCKET_LEN {
        // Reading the block in order fetches it far sooner than the scattered strikes would.
        let block = span[offsets[0] as usize / BLOCK_NUMBERS * BUCKET_BLOCK_BYTES..]
            .iter()
            .take(BUCKET_BLOCK_BYTES);
        core::hint::black_box(block.step_by(CACHE_LINE_BYTES).fold(0, |all, byte| all | byte));
    }
    for &offset in offsets {
        span[(offset / 30) as usize] &= !BIT[(offset % 30) as usize];
    }
}
