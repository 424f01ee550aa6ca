//! APR-CL through its public functions. Its single steps are tested beside their code.
#![cfg(feature = "alloc")]

mod common;

use core::ops::ControlFlow;
use primekit::prove::{aprcl, aprcl_with_progress};
use primekit::{CpuPath, Error, U1024, U2048, U4096, U8192, Uint, Verdict, is_prime, next_prime};

#[track_caller]
fn assert_verdict<T: Uint>(n: &T, is_prime: bool) {
    match aprcl(n) {
        Ok(Verdict::Prime) if is_prime => {}
        Ok(Verdict::Composite(evidence)) if !is_prime => assert!(evidence.verify(n), "{n}"),
        other => panic!("{n}: {other:?}"),
    }
}

#[test]
fn zero_and_one_are_neither_prime_nor_composite() {
    assert_eq!([0u32, 1].map(|n| aprcl(&n)), [Ok(Verdict::BelowTwo); 2]);
}

#[test]
fn it_agrees_with_a_sieve_on_small_numbers() {
    for (n, &is_prime) in common::plain_sieve(5000).iter().enumerate().skip(2) {
        assert_verdict(&(n as u32), is_prime);
    }
}

#[test]
fn it_agrees_with_is_prime_at_the_ends_of_words() {
    for n in ((1 << 32) - 300..(1 << 32) + 300).chain(u64::MAX - 600..=u64::MAX) {
        assert_verdict(&n, is_prime(n));
    }
}

#[test]
fn pseudoprimes_and_prime_powers_are_composite() {
    let composites = [
        1729,
        1093 * 1093,
        3511 * 3511,
        56_052_361,
        3_215_031_751,
        3_825_123_056_546_413_051,
        3_317_044_064_679_887_385_961_981,
        (1 << 67) - 1,
        ((1u128 << 61) - 1).pow(2),
    ];
    composites.iter().for_each(|n| assert_verdict(n, false));
    // A Carmichael number that passes every congruence of an order that divides 5040.
    assert_verdict(
        &"356910974938704842878170576007914131450780928001".parse::<U1024>().unwrap(),
        false,
    );
}

/// One test, because the limit holds for the whole process.
#[test]
fn known_primes_are_proved_on_every_cpu_path() {
    let below = |bits: u32, gap: u64| (U1024::ONE << bits) - U1024::from(gap);
    for path in CpuPath::supported() {
        CpuPath::set_limit(path);
        for (bits, gap) in [(89, 1), (127, 1), (130, 5), (255, 19), (256, 189), (414, 17)] {
            assert_verdict(&below(bits, gap), true);
        }
        assert_verdict(&below(257, 1), false);
    }
}

#[test]
fn a_prime_that_is_one_mod_every_small_prime_is_proved() {
    // 73! + 1 is a factorial prime. No small q shows any L_p for it.
    let factorial = (1..=73).fold(U1024::ONE, |product, k| product * U1024::from(k));
    assert_verdict(&(factorial + U1024::ONE), true);
}

#[test]
fn the_limit_goes_by_the_value_and_is_checked_at_once() {
    let too_wide = (U8192::ONE << 4096) + U8192::ONE;
    let outcome = aprcl_with_progress(&too_wide, |_, _| panic!("work began"));
    assert_eq!(outcome, Err(Error::TooWide { max_bits: 4096 }));
    assert_verdict(&(too_wide - U8192::from(2)), false);
    assert_verdict(&U8192::from(97), true);
}

#[test]
fn progress_climbs_to_its_total_and_any_call_can_cancel() {
    let (n, mut reports) = (u128::MAX >> 1, Vec::new());
    let verdict = aprcl_with_progress(&n, |done, total| {
        reports.push((done, total));
        ControlFlow::Continue(())
    });
    assert_eq!(verdict, Ok(Verdict::Prime));
    let (done, total) = *reports.last().unwrap();
    assert!(reports.is_sorted() && done == total && reports.iter().all(|report| report.1 == total));
    assert!(reports.iter().any(|report| (total / 3..total / 2).contains(&report.0)));

    for last in (1..=reports.len()).rev().step_by(reports.len() / 20) {
        let mut calls = 0;
        let outcome = aprcl_with_progress(&n, |_, _| {
            calls += 1;
            if calls < last { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        assert_eq!((outcome, calls), (Err(Error::Cancelled), last));
    }
}

#[test]
#[ignore = "slow"]
fn random_primes_of_many_lengths_are_proved() {
    let rng = &mut common::rng(1);
    for bits in (65..400).chain([512, 768, 1024, 2048]) {
        assert_verdict(&next_prime(&common::random_bits::<33>(bits, rng)).unwrap(), true);
    }
}

#[test]
#[ignore = "slow"]
fn the_vectors_get_their_verdicts() {
    let composites = [
        "carmichael_below_2p32",
        "prime_squares",
        "spsp2_below_2p32",
        "spsp2_2p64_2p128",
        "u128_fool_first_primes",
        "u64_fool_first12_primes",
        "wide_arnault",
        "worst_case_quarter_liars",
    ];
    for name in composites {
        let numbers = common::vectors::<U8192>(&format!("computed/{name}.txt"));
        numbers.iter().filter(|n| n.bits() <= U2048::BITS).for_each(|n| assert_verdict(n, false));
    }
    for name in ["primes_curves_fields", "primes_long_lucas_search"] {
        let numbers = common::vectors::<U4096>(&format!("computed/{name}.txt"));
        numbers.iter().filter(|n| n.bits() <= U1024::BITS).for_each(|n| assert_verdict(n, true));
    }
}
