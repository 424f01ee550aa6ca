//! `is_prime`, `mark_primes`, `is_probable_prime` and `check`.

use crate::foreign::{Bignum, Fmpz, Mpz, flint_is_prime};
use crate::inputs::{self, primes};
use crate::table::{Row, Table};
use crypto_primes::Flavor;
use primekit::methods::{Bases, miller_rabin};
use primekit::rand_core::Rng;
use primekit::{U, U32768, check, is_prime, is_probable_prime, mark_primes};

/// Too many for a branch predictor to learn.
const WORDS: usize = 100_000;

pub fn rows(table: &mut Table) {
    let random = |bits: u32| {
        let rng = &mut inputs::rng();
        (0..WORDS).map(|_| rng.next_u64() >> (64 - bits)).collect()
    };
    let prime = |bits| primes::<1>(bits, WORDS / 4).iter().map(|p| p.as_limbs()[0]).collect();
    let (one_by_one, probable) =
        (|n: &[u64]| each(n, |&n| is_prime(n)), |n: &[u64]| each(n, is_probable_prime));
    let marked = |numbers: &[u64]| {
        let mut marks = vec![false; numbers.len()];
        mark_primes(numbers, &mut marks).unwrap();
        marks
    };
    words(table, "`is_prime`, random u32", (WORDS, || random(32)), one_by_one);
    words(table, "`is_prime`, u32 primes", (WORDS / 4, || prime(32)), one_by_one);
    words(table, "`is_prime`, random u64", (WORDS, || random(64)), one_by_one);
    words(table, "`is_prime`, u64 primes", (WORDS / 4, || prime(64)), one_by_one);
    words(table, "`is_probable_prime`, u64 primes", (WORDS / 4, || prime(64)), probable);
    words(table, "`mark_primes`, random u64", (WORDS, || random(64)), marked);
    words(table, "`mark_primes`, u64 primes", (WORDS / 4, || prime(64)), marked);

    let rng = &mut inputs::rng();
    let random = || (0..WORDS).map(|_| U::from_limbs([rng.next_u64(), rng.next_u64()])).collect();
    double_words(table, "`is_probable_prime`, random u128", (WORDS, random));
    double_words(table, "`is_probable_prime`, u128 primes", (2000, || primes(128, 2000)));

    probable_primes::<4>(table, 300);
    probable_primes::<8>(table, 100);
    probable_primes::<16>(table, 20);
    probable_primes::<32>(table, 6);
    probable_primes::<64>(table, 2);
    checked_primes::<4>(table, 40);
    checked_primes::<8>(table, 10);
    checked_primes::<16>(table, 3);
    checked_primes::<32>(table, 1);
    for bits in [8192, 16_384, 32_768] {
        one_round(table, bits);
    }
}

fn each<T>(numbers: &[T], test: impl FnMut(&T) -> bool) -> Vec<bool> {
    std::hint::black_box(numbers).iter().map(test).collect()
}

fn words(
    table: &mut Table,
    name: &str,
    (count, numbers): (usize, impl FnOnce() -> Vec<u64>),
    ours: impl Fn(&[u64]) -> Vec<bool>,
) {
    let Some(row) = table.row(name, count) else { return };
    let numbers = numbers();
    row.ours(|| ours(&numbers))
        .peer("machine-prime", || each(&numbers, |&n| machine_prime::is_prime(n)))
        .peer("FLINT", || each(&numbers, |&n| flint_is_prime(n)))
        .run();
}

fn double_words(
    table: &mut Table,
    name: &str,
    (count, numbers): (usize, impl FnOnce() -> Vec<U<2>>),
) {
    let Some(row) = table.row(name, count) else { return };
    let wide = numbers();
    let numbers: Vec<u128> = wide.iter().flat_map(U::to_u128).collect();
    let row = row
        .ours(|| each(&numbers, is_probable_prime))
        .peer("machine-prime", || each(&numbers, |&n| machine_prime::is_prime_128(n)));
    with_bpsw_peers(row, &wide).run();
}

fn with_bpsw_peers<'a, const N: usize>(
    row: Row<'a, Vec<bool>>,
    numbers: &[U<N>],
) -> Row<'a, Vec<bool>> {
    let gmp: Vec<_> = numbers.iter().map(Mpz::new).collect();
    let flint: Vec<_> = numbers.iter().map(Fmpz::new).collect();
    row.peer("GMP", move || each(&gmp, |n| n.is_probable_prime(0)))
        .peer("FLINT", move || each(&flint, Fmpz::is_probable_prime))
}

fn probable_primes<const N: usize>(table: &mut Table, count: usize) {
    let name = format!("`is_probable_prime`, {}-bit primes", 64 * N);
    let Some(row) = table.row(&name, count) else { return };
    let numbers = primes::<N>(U::<N>::BITS, count);
    let theirs: Vec<_> =
        numbers.iter().map(|n| crypto_bigint::Uint::from_words(*n.as_limbs())).collect();
    with_bpsw_peers(row.ours(|| each(&numbers, is_probable_prime)), &numbers)
        .peer("crypto-primes", || each(&theirs, |n| crypto_primes::is_prime(Flavor::Any, n)))
        .run();
}

fn checked_primes<const N: usize>(table: &mut Table, count: usize) {
    let Some(row) = table.row(&format!("`check`, {}-bit primes", 64 * N), count) else {
        return;
    };
    let (numbers, rng) = (primes::<N>(U::<N>::BITS, count), &mut inputs::rng());
    let gmp: Vec<_> = numbers.iter().map(Mpz::new).collect();
    let openssl: Vec<_> = numbers.iter().map(Bignum::new).collect();
    row.ours(|| each(&numbers, |n| check(n, rng).unwrap().passed()))
        .peer("GMP", || each(&gmp, |n| n.is_probable_prime(64)))
        .peer("OpenSSL", || each(&openssl, Bignum::check_prime))
        .run();
}

fn one_round(table: &mut Table, bits: u32) {
    let name = format!("One Miller-Rabin round, {bits} bits");
    let Some(row) = table.row(&name, 1) else { return };
    let ((n, base), rng) = (inputs::number_and_base::<512>(bits), &mut inputs::rng());
    let [their_n, their_base, exponent] = [n, base, n >> 1].map(|value| Mpz::new(&value));
    row.ours(|| miller_rabin(&n, Bases::Given(&[base]), rng).unwrap().passed())
        .peer("GMP", || {
            let power: U32768 = their_base.pow_mod(&exponent, &their_n).to_uint().unwrap();
            power == U::ONE || power == n - U::ONE
        })
        .run();
}
