//! Tests of single numbers, straight from their definitions.

use primekit::Modulus;

fn ring(n: u64) -> Modulus<u64> {
    Modulus::new(n).expect("the modulus is odd")
}

/// Whether an odd n > 1 passes the strong test to each of the bases.
pub fn passes(n: u64, bases: &[u64]) -> bool {
    let ring = ring(n);
    let twos = (n - 1).trailing_zeros() as usize;
    bases.iter().all(|base| {
        let start = ring.pow(base, &(n >> twos));
        let squares = std::iter::successors(Some(start), |x| Some(ring.mul(x, x)));
        start == 1 || squares.take(twos).any(|x| x == n - 1)
    })
}

/// The first twelve primes expose every composite below 2^64 (Sorenson and Webster).
pub fn is_proven_prime(n: u64) -> bool {
    const FIRST_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    FIRST_PRIMES.contains(&n) || n > 37 && n % 2 == 1 && passes(n, &FIRST_PRIMES)
}

/// Whether base^(p - 1) = 1 modulo p^2 for each of the bases, as when p^2 divides a pseudoprime.
pub fn is_wieferich(p: u64, bases: &[u64]) -> bool {
    let ring = ring(p * p);
    bases.iter().all(|base| ring.pow(base, &(p - 1)) == 1)
}
