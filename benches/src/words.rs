//! Tests of `u32`, `u64` and `u128`. An item is a number.

use crate::inputs::{primes_before, random_u64, random_u128};
use crate::peers::bpsw;
use crate::row::{Area, OURS, each};
use num_prime::nt_funcs;
use primekit::{is_prime, is_probable_prime, mark_primes};
use std::{cell::LazyCell, hint::black_box};

/// Too many for a branch predictor to learn.
const RANDOM: usize = 50_000;
const PRIMES: usize = 5000;

pub fn rows(area: &mut Area) {
    for bits in [32, 64] {
        words(area, bits, "random", RANDOM, &|| random_u64(bits, RANDOM));
        words(area, bits, "primes", PRIMES, &|| primes_before(&random_u64(bits, PRIMES)));
    }
    double_words(area, "random", RANDOM / 5, &|| random_u128(RANDOM / 5));
    double_words(area, "primes", PRIMES / 10, &|| primes_before(&random_u128(PRIMES / 10)));
}

fn words(area: &mut Area, bits: u32, kind: &str, count: usize, numbers: &dyn Fn() -> Vec<u64>) {
    let numbers = LazyCell::new(numbers);
    let machine_prime = || each(&numbers, |&n| machine_prime::is_prime(n));
    area.row(
        &format!("is_prime_u{bits}_{kind}"),
        count,
        &[
            (OURS, &|| each(&numbers, |&n| is_prime(n))),
            ("machine-prime", &machine_prime),
            ("num-prime", &|| each(&numbers, |&n| nt_funcs::is_prime64(n))),
            ("primal", &|| each(&numbers, |&n| primal::is_prime(n))),
        ],
    );
    let marked = || {
        let mut marks = vec![false; count];
        mark_primes(black_box(&numbers), &mut marks).unwrap();
        marks
    };
    area.row(
        &format!("mark_primes_u{bits}_{kind}"),
        count,
        &[(OURS, &marked), ("machine-prime", &machine_prime)],
    );
    // Below 2^32 it is `is_prime`.
    if bits > 32 {
        area.row(
            &format!("is_probable_prime_u{bits}_{kind}"),
            count,
            &[(OURS, &|| each(&numbers, is_probable_prime)), ("machine-prime", &machine_prime)],
        );
    }
}

fn double_words(area: &mut Area, kind: &str, count: usize, numbers: &dyn Fn() -> Vec<u128>) {
    let numbers = LazyCell::new(numbers);
    area.row(
        &format!("is_probable_prime_u128_{kind}"),
        count,
        &[
            (OURS, &|| each(&numbers, is_probable_prime)),
            ("machine-prime", &|| each(&numbers, |&n| machine_prime::is_prime_128(n))),
            ("num-prime", &|| each(&numbers, |n| nt_funcs::is_prime(n, bpsw()).probably())),
        ],
    );
}
