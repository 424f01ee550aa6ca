//! From a search for one divisor to all the prime factors.

use super::effort::show_stage;
use super::factors::{Factors, power};
use super::schedule::Schedule;
use super::trial;
use crate::montgomery::{Ring, Uint};
use crate::primality::bpsw::{bpsw, bpsw_watched};
use crate::primality::is_prime;
use crate::toolbox::factor::tuning::QUICK_TEST_BITS;
use crate::toolbox::number::as_perfect_power;
use crate::uint::Integer;
use crate::uint::narrow;
use crate::uint::{exact_square_root, gcd_by_remainders};
use crate::watch::Watch;

/// Takes the parts of a number as limbs, so that all types share the code of each width.
trait Parts {
    fn prime(&mut self, prime: &[u64], exponent: u32);
    fn unfactored(&mut self, part: &[u64], exponent: u32);
}

impl<T: Uint> Parts for Factors<T> {
    fn prime(&mut self, prime: &[u64], exponent: u32) {
        self.primes.insert(T::from_low_limbs(prime), exponent);
    }

    fn unfactored(&mut self, part: &[u64], exponent: u32) {
        self.rest = self.rest * power(T::from_low_limbs(part), exponent);
    }
}

/// As many prime factors of `n` as `watch` allows.
pub(super) fn factor<T: Uint>(n: &T, start: Schedule, watch: &mut Watch) -> Factors<T> {
    if n.is_zero() {
        return Factors { rest: T::ZERO, ..Factors::ONE };
    }
    let mut factors = Factors::ONE;
    let mut rest = trial::divide(n, |p, exponent| factors.primes.insert(T::small(p), exponent));
    loop {
        Splitter { parts: &mut factors, watch }.split_fully(&rest, 1, start);
        if factors.is_complete() {
            return factors;
        }
        // A part that was given up may hold a prime that was found in another.
        rest = factors.rest;
        for (prime, _) in factors.iter() {
            match remove(&mut rest, &prime) {
                0 => {}
                exponent => factors.primes.insert(prime, exponent),
            }
        }
        if rest == factors.rest {
            return factors;
        }
        factors.rest = T::ONE;
    }
}

/// Divides `n` by `divisor` as often as it goes, and tells how often that was.
fn remove<T: Integer>(n: &mut T, divisor: &T) -> u32 {
    let mut exponent = 0;
    loop {
        let (quotient, remainder) = n.div_rem(*divisor);
        if !remainder.is_zero() {
            return exponent;
        }
        (*n, exponent) = (quotient, exponent + 1);
    }
}

struct Splitter<'a, 'b> {
    parts: &'a mut dyn Parts,
    watch: &'a mut Watch<'b>,
}

impl Splitter<'_, '_> {
    /// Hands on the factors of `n^exponent`, for an `n` that trial division has left.
    fn split_fully<T: Uint>(&mut self, n: &T, mut exponent: u32, mut schedule: Schedule) {
        let mut n = *n;
        while n != T::ONE {
            n = narrow!(T, &n, |n| self.split_once(n, &mut exponent, &mut schedule).cast());
        }
    }

    /// Hands on some factors of `n^exponent`, and returns the base of the power that is left.
    #[inline(never)]
    fn split_once<T: Uint>(&mut self, n: &T, exponent: &mut u32, schedule: &mut Schedule) -> T {
        let (ring, is_word) = (n.ring(), T::BITS <= 64);
        // For a wide n, looking for a perfect power costs less than a primality test, so it comes
        // first. A word is seldom a power, and the search soon splits one that is.
        if let Some((root, times)) = if is_word { None } else { as_perfect_power(n) } {
            *exponent *= times;
            return root;
        }
        if *n < T::small(trial::PRIME_BELOW) || self.is_probable_prime(&ring) {
            n.with_limbs(|n| self.parts.prime(n, *exponent));
            return T::ONE;
        }
        if let Some(root) = if is_word { exact_square_root(n) } else { None } {
            *exponent *= 2;
            return root;
        }
        let found = match is_word {
            true => schedule.find_divisor(&ring, &mut Watch::none()),
            false => schedule.find_divisor(&ring, self.watch),
        };
        let Some(found) = found else {
            n.with_limbs(|n| self.parts.unfactored(n, *exponent));
            return T::ONE;
        };
        // Recursing on the smaller part halves the length, which bounds the depth. Its primes
        // leave the rest altogether, so that none has to be found twice.
        let (mut rest, mut divisor) = (*n, found.min(*n / found));
        while divisor != T::ONE {
            let times = remove(&mut rest, &divisor);
            self.split_fully(&divisor, *exponent * times, schedule.restarted());
            divisor = gcd_by_remainders(rest, divisor);
        }
        rest
    }

    /// BPSW, except that it says no if the caller cancels a long test.
    fn is_probable_prime<R: Ring>(&mut self, ring: &R) -> bool {
        let n = ring.modulus();
        if R::Int::BITS <= 64 {
            return is_prime(n.low());
        }
        if n.bits() <= QUICK_TEST_BITS {
            return bpsw(ring).is_ok();
        }
        show_stage(n.bits(), 0, self.watch);
        bpsw_watched(ring, self.watch).is_ok()
    }
}
