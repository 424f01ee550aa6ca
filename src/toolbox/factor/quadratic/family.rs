//! Choosing the leading coefficients `a`: products of primes of the base, near the best size.

use super::base::Base;
use super::logarithm::{BIT, log, long_log};
use core::ops::Range;

/// The place in a base of a typical prime of `a`. Smaller ones would give larger families, but a
/// prime of `a` is not sieved, and a small one is a greater loss.
const fn typical_term(primes: usize) -> usize {
    if primes < 1500 { primes / 5 + 8 } else { 300 }
}
/// How many places to each side of the best the primes of `a` come from. Families that share
/// most of them can find a relation twice.
const fn pool_reach(primes: usize) -> usize {
    if primes < 5000 { 10 + primes / 128 } else { 50 }
}
/// How many draws in a row may give no new family before the sieve gives up.
const DRAWS_PER_FAMILY: u32 = 1000;

/// The most primes in an `a`.
pub(super) const MAX_TERMS: usize = 14;

/// The multiplier of Knuth's linear congruential generator. The top bits of a product with it are
/// as good as random.
pub(super) const SCRAMBLER: u64 = 6_364_136_223_846_793_005;

/// The bits of the hash by which a family is remembered. The longest search takes some thousands.
const HASH_BITS: u32 = 15;

/// The polynomials that share an `a`.
pub(super) struct Family {
    indices: [u16; MAX_TERMS],
    terms: usize,
}

impl Family {
    /// The places in the base of the primes of `a`.
    #[inline]
    pub(super) fn indices(&self) -> &[u16] {
        &self.indices[..self.terms]
    }
}

/// Families at random, none of them twice.
pub(super) struct Families<'a> {
    base: &'a Base<'a>,
    /// The logarithm of the `a` that makes the values smallest: sqrt(2kn) over the interval's length.
    target: i32,
    pub(super) terms: usize,
    /// The places in the base from which all primes but the last are drawn.
    pool: Range<usize>,
    random: u64,
    /// The set of the hashes so far. A clash only costs a draw.
    seen: [u64; 1 << (HASH_BITS - 6)],
}

impl<'a> Families<'a> {
    #[inline]
    pub(super) fn new(base: &'a Base<'a>, seed: u64, most_terms: usize) -> Self {
        let target = (long_log(base.kn.as_limbs()) + BIT) / 2 - log(base.sizes.cells as u64);
        let count = base.sizes.primes;
        let typical = log(base.prime(typical_term(count)).into());
        let terms = ((target / typical) as usize + 1).clamp(3, most_terms);
        let middle = first_from(base, target / terms as i32);
        let reach = pool_reach(count);
        let pool = middle.saturating_sub(reach).max(4)..(middle + reach).min(count);
        Self { base, target, terms, pool, random: seed, seen: [0; 1 << (HASH_BITS - 6)] }
    }

    /// Draws all primes of an `a` but the last, which is chosen to bring it up to the target.
    /// `None` if a prime repeats or divides k, or if `a` is too large or has been used.
    #[inline]
    fn try_draw(&mut self) -> Option<Family> {
        let mut family = Family { indices: [0; MAX_TERMS], terms: 0 };
        let (mut missing, mut hash) = (self.target, SCRAMBLER);
        while family.terms < self.terms {
            let index = if family.terms + 1 < self.terms {
                self.random = self.random.wrapping_mul(SCRAMBLER).wrapping_add(1);
                self.pool.start + (self.random >> 40) as usize % self.pool.len()
            } else {
                first_from(self.base, missing)
            };
            let root = *self.base.roots.as_flattened().get(index)?;
            if root == 0 || family.indices().contains(&(index as u16)) {
                return None;
            }
            let p = u64::from(self.base.prime(index));
            (missing, hash) = (missing - log(p), hash.wrapping_mul(p));
            family.indices[family.terms] = index as u16;
            family.terms += 1;
        }
        let hash = (hash >> (64 - HASH_BITS)) as usize;
        let (word, bit) = (&mut self.seen[hash / 64], 1 << (hash % 64));
        let is_new = *word & bit == 0;
        *word |= bit;
        (is_new && missing > -BIT).then_some(family)
    }
}

impl Iterator for Families<'_> {
    type Item = Family;

    #[inline]
    fn next(&mut self) -> Option<Family> {
        (0..DRAWS_PER_FAMILY).find_map(|_| self.try_draw())
    }
}

/// The place in the base of the first prime whose logarithm is at least `least`.
#[inline]
fn first_from(base: &Base<'_>, least: i32) -> usize {
    base.primes.as_flattened().partition_point(|&p| log(p.into()) < least)
}
