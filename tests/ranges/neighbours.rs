//! `next_prime` and `prev_prime`.

use primekit::{U, U64, U256, U1024, U2048, next_prime, prev_prime, primes};

use crate::common::plain_sieve;

#[test]
fn neighbours_of_small_numbers_match_a_plain_sieve_in_every_type() {
    let is_prime = plain_sieve(21_000);
    for n in 0..20_000u32 {
        let next = (n + 1..).find(|&m| is_prime[m as usize]);
        let prev = (0..n).rev().find(|&m| is_prime[m as usize]);
        assert_eq!((next_prime(&n), prev_prime(&n)), (next, prev));
        assert_eq!(next_prime(&u128::from(n)), next.map(u128::from));
        assert_eq!(prev_prime(&U256::from(u64::from(n))), prev.map(|p| U256::from(u64::from(p))));
    }
}

#[test]
fn next_prime_passes_over_composites_that_fool_a_few_rounds() {
    let cases = [
        (16_661_632u32, 16_661_681),
        (18_790_020, 18_790_027),
        (54_470_490, 54_470_501),
        (73_705_632, 73_705_649),
    ];
    for (n, next) in cases {
        assert_eq!(next_prime(&n), Some(next));
    }
}

#[test]
fn strong_pseudoprimes_with_no_small_factor_are_passed_over() {
    // The least that pass the first 9, 12 and 13 prime bases (OEIS A014233).
    for n in [
        3_825_123_056_546_413_051u128,
        318_665_857_834_031_151_167_461,
        3_317_044_064_679_887_385_961_981,
    ] {
        assert!(next_prime(&(n - 1)).unwrap() > n);
        assert!(prev_prime(&(n + 1)).unwrap() < n);
        assert_eq!(primes(n..=n).count(), 0);
    }
    let fermat = (U1024::ONE << 512) + U1024::ONE;
    assert_eq!(primes(fermat..=fermat).next(), None);
}

#[test]
fn searches_stop_at_the_end_of_a_type() {
    macro_rules! check {
        ($($max:expr, $below:expr, $one:expr;)*) => {$(
            let last = $max - $below;
            assert_eq!(prev_prime(&$max), Some(last));
            assert_eq!(next_prime(&(last - $one)), Some(last));
            assert_eq!([last, $max - $one, $max].map(|n| next_prime(&n)), [None; 3]);
        )*};
    }
    check! {
        u32::MAX, 4, 1;
        u64::MAX, 58, 1;
        u128::MAX, 158, 1;
        U64::MAX, U64::from(58), U64::ONE;
        U256::MAX, U256::from(188), U256::ONE;
    }
}

#[test]
fn neighbours_of_powers_of_two_match_pari() {
    let cases = [
        (32, 5, 15),
        (60, 93, 33),
        (63, 25, 29),
        (64, 59, 13),
        (128, 159, 51),
        (256, 189, 297),
        (512, 569, 75),
        (1024, 105, 643),
    ];
    for (bits, below, above) in cases {
        let power = U2048::ONE << bits;
        let (prev, next) = (power - U::from(below), power + U::from(above));
        assert_eq!((prev_prime(&power), next_prime(&power)), (Some(prev), Some(next)));
        assert_eq!((prev_prime(&next), next_prime(&prev)), (Some(prev), Some(next)));
    }
}

#[test]
fn record_gaps_are_crossed_in_both_directions() {
    // OEIS A002386 and A005250.
    for (p, gap) in [(1_693_182_318_746_371u64, 1132), (18_361_375_334_787_046_697, 1550)] {
        assert_eq!((next_prime(&p), prev_prime(&(p + gap))), (Some(p + gap), Some(p)));
    }
}
