//! `factor` finds every prime, once, with its exponent.

use crate::common::{self, big, rng};
use crate::{
    Powers, assert_factors_back, listed, parse_powers, passes_fermat, product, random_prime,
};
use num_bigint::BigUint;
use primekit::rand_core::Rng;
use primekit::{U, U256, factor};

fn assert_known(n: &str, powers: &str) {
    let powers = parse_powers(powers);
    assert_eq!(product(&powers).to_string(), n);
    assert_factors_back(&powers);
}

macro_rules! known {
    ($($name:ident: $n:literal = $powers:literal;)*) => {$(
        #[test]
        fn $name() {
            assert_known($n, $powers);
        }
    )*};
}

known! {
    a_number_just_under_2_64_overflows_nothing: "18446744073709551610" = "2*5*23*53301701*1504703107";
    a_small_semiprime_is_split: "10425511" = "2441*4271";
    the_search_goes_on_above_128_bits: "15111234931751377131713914373267893176342349831"
        = "29*127*115319*1971799*82465494029827*218807630881735711";
    a_repeated_large_prime_is_listed_once:
        "351595097913449634601270339475935310150058173368660630316441860284270835780295023321"
        = "593757496188465417973^2*915362921531129949103*1089510157459062950383";
    a_composite_cofactor_is_split_further: "978188756923448938700236182276357436"
        = "2^2*11334269*28607737*17286132329*43630262107";
    a_composite_divisor_is_split_further: "9804659461513846514" = "2*13*595021279*633762691";
    a_strong_pseudoprime_to_five_bases_is_split: "2152302898747" = "6763*10627*29947";
    a_walk_that_never_splits_is_replaced: "100025441077759" = "10000537*10002007";
    the_cube_of_a_prime_is_split: "3424515194017" = "15073^3";
    the_seventh_fermat_number_is_split: "340282366920938463463374607431768211457"
        = "59649589127497217*5704689200685129054721";
}

#[test]
fn zero_and_one_have_no_factors_and_are_told_apart() {
    let (zero, one) = (factor(&0u64), factor(&1u64));
    assert_eq!((zero.iter().count(), one.iter().count()), (0, 0));
    assert_eq!((zero.is_zero(), one.is_zero()), (true, false));
    assert_eq!((zero.is_complete(), one.is_complete()), (false, true));
    assert_eq!((zero.unfactored(), one.unfactored()), (Some(0), None));
    assert_eq!((zero.product(), one.product()), (0, 1));
    assert!(factor(&0u32).is_zero() && factor(&0u128).is_zero() && factor(&U256::ZERO).is_zero());
}

#[test]
fn small_numbers_and_the_top_of_u32_equal_trial_division() {
    for n in (1..30_000).chain(11_780_000..11_830_000).chain(u32::MAX - 1000..=u32::MAX) {
        let (mut rest, mut expected) = (n, vec![]);
        for divisor in 2..=n.isqrt() {
            while rest % divisor == 0 {
                expected.push(divisor);
                rest /= divisor;
            }
        }
        expected.extend((rest > 1).then_some(rest));
        let found = factor(&n).iter().flat_map(|(p, times)| std::iter::repeat_n(p, times as usize));
        assert!(found.eq(expected), "{n}");
    }
}

/// Checks a list with no knowledge of the answer: there is only one that passes.
fn assert_is_factorization(n: BigUint, powers: &Powers) {
    assert_eq!(product(powers), n);
    assert!(powers.is_sorted_by(|a, b| a.0 < b.0), "{n}");
    assert!(powers.iter().all(|(prime, exponent)| *exponent > 0 && passes_fermat(prime)), "{n}");
}

#[test]
fn the_top_of_each_type_factors() {
    for below in 0..300 {
        let n = u64::MAX - below;
        assert_is_factorization(n.into(), &listed(&factor(&n)));
    }
    for below in 0..30 {
        let n = u128::MAX - below;
        assert_is_factorization(n.into(), &listed(&factor(&n)));
    }
    assert_is_factorization(big(&U256::MAX), &listed(&factor(&U256::MAX)));
    // The largest primes whose products still fit.
    assert_factors_back(&parse_powers("65519*65521"));
    assert_factors_back(&parse_powers("4294967279*4294967291"));
    assert_factors_back(&parse_powers("18446744073709551533*18446744073709551557"));
    assert_factors_back(&parse_powers("18446744073709551557^2"));
}

#[test]
fn semiprimes_of_every_shape_are_split() {
    let mut rng = rng(1);
    for small in 8..=50 {
        for large in [small, small + 1, (64 - small).max(small), 128 - small, 200] {
            assert_factors_back(&[small, large].map(|bits| (random_prime(bits, &mut rng), 1)));
        }
    }
}

#[test]
fn products_of_neighbouring_primes_are_split() {
    // Such primes often show in the same step of a walk, or on the same curve.
    for start in [3400u64, 16_000, 1 << 20, 1 << 21] {
        let primes = (start..).filter(|&n| common::is_prime_by_division(n));
        let primes: Powers = primes.take(100).map(|p| (p.into(), 1)).collect();
        for count in [2, 3, 5] {
            primes.windows(count).for_each(assert_factors_back);
        }
        assert_factors_back(&primes);
    }
}

#[test]
fn prime_powers_are_split() {
    let mut rng = rng(2);
    for bits in [8, 12, 13, 16, 20, 21, 25, 32, 42, 64, 65, 127] {
        for exponent in (2..=12).chain([31]) {
            assert_factors_back(&[(random_prime(bits, &mut rng), exponent)]);
        }
    }
    for _ in 0..300 {
        assert_factors_back(&[(random_prime(21, &mut rng), 3)]);
    }
    for power in ["2^31", "2^63", "2^127", "2^255", "2^4095", "3^40", "3^80", "3^2584"] {
        assert_factors_back(&parse_powers(power));
    }
}

#[test]
fn random_products_with_repeated_primes_factor_back() {
    let mut rng = rng(3);
    for _ in 0..300 {
        let count = 2 + rng.next_u32() % 4;
        let power = |_| (random_prime(8 + rng.next_u32() % 28, &mut rng), 1 + rng.next_u32() % 3);
        assert_factors_back(&(0..count).map(power).collect::<Powers>());
    }
}

#[test]
fn the_widest_type_factors_on_a_default_stack() {
    let primes = (2..20_000).filter(|&n| common::is_prime_by_division(n));
    let mut powers: Powers = primes.map(|p| (p.into(), 1)).collect();
    powers.extend(parse_powers("1000000007^2*2305843009213693951"));
    assert_eq!(listed(&factor(&common::fixed::<512>(&product(&powers)))), powers);
    assert_eq!(size_of_val(&factor(&U::<512>::ONE)), 4 * size_of::<U<512>>());
}

#[test]
#[ignore = "takes seconds in release mode"]
fn twenty_digit_factors_of_hundred_digit_numbers_are_found() {
    let mut rng = rng(4);
    for _ in 0..4 {
        assert_factors_back(&[66, 266].map(|bits| (random_prime(bits, &mut rng), 1)));
    }
}

#[test]
#[ignore = "takes seconds in release mode"]
fn many_balanced_semiprimes_are_split() {
    let mut rng = rng(5);
    for bits in 12..=64 {
        for extra in (0..2).cycle().take(if bits <= 32 { 400 } else { 30 }) {
            assert_factors_back(
                &[bits, bits - extra].map(|bits| (random_prime(bits, &mut rng), 1)),
            );
        }
    }
}

#[test]
fn the_edge_cases_factor() {
    let lines = common::vector_lines("computed/edge_cases.tsv");
    let rows = lines.iter().map(|line| line.split('\t').collect::<Vec<_>>());
    let rows: Vec<_> = rows.filter(|row| row[0] == "factor" && row[1] != "0").collect();
    assert!(rows.len() >= 9);
    rows.iter().for_each(|row| assert_known(row[1], row[2]));
}
