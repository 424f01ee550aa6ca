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
