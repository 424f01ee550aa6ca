//! Trial division of a word for `is_prime`: `const`, and three times as quick as the general one.
//!
//! For odd p, n * (1/p mod 2^w) is the quotient n/p exactly when p divides n. So p divides n if and
//! only if that product is at most (2^w - 1)/p (Granlund and Montgomery 1994, section 9).

use crate::primality::trial::ODD_PRIMES;
use crate::target::{NARROW_WORDS, OPTIMIZED, SMALL_DEVICE};
use crate::uint::limbs::word;
use core::ops::Range;

/// Whether trial division of a word goes by 16-bit products with no branch, which the compiler puts
/// in vector lanes. Without lanes, a 32-bit product and a branch for each prime cost less.
pub(crate) const TRIAL_IN_LANES: bool = OPTIMIZED && !NARROW_WORDS && !SMALL_DEVICE;

/// How many primes are tried on every word, 2 among them. Five numbers in six fail there.
const TINY_PRIMES: usize = 8;

/// How many more are tried in lanes on a `u32`, and in two stages on a `u64`. A prime p spares 1/p
/// of a test, and costs half a cycle on a `u32`, or one on a `u64`.
const LANE_PRIMES_32: usize = 64;
const LANE_PRIMES_64: [usize; 2] = [32, 72];

/// How many fours of odd primes are tried without lanes, on a `u32` and on a `u64`.
const TRIAL_FOURS: [usize; 2] = [6, 13];

/// The primes below this are looked up. They include all that are tried as factors.
pub(crate) const LISTED_BELOW: u64 = 1024;

/// The least prime that is not tried on every number.
pub(crate) const LEAST_UNTRIED: u16 =
    ODD_PRIMES[if TRIAL_IN_LANES { TINY_ODD + LANE_PRIMES_32 } else { 4 * TRIAL_FOURS[0] }];

/// Below this, a number with no tiny or small factor is prime.
pub(crate) const SETTLED_BELOW: u32 = (LEAST_UNTRIED as u32).pow(2);

const TINY_ODD: usize = TINY_PRIMES - 1;
const LANES: usize = LANE_PRIMES_64[0] + LANE_PRIMES_64[1];
const _: () = assert!((ODD_PRIMES[TINY_ODD + LANES] as u64) < LISTED_BELOW);

/// A bit for each odd number.
static LISTED: [u8; LISTED_BELOW as usize / 16] = {
    let (mut bits, mut i) = ([0; LISTED_BELOW as usize / 16], 0);
    while (ODD_PRIMES[i] as u64) < LISTED_BELOW {
        bits[ODD_PRIMES[i] as usize / 16] |= 1 << (ODD_PRIMES[i] / 2 % 8);
        i += 1;
    }
    bits
};

/// Whether an `n` below [`LISTED_BELOW`] is prime.
#[inline]
pub(crate) const fn is_listed_prime(n: u64) -> bool {
    let n = (n % LISTED_BELOW) as usize;
    (n == 2) | (LISTED[n / 16] as usize >> (n / 2 % 8) & n & 1 == 1)
}

/// Whether one of the very first primes divides `n`. It has no branch.
#[inline(always)]
pub(crate) const fn has_tiny_factor(n: u64) -> bool {
    /// Each prime's inverse and greatest quotient.
    const TESTS: [(u64, u64); TINY_ODD] = {
        let (mut tests, mut i) = ([(0, 0); TINY_ODD], 0);
        while i < TINY_ODD {
            tests[i] = (word::inverse(ODD_PRIMES[i] as u64), u64::MAX / ODD_PRIMES[i] as u64);
            i += 1;
        }
        tests
    };
    // The compiler would split a chain of `|` into a branch for each prime, but not a sum.
    let (mut factors, mut i) = ((n % 2 == 0) as u32, 0);
    while TRIAL_IN_LANES && i < TINY_ODD {
        factors += (n.wrapping_mul(TESTS[i].0) <= TESTS[i].1) as u32;
        i += 1;
    }
    factors > 0
}

/// Whether one of the primes after those, and below [`LEAST_UNTRIED`], divides `n`.
#[inline(always)]
pub(crate) const fn short_has_small_factor(n: u32) -> bool {
    match TRIAL_IN_LANES {
        true => RECIPROCALS.any_divides::<2>(n as u128, 0..LANE_PRIMES_32),
        false => by_fours(n, None, TRIAL_FOURS[0]),
    }
}

/// The same with more primes, since the test that they may spare costs more.
#[inline(always)]
pub(crate) const fn long_has_small_factor(n: u64) -> bool {
    let ([first_stage, _], (low, high)) = (LANE_PRIMES_64, word::halves(n));
    match TRIAL_IN_LANES {
        true => {
            RECIPROCALS.any_divides::<4>(n as u128, 0..first_stage)
                || RECIPROCALS.any_divides::<4>(n as u128, first_stage..LANES)
        }
        false => by_fours(low, Some(high), TRIAL_FOURS[1]),
    }
}

/// The first stage of that, which is all that a test in vector lanes is worth.
#[inline(always)]
pub(crate) const fn long_has_smaller_factor(n: u64) -> bool {
    match TRIAL_IN_LANES {
        true => RECIPROCALS.any_divides::<4>(n as u128, 0..LANE_PRIMES_64[0]),
        false => long_has_small_factor(n),
    }
}

/// A constant, so that the compiler can unroll the loops over it.
const RECIPROCALS: &Reciprocals<5, LANES> = &Reciprocals::from_odd_prime(TINY_ODD);

/// The first digits of 1/p in base 2^16, with a lane for each of a run of primes.
pub(crate) struct Reciprocals<const PLACES: usize, const PRIMES: usize>([[u16; PRIMES]; PLACES]);

impl<const PLACES: usize, const PRIMES: usize> Reciprocals<PLACES, PRIMES> {
    pub(crate) const fn from_odd_prime(first: usize) -> Self {
        let (mut digits, mut lane) = ([[0; PRIMES]; PLACES], 0);
        while lane < PRIMES {
            let (prime, mut rest, mut place) = (ODD_PRIMES[first + lane] as u32, 1, 0);
            assert!(2 * PLACES as u32 * prime < 1 << 16, "the sums could not tell a multiple");
            while place < PLACES {
                (digits[place][lane], rest) = (((rest << 16) / prime) as u16, (rest << 16) % prime);
                place += 1;
            }
            lane += 1;
        }
        Self(digits)
    }

    /// Whether the prime of one of these lanes divides an `n` of `DIGITS` 16-bit digits.
    ///
    /// It finds the fractional part of n/p to 16 bits, as a sum over the digits of n. Each term
    /// falls short by less than 2 units. The true value is 0 if p divides n, and is otherwise at
    /// least 2^16/p units from a whole number.
    #[inline(always)]
    pub(crate) const fn any_divides<const DIGITS: usize>(
        &self,
        n: u128,
        lanes: Range<usize>,
    ) -> bool {
        // Counting from `i16::MIN` makes the comparison signed, which more vector units have.
        let whole = i16::MIN + 2 * DIGITS as i16;
        let (mut least, mut lane) = (i16::MAX, lanes.start);
        while lane < lanes.end {
            let (mut fraction, mut place) = (whole, 0);
            while place < DIGITS {
                let digit = (n >> (16 * place)) as u16;
                let upper = digit.wrapping_mul(self.0[place][lane]);
                let lower = (digit as u32 * self.0[place + 1][lane] as u32) >> 16;
                fraction = fraction.wrapping_add(upper as i16).wrapping_add(lower as i16);
                place += 1;
            }
            least = if fraction < least { fraction } else { least };
            lane += 1;
        }
        least <= whole
    }
}

/// Four odd primes, whose product fits 32 bits.
#[derive(Clone, Copy)]
struct Four {
    product: u32,
    /// 1/`product` mod 2^32.
    inverse: u32,
    /// Each prime's inverse and greatest quotient.
    tests: [(u32, u32); 4],
}

static FOURS: [Four; TRIAL_FOURS[1]] = {
    let (mut fours, mut i) =
        ([Four { product: 1, inverse: 1, tests: [(0, 0); 4] }; TRIAL_FOURS[1]], 0);
    while i < 4 * TRIAL_FOURS[1] {
        let (four, prime) = (&mut fours[i / 4], ODD_PRIMES[i] as u32);
        four.product *= prime;
        four.inverse = word::half_inverse(four.product);
        four.tests[i % 4] = (word::half_inverse(prime), u32::MAX / prime);
        i += 1;
    }
    fours
};

/// Whether a prime of the first `count` fours divides the number with these halves.
#[inline(always)]
const fn by_fours(low: u32, high: Option<u32>, count: usize) -> bool {
    let mut i = 0;
    while i < count {
        let Four { product, inverse, tests: [a, b, c, d] } = &FOURS[i];
        // One step of Montgomery's reduction leaves n times a unit, mod the product.
        let rest = match high {
            Some(high) => {
                high.abs_diff(word::half_mul_add(low.wrapping_mul(*inverse), *product, 0, 0).1)
            }
            None => low,
        };
        if rest.wrapping_mul(a.0) <= a.1
            || rest.wrapping_mul(b.0) <= b.1
            || rest.wrapping_mul(c.0) <= c.1
            || rest.wrapping_mul(d.0) <= d.1
        {
            return true;
        }
        i += 1;
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Multiples of `p` and their neighbours, at each length and with extreme digits.
    fn near_multiples(p: u16) -> impl Iterator<Item = u64> {
        let patterns = [u64::MAX, 0xffff_0000_ffff_0000, 0x9e37_79b9_7f4a_7c15, 1 << 63];
        let values = (0..64).flat_map(move |shift| patterns.map(|pattern| pattern >> shift));
        let multiples = values.map(move |n| n - n % u64::from(p));
        multiples.flat_map(|n| [n.saturating_sub(1), n, n.saturating_add(1)])
    }

    fn any_divides(primes: &[u16], n: u64) -> bool {
        primes.iter().any(|&p| n % u64::from(p) == 0)
    }

    #[test]
    fn each_lane_finds_just_the_multiples_of_its_prime() {
        for (lane, &p) in ODD_PRIMES[TINY_ODD..][..LANES].iter().enumerate() {
            for n in near_multiples(p) {
                assert_eq!(
                    RECIPROCALS.any_divides::<4>(n as u128, lane..lane + 1),
                    any_divides(&[p], n),
                    "{n} {p}"
                );
                if n >> 32 == 0 {
                    assert_eq!(
                        RECIPROCALS.any_divides::<2>(n as u128, lane..lane + 1),
                        any_divides(&[p], n),
                        "{n} {p}"
                    );
                }
            }
        }
    }

    #[test]
    fn the_fours_find_just_the_multiples_of_their_primes() {
        for (i, &p) in ODD_PRIMES[..4 * FOURS.len()].iter().enumerate() {
            for (n, count) in near_multiples(p).zip(core::iter::repeat(i / 4 + 1)) {
                let ((low, high), expected) =
                    (word::halves(n), any_divides(&ODD_PRIMES[..4 * count], n));
                assert_eq!(by_fours(low, Some(high), count), expected, "{n}");
                assert!(high > 0 || by_fours(low, None, count) == expected, "{n}");
            }
        }
    }

    #[test]
    fn each_stage_finds_just_the_multiples_of_the_primes_that_it_is_given() {
        let [tiny, short, smaller, long] = match TRIAL_IN_LANES {
            true => [0, LANE_PRIMES_32, LANE_PRIMES_64[0], LANES].map(|more| TINY_ODD + more),
            false => [0, 24, 52, 52],
        };
        assert_eq!(LEAST_UNTRIED, ODD_PRIMES[short]);
        assert!(has_tiny_factor(2 * 65_537));
        for (i, &p) in ODD_PRIMES[..=long].iter().enumerate() {
            // Both cofactors are prime.
            let (n, long_n) = (u32::from(p) * 65_537, u64::from(p) * 4_294_967_311);
            assert_eq!(has_tiny_factor(long_n), i < tiny, "{p}");
            let found = [
                short_has_small_factor(n),
                long_has_smaller_factor(long_n),
                long_has_small_factor(long_n),
            ];
            assert_eq!(found, [short, smaller, long].map(|end| (tiny..end).contains(&i)), "{p}");
        }
    }

    #[test]
    fn the_tables_of_is_prime_take_under_8_kib() {
        use super::super::tables::{FOURTH_BASES, ONLY_BASES};
        let trial = size_of_val(&LISTED)
            + 16 * TINY_ODD
            + size_of_val(RECIPROCALS).max(size_of_val(&FOURS));
        // The published sets, and the powers of 3 and 5.
        let others = 8 * 31 + 8 * 2 * 16;
        assert!(trial + size_of_val(&ONLY_BASES) + size_of_val(&FOURTH_BASES) + others < 8192);
    }
}
