//! Sieving a progression: striking out the terms that have a small prime factor.

use super::terms::Terms;
use crate::toolbox::sieve::SmallPrimes;
use crate::uint::Integer;
use crate::uint::invert;
use crate::uint::limbs::{self, Divisor};

/// Dividing by a progression's step mod a prime is done by halvings, in place of an inverse, if
/// it takes no more than this many.
const MAX_HALVINGS: u32 = 15;
/// The most sieving primes that share one pass over a number's limbs: few more fit a word together.
const PRIMES_PER_PASS: usize = 6;

/// Clears bit i of `alive` if term i has an odd prime factor up to `depth`, other than itself.
/// The terms are odd and above 1.
pub(super) fn strike<T: Integer>(alive: &mut [u64], terms: &Terms<T>, depth: u64) {
    let halvings = small_power_of_two(&terms.step);
    terms.first.with_limbs(|first| {
        terms.step.with_limbs(|step| {
            let (first, step) = (limbs::trim(first), limbs::trim(step));
            Striker { alive, first, step, halvings }.sieve(depth);
        });
    });
}

/// The k for which `step` is 2^k, if there is one and it is small.
pub(super) fn small_power_of_two<T: Integer>(step: &T) -> Option<u32> {
    Some(step.trailing_zeros()).filter(|&twos| twos <= MAX_HALVINGS && twos + 1 == step.bits())
}

/// Works on limbs, so that one copy serves every width.
struct Striker<'a> {
    alive: &'a mut [u64],
    first: &'a [u64],
    step: &'a [u64],
    halvings: Option<u32>,
}

impl Striker<'_> {
    #[inline]
    fn sieve(&mut self, depth: u64) {
        let primes = SmallPrimes::new(3..=depth);
        if let (&[first], &[step]) = (self.first, self.step) {
            return primes.for_each(|p| self.strike_prime(p, first, step));
        }
        let (mut group, mut len, mut product) = ([0; PRIMES_PER_PASS], 0, 1u64);
        for p in primes {
            if len == PRIMES_PER_PASS || product.checked_mul(p).is_none() {
                self.strike_group(&group[..len], product);
                (len, product) = (0, 1);
            }
            group[len] = p;
            len += 1;
            product *= p;
        }
        self.strike_group(&group[..len], product);
    }

    #[inline]
    fn strike_group(&mut self, primes: &[u64], product: u64) {
        let divisor = Divisor::new(product);
        let (first, step) = (divisor.remainder(self.first), divisor.remainder(self.step));
        primes.iter().for_each(|&p| self.strike_prime(p, first, step));
    }

    /// `first` and `step` are congruent to the true ones modulo `p`, which is below 2^32.
    #[inline(always)]
    fn strike_prime(&mut self, p: u64, first: u64, step: u64) {
        let first = first % p;
        let inverse = match self.halvings {
            Some(_) => 1,
            None => invert((step % p) as u32, p as u32).map_or(0, u64::from),
        };
        self.strike_class(p, if first == 0 { 0 } else { p - first }, inverse);
    }

    /// Strikes the terms that lie `distance` past the first modulo `p`, but not `p` itself.
    /// `inverse` is the step's, or 0 if it has none.
    #[inline(always)]
    fn strike_class(&mut self, p: u64, distance: u64, inverse: u64) {
        let halve = |n: u64, _| (n + (n & 1) * p) / 2;
        let (mut index, stride) = match self.halvings {
            Some(1) => (halve(distance, 0), p),
            Some(halvings) => ((0..halvings).fold(distance, halve), p),
            None if inverse != 0 => (distance * inverse % p, p),
            // The step is a multiple of p, so all terms are in one class.
            None if distance == 0 => (0, 1),
            None => return,
        };
        if self.term_equals(index, p) {
            index += stride;
        }
        while index < 64 * self.alive.len() as u64 {
            self.alive[(index / 64) as usize] &= !(1 << (index % 64));
            index += stride;
        }
    }

    #[inline(always)]
    fn term_equals(&self, index: u64, value: u64) -> bool {
        match (self.first, self.step) {
            (&[first], _) if first >= value => first == value && index == 0,
            (&[first], &[step]) => step.checked_mul(index) == Some(value - first),
            _ => false,
        }
    }
}
