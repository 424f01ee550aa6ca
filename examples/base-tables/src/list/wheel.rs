//! Finds the last prime q by walking its progression.

use super::lanes::{DivisorTest, LANES, MODULUS_LIMIT};
use super::signature::{Binomial, Signature};

/// The terms of a progression that could be primes of a signature.
#[derive(Default)]
pub struct Wheel {
    /// The terms of the first turn, rising. Each later turn adds `stride` to them.
    spokes: Vec<u64>,
    stride: u64,
    last: u64,
    /// Terms that wait for their test.
    batch: Vec<f64>,
}

impl Wheel {
    /// Starts on `first`, `first + step`... up to `last`.
    pub fn reset(&mut self, first: u64, step: u64, last: u64, signature: Signature) {
        // The stride is the lcm of the step and the period, which is 15 times a power of two.
        let twos = signature.period().trailing_zeros().saturating_sub(step.trailing_zeros());
        let missing = |prime| if step.is_multiple_of(prime) { 1 } else { prime };
        self.stride = step.saturating_mul((missing(3) * missing(5)) << twos);
        self.last = last;
        let turn = first..=last.min(first.saturating_add(self.stride - 1));
        self.spokes.clear();
        self.spokes.extend(turn.step_by(step as usize).filter(|&q| signature.admits(q)));
    }

    pub fn is_empty(&self) -> bool {
        self.spokes.is_empty()
    }

    fn turns(&self) -> u64 {
        (self.last - self.spokes[0]) / self.stride + 1
    }

    /// About how many nanoseconds [`Self::divisors`] takes, if its arithmetic can hold the terms.
    pub fn cost(&self, binomial: Binomial) -> f64 {
        if self.last >= MODULUS_LIMIT {
            return f64::INFINITY;
        }
        let terms = self.turns() * self.spokes.len() as u64;
        terms as f64 * f64::from(binomial.exponent.ilog2() + 1) * 0.125
    }

    /// Reports the prime terms that divide `binomial`, whose base is 2, and some that are not prime.
    pub fn divisors(&mut self, binomial: Binomial, mut found: impl FnMut(u64)) {
        self.skip_multiples::<7>();
        self.skip_multiples::<11>();
        self.skip_multiples::<13>();
        self.skip_multiples::<17>();
        self.skip_multiples::<19>();

        let test = DivisorTest::new(binomial, self.spokes[0]);
        for turn in 0..self.turns() {
            let offset = turn * self.stride;
            let within = self.spokes.partition_point(|&spoke| spoke + offset <= self.last);
            for spokes in self.spokes[..within].chunks(16 * LANES) {
                self.batch.extend(spokes.iter().map(|&spoke| (spoke + offset) as f64));
                let (full, rest) = self.batch.as_chunks();
                full.iter().for_each(|terms| test.for_each_divisor(terms, &mut found));
                self.batch.drain(..self.batch.len() - rest.len());
            }
        }
        if !self.batch.is_empty() {
            // No binomial in base 2 has an even divisor.
            let mut terms = [(MODULUS_LIMIT - 2) as f64; LANES];
            terms[..self.batch.len()].copy_from_slice(&self.batch);
            test.for_each_divisor(&terms, found);
            self.batch.clear();
        }
    }

    /// Makes the wheel `PRIME` times as large, without that prime's multiples, if that pays.
    fn skip_multiples<const PRIME: u64>(&mut self) {
        if self.turns() < PRIME * PRIME
            || self.stride.is_multiple_of(PRIME)
            || self.spokes[0] <= PRIME
        {
            return;
        }
        let spokes = std::mem::take(&mut self.spokes);
        for turn in 0..PRIME {
            let terms = spokes.iter().map(|spoke| spoke + turn * self.stride);
            self.spokes.extend(terms.filter(|q| q % PRIME != 0));
        }
        self.stride *= PRIME;
    }
}
