//! From a search for one divisor to all the prime factors.

use super::effort::show_stage;
use super::factors::{Factors, power};
use super::packed::Cursor;
use super::schedule::Schedule;
use super::shape::{Shape, close_factor};
use super::trial;
use crate::montgomery::{Ring, Uint};
use crate::primality::bpsw::{bpsw, bpsw_watched};
use crate::primality::is_prime;
use crate::toolbox::number::as_power_of_long_root;
use crate::uint::{Integer, exact_square_root, gcd_by_remainders, narrow};
use crate::watch::Watch;

/// Up to this length a primality test is over before anyone would cancel it.
const QUICK_TEST_BITS: u32 = 4096;
/// Up to this length a number's shape is ignored: the search takes milliseconds at most.
const SHAPELESS_BITS: u32 = 128;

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
#[inline]
pub(super) fn factor<T: Uint>(n: &T, start: Schedule, watch: &mut Watch) -> Factors<T> {
    narrow!(T, n, |n| factor_at_width(n, start, watch).cast())
}

#[inline(never)]
fn factor_at_width<T: Uint>(n: &T, start: Schedule, watch: &mut Watch) -> Factors<T> {
    if n.is_zero() {
        return Factors { rest: T::ZERO, ..Factors::ONE };
    }
    let (mut factors, end) = (Factors::ONE, &mut Cursor::default());
    let rest = trial::divide(n, |p, exponent| factors.primes.push(end, T::small(p), exponent));
    if rest >= T::small(trial::PRIME_BELOW) {
        return with_search(factors, n, rest, start, watch);
    } else if rest != T::ONE {
        factors.primes.push(end, rest, 1);
    }
    factors
}

/// Adds the factors of `rest`, which trial division has left of `n`.
#[inline]
fn with_search<T: Uint>(
    mut factors: Factors<T>,
    n: &T,
    mut rest: T,
    start: Schedule,
    watch: &mut Watch,
) -> Factors<T> {
    let shape = if const { T::BITS > SHAPELESS_BITS } && rest.bits() > SHAPELESS_BITS {
        Shape::of(n, &rest)
    } else {
        None
    };
    loop {
        match &shape {
            Some(shape) if const { T::BITS > SHAPELESS_BITS } => {
                split_in_rounds(&mut factors, shape, &rest, start, watch);
            }
            _ => Splitter { parts: &mut factors, watch }.split_fully(&rest, 1, start),
        }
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

/// Searches the parts of `rest` one level at a time, so that a hard part holds up no other.
#[inline(never)]
fn split_in_rounds<T: Uint>(
    factors: &mut Factors<T>,
    shape: &Shape<T>,
    rest: &T,
    start: Schedule,
    watch: &mut Watch,
) {
    let (mut round, mut is_last) = (start.first_round(), false);
    factors.rest = *rest;
    loop {
        let whole = core::mem::replace(&mut factors.rest, T::ONE);
        shape.for_each_part(whole, &mut |part| {
            is_last |= *part == whole;
            let schedule = if is_last { round.to_the_end() } else { round };
            Splitter { parts: factors, watch }.split_fully(part, 1, schedule);
        });
        match round.next_round(watch) {
            Some(next) if !is_last && !factors.is_complete() => round = next,
            _ => return,
        }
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
        let as_power = if is_word { None } else { as_power_of_long_root(n, trial::TRIED_BITS) };
        if let Some((root, times)) = as_power {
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
            false => {
                let is_long = const { T::BITS > SHAPELESS_BITS } && n.bits() > SHAPELESS_BITS;
                let close = if is_long { close_factor(n) } else { None };
                close.or_else(|| schedule.find_divisor(&ring, self.watch))
            }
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
