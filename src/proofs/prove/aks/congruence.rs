//! The congruence (x + b)^n = x^n + b mod n and x^r - 1.
//!
//! Nearly all the time goes into squaring. A coefficient of a square is a sum of r/2 products,
//! which are added up exactly and reduced once.

use crate::uint::U;
use crate::uint::limbs::{self, word};
use alloc::{vec, vec::Vec};

/// Whether it holds, for an odd r of at least 3 and an n of at least 2. It does for every prime n.
pub(super) fn holds(n: u128, r: usize, b: u64) -> bool {
    match u64::try_from(n) {
        Ok(word) => Polynomials { n: U::<1>::from(word), r }.is_additive_at(b),
        Err(_) => Polynomials { n: U::<2>::from_u128(n), r }.is_additive_at(b),
    }
}

/// Polynomials mod n and x^r - 1, each as its r coefficients from the constant up.
struct Polynomials<const N: usize> {
    n: U<N>,
    r: usize,
}

impl<const N: usize> Polynomials<N> {
    fn is_additive_at(&self, b: u64) -> bool {
        let (b, mut expected) = (U::from(b) % self.n, vec![U::ZERO; self.r]);
        expected[0] = b;
        let place = limbs::Divisor::new(self.r as u64).remainder(&self.n.0) as usize;
        expected[place] = (expected[place] + U::ONE) % self.n;
        self.power_of_x_plus(&b, &self.n) == expected
    }

    fn power_of_x_plus(&self, b: &U<N>, exponent: &U<N>) -> Vec<U<N>> {
        let mut power = vec![U::ZERO; self.r];
        power[0] = U::ONE;
        for place in (0..exponent.bits()).rev() {
            power = self.square(&power);
            if exponent.bit(place) {
                power = self.times_x_plus(b, &power);
            }
        }
        power
    }

    fn times_x_plus(&self, b: &U<N>, f: &[U<N>]) -> Vec<U<N>> {
        let shifted = f.last().into_iter().chain(f);
        let coefficient = |(own, lower)| {
            let mut sum = Sum::new();
            sum.add_product(own, b);
            sum.add_product(lower, &U::ONE);
            sum.reduce(&self.n)
        };
        f.iter().zip(shifted).map(coefficient).collect()
    }

    /// With indices mod the odd r, the coefficient at 2m is f[m]^2 + 2 sum of f[m + k] f[m - k]
    /// for k from 1 to r/2.
    fn square(&self, f: &[U<N>]) -> Vec<U<N>> {
        let (r, half) = (self.r, self.r / 2);
        let twice_round = [f, f].concat();
        let mut square = vec![U::ZERO; r];
        for (start, window) in twice_round.windows(r).take(r).enumerate() {
            let (below, middle, above) = (&window[..half], &window[half], &window[half + 1..]);
            let mut sum = Sum::new();
            below.iter().rev().zip(above).for_each(|(a, b)| sum.add_product(a, b));
            sum.double();
            sum.add_product(middle, middle);
            square[2 * (start + half) % r] = sum.reduce(&self.n);
        }
        square
    }
}

/// A sum of products of values of one or two limbs. Column c holds the products of limbs whose
/// places add up to c, and counts its own overflows, so that no carry runs between columns.
struct Sum([(u128, u64); 3]);

impl Sum {
    fn new() -> Self {
        Self([(0, 0); 3])
    }

    #[inline(always)]
    fn add_product<const N: usize>(&mut self, a: &U<N>, b: &U<N>) {
        const { assert!(N <= 2) };
        for i in 0..N {
            for j in 0..N {
                let (low, overflows) = self.0[i + j];
                let (low, carry) = low.overflowing_add(u128::from(a.0[i]) * u128::from(b.0[j]));
                self.0[i + j] = (low, overflows + u64::from(carry));
            }
        }
    }

    #[inline(always)]
    fn double(&mut self) {
        self.0 = self.0.map(|(low, overflows)| (low << 1, overflows << 1 | (low >> 127) as u64));
    }

    #[inline(always)]
    fn reduce<const N: usize>(&self, n: &U<N>) -> U<N> {
        let mut total = [0; 5];
        let total = &mut total[..2 * N + 1];
        for (place, &(low, overflows)) in self.0[..2 * N - 1].iter().enumerate() {
            let (low, high) = word::split(low);
            limbs::add(&mut total[place..], &[low, high, overflows]);
        }
        limbs::div_rem(total, &n.0, &mut []);
        U(core::array::from_fn(|i| total[i]))
    }
}

#[cfg(test)]
mod tests {
    use super::super::Parameters;
    use super::*;
    use num_bigint::BigUint;

    #[test]
    fn powers_agree_with_the_binomial_theorem() {
        let (r, b, exponent) = (7, u64::MAX - 100, 300u32);
        fn ours<const N: usize>(n: u128, r: usize, b: u64, exponent: u32) -> Vec<BigUint> {
            let ring = Polynomials { n: crate::uint::Integer::cast::<U<N>>(&n), r };
            let power = ring.power_of_x_plus(&U::from(b), &U::from(u64::from(exponent)));
            power.iter().map(|coefficient| coefficient.low_u128().into()).collect()
        }
        let expected = |n: u128| {
            let (mut sums, mut binomial) = (vec![BigUint::ZERO; r], BigUint::from(1u32));
            for k in 0..=exponent {
                sums[k as usize % r] += &binomial * BigUint::from(b).pow(exponent - k);
                binomial = binomial * (exponent - k) / (k + 1);
            }
            sums.into_iter().map(|sum| sum % n).collect::<Vec<_>>()
        };
        assert_eq!(ours::<1>(u64::MAX.into(), r, b, exponent), expected(u64::MAX.into()));
        for n in [(1 << 64) + 13, u128::MAX] {
            assert_eq!(ours::<2>(n, r, b, exponent), expected(n));
        }
    }

    #[test]
    fn the_congruence_alone_rejects_carmichael_numbers_and_strong_pseudoprimes() {
        let carmichael = [561, 1105, 1729, 41041, 825_265, 56_052_361, 321_197_185];
        // The least to the first 1, 2, 3, 4, 5, 6, 8, 11, 12 and 13 primes as bases.
        let strong = [
            2047,
            1_373_653,
            25_326_001,
            3_215_031_751,
            2_152_302_898_747,
            3_474_749_660_383,
            341_550_071_728_321,
            3_825_123_056_546_413_051,
            318_665_857_834_031_151_167_461,
            3_317_044_064_679_887_385_961_981,
        ];
        for n in carmichael.into_iter().chain(strong) {
            assert!(!holds(n, Parameters::cheapest(n).r, 2), "{n}");
        }
    }

    #[test]
    fn the_congruence_alone_rejects_prime_powers() {
        let powers = [(3, 2), (3, 80), (1093, 2), (3511, 2), (65_537, 3), ((1 << 61) - 1, 2)];
        for (prime, exponent) in powers {
            assert!(holds(prime, 29, 2), "{prime}");
            assert!(!holds(u128::pow(prime, exponent), 29, 2), "{prime}^{exponent}");
        }
    }
}
