//! `factor_with_effort` keeps to its limit, and is honest about what is left.

use crate::common::{big, fixed, rng};
use crate::{Powers, listed, parse_powers, passes_fermat, product, random_prime};
use num_bigint::BigUint;
use primekit::rand_core::Rng;
use primekit::{Factors, U256, U1024, factor_with_effort};
use std::ops::ControlFlow::{Break, Continue};

fn with_effort(n: &BigUint, effort: u64) -> Factors<U1024> {
    factor_with_effort(&fixed(n), effort, |progress| {
        assert!(progress.spent() <= effort);
        Continue(())
    })
}

/// A product of two primes that no test has the time to find.
fn hard() -> BigUint {
    let mut rng = rng(10);
    random_prime(120, &mut rng) * random_prime(125, &mut rng)
}

#[test]
fn what_is_left_is_composite_and_coprime_to_the_listed_primes() {
    let (mut rng, mut incomplete) = (rng(11), 0);
    for effort in [0, 100, 1000, 3000, 10_000, 50_000].repeat(60) {
        let power = |_| (random_prime(12 + rng.next_u32() % 30, &mut rng), 1 + rng.next_u32() % 3);
        let powers: Powers = (0..5).map(power).collect();
        let n = product(&powers);
        let factors = with_effort(&n, effort);
        let rest = factors.unfactored().map_or(1u32.into(), |rest| big(&rest));
        assert_eq!(product(&listed(&factors)) * &rest, n);
        assert_eq!(big(&factors.product()), n);
        assert!(!passes_fermat(&rest), "{n} at {effort}");
        for (prime, _) in listed(&factors) {
            assert!(powers.iter().any(|power| power.0 == prime), "{n} at {effort}");
            assert_ne!(&rest % prime, BigUint::ZERO, "{n} at {effort}");
        }
        incomplete += u32::from(!factors.is_complete());
    }
    assert!((100..350).contains(&incomplete), "{incomplete}");
}

#[test]
fn no_effort_still_finds_small_primes_powers_words_and_a_prime_cofactor() {
    for powers in
        ["2^5*3433*170141183460469231731687303715884105727^3", "7^30*4294967279*4294967291"]
    {
        let powers = parse_powers(powers);
        assert_eq!(listed(&with_effort(&product(&powers), 0)), powers);
    }
    let powers = parse_powers("2^2*11334269*28607737*17286132329*43630262107");
    let factors = with_effort(&product(&powers), 0);
    assert_eq!(listed(&factors), powers[..1]);
    assert_eq!(factors.unfactored(), Some(fixed(&product(&powers[1..]))));
}

#[test]
fn the_power_of_a_hard_number_is_left_whole() {
    let factors = with_effort(&(hard().pow(3) * 12u32), 10_000);
    assert_eq!(listed(&factors), parse_powers("2^2*3"));
    assert_eq!(factors.unfactored(), Some(fixed(&hard().pow(3))));
}

fn assert_finds_most(effort: u64, bits: u32, tries: usize) {
    let (mut rng, large) = (rng(12), random_prime(130, &mut rng(13)));
    let is_found =
        |_: &usize| with_effort(&(random_prime(bits, &mut rng) * &large), effort).is_complete();
    let found = (0..tries).filter(is_found).count();
    assert!(2 * found > tries, "{found} of {tries} factors of {bits} bits");
}

#[test]
fn small_efforts_find_most_factors_of_the_documented_length() {
    assert_finds_most(10_000, 26, 100);
    assert_finds_most(1_000_000, 46, 20);
}

#[test]
#[ignore = "takes seconds in release mode"]
fn a_large_effort_finds_most_factors_of_the_documented_length() {
    assert_finds_most(100_000_000, 72, 7);
}

/// A prime p of over 150 bits, where p - 1 is `largest` times distinct primes below 1500.
fn smooth_prime(largest: u32, rng: &mut impl Rng) -> BigUint {
    let mut candidates = std::iter::repeat_with(|| {
        let primes = (3..1500u32).filter(|&n| crate::common::is_prime_by_division(n.into()));
        primes.filter(|_| rng.next_u32() % 12 == 0).product::<BigUint>() * largest * 2u32 + 1u32
    });
    candidates.find(|p| (150..300).contains(&p.bits()) && passes_fermat(p)).unwrap()
}

#[test]
fn a_large_prime_after_a_smooth_number_is_found() {
    let mut rng = rng(14);
    // In the first stage, and on both sides of a giant step of the second.
    for largest in [1, 2003, 9973, 10_079, 10_091, 14_983, 100_003, 249_989] {
        let p = smooth_prime(largest, &mut rng);
        assert_eq!(listed(&with_effort(&(&p * hard()), 1_000_000)), [(p, 1)], "{largest}");
    }
    let both = smooth_prime(1511, &mut rng) * smooth_prime(1523, &mut rng);
    assert!(with_effort(&both, 300_000).is_complete());
}

#[test]
fn the_callback_sees_rising_effort_and_ends_the_search() {
    let (n, mut seen) = (fixed::<16>(&(hard() * 1_000_003u32)), vec![]);
    let factors = factor_with_effort(&n, u64::MAX, |progress| {
        seen.push(*progress);
        if seen.len() < 10 { Continue(()) } else { Break(()) }
    });
    assert_eq!(seen.len(), 10);
    assert!(seen.is_sorted_by(|a, b| a.spent() < b.spent() && a.factor_bits() <= b.factor_bits()));
    assert_eq!(u64::from(seen[9].composite_bits()), hard().bits());
    assert_eq!(listed(&factors), parse_powers("1000003"));
    assert_eq!(factors.unfactored(), Some(fixed(&hard())));
}

#[test]
fn a_search_for_two_64_bit_primes_can_be_ended_at_any_report() {
    let n = U256::from_u128(18_446_744_073_709_551_533 * 18_446_744_073_709_551_557);
    for reports in 1..4 {
        let mut calls = 0;
        let factors = factor_with_effort(&n, u64::MAX, |_| {
            calls += 1;
            if calls < reports { Continue(()) } else { Break(()) }
        });
        assert_eq!((calls, factors.unfactored()), (reports, Some(n)));
    }
}
