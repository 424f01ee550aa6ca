//! `Factors` as a container, filled by a caller.

use crate::common::{is_prime_by_division, rng};
use primekit::rand_core::Rng;
use primekit::{Factors, FactorsError, factor};
use std::collections::BTreeMap;

#[test]
fn powers_in_any_order_come_back_sorted_and_merged_or_overflow() {
    let primes: Vec<u128> = (2..400).filter(|&n| is_prime_by_division(n)).map(u128::from).collect();
    let (mut rng, mut fitting) = (rng(20), 0);
    for _ in 0..5000 {
        let (count, choices) = (rng.next_u32() % 24, 1 + rng.next_u32() as usize % primes.len());
        let power = |_| (primes[rng.next_u32() as usize % choices], rng.next_u32() % 4);
        let powers: Vec<_> = (0..count).map(power).collect();
        let mut merged = BTreeMap::new();
        for &(prime, exponent) in powers.iter().filter(|power| power.1 > 0) {
            *merged.entry(prime).or_insert(0) += exponent;
        }
        let factors = Factors::from_powers(powers.iter().copied());
        match powers.iter().try_fold(1u128, |n, (p, exponent)| n.checked_mul(p.pow(*exponent))) {
            Some(n) => {
                assert!(factors.as_ref().unwrap().iter().eq(merged), "{powers:?}");
                assert_eq!(factors, Ok(factor(&n)));
                fitting += 1;
            }
            None => assert_eq!(factors, Err(FactorsError::Overflow)),
        }
    }
    assert!((1000..4900).contains(&fitting));
}

#[test]
fn a_base_that_is_not_prime_is_refused_with_its_place() {
    for base in [0u64, 1, 4, 561, 2_152_302_898_747] {
        for exponent in [0, 1] {
            let error = Factors::from_powers([(2, 1), (base, exponent)]).unwrap_err();
            assert_eq!(error, FactorsError::NotPrime { index: 1 });
            assert_eq!(error.to_string(), "the factor at index 1 is not prime");
        }
    }
}

#[test]
fn the_product_may_reach_the_top_of_the_type_and_no_further() {
    assert_eq!(Factors::from_powers([(2u32, 30), (2, 1)]).unwrap().product(), 1 << 31);
    for powers in [[(2u32, 31), (2, 1)], [(3, 1), (2, u32::MAX)], [(65_537, 1), (65_537, 1)]] {
        assert_eq!(Factors::from_powers(powers), Err(FactorsError::Overflow));
    }
}

#[test]
fn debug_shows_the_powers_and_the_unfactored_part() {
    assert_eq!(format!("{:?} {:?}", factor(&40u32), factor(&0u32)), "{2: 3, 5: 1} {unfactored: 0}");
}

#[test]
fn display_is_a_product_and_marks_the_unfactored_part() {
    let texts = [0u32, 1, 2, 8, 3000].map(|n| factor(&n).to_string());
    assert_eq!(texts, ["0", "1", "2", "2^3", "2^3 * 3 * 5^3"]);
    assert_eq!(unfinished(12).to_string(), format!("2^2 * 3 * {HARD} (unfactored)"));
    assert_eq!(unfinished(1).to_string(), format!("{HARD} (unfactored)"));
}

/// The product of two Mersenne primes.
const HARD: u128 = ((1 << 61) - 1) * ((1 << 31) - 1);

fn unfinished(multiple: u128) -> Factors<u128> {
    primekit::factor_with_effort(&(multiple * HARD), 0, |_| std::ops::ControlFlow::Continue(()))
}

#[test]
fn a_loop_takes_it_by_value_or_by_reference() {
    let factors = factor(&3000u64);
    assert_eq!(Vec::from_iter(&factors), [(2, 3), (3, 1), (5, 3)]);
    assert_eq!(BTreeMap::from_iter(factors), [(2, 3), (3, 1), (5, 3)].into());
}

#[test]
fn the_divisors_are_those_that_division_finds() {
    for n in (1..1500u32).chain([1 << 31, u32::MAX, 3_491_888_400, 4_294_967_291]) {
        let small = (1..=n.isqrt()).filter(|&d| n % d == 0);
        let mut expected: Vec<_> = small.flat_map(|d| [d, n / d]).collect();
        expected.sort();
        expected.dedup();
        let mut divisors: Vec<_> = factor(&n).divisors().unwrap().collect();
        assert_eq!((divisors[0], divisors[divisors.len() - 1]), (1, n));
        divisors.sort();
        assert_eq!(divisors, expected);
    }
    assert!(factor(&0u32).divisors().is_none() && unfinished(12).divisors().is_none());
}
