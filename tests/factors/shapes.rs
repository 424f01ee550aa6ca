//! Close factors, and the algebraic factors of b^k - 1 and b^k + 1. The factorizations are PARI's.

use crate::common::{fixed, rng};
use crate::{Powers, listed, parse_powers, passes_fermat, product, random_prime};
use num_bigint::BigUint;
use primekit::{Factors, U, U256, U1024, factor_with_effort};
use std::ops::ControlFlow::Continue;

fn with_effort<const N: usize>(n: U<N>, effort: u64) -> Factors<U<N>> {
    factor_with_effort(&n, effort, |_| Continue(()))
}

/// With no effort there is no search, so only the shape can part two long primes.
fn assert_shape_alone_finds(mut powers: Powers) {
    powers.sort();
    assert_eq!(listed(&with_effort(fixed::<16>(&product(&powers)), 0)), powers);
}

fn prime_above(n: &BigUint) -> BigUint {
    (1u32..).map(|k| n + k).find(|n| n.bit(0) && passes_fermat(n)).unwrap()
}

fn power(base: u32, exponent: u32) -> BigUint {
    BigUint::from(base).pow(exponent)
}

#[test]
fn primes_that_share_their_top_half_are_parted() {
    let mut rng = rng(30);
    for bits in [66, 100, 128, 129, 250] {
        let p = random_prime(bits, &mut rng);
        // The greatest distance takes 16 to 64 steps.
        for distance in [0, bits / 2, bits / 2 + 4] {
            let q = prime_above(&(&p + power(2, distance)));
            assert_shape_alone_finds(vec![(p.clone(), 1), (q.clone(), 1)]);
            assert_shape_alone_finds(vec![(2u32.into(), 1), (p.clone(), 2), (q, 2)]);
        }
    }
    assert_shape_alone_finds([151u32, 447].map(|k| (power(10, 50) + k, 1)).into());
}

#[test]
fn close_primes_at_the_top_of_a_type_overflow_nothing() {
    let primes = [172, 158].map(|below| (U256::from_u128(u128::MAX - below), 1));
    assert!(with_effort(primes[0].0 * primes[1].0, 0).iter().eq(primes));
}

#[test]
fn close_halves_are_found_though_trial_division_moves_them_apart() {
    let p = random_prime(150, &mut rng(31));
    let q = prime_above(&(&p * 6u32 / 10u32));
    assert_shape_alone_finds([parse_powers("2^2*3*5"), vec![(p, 1), (q, 1)]].concat());
}

#[test]
fn powers_plus_or_less_one_are_cut_into_their_algebraic_factors() {
    let cases = [
        (
            power(2, 254) - 1u32,
            "3*56713727820156410577229101238628035243*170141183460469231731687303715884105727",
        ),
        (
            power(3, 279) - 1u32,
            "2*13*683*757*1117*102673*4404047*26273701844015319144827917*\
             73359691843377278752103317712455408871941453709380600726770643232683599826872817565929",
        ),
        (
            power(6, 93) + 1u32,
            "7*31^2*189491931189200021056951*1830855782835393620827906093040965051783187521",
        ),
        // Aurifeuille's two factors are close.
        (power(2, 158) + 1u32, "5*317*381364611866507317969*604462909806215075725313"),
    ];
    for (n, powers) in cases {
        assert_eq!(product(&parse_powers(powers)), n);
        assert_shape_alone_finds(parse_powers(powers));
    }
}

#[test]
fn a_repunit_is_cut_as_its_power_of_ten_is() {
    let factors = with_effort(fixed::<16>(&(power(10, 106) / 9u32)), 0);
    let long = ((power(10, 53) + 1u32) / 11u32, 1);
    assert_eq!(listed(&factors), [parse_powers("11*107"), vec![long]].concat());
}

#[test]
fn the_greatest_value_of_a_type_has_its_shape_as_in_a_wider_one() {
    let factors = with_effort(U256::MAX, 20_000);
    assert_eq!(factors.unfactored(), Some((U256::ONE << 128) + U256::ONE));
    assert_eq!(listed(&factors), listed(&with_effort(U1024::MAX >> 768, 20_000)));
}

#[test]
fn a_hard_part_keeps_no_other_from_its_search() {
    let mut rng = rng(32);
    let [a, b] = [20, 22].map(|bits| random_prime(bits, &mut rng));
    let [p, q, r] = [110, 120, 100].map(|bits| random_prime(bits, &mut rng));
    // Each half has a short prime and two that are out of reach.
    let (one, other) = (&a * p * q * 3u32, &b * r * 5u32);
    let s = prime_above(&(&one / &other));
    let factors = with_effort(fixed::<16>(&(one * other * s)), 30_000);
    assert_eq!(listed(&factors), [parse_powers("3*5"), vec![(a, 1), (b, 1)]].concat());
}
