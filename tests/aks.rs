//! The AKS test, from outside. Its congruence is tested alone beside its source.
#![cfg(feature = "alloc")]

mod common;

use primekit::prove::{aks, aks_with_progress};
use primekit::{Error, Evidence, U256, Verdict, is_prime};
use std::ops::ControlFlow;

/// Whether AKS calls `n` prime. A composite's evidence must hold up.
fn says_prime(n: u128) -> bool {
    match aks(&n).unwrap() {
        Verdict::Prime => true,
        Verdict::Composite(evidence) if evidence.verify(&n) => false,
        Verdict::BelowTwo if n < 2 => false,
        other => panic!("{n}: {other}"),
    }
}

/// The verdict, and how many congruences were started out of how many.
fn counted(n: u64) -> (Verdict<u64>, u64, u64) {
    let (mut started, mut planned) = (0, 0);
    let verdict = aks_with_progress(&n, |done, total| {
        assert_eq!(done, started);
        (started, planned) = (done + 1, total);
        ControlFlow::Continue(())
    });
    (verdict.unwrap(), started, planned)
}

#[test]
fn it_agrees_with_a_sieve_on_small_numbers() {
    for (n, expected) in (0..).zip(common::plain_sieve(1500)) {
        assert_eq!(says_prime(n), expected, "{n}");
    }
}

#[test]
fn it_agrees_with_is_prime_on_both_sides_of_32_bits() {
    for n in (1 << 32) - 150..(1 << 32) + 150 {
        assert_eq!(says_prime(n.into()), is_prime(n), "{n}");
    }
}

#[test]
fn a_prime_takes_every_congruence_and_a_pseudoprime_falls_at_the_first() {
    let (verdict, started, planned) = counted(4_294_967_291);
    assert_eq!((verdict, started), (Verdict::Prime, planned));
    assert!(planned > 10);
    // The least witnesses are from PARI/GP. 561 has the factor 3, which no division found first.
    for (n, witness) in [(561, 2), (3_215_031_751, 11), (3_825_123_056_546_413_051, 37)] {
        let (verdict, started, _) = counted(n);
        assert_eq!((verdict, started), (Verdict::Composite(Evidence::Witness(witness)), 1));
    }
}

#[test]
fn a_perfect_power_gives_its_root() {
    for (root, exponent) in [(3u128, 80), (1093, 2), (3511, 3), (u64::MAX.into(), 2)] {
        assert_eq!(aks(&root.pow(exponent)), Ok(Verdict::Composite(Evidence::Factor(root))));
    }
}

#[test]
fn the_limit_goes_by_the_value_and_refuses_before_any_work() {
    assert_eq!(aks(&U256::from(97)), Ok(Verdict::Prime));
    assert!(!aks(&U256::from_u128(u128::MAX)).unwrap().passed());
    let outcome = aks_with_progress(&(U256::ONE << 128), |_, _| panic!("work began"));
    assert_eq!(outcome, Err(Error::TooWide { max_bits: 128 }));
}

#[test]
#[ignore = "takes seconds"]
fn it_agrees_with_is_prime_on_wider_ranges_and_proves_primes_of_two_words() {
    for n in (0..20_000).chain(u64::MAX - 100..=u64::MAX) {
        assert_eq!(says_prime(n.into()), is_prime(n), "{n}");
    }
    assert!(says_prime((1 << 64) + 13));
    assert!(says_prime((1 << 89) - 1));
}
