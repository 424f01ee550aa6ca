//! Liars: listed, built and counted.

use crate::common::is_prime_by_division;
use crate::naive::{self, CRITERIA};
use primekit::explain::*;
use primekit::number::NumberError;
use primekit::{U256, factor};

#[test]
fn lists_and_counts_are_those_of_the_definition() {
    let squareful = [1125, 1225, 1323, 2025, 3825, 4225];
    for (n, criterion) in
        (1..720).chain(squareful).chain([1729, 2465]).flat_map(|n| CRITERIA.map(|c| (n, c)))
    {
        let bases = (2..n - 1).filter(|_| !is_prime_by_division(n));
        let expected: Vec<u64> = bases.filter(|&a| naive::passes(a, n, criterion)).collect();
        assert_eq!(liars(&n, criterion).collect::<Vec<_>>(), expected, "{n} {criterion}");
        assert_eq!(count_liars(&n, criterion), Ok(expected.len() as u64), "{n} {criterion}");
        #[cfg(feature = "alloc")]
        assert_eq!(liars_with_factors(&n, &factor(&n), criterion, 9999), Ok(Some(expected)));
    }
}

#[test]
fn the_strong_liars_of_221_are_the_known_four() {
    assert!(liars(&U256::from(221), Criterion::Strong).eq([21, 47, 174, 200].map(U256::from)));
}

#[test]
fn a_worst_case_has_a_quarter_of_its_units_as_strong_liars() {
    let n = 9_362_740_305_327_075_703u64;
    let p = (2 * u128::from(n)).isqrt() as u64 / 2 + 1;
    assert_eq!(p * (2 * p - 1), n);
    assert_eq!(count_liars(&n, Criterion::Strong), Ok((p - 1) * (2 * p - 2) / 4 - 2));
    #[cfg(feature = "alloc")]
    assert_eq!(liars_with_factors(&n, &factor(&n), Criterion::Strong, u32::MAX), Ok(None));
}

#[test]
fn zero_and_wrong_factors_are_refused() {
    for criterion in CRITERIA {
        assert_eq!(liars(&0u32, criterion).next(), None);
        assert_eq!(count_liars(&0u32, criterion), Err(NumberError::Zero));
        let count = count_liars_with_factors(&221u32, &factor(&223), criterion);
        assert_eq!(count, Err(NumberError::WrongFactors));
    }
}
