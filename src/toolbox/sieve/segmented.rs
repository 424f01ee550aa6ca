//! The sieve for long intervals: one span at a time, in blocks that fit the caches.
//!
//! Spans are independent, so they may be taken in any order. Memory depends on how high they lie,
//! never on how many there are, and stays below 48 MiB.

use crate::toolbox::bit_instructions::with_bit_instructions;
use crate::toolbox::sieve::tuning::{ALWAYS_TIERED, LAST_TIERED, MIN_SPAN_BYTES, TIER_LIMITS};
use crate::uint::limbs::arrays;
use alloc::vec::Vec;
use core::mem;

use super::cycles::Tier;
use super::filled;
use super::large::LargePrimes;
use super::patterns::{self, Patterns};
use super::select;
use super::small::SmallPrimes;
use super::wheel::{self, OFFSET, Reader, WHEEL, WHEEL_PRIMES, WORD};

/// A span's bytes for each unit of the root of its height, so that even the largest sieving
/// prime strikes it hundreds of times.
const SPAN_BYTES_PER_ROOT: u64 = 48;
/// The block of each tier of sieving primes: a multiple of the one before. A prime's last cycle
/// runs on past the block, and the two together should fit a cache.
const TIER_BYTES: [usize; 4] = [24 << 10, 96 << 10, 384 << 10, 3 << 20];
/// The longest span, which keeps the sieve within its promised 48 MiB.
const MAX_SPAN_BYTES: u64 = 32 << 20;

/// The primes of one span, which can be read from both ends, and the means to sieve another.
#[derive(Clone)]
pub(crate) struct Sieve {
    patterns: Patterns,
    /// The sieving primes that strike a block at a time, by the size of their blocks.
    tiers: Vec<Tier>,
    /// The patterns and tiers hold every prime up to this.
    depth: u64,
    /// The span, padded with zeros to whole words. Reading a prime clears its bit.
    bytes: Vec<u8>,
    /// The number at which `bytes` starts.
    base: u64,
    /// The words of `bytes` that may still hold a prime.
    unread: core::ops::Range<usize>,
}

impl Sieve {
    /// The least number that a span may hold, since 2, 3 and 5 have no bit.
    pub(crate) const FIRST: u64 = 7;

    /// `None` if memory is short.
    pub(crate) fn new() -> Option<Self> {
        Some(Self {
            patterns: Patterns::new()?,
            tiers: filled(TIER_LIMITS.len(), Tier::default())?,
            depth: patterns::LAST_PRIME,
            bytes: Vec::new(),
            base: 0,
            unread: 0..0,
        })
    }

    /// How many numbers a span near `height` should hold, to repay the work of starting it.
    pub(crate) fn span(height: u64) -> u64 {
        (height.isqrt() * SPAN_BYTES_PER_ROOT).clamp(MIN_SPAN_BYTES, MAX_SPAN_BYTES) * WHEEL
    }

    /// Sieves from `low` to `high` inclusive: no more numbers than the longest [`span`](Self::span),
    /// and none below [`FIRST`](Self::FIRST). `None`, and nothing to read, if memory is short.
    pub(crate) fn fill(&mut self, low: u64, high: u64) -> Option<()> {
        debug_assert!(Self::FIRST <= low && low <= high && high - low < MAX_SPAN_BYTES * WHEEL);
        let first = low / WHEEL;
        let len = (high / WHEEL - first) as usize + 1;
        let root = high.isqrt();
        self.unread = 0..0;
        self.base = first * WHEEL;
        self.deepen(root.min((len as u64).clamp(ALWAYS_TIERED, LAST_TIERED)))?;
        if self.bytes.capacity() < len.next_multiple_of(8) {
            // Growing in place could hold the old span and the new at once.
            self.bytes = Vec::new();
        }
        self.bytes.clear();
        self.bytes.try_reserve_exact(len.next_multiple_of(8)).ok()?;
        self.bytes.resize(len, 0xff);

        self.strike_tiers(first);
        if root > self.depth {
            self.strike_large(root)?;
        }
        wheel::copy_first_bytes(&mut self.bytes, first);
        wheel::trim(&mut self.bytes, low, high);
        self.bytes.resize(len.next_multiple_of(8), 0);
        self.unread = 0..len.div_ceil(8);
        Some(())
    }

    fn deepen(&mut self, depth: u64) -> Option<()> {
        for p in SmallPrimes::new(self.depth + 1..=depth) {
            self.tiers[TIER_LIMITS.partition_point(|&limit| limit < p)].push(p)?;
            self.depth = p;
        }
        self.depth = self.depth.max(depth);
        Some(())
    }

    fn strike_tiers(&mut self, first: u64) {
        let span = &mut self.bytes[..];
        let len = span.len();
        self.tiers.iter_mut().for_each(|tier| tier.enter(span, first));
        for start in (0..len).step_by(TIER_BYTES[0]) {
            let end = len.min(start + TIER_BYTES[0]);
            self.patterns.strike(&mut span[start..end], first + start as u64);
            for (tier, block) in self.tiers.iter_mut().zip(TIER_BYTES) {
                if end % block == 0 || end == len {
                    tier.strike(span, end);
                }
            }
        }
        self.tiers.iter_mut().for_each(|tier| tier.leave(span));
    }

    /// Strikes with the primes above the tiers, which a second sieve finds afresh for each span.
    fn strike_large(&mut self, root: u64) -> Option<()> {
        let mut large = LargePrimes::new(&mut self.bytes, self.base)?;
        let mut source = Self::new()?;
        let mut done = self.depth;
        while done < root {
            let high = root.min(done + Self::span(root));
            source.fill(done + 1, high)?;
            let mut reader = Reader::default();
            while let Some(offset) = reader.next(&source.bytes) {
                large.add(source.base + offset);
            }
            done = high;
        }
        large.sweep();
        Some(())
    }

    /// Keeps only the primes up to `last` that are congruent to it modulo `step`, and that are prime
    /// with each of `offsets` added. The span must be unread, and end at `last` plus the greatest.
    pub(crate) fn select(&mut self, last: u64, step: u64, offsets: &[u64]) {
        let (bytes, base) = (&mut self.bytes[..], self.base);
        let len = ((last - base) / WHEEL) as usize + 1;
        with_bit_instructions(
            #[inline(always)]
            || {
                if offsets.len() > 1 {
                    select::keep_tuples(bytes, len, offsets);
                    bytes[len..].fill(0);
                }
                if step > 2 {
                    select::keep_class(&mut bytes[..len], base, last, step);
                }
            },
        );
    }

    /// The number at which an unread span starts, and its bytes.
    pub(super) fn bytes(&self) -> (u64, &[u8]) {
        (self.base, &self.bytes)
    }

    /// Counts the unread primes, and discards them.
    pub(crate) fn take_count(&mut self) -> u64 {
        let unread = mem::take(&mut self.unread);
        let words = arrays(&self.bytes[8 * unread.start..8 * unread.end]);
        with_bit_instructions(
            #[inline(always)]
            || {
                let mut count = 0;
                for word in words {
                    count += u64::from(u64::from_ne_bytes(*word).count_ones());
                }
                count
            },
        )
    }

    /// Folds the unread primes in rising order, and discards them.
    #[inline]
    pub(crate) fn take_all<B>(&mut self, mut total: B, mut combine: impl FnMut(B, u64) -> B) -> B {
        let unread = mem::take(&mut self.unread);
        for (word, index) in arrays(&self.bytes[8 * unread.start..]).zip(unread) {
            let (mut bits, start) = (u64::from_le_bytes(*word), index as u64 * WORD);
            while bits != 0 {
                let offset = start + u64::from(OFFSET[bits.trailing_zeros() as usize]);
                total = combine(total, self.base + offset);
                bits &= bits - 1;
            }
        }
        total
    }

    /// Counts the primes from `low` to `high`, span by span. `None` if memory is short.
    pub(crate) fn count_between(&mut self, low: u64, high: u64) -> Option<u64> {
        let mut count = WHEEL_PRIMES.iter().filter(|p| (low..=high).contains(p)).count() as u64;
        let mut done = low.max(Self::FIRST) - 1;
        while done < high {
            let last = high.min(done.saturating_add(Self::span(high)));
            self.fill(done + 1, last)?;
            count += self.take_count();
            done = last;
        }
        Some(count)
    }

    /// Reads the bit of word `index` that `choose` picks, if any is set.
    #[inline]
    fn take(&mut self, index: usize, choose: fn(u64) -> u32) -> Option<u64> {
        let word = self.bytes.get_mut(8 * index..)?.first_chunk_mut()?;
        let bits = u64::from_le_bytes(*word);
        if bits == 0 {
            return None;
        }
        let bit = choose(bits);
        *word = (bits ^ 1 << bit).to_le_bytes();
        Some(self.base + index as u64 * WORD + u64::from(OFFSET[bit as usize]))
    }
}

impl Iterator for Sieve {
    type Item = u64;

    #[inline]
    fn next(&mut self) -> Option<u64> {
        while !self.unread.is_empty() {
            if let Some(p) = self.take(self.unread.start, u64::trailing_zeros) {
                return Some(p);
            }
            self.unread.start += 1;
        }
        None
    }
}

impl DoubleEndedIterator for Sieve {
    #[inline]
    fn next_back(&mut self) -> Option<u64> {
        while !self.unread.is_empty() {
            if let Some(p) = self.take(self.unread.end - 1, u64::ilog2) {
                return Some(p);
            }
            self.unread.end -= 1;
        }
        None
    }
}
