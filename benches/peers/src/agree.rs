//! Answers only: primekit against FLINT and GMP on many random numbers.

use crate::foreign::{Mpz, flint_is_prime};
use crate::inputs::{self, random};
use primekit::rand_core::Rng;
use primekit::{U, U4096, check_with_rounds, is_prime, is_probable_prime, mark_primes};

pub fn run() {
    let rng = &mut inputs::rng();

    let mut primes = 0;
    for _ in 0..10_000 {
        // Half have 64 bits, and the rest any length, so that each base set gets its share.
        let word = |i: u32| rng.next_u64() >> (i % 2 * (i / 2 % 64));
        let numbers: Vec<u64> = (0..10_000).map(word).collect();
        let mut marks = vec![false; numbers.len()];
        mark_primes(&numbers, &mut marks).unwrap();
        for (n, mark) in numbers.into_iter().zip(marks) {
            assert_eq!([is_prime(n), is_probable_prime(&n), mark], [flint_is_prime(n); 3], "{n}");
            primes += u32::from(mark);
        }
    }
    println!("10^8 u64 agree with FLINT; {primes} are prime");

    let mut agrees = |n: &U4096| {
        let expected = Mpz::new(n).is_probable_prime(0);
        let verdict = check_with_rounds(n, 8, &mut inputs::rng()).unwrap();
        assert_eq!([is_probable_prime(n), verdict.passed()], [expected; 2], "{n}");
        expected
    };
    let primes =
        (0..1_000_000).map(|i| random(65 + i % 64, rng) | U::ONE).filter(&mut agrees).count();
    println!("10^6 odd u128 agree with GMP; {primes} are prime");

    // Few random wide values are prime, so every tenth is moved up to one.
    let wide = |i: u32| match random(129 + rng.next_u32() % 1920, rng) | U::ONE {
        n if i.is_multiple_of(10) => Mpz::new(&n).next_prime().to_uint().unwrap(),
        n => n,
    };
    let primes = (0..10_000).map(wide).filter(agrees).count();
    println!("10^4 odd values of 129 to 2048 bits agree with GMP; {primes} are prime");
}
