//! The fuzzer's bytes as a series of choices.

use num_bigint::BigUint;
use std::ops::RangeInclusive;

/// SplitMix64 (Steele, Lea and Flood 2014).
pub fn next_random(state: &mut u64) -> u64 {
    *state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let word = (*state ^ *state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let word = (word ^ word >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    word ^ word >> 31
}

/// Choices are read from the bytes, and past their end from noise that the bytes seed.
///
/// Coverage cannot lead a fuzzer towards a pseudoprime, so variety has to: with the noise, every
/// mutation is a fresh case. Stored inputs depend on how choices are read, so leave that as it is.
pub struct Input<'a> {
    bytes: &'a [u8],
    hash: u64,
    noise: u64,
}

impl<'a> Input<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let hash = bytes.iter().fold(1, |hash, &byte| next_random(&mut (hash ^ u64::from(byte))));
        Self { bytes, hash, noise: hash }
    }

    pub fn hash(&self) -> u64 {
        self.hash
    }

    /// Takes all the bytes that are left. Later choices are noise.
    pub fn rest(&mut self) -> &'a [u8] {
        std::mem::take(&mut self.bytes)
    }

    /// The next byte, without taking it.
    pub fn peek(&self) -> Option<u8> {
        self.bytes.first().copied()
    }

    pub fn byte(&mut self) -> u8 {
        self.bytes.split_off_first().copied().unwrap_or_else(|| next_random(&mut self.noise) as u8)
    }

    pub fn word(&mut self) -> u64 {
        if self.bytes.is_empty() {
            return next_random(&mut self.noise);
        }
        u64::from_le_bytes(std::array::from_fn(|_| self.byte()))
    }

    pub fn below(&mut self, bound: u64) -> u64 {
        (if bound <= 100 || bound == 256 { self.byte().into() } else { self.word() }) % bound
    }

    pub fn within(&mut self, range: RangeInclusive<u64>) -> u64 {
        range.start() + self.below(range.end() - range.start() + 1)
    }

    pub fn one_in(&mut self, count: u64) -> bool {
        self.below(count) == 0
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u64) as usize].clone()
    }

    /// Like [`one_in`](Self::one_in), for slow cases. No byte decides it, so the mutants of a slow
    /// input are mostly quick.
    pub fn rarely(&mut self, count: u64) -> bool {
        next_random(&mut self.noise).is_multiple_of(count)
    }

    /// A length from `least` to `usual`, and sometimes up to `most`. Each doubling comes an eighth
    /// as often, so that work which grows as the cube gives all lengths the same share of time.
    pub fn length(&mut self, least: u64, usual: u64, most: u64) -> u64 {
        let doublings = next_random(&mut self.noise).trailing_zeros() / 3;
        let high = most.min(usual << doublings);
        self.within(if doublings == 0 { least } else { high / 2 }..=high)
    }

    /// A value of up to `bits` bits, as likely to be short as long.
    pub fn scaled(&mut self, bits: u64) -> u64 {
        let bits = self.within(1..=bits);
        self.word() >> (64 - bits)
    }

    /// Carries go wrong at the extremes, which random bytes seldom hit.
    pub fn limb(&mut self) -> u64 {
        match self.below(12) {
            0 | 1 => u64::MAX,
            2 => 0,
            3 => !self.below(4),
            4 => self.below(4),
            5 => 1 << self.below(64),
            6 => u64::MAX >> self.below(64),
            7 => u64::MAX << self.below(64),
            _ => self.word(),
        }
    }

    /// A value of up to `bits` bits: random, of extreme limbs, or of long runs of equal limbs.
    pub fn wide(&mut self, bits: u64) -> BigUint {
        let (style, mut limb) = (self.below(4), self.limb());
        let bytes: Vec<u8> = (0..bits.div_ceil(64))
            .flat_map(|_| {
                let current = limb;
                limb = match style {
                    0 => self.word(),
                    1 if !self.one_in(4) => limb,
                    2 if !self.one_in(4) => self.pick(&[0, u64::MAX, u64::MAX]),
                    _ => self.limb(),
                };
                current.to_le_bytes()
            })
            .collect();
        BigUint::from_bytes_le(&bytes) % (BigUint::from(1u8) << bits)
    }

    /// As [`wide`](Self::wide), with the top bit set.
    pub fn exactly(&mut self, bits: u64) -> BigUint {
        let mut value = self.wide(bits);
        value.set_bit(bits - 1, true);
        value
    }
}
