//! Factoring, against products of known primes and plain trial division.
#![cfg(feature = "toolbox")]

#[cfg(feature = "cli")]
#[path = "../common/command.rs"]
mod command;
#[path = "../common/mod.rs"]
mod common;

mod cli;
mod complete;
mod limited;
mod list;
mod shapes;
mod sieved;

use common::big;
use num_bigint::BigUint;
use primekit::rand_core::Rng;
use primekit::{Factors, U, Uint};
use std::collections::BTreeMap;

type Powers = Vec<(BigUint, u32)>;

/// A random prime of exactly `bits` bits, at least 8, by Fermat tests in the oracle's arithmetic.
fn random_prime(bits: u32, rng: &mut impl Rng) -> BigUint {
    let mut candidates = std::iter::repeat_with(|| big(&common::random_bits::<16>(bits, rng)));
    candidates.find(passes_fermat).unwrap()
}

fn passes_fermat(n: &BigUint) -> bool {
    match u32::try_from(n) {
        Ok(n) => common::is_prime_by_division(n.into()),
        Err(_) => {
            [2u32, 3, 5, 7].iter().all(|&a| BigUint::from(a).modpow(&(n - 1u32), n) == 1u32.into())
        }
    }
}

fn product(powers: &[(BigUint, u32)]) -> BigUint {
    powers.iter().map(|(prime, exponent)| prime.pow(*exponent)).product()
}

fn listed<T: Uint>(factors: &Factors<T>) -> Powers {
    factors.iter().map(|(prime, exponent)| (prime.to_string().parse().unwrap(), exponent)).collect()
}

/// Checks that the product of `powers` factors into them, in each type that holds it.
fn assert_factors_back(powers: &[(BigUint, u32)]) {
    fn in_type<T: Uint>(n: &str, expected: &Powers) -> bool {
        let Ok(n) = n.parse::<T>() else { return false };
        let factors = primekit::factor(&n);
        assert_eq!(&listed(&factors), expected, "{n}");
        assert!(factors.is_complete() && factors.product() == n, "{n}");
        true
    }
    let mut merged = BTreeMap::new();
    for (prime, exponent) in powers {
        *merged.entry(prime.clone()).or_insert(0) += exponent;
    }
    let (n, expected) = (product(powers).to_string(), merged.into_iter().collect());
    in_type::<u32>(&n, &expected);
    in_type::<u64>(&n, &expected);
    let fits = in_type::<u128>(&n, &expected) | in_type::<U<4>>(&n, &expected);
    assert!(fits || in_type::<U<64>>(&n, &expected));
}

/// Reads `2^3*5`.
fn parse_powers(text: &str) -> Powers {
    let power = |text: &str| {
        let (prime, exponent) = text.split_once('^').unwrap_or((text, "1"));
        (prime.parse().unwrap(), exponent.parse().unwrap())
    };
    text.split('*').map(power).collect()
}
