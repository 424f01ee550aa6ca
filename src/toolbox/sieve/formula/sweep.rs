//! One pass over the primes up to x / y, which gives the values of pi that the tables lack.
//!
//! The easy leaves ask for those up to sqrt(x). The products p q <= x of two primes above y ask for
//! pi(x / p), from there on.

use super::easy::EasyLeaves;
use super::segment::SEGMENT_NUMBERS;
use super::set::Set;
use super::tables::{Share, Tables};
use crate::toolbox::bit_instructions::with_bit_instructions;
use crate::toolbox::sieve::Sieve;
use crate::toolbox::sieve::formula::tuning::LEAVES_AT_ONCE;
use crate::toolbox::sieve::wheel::WORD;

/// The most numbers that are sieved for primes at a time, which bounds each thread's memory.
const MAX_SWEPT_SPAN: u64 = 30 << 22;

pub(super) struct Sweeper {
    quotients: Sieve,
    divisors: Sieve,
    /// A part of `quotients` that fits the cache.
    block: Set,
}

impl Sweeper {
    /// `None` if memory is short.
    pub(super) fn new() -> Option<Self> {
        let block = Set::new(SEGMENT_NUMBERS - 1)?;
        Some(Self { quotients: Sieve::new()?, divisors: Sieve::new()?, block })
    }

    /// The share of the quotients from `low` to `high`. `None` if memory is short.
    pub(super) fn sweep(
        &mut self,
        tables: &Tables,
        easy: &EasyLeaves,
        mut low: u64,
        high: u64,
    ) -> Option<Share> {
        let (mut share, mut span) = (Share::default(), Sieve::span(high).min(MAX_SWEPT_SPAN));
        while low <= high {
            let last = high.min(low + span - 1);
            if self.fill(tables, low, last).is_none() {
                // Shorter spans take less memory.
                span = Some(span / 2).filter(|&span| span >= SEGMENT_NUMBERS)?;
                continue;
            }
            with_bit_instructions(
                #[inline(always)]
                || self.read_span(tables, easy, (low, last), &mut share),
            );
            low = last + 1;
        }
        Some(share)
    }

    /// Sieves the quotients from `low` to `high`, and the primes above y that give them.
    fn fill(&mut self, &Tables { x, y, .. }: &Tables, low: u64, high: u64) -> Option<()> {
        self.quotients.fill(low, high)?;
        let root = x.isqrt();
        let (least, greatest) = (y.max(x / (high + 1)) + 1, root.min(x / low));
        if least <= greatest { self.divisors.fill(least, greatest) } else { Some(()) }
    }

    /// Reads all of both sieves.
    #[inline(always)]
    fn read_span(
        &mut self,
        tables: &Tables,
        easy: &EasyLeaves,
        (low, high): (u64, u64),
        share: &mut Share,
    ) {
        let (mut base, bytes) = self.quotients.bytes();
        let (mut divisor, mut batch) = (self.divisors.next_back(), [0; LEAVES_AT_ONCE]);
        for bytes in bytes.chunks(8 * self.block.words.len()) {
            let len = bytes.len() / 8;
            self.block.words[..len].as_flattened_mut().copy_from_slice(bytes);
            let primes = self.block.count_words(len);
            let last = high.min(base + len as u64 * WORD - 1);
            easy.look_up(tables, (&self.block, base), (low.max(base), last), share);

            let too_small = tables.x / (last + 1);
            while divisor.is_some_and(|p| p > too_small) {
                let mut len = 0;
                while let Some(p) = divisor.filter(|&p| p > too_small && len < LEAVES_AT_ONCE) {
                    batch[len] = p as u32;
                    len += 1;
                    divisor = self.divisors.next_back();
                }
                let sum = self.block.sum_of_ranks(tables.x, &batch[..len], base);
                share.sum -= i128::from(sum + len as u64 * share.primes);
                share.lookups -= len as i64;
                share.divisors += len as u64;
            }
            share.primes += primes;
            base = last + 1;
        }
    }
}
