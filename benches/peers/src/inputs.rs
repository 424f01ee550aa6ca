//! Seeded inputs. `PRIMEKIT_SEED` gives others, such as ones that no tuning has seen.

use crate::foreign::Mpz;
use chacha20::ChaCha8Rng;
use primekit::U;
use primekit::rand_core::{Rng, SeedableRng};

pub fn rng() -> ChaCha8Rng {
    let seed = std::env::var("PRIMEKIT_SEED").map(|seed| seed.parse().expect("a seed is a number"));
    ChaCha8Rng::seed_from_u64(seed.unwrap_or(1))
}

/// A random value of exactly `bits` bits.
pub fn random<const N: usize>(bits: u32, rng: &mut impl Rng) -> U<N> {
    let limbs = std::array::from_fn(|_| rng.next_u64());
    U::from_limbs(limbs) >> (U::<N>::BITS - bits) | U::ONE << (bits - 1)
}

/// A random n of `bits` bits, and a base. As n is 3 mod 4, a round of Miller-Rabin is one power.
pub fn number_and_base<const N: usize>(bits: u32) -> (U<N>, U<N>) {
    let rng = &mut rng();
    (random(bits, rng) | U::from(3), random(bits - 1, rng))
}

/// Random primes of exactly `bits` bits, found by GMP.
pub fn primes<const N: usize>(bits: u32, count: usize) -> Vec<U<N>> {
    let rng = &mut rng();
    let next = || Mpz::new(&random::<N>(bits, rng)).next_prime().to_uint();
    std::iter::repeat_with(next).flatten().filter(|p| p.bits() == bits).take(count).collect()
}
