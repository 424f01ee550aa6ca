//! What the formula knows of the numbers up to z.

use alloc::vec::Vec;
use core::ops::Range;

/// A task's share of the count.
#[derive(Clone, Copy, Default)]
pub(super) struct Share {
    /// Its terms, with each value of pi counted from the task's start.
    pub(super) sum: i128,
    /// How many values of pi were added, less those that were subtracted.
    pub(super) lookups: i64,
    /// How many primes it swept over.
    pub(super) primes: u64,
    /// How many of its quotients were by a prime above y.
    pub(super) divisors: u64,
}

use super::set::Set;
use crate::toolbox::sieve::wheel::WHEEL_PRIMES;
use crate::toolbox::sieve::{Sieve, collected, filled};

/// The primes that are left at an ordinary leaf.
pub(super) const TINY_PRIMES: [u64; 8] = [2, 3, 5, 7, 11, 13, 17, 19];

pub(super) struct Tables {
    pub(super) x: u64,
    pub(super) y: u64,
    pub(super) z: u64,
    /// The primes up to y.
    pub(super) primes: Vec<u32>,
    prime_set: Set,
    /// The m of the tree, for mu(m) = 1 and for mu(m) = -1.
    pub(super) products: [Products; 2],
}

/// Products up to z of distinct primes, which are neither tiny nor above y, in rising order.
pub(super) struct Products {
    pub(super) mu: i64,
    pub(super) values: Vec<u32>,
    /// The least prime factor of each, or some number above sqrt(z) if that is above it too.
    pub(super) least_factors: Vec<i16>,
    set: Set,
}

impl Tables {
    /// `None` if memory is short.
    pub(super) fn new(x: u64, y: u64, z: u64) -> Option<Self> {
        let mut sieve = Sieve::new()?;
        sieve.fill(Sieve::FIRST, y)?;
        let primes = collected(WHEEL_PRIMES.into_iter().chain(&mut sieve).map(|p| p as u32))?;
        let prime_set = Set::of(primes.iter().map(|&p| p.into()), y)?;

        // For each odd m, mu(m) times its least prime factor, or 0 if it is not in the tree.
        let mut signed = filled((z as usize).div_ceil(2), i16::MAX)?;
        for &p in primes[TINY_PRIMES.len()..].iter().rev() {
            let least = p.min(i16::MAX as u32) as i16;
            odd_multiples(&mut signed, p.into()).for_each(|entry| *entry = -entry.signum() * least);
        }
        if y < z {
            sieve.fill(y + 1, z)?;
        }
        let squares = primes[TINY_PRIMES.len()..].iter().map(|&p| u64::from(p).pow(2));
        let barred = TINY_PRIMES[1..].iter().copied().chain(squares.take_while(|&n| n <= z));
        for divisor in barred.chain(sieve) {
            odd_multiples(&mut signed, divisor).for_each(|entry| *entry = 0);
        }
        let products = [Products::new(&signed, 1, z)?, Products::new(&signed, -1, z)?];
        Some(Self { x, y, z, primes, prime_set, products })
    }

    /// The number of primes up to `n`, for n from 5 to y.
    #[inline(always)]
    pub(super) fn pi(&self, n: u64) -> usize {
        WHEEL_PRIMES.len() + self.prime_set.rank(n)
    }

    /// Each prime p that is not tiny as (b, p), where b is the number of primes below it.
    #[inline(always)]
    pub(super) fn branching_primes(&self) -> impl Iterator<Item = (usize, u64)> {
        self.primes.iter().map(|&p| u64::from(p)).enumerate().skip(TINY_PRIMES.len())
    }

    /// For p above sqrt(z), whose leaves have a prime m: those up to this are hard.
    #[inline(always)]
    pub(super) fn last_hard(&self, p: u64) -> u64 {
        (self.x / p / (p * p)).clamp(p, self.y)
    }
}

fn odd_multiples(entries: &mut [i16], divisor: u64) -> impl Iterator<Item = &mut i16> {
    entries[divisor as usize / 2..].iter_mut().step_by(divisor as usize)
}

impl Products {
    fn new(signed: &[i16], mu: i16, z: u64) -> Option<Self> {
        let len = signed.iter().filter(|&&entry| entry * mu > 0).count();
        let (mut values, mut least_factors) = (filled(len + 1, 0)?, filled(len + 1, 0)?);
        // Each entry is written, and kept only if it has the sign: a branch would be a guess.
        let mut kept = 0;
        for (half, &entry) in signed.iter().enumerate() {
            (values[kept], least_factors[kept]) = (2 * half as u32 + 1, entry * mu);
            kept += usize::from(entry * mu > 0);
        }
        values.truncate(len);
        let set = Set::of(values.iter().map(|&m| m.into()), z)?;
        Some(Self { mu: mu.into(), values, least_factors, set })
    }

    /// The places of those with `above` < m <= `up_to`, for `above` <= `up_to` <= z.
    #[inline(always)]
    pub(super) fn between(&self, above: u64, up_to: u64) -> Range<usize> {
        self.set.rank(above)..self.set.rank(up_to)
    }
}
