//! The rows on words. A row is its inputs and two functions of them, of any types.

use crate::inputs::{primes, random};
use crate::table::Row;
use crate::target::WORDS;
use core::array::from_fn;

const PEER: &str = "machine-prime";

pub fn rows() {
    words::<{ WORDS / 4 }>("`is_prime`, u32 primes", primes(32));
    words::<WORDS>("`is_prime`, random u64", random(64));
    words::<{ WORDS / 20 }>("`is_prime`, u64 primes", primes(64));

    let mut prime = primes(128);
    Row { name: "`is_probable_prime`, u128 primes", peer: PEER }.run(
        &from_fn::<_, { WORDS / 100 }, _>(|_| prime()),
        primekit::is_probable_prime,
        |&n| machine_prime::is_prime_128(n),
    );
}

fn words<const COUNT: usize>(name: &str, mut input: impl FnMut() -> u128) {
    Row { name, peer: PEER }.run(
        &from_fn::<_, COUNT, _>(|_| input() as u64),
        |&n| primekit::is_prime(n),
        |&n| machine_prime::is_prime(n),
    );
}
