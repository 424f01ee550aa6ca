//! Tests from 256 to 32,768 bits. An item is a number.

use crate::inputs::{self, primes};
use crate::peers::{at_width, big, bpsw, fixed};
use crate::row::{Area, Contender, OURS, each};
use crypto_primes::Flavor;
use crypto_primes::fips::{self, FipsOptions};
use num_prime::nt_funcs;
use primekit::{CpuPath, DEFAULT_ROUNDS, Modulus, U, check, is_probable_prime};
use std::{cell::LazyCell, env, hint::black_box};

pub fn rows(area: &mut Area) {
    at_width!(256, probable(area, 32, primes));
    at_width!(512, probable(area, 16, primes));
    at_width!(1024, probable(area, 4, primes));
    at_width!(2048, probable(area, 1, primes));
    at_width!(4096, probable(area, 1, |_| vec![published_prime(4096)]));
    let prime = LazyCell::new(|| published_prime::<128>(8192));
    area.alone("is_probable_prime_8192", 1, &|| is_probable_prime(black_box(&*prime)), &|| true);

    rejected::<256>(area);
    // One call takes seconds, and criterion makes a dozen.
    if env::var_os("PRIMEKIT_LONG").is_some() {
        rejected::<512>(area);
    }

    at_width!(256, checked(area, 8));
    at_width!(512, checked(area, 2));
    at_width!(1024, checked(area, 1));
    paths::<8>(area);
    paths::<32>(area);

    part_of_a_round::<128>(area);
    part_of_a_round::<256>(area);
    part_of_a_round::<512>(area);
}

/// RFC 3526's prime of this length, where a search would take too long.
fn published_prime<const N: usize>(bits: u32) -> U<N> {
    let lines = include_str!("../../tests/vectors/computed/primes_safe_rfc.txt").lines();
    lines.flat_map(str::parse).find(|p: &U<N>| p.bits() == bits).unwrap()
}

fn probable<const N: usize, const L: usize>(
    area: &mut Area,
    count: usize,
    primes: fn(usize) -> Vec<U<N>>,
) {
    let ours = LazyCell::new(|| primes(count));
    let (fixed, big) =
        (LazyCell::new(|| each(&ours, fixed::<N, L>)), LazyCell::new(|| each(&ours, big)));
    area.row(
        &format!("is_probable_prime_{}", 64 * N),
        count,
        &[
            (OURS, &|| each(&ours, is_probable_prime)),
            ("crypto-primes", &|| each(&fixed, |n| crypto_primes::is_prime(Flavor::Any, n))),
            ("num-prime", &|| each(&big, |n| nt_funcs::is_prime(n, bpsw()).probably())),
        ],
    );
}

/// A composite with no small factor, which costs one round of Miller-Rabin.
fn rejected<const N: usize>(area: &mut Area) {
    let n = LazyCell::new(|| {
        let prime = published_prime::<N>;
        prime(8192).pow(N as u32 / 128 - 1) * prime(6144) * prime(2048)
    });
    let name = format!("is_probable_prime_{}_composite", 64 * N);
    area.alone(&name, 1, &|| is_probable_prime(black_box(&*n)), &|| false);
}

fn check_each<const N: usize>(numbers: &[U<N>]) -> Vec<bool> {
    let rng = &mut inputs::rng();
    each(numbers, |n| check(n, rng).unwrap().passed())
}

/// Both run BPSW and then the same number of random bases.
fn checked<const N: usize, const L: usize>(area: &mut Area, count: usize) {
    let ours = LazyCell::new(|| primes::<N>(count));
    let fixed = LazyCell::new(|| each(&ours, fixed::<N, L>));
    let theirs = || {
        let (rng, rounds) = (&mut inputs::rng(), DEFAULT_ROUNDS as usize);
        each(&fixed, |n| {
            crypto_primes::is_prime(Flavor::Any, n)
                && fips::is_prime(rng, Flavor::Any, n, FipsOptions::with_mr_iterations(rounds))
        })
    };
    let name = format!("check_{}", 64 * N);
    area.row(&name, count, &[(OURS, &|| check_each(&ours)), ("crypto-primes", &theirs)]);
}

/// `check` on the path in use, beside each path before it.
fn paths<const N: usize>(area: &mut Area) {
    let (prime, in_use) = (&LazyCell::new(|| primes::<N>(1)), CpuPath::current());
    let on = |path| {
        let work = move || {
            CpuPath::set_limit(path);
            let verdicts = check_each(prime);
            CpuPath::set_limit(in_use);
            verdicts
        };
        (if path == in_use { OURS.to_owned() } else { path.to_string() }, work)
    };
    let paths: Vec<_> = CpuPath::supported().filter(|&path| path <= in_use).map(on).collect();
    let contenders: Vec<Contender<_>> =
        paths.iter().rev().map(|(name, work)| (name.as_str(), work as _)).collect();
    area.row(&format!("check_paths_{}", 64 * N), 1, &contenders);
}

/// A power with a 512-bit exponent. A round of Miller-Rabin is one with an exponent as long as n.
fn part_of_a_round<const N: usize>(area: &mut Area) {
    let values = inputs::random::<N>(U::<N>::BITS, 2);
    let (n, base) = (values[0] | U::ONE, values[1] >> 1);
    let (modulus, exponent) = (Modulus::new(n).unwrap(), n >> (U::<N>::BITS - 512));
    let theirs = [base, exponent, n].map(|value| big(&value));
    area.row(
        &format!("power_512_of_{}", 64 * N),
        1,
        &[
            (OURS, &|| big(&modulus.pow(black_box(&base), &exponent))),
            ("num-bigint", &|| black_box(&theirs[0]).modpow(&theirs[1], &theirs[2])),
        ],
    );
}
