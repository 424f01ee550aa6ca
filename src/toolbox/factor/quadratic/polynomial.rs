//! The polynomials Q(x) = ((2ax + b)^2 - kn) / 4a of one family.
//!
//! As `a` is a product of s primes of the base, kn has 2^(s-1) square roots b mod a, up to sign.
//! Going from one to the next moves each root of Q by one sum.

use super::base::{Base, column};
use super::base::{Half, Wide};
use super::family::{Family, MAX_TERMS};
use super::lanes::{self, LANES, Lanes, Moduli};
use super::logarithm::{log, long_log};
use crate::toolbox::factor::quadratic::tuning::CELLS_PER_START;
use crate::uint::invert;
use crate::uint::limbs::{self, word};
use crate::watch::{Cancelled, Watch};

/// One polynomial at a time. A place in the interval stands for x = place - cells/2.
pub(super) struct Polynomials<'a> {
    base: &'a Base<'a>,
    /// How many of the family came before this one.
    number: u32,
    twice_a: Half,
    /// 1/a mod 2^192.
    inverse_of_a: Half,
    log_of_a: i32,
    /// kn/4a^2: about the square of each x at which Q is 0.
    zero_squared: u64,
    /// 2ax + b at place 0, in two's complement.
    first_root: Half,
    /// b is the sum of these, each with a sign.
    terms: [Half; MAX_TERMS],
    term_count: usize,
    /// The first two places where each prime divides Q. They mean nothing for a prime of `a`.
    pub(super) places: [&'a mut [Lanes]; 2],
    /// For each term, a column of how far the places move when its sign changes.
    shifts: &'a mut [Lanes],
}

impl<'a> Polynomials<'a> {
    /// The first of a family. It takes two columns of `scratch`, and one for each term.
    #[inline]
    pub(super) fn new(
        base: &'a Base<'a>,
        family: &Family,
        scratch: &mut &'a mut [Lanes],
        watch: &mut Watch,
    ) -> Result<Self, Cancelled> {
        let (runs, term_count) = (base.primes.len(), family.indices().len());
        let mut a = Half::ONE;
        for &index in family.indices() {
            limbs::scale(&mut a.0, base.prime(index.into()).into(), 0);
        }
        // A term is a/q times a share that makes it a root of kn mod q. It is 0 mod the other primes.
        let (mut terms, mut fractions) = ([a; MAX_TERMS], [(0, 0); MAX_TERMS]);
        let mut b = Half::ZERO;
        for (i, &index) in family.indices().iter().enumerate() {
            let q = u64::from(base.prime(index.into()));
            let root = u64::from(base.roots.as_flattened()[usize::from(index)]);
            limbs::Divisor::new(q).divide(&mut terms[i].0);
            let mut share = root * invert(limbs::remainder(&terms[i].0, q), q).unwrap_or(0) % q;
            // An odd b makes b^2 - kn a multiple of 4, so the first term is odd and the others even.
            if (share % 2 == 1) != (i == 0) {
                share += q;
            }
            limbs::scale(&mut terms[i].0, share, 0);
            (b, fractions[i]) = (b.wrapping_add(terms[i]), (share as u32, q as u32));
        }

        let mut inverse_of_a = Half::from_u64(word::inverse(a.0[0]));
        for _ in 0..2 {
            let error = a.wrapping_mul(inverse_of_a);
            inverse_of_a = inverse_of_a.wrapping_mul(Half::from_u64(2).wrapping_sub(error));
        }
        let wide_a = Wide::from_low_limbs(&a.0);
        let mut first = Self {
            base,
            number: 0,
            twice_a: a.wrapping_add(a),
            inverse_of_a,
            log_of_a: long_log(&a.0),
            zero_squared: (base.kn / wide_a / wide_a).0[0] / 4,
            first_root: b.wrapping_sub(a.wrapping_mul(Half::from_u64(base.sizes.cells as u64))),
            terms,
            term_count,
            places: [column(scratch, runs), column(scratch, runs)],
            shifts: column(scratch, term_count * runs),
        };
        for run in 0..runs {
            base.spend(LANES * CELLS_PER_START, watch)?;
            first.find_places(run, &fractions[..term_count]);
        }
        Ok(first)
    }

    /// Fills in a run of primes, from the `fractions` share/q, which are the terms over a.
    ///
    /// A term's shift is its fraction, and a place is (cells ± sqrt(kn)/a - the sum of the
    /// fractions) / 2. One inverse of the product of the q gives those of all.
    #[inline]
    fn find_places(&mut self, run: usize, fractions: &[(u32, u32)]) {
        let (base, runs) = (self.base, self.base.primes.len());
        let primes = &base.primes[run];
        let moduli = Moduli { primes, inverses: &base.inverses[run] };
        let half = primes.map(|p| (1 << 31) % p);
        let one = half.map(|half| 2 * half);

        let mut product = one;
        for (term, &(_, q)) in fractions.iter().enumerate() {
            self.shifts[term * runs + run] = product;
            product = moduli.mul(&product, &[q; LANES]);
        }
        let mut inverse = moduli.mul(&moduli.invert(&product, &one), &[1; LANES]);
        let (mut root, mut middle) = (base.roots[run], [base.sizes.cells as u32; LANES]);
        for (term, &(share, q)) in fractions.iter().enumerate().rev() {
            let shift = &mut self.shifts[term * runs + run];
            let inverse_of_q = moduli.mul(&inverse, shift);
            inverse = moduli.mul(&inverse, &[q; LANES]);
            root = moduli.mul(&root, &inverse_of_q);
            *shift = moduli.mul(&inverse_of_q, &[share; LANES]);
            (0..LANES).for_each(|i| middle[i] += primes[i] - shift[i]);
        }
        for places in &mut self.places {
            let mut sum = middle;
            for i in 0..LANES {
                (sum[i], root[i]) = (sum[i] + root[i], primes[i] - root[i]);
            }
            places[run] = moduli.mul(&half, &sum);
        }
    }

    /// Changes the sign of one term, in the order of a Gray code. `false` at the family's end.
    #[inline]
    pub(super) fn advance(&mut self) -> bool {
        self.number += 1;
        let term = self.number.trailing_zeros() as usize + 1;
        if term >= self.term_count {
            return false;
        }
        let falls = self.number >> term & 1 == 0;
        let change = self.terms[term].wrapping_add(self.terms[term]);
        self.first_root = match falls {
            true => self.first_root.wrapping_sub(change),
            false => self.first_root.wrapping_add(change),
        };
        let primes = self.base.primes;
        lanes::shift(&mut self.places, &self.shifts[term * primes.len()..], falls, primes);
        true
    }

    /// About the logarithm of Q at a place, and exactly how many twos it has, up to 62.
    #[inline(always)]
    pub(super) fn estimate(&self, place: u32) -> (i32, u32) {
        let x = u64::from(place.abs_diff(self.base.sizes.cells as u32 / 2));
        let root = self.twice_a.0[0].wrapping_mul(place.into()).wrapping_add(self.first_root.0[0]);
        let twos = root.wrapping_mul(root).wrapping_sub(self.base.kn.0[0]).trailing_zeros() - 2;
        (self.log_of_a + log((x * x).abs_diff(self.zero_squared) | 1), twos)
    }

    /// |2ax + b| and 4|Q| at a place, and whether Q is negative. It is never 0, as kn is no square.
    #[inline]
    pub(super) fn value(&self, place: u32) -> (Half, Half, bool) {
        let signed = |x: Half| match x.bit(Half::BITS - 1) {
            true => (x.wrapping_neg(), true),
            false => (x, false),
        };
        let mut root = self.first_root;
        limbs::add_product(&mut root.0, &self.twice_a.0, place.into());
        // 4Q is shorter than 192 bits, so the exact division by a can be done mod 2^192.
        let difference =
            root.wrapping_mul(root).wrapping_sub(Half::from_low_limbs(&self.base.kn.0));
        let (value, is_negative) = signed(difference.wrapping_mul(self.inverse_of_a));
        (signed(root).0, value, is_negative)
    }
}
