//! The search itself.
//!
//! Let lambda(p) be the lcm of the orders of 2, 3 and 5 modulo p. A squarefree n passes all three
//! bases exactly when its primes share a signature and each lambda(p) divides n - 1. Write n = k q,
//! with q its largest prime and p the next. For each p, k grows from p by smaller primes of p's
//! signature, for as long as some n below the bound is 0 modulo k and 1 modulo lambda(k).
//! For each such k, q lies in a progression and divides base^(k - 1) - 1.

use super::orders::{self, Prime};
use super::progression::{Progression, quotients};
use super::sieve::Sieve;
use super::signature::{BASES, Signature};
use super::wheel::Wheel;
use super::{gcd, strong};
use anyhow::{Result, ensure};
use std::collections::HashMap;
use std::ops::Range;

/// A pseudoprime shares no factor with a base.
const LEAST_PRIME: u64 = 7;

pub struct Search {
    /// The greatest n to cover.
    limit: u64,
    sieve: Sieve,
    /// The primes that can come third from the top, rising.
    small_primes: HashMap<Signature, Vec<Prime>>,
}

impl Search {
    pub fn below_power_of_two(bits: u32) -> Self {
        let sieve = Sieve::new();
        let mut small_primes = HashMap::<_, Vec<_>>::new();
        let past_cube_root = (1 << bits.div_ceil(3)).max(LEAST_PRIME);
        for prime in orders::primes_in(&sieve, LEAST_PRIME..past_cube_root) {
            small_primes.entry(prime.signature).or_default().push(prime);
        }
        Self { limit: u64::MAX >> (64 - bits), sieve, small_primes }
    }

    /// Where p lies.
    pub fn second_largest_primes(&self) -> Range<u64> {
        LEAST_PRIME..self.limit.isqrt() + 1
    }

    /// Adds to `found` every pseudoprime whose p is in `block`.
    pub fn block(&self, block: Range<u64>, found: &mut Vec<u64>) -> Result<()> {
        let mut wheel = Wheel::default();
        for p in orders::primes_in(&self.sieve, block) {
            let squarefree = !strong::is_wieferich(p.value, &BASES);
            ensure!(squarefree, "the search would miss multiples of {}^2", p.value);

            let smaller = self.small_primes.get(&p.signature);
            let mut tree = Tree { limit: self.limit, p, wheel: &mut wheel, found };
            // p is 1 modulo lambda(p), so n / p is too.
            let cofactors = Progression { residue: 1, step: p.lambda };
            tree.visit(p.value, cofactors, p.value, smaller.map_or(&[], Vec::as_slice))?;
        }
        Ok(())
    }
}

/// The values of k whose largest prime is p.
struct Tree<'a> {
    limit: u64,
    p: Prime,
    wheel: &'a mut Wheel,
    found: &'a mut Vec<u64>,
}

impl Tree<'_> {
    /// Covers k, and its products with those of `primes` that are below its `least` prime.
    /// In all of them, n / k is one of `cofactors`.
    fn visit(
        &mut self,
        k: u64,
        cofactors: Progression,
        least: u64,
        primes: &[Prime],
    ) -> Result<()> {
        let last = self.limit / k;
        let Some(first) = cofactors.first_above(self.p.value).filter(|&first| first <= last) else {
            return Ok(());
        };
        self.wheel.reset(first, cofactors.step, last, self.p.signature);
        self.find_last_prime(k)?;

        let largest = (last / (self.p.value + 1)).min(least - 1);
        // A prime that divides lambda(k) divides n - 1, and so not n.
        let fitting = primes.iter().take_while(|r| r.value <= largest);
        let next: Vec<_> = fitting.filter(|r| !cofactors.step.is_multiple_of(r.value)).collect();
        for (r, cofactors) in next.iter().zip(quotients(cofactors, &next)) {
            let k = k * r.value;
            if let Some(cofactors) = cofactors.inverting(k, r.lambda, self.limit) {
                self.visit(k, cofactors, r.value, primes)?;
            }
        }
        Ok(())
    }

    /// Finds each q for this k, by whichever way is cheaper.
    fn find_last_prime(&mut self, k: u64) -> Result<()> {
        if self.wheel.is_empty() {
            return Ok(());
        }
        let mut try_q = |q: u64| {
            let n = k.checked_mul(q).filter(|&n| q > self.p.value && n <= self.limit);
            self.found.extend(n.filter(|&n| strong::passes(n, &BASES)));
        };
        let binomials = self.p.signature.binomials(k);
        if self.wheel.cost(binomials[0]) < gcd::cost(&binomials) {
            self.wheel.divisors(binomials[0], try_q);
        } else {
            gcd::common_primes(binomials)?.into_iter().for_each(&mut try_q);
        }
        Ok(())
    }
}
