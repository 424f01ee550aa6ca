//! Seeded inputs. `../instructions` builds this file against old commits, so it keeps to the
//! first release's interface.

use chacha20::ChaCha8Rng;
use primekit::rand_core::{Rng, SeedableRng};
use primekit::{U, Uint, prev_prime};

pub fn rng() -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(1)
}

/// Random values of exactly `bits` bits.
pub fn random<const N: usize>(bits: u32, count: usize) -> Vec<U<N>> {
    let rng = &mut rng();
    let mut full = || U::from_limbs([0; N].map(|_| rng.next_u64()));
    (0..count).map(|_| full() >> (U::<N>::BITS - bits) | U::ONE << (bits - 1)).collect()
}

pub fn random_u64(bits: u32, count: usize) -> Vec<u64> {
    random::<1>(bits, count).iter().flat_map(U::to_u64).collect()
}

pub fn random_u128(count: usize) -> Vec<u128> {
    random::<2>(128, count).iter().flat_map(U::to_u128).collect()
}

/// The prime before each of `numbers`. No change to the library can move it.
pub fn primes_before<T: Uint>(numbers: &[T]) -> Vec<T> {
    numbers.iter().map(|n| prev_prime(n).expect("inputs are above 2")).collect()
}

/// Random primes that fill their type.
pub fn primes<const N: usize>(count: usize) -> Vec<U<N>> {
    primes_before(&random(U::<N>::BITS, count))
}
