//! From the cells that the sieve has marked to relations.

use super::base::Base;
use super::base::Half;
use super::family::{Family, MAX_TERMS};
use super::lanes::{LANES, Lanes, steps_to};
use super::logarithm::{BIT, log, long_log, rounded_log};
use super::polynomial::Polynomials;
use crate::target::out_of_line;
use crate::toolbox::bit_instructions::with_bit_instructions;
use crate::toolbox::factor::bits::members;
use crate::uint::limbs::arrays;
use crate::uint::limbs::{self, word};
use core::ops::Range;

/// How many bits a closer look may still miss, in powers of primes and in rounding.
const ESTIMATE_SLACK_BITS: i32 = 2;

/// A cell that reaches this has its top bit set, and its value is worth a closer look.
pub(super) const THRESHOLD: u8 = 0x80;

/// The numbers by which a relation knows its factors: -1, 2, and then the primes of the base.
pub(super) const SIGN: usize = 0;
pub(super) const TWO: usize = 1;
pub(super) const ODD: usize = 2;

/// The sign, the primes of a, and the odd primes of Q with repeats, since 3^114 > 2^180.
const MAX_FACTORS: usize = 1 + MAX_TERMS + 113;

/// The identity root^2 = 2^twos * (the factors) * (the large primes), mod n.
#[derive(Clone)]
pub(super) struct Relation {
    pub(super) root: Half,
    pub(super) twos: u32,
    /// Primes past the base, or ones in their stead.
    pub(super) large: [u32; 2],
    factors: [u16; MAX_FACTORS],
    len: usize,
}

impl Relation {
    #[inline]
    pub(super) fn factors(&self) -> &[u16] {
        &self.factors[..self.len]
    }

    fn push(&mut self, factor: usize) {
        self.factors[self.len] = factor as u16;
        self.len += 1;
    }
}

pub(super) struct Examiner<'a> {
    base: &'a Base<'a>,
    family: &'a Family,
    /// What the sieve adds for each prime.
    logs: &'a [u8],
    /// The logarithms of the first primes, which are not sieved, and then zeros.
    unsieved_logs: [Lanes; 4],
    /// The bound on a large prime.
    large_bound: u64,
    /// The logarithms that the part of a value outside the base may have: as one prime, and as two.
    single_log: i32,
    pair_logs: Range<i32>,
    /// A cell starts below the threshold by the bits that the sieved primes must make up.
    pub(super) empty_cell: u8,
}

impl<'a> Examiner<'a> {
    #[inline]
    pub(super) fn new(base: &'a Base<'a>, family: &'a Family, logs: &'a [u8]) -> Self {
        let sizes = &base.sizes;
        let large_bound = base.largest() * sizes.large_ratio;
        let (single_log, pair_log) = (log(large_bound), sizes.pair_bits as i32 * BIT);
        // Values reach cells/4 * sqrt(kn/2).
        let longest = log(sizes.cells as u64 / 4) + (long_log(&base.kn.0) - BIT) / 2;
        let sieved = ((longest - single_log.max(pair_log)) / BIT) as u8 - sizes.slack_bits;
        let mut unsieved_logs = [[0; LANES]; 4];
        for (i, log) in unsieved_logs.as_flattened_mut()[..sizes.unsieved].iter_mut().enumerate() {
            *log = rounded_log(base.prime(i)).into();
        }
        Self {
            base,
            family,
            logs,
            unsieved_logs,
            large_bound,
            single_log: single_log + ESTIMATE_SLACK_BITS * BIT,
            pair_logs: 2 * log(base.largest()) + BIT..pair_log + BIT,
            empty_cell: THRESHOLD - sieved,
        }
    }

    /// Gives `take` the relations of the `cells` from place `start` on, and tells if it has enough.
    #[inline]
    pub(super) fn scan(
        &self,
        polynomials: &Polynomials<'_>,
        start: usize,
        cells: &[u8],
        take: &mut dyn FnMut(&Relation) -> bool,
    ) -> bool {
        out_of_line(|| {
            with_bit_instructions(
                #[inline(always)]
                || {
                    for (i, run) in arrays::<_, 64>(cells).enumerate() {
                        for j in members(marked(run)) {
                            let place = (start + 64 * i + j) as u32;
                            let sieved = run[j] - self.empty_cell;
                            if self.is_promising(polynomials, place, sieved)
                                && self.try_place(polynomials, place, sieved, take)
                            {
                                return true;
                            }
                        }
                    }
                    false
                },
            )
        })
    }

    /// A closer look with no long arithmetic: at the value's own length, and the unsieved primes.
    #[inline(always)]
    fn is_promising(&self, polynomials: &Polynomials<'_>, place: u32, sieved: u8) -> bool {
        let [first, second] = &polynomials.places;
        let (value, mut known) = polynomials.estimate(place);
        for run in 0..self.base.sizes.unsieved.div_ceil(LANES) {
            let steps = steps_to(place, &first[run], &second[run], &self.base.inverses[run]);
            for (&steps, &log) in steps.iter().zip(&self.unsieved_logs[run]) {
                known = known.wrapping_add(if steps <= place { log } else { 0 });
            }
        }
        let rest = value - (known + u32::from(sieved)) as i32 * BIT;
        rest <= self.single_log || self.pair_logs.contains(&rest)
    }

    /// Factors the value at a place, and passes it to `take` if it makes a relation.
    #[inline]
    fn try_place(
        &self,
        polynomials: &Polynomials<'_>,
        place: u32,
        sieved: u8,
        take: &mut dyn FnMut(&Relation) -> bool,
    ) -> bool {
        out_of_line(|| {
            let mut suspects = [0; MAX_FACTORS];
            let count = self.find_suspects(polynomials, place, sieved, &mut suspects);
            let (root, mut rest, is_negative) = polynomials.value(place);
            let twos = rest.trailing_zeros();
            limbs::shr(&mut rest.0, twos);
            let mut relation =
                Relation { root, twos, large: [1; 2], factors: [0; MAX_FACTORS], len: 0 };
            if is_negative {
                relation.push(SIGN);
            }
            let primes_of_a = self.family.indices();
            primes_of_a.iter().for_each(|&index| relation.push(ODD + usize::from(index)));
            for &index in suspects[..count].iter().chain(primes_of_a) {
                let p = u64::from(self.base.prime(index.into()));
                let half = u64::from(self.base.inverses.as_flattened()[usize::from(index)]);
                let inverse = half.wrapping_mul(2u64.wrapping_sub(half.wrapping_mul(p)));
                while let Some(quotient) = exact_quotient(&rest, p, inverse) {
                    rest = quotient;
                    relation.push(ODD + usize::from(index));
                }
            }
            let Some(large) = rest.to_u64().and_then(|rest| self.large_primes(rest)) else {
                return false;
            };
            relation.large = large;
            take(&relation)
        })
    }

    /// Lists the primes whose places lead to `place`, until they account for its cell, and counts them.
    #[inline(always)]
    fn find_suspects(
        &self,
        polynomials: &Polynomials<'_>,
        place: u32,
        mut sieved: u8,
        suspects: &mut [u16; MAX_FACTORS],
    ) -> usize {
        let (base, [first, second]) = (self.base, &polynomials.places);
        with_bit_instructions(
            #[inline(always)]
            move || {
                let (mut count, mut most_steps) = (0, place);
                let runs = first.iter().zip(&**second).zip(base.inverses);
                let logs = arrays::<_, LANES>(self.logs);
                for (run, (((first, second), inverses), logs)) in runs.zip(logs).enumerate() {
                    // What is left is one prime, and longer than these.
                    if sieved < 2 * logs[0] && sieved > logs[0].max(logs[LANES - 1]) {
                        continue;
                    }
                    let steps = steps_to(place, first, second, inverses);
                    if steps.iter().fold(u32::MAX, |least, &steps| least.min(steps)) > most_steps {
                        continue;
                    }
                    let mut hits = 0u32;
                    for (lane, &steps) in steps.iter().enumerate() {
                        hits |= u32::from(steps <= most_steps) << lane;
                    }
                    for index in members(hits.into()).map(|lane| run * LANES + lane) {
                        // The bound is loose, so that a long prime can pass it by chance.
                        let steps = u64::from(steps[index % LANES]);
                        if steps * u64::from(base.prime(index)) <= place.into() {
                            (suspects[count], count) = (index as u16, count + 1);
                            if index >= base.sizes.unsieved {
                                sieved = sieved.wrapping_sub(self.logs[index]);
                            }
                        }
                    }
                    if sieved == 0 {
                        break;
                    }
                    most_steps = place >> base.primes[run][LANES - 1].ilog2();
                }
                count
            },
        )
    }

    /// The primes of what the base has left of a value, if they are few and short enough.
    fn large_primes(&self, rest: u64) -> Option<[u32; 2]> {
        if rest < self.large_bound {
            return Some([1, rest as u32]);
        }
        #[cfg(feature = "alloc")]
        if rest >> self.base.sizes.pair_bits == 0 && rest > self.base.largest().pow(2) {
            let pair = (self.base.split_word)(rest)?;
            return pair.iter().all(|&p| p < self.large_bound).then(|| pair.map(|p| p as u32));
        }
        None
    }
}

/// The set of the cells whose top bit is set.
#[inline(always)]
fn marked(run: &[u8; 64]) -> u64 {
    const TOP_BITS: u64 = u64::from_ne_bytes([THRESHOLD; 8]);
    let words = arrays(run).map(|&bytes| u64::from_le_bytes(bytes));
    if words.clone().fold(0, |all, word| all | word) & TOP_BITS == 0 {
        return 0;
    }
    // The product gathers the top bits of eight bytes into its top byte.
    words
        .rev()
        .fold(0, |set, word| set << 8 | (word & TOP_BITS).wrapping_mul(0x2_0408_1020_4081) >> 56)
}

/// `value / p`, or `None` if that leaves a remainder. Each limb, from the lowest, is multiplied by
/// the `inverse` of p mod 2^64.
#[inline(always)]
fn exact_quotient(value: &Half, p: u64, inverse: u64) -> Option<Half> {
    let (mut quotient, mut owed) = (*value, 0);
    for limb in &mut quotient.0 {
        let (difference, borrow) = limb.overflowing_sub(owed);
        *limb = difference.wrapping_mul(inverse);
        owed = word::mul(*limb, p).1 + u64::from(borrow);
    }
    (owed == 0).then_some(quotient)
}
