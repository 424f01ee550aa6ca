//! The core rows, once each under callgrind. Making an argument is not counted.
//!
//! It is built against old commits too, so it keeps to the first release's interface.

#[path = "../../src/inputs.rs"]
mod inputs;

use gungraun::{library_benchmark, library_benchmark_group, main};
use inputs::{primes, primes_before, random, random_u64, random_u128};
use primekit::{Modulus, U, U512, Uint};
use std::hint::black_box;

fn count<T>(numbers: &[T], mut test: impl FnMut(&T) -> bool) -> usize {
    black_box(numbers).iter().filter(|&n| test(n)).count()
}

#[library_benchmark]
#[bench::u64(primes_before(&random_u64(64, 100)))]
#[bench::u128(primes_before(&random_u128(100)))]
#[bench::wide256(primes::<4>(4))]
#[bench::wide1024(primes::<16>(1))]
fn pow<T: Uint>(primes: Vec<T>) {
    for p in black_box(&primes) {
        black_box(Modulus::new(*p).unwrap().pow(&(*p >> 3), p));
    }
}

#[library_benchmark]
#[bench::u32_primes(primes_before(&random_u64(32, 1000)))]
#[bench::u64_random(random_u64(64, 10_000))]
#[bench::u64_primes(primes_before(&random_u64(64, 1000)))]
fn is_prime(numbers: Vec<u64>) -> usize {
    count(&numbers, |&n| primekit::is_prime(n))
}

#[library_benchmark]
#[bench::u64_random(random_u64(64, 10_000))]
fn mark_primes(numbers: Vec<u64>) -> Vec<bool> {
    let mut marks = vec![false; numbers.len()];
    primekit::mark_primes(black_box(&numbers), &mut marks).unwrap();
    marks
}

#[library_benchmark]
#[bench::u64(primes_before(&random_u64(64, 1000)))]
#[bench::u128(primes_before(&random_u128(100)))]
#[bench::wide256(primes::<4>(4))]
#[bench::wide1024(primes::<16>(1))]
fn is_probable_prime<T: Uint>(primes: Vec<T>) {
    assert_eq!(count(&primes, primekit::is_probable_prime), primes.len());
}

#[library_benchmark]
#[bench::wide256(primes::<4>(1)[0])]
#[bench::wide1024(primes::<16>(1)[0])]
fn check<T: Uint>(prime: T) {
    assert!(primekit::check(black_box(&prime), &mut inputs::rng()).unwrap().passed());
}

#[library_benchmark]
#[bench::wide512(512)]
fn generate(bits: u32) -> U512 {
    primekit::generate::prime(black_box(bits), &mut inputs::rng()).unwrap()
}

#[library_benchmark]
#[bench::wide256(random(256, 8))]
fn next_prime(starts: Vec<U<4>>) {
    assert_eq!(count(&starts, |n| primekit::next_prime(n).is_some()), starts.len());
}

#[library_benchmark]
#[bench::to_1e8(100_000_000)]
fn sieve(end: u64) {
    assert_eq!(primekit::primes(..black_box(end)).count(), 5_761_455);
}

#[library_benchmark]
#[bench::u64_random(random_u64(64, 1000))]
fn factor(numbers: Vec<u64>) {
    assert_eq!(count(&numbers, |n| primekit::factor(n).is_complete()), numbers.len());
}

#[library_benchmark]
#[bench::wide256(primes(4))]
fn prove(primes: Vec<U<4>>) {
    assert_eq!(count(&primes, |p| primekit::prove(p).is_ok()), primes.len());
}

library_benchmark_group!(
    name = rows,
    benchmarks = [
        pow,
        is_prime,
        mark_primes,
        is_probable_prime,
        check,
        generate,
        next_prime,
        sieve,
        factor,
        prove
    ]
);
main!(library_benchmark_groups = rows);
