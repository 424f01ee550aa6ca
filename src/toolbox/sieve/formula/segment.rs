//! A piece of a sieve that keeps count of what is left in it, as one prime after another strikes.

use crate::uint::limbs::{arrays, arrays_mut};
use alloc::vec::Vec;

use super::set::Set;
use super::tables::TINY_PRIMES;
use crate::toolbox::sieve::wheel::{self, BIT, SPOKES, WHEEL, WHEEL_PRIMES, WORD};
use crate::toolbox::sieve::{SmallPrimes, collected};

/// A segment of the sieve of the hard leaves: a power of two that fits the first cache.
const SEGMENT_BYTES: usize = 1 << 15;
/// How many bytes of it share a running count. Fewer make a query quicker and a total slower.
const GROUP_BYTES: usize = 128;
/// Up to this prime, masking and counting a whole segment is quicker than striking each multiple.
const LAST_MASKED_PRIME: u64 = 163;
/// From so many leaves of one prime in a segment, it pays to count up to every word first.
const MANY_LEAVES: usize = 200;

pub(super) const SEGMENT_NUMBERS: u64 = SEGMENT_BYTES as u64 * WHEEL;

const GROUPS: usize = SEGMENT_BYTES / GROUP_BYTES;
const GROUP_WORDS: usize = GROUP_BYTES / 8;

/// The start of a sieve in which one prime alone has struck. It holds a group at any phase.
type Mask = [u8; LAST_MASKED_PRIME as usize + GROUP_BYTES];

pub(super) struct Segment {
    start: u64,
    left: Set,
    /// Whether `left` has been counted since the last strike.
    is_counted: bool,
    /// How many numbers are left in each group of bytes.
    groups: [u32; GROUPS],
    /// One for each small prime that has a bit.
    masks: Vec<Mask>,
}

impl Segment {
    /// `None` if memory is short.
    pub(super) fn new() -> Option<Self> {
        let masks = collected(SmallPrimes::new(7..=LAST_MASKED_PRIME).map(|p| {
            let mut bytes: Mask = [0xff; size_of::<Mask>()];
            for (offset, mask) in wheel::cycle(p) {
                let hits = bytes[offset as usize..].iter_mut().step_by(p as usize);
                hits.for_each(|byte| *byte &= mask);
            }
            bytes
        }))?;
        let left = Set::new(SEGMENT_NUMBERS - 1)?;
        Some(Self { start: 0, left, is_counted: false, groups: [0; GROUPS], masks })
    }

    /// Moves to the numbers from `start`, a multiple of 30, and strikes with the tiny primes.
    #[inline(always)]
    pub(super) fn reset(&mut self, start: u64) {
        self.start = start;
        self.left.words.fill([0xff; 8]);
        for (b, &p) in TINY_PRIMES.iter().enumerate().skip(WHEEL_PRIMES.len()) {
            self.strike(b, p);
        }
    }

    #[inline(always)]
    pub(super) fn total(&self) -> u64 {
        self.groups.iter().sum::<u32>().into()
    }

    /// Strikes `p`, which has `b` primes below it, and its multiples.
    #[inline(always)]
    pub(super) fn strike(&mut self, b: usize, p: u64) {
        self.is_counted = false;
        let (bytes, groups) = (self.left.words.as_flattened_mut(), &mut self.groups);
        let (mut phase, p) = ((self.start / WHEEL % p) as usize, p as usize);
        let Some(mask) = self.masks.get(b - WHEEL_PRIMES.len()) else {
            return match p % 30 {
                1 => strike_each::<1>(bytes, groups, p / 30, phase),
                7 => strike_each::<7>(bytes, groups, p / 30, phase),
                11 => strike_each::<11>(bytes, groups, p / 30, phase),
                13 => strike_each::<13>(bytes, groups, p / 30, phase),
                17 => strike_each::<17>(bytes, groups, p / 30, phase),
                19 => strike_each::<19>(bytes, groups, p / 30, phase),
                23 => strike_each::<23>(bytes, groups, p / 30, phase),
                _ => strike_each::<29>(bytes, groups, p / 30, phase),
            };
        };
        let shift = GROUP_BYTES % p;
        for (group, count) in arrays_mut::<_, GROUP_BYTES>(bytes).zip(groups) {
            let mask = arrays(&mask[phase..][..GROUP_BYTES]);
            let mut ones = 0;
            for (word, mask) in arrays_mut(group).zip(mask) {
                let kept = u64::from_ne_bytes(*word) & u64::from_ne_bytes(*mask);
                *word = kept.to_ne_bytes();
                ones += u64::from(kept.count_ones());
            }
            *count = ones as u32;
            phase = (phase + shift).min((phase + shift).wrapping_sub(p));
        }
    }

    /// Gets ready for about so many `leaves` before the next strike.
    #[inline(always)]
    pub(super) fn expect(&mut self, leaves: usize) {
        if leaves >= MANY_LEAVES {
            self.left.count_words(SEGMENT_BYTES / 8);
            self.is_counted = true;
        }
    }

    /// The sum, over rising `divisors` d, of how many numbers are left up to `n / d`.
    #[inline(always)]
    pub(super) fn sum_of_counts(&self, n: u64, divisors: &[u32]) -> u64 {
        if self.is_counted {
            return self.left.sum_of_ranks(n, divisors, self.start);
        }
        let (mut sum, mut passed, mut before) = (0, 0, 0);
        for &divisor in divisors.iter().rev() {
            let offset = n / u64::from(divisor) - self.start;
            let word = (offset / WORD) as usize;
            let group = word / GROUP_WORDS;
            before += self.groups[passed..group].iter().sum::<u32>();
            passed = group;
            let last = u64::from_le_bytes(self.left.words[word]) & wheel::bits_up_to(offset);
            sum += u64::from(before + last.count_ones());
            for word in &self.left.words[group * GROUP_WORDS..word] {
                sum += u64::from(u64::from_ne_bytes(*word).count_ones());
            }
        }
        sum
    }
}

/// Strikes the multiples of 30 `turns` + `RESIDUE`, whose cycle began `phase` bytes ago.
#[inline(never)]
fn strike_each<const RESIDUE: usize>(
    bytes: &mut [u8],
    groups: &mut [u32; GROUPS],
    turns: usize,
    phase: usize,
) {
    let (bytes, p) = (&mut bytes[..SEGMENT_BYTES], 30 * turns + RESIDUE);
    strike_cycle::<RESIDUE, false>(bytes, groups, turns, phase.wrapping_neg());
    let mut start = p - phase;
    while start + p <= SEGMENT_BYTES {
        strike_cycle::<RESIDUE, true>(bytes, groups, turns, start);
        start += p;
    }
    strike_cycle::<RESIDUE, false>(bytes, groups, turns, start);
}

/// Strikes the cycle at `start`, which wraps around if it is negative.
#[inline(always)]
fn strike_cycle<const RESIDUE: usize, const IS_WHOLE: bool>(
    bytes: &mut [u8],
    groups: &mut [u32; GROUPS],
    turns: usize,
    start: usize,
) {
    for spoke in SPOKES.map(usize::from) {
        let at = start.wrapping_add(turns * spoke + RESIDUE * spoke / 30);
        // A multiple outside the segment strikes no bit, which spares a branch.
        let bit = BIT[RESIDUE * spoke % 30] * u8::from(IS_WHOLE || at < SEGMENT_BYTES);
        let (at, byte) = (at % SEGMENT_BYTES, bytes[at % SEGMENT_BYTES]);
        bytes[at] = byte & !bit;
        groups[at / GROUP_BYTES] -= u32::from(byte & bit != 0);
    }
}
