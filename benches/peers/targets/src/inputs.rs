//! Seeded inputs. `PRIMEKIT_SEED`, read when this is compiled, gives others.

use chacha20::ChaCha8Rng;
use primekit::rand_core::{Rng, SeedableRng};

pub fn rng() -> ChaCha8Rng {
    let seed = option_env!("PRIMEKIT_SEED").map(|seed| seed.parse().expect("a seed is a number"));
    ChaCha8Rng::seed_from_u64(seed.unwrap_or(1))
}

/// Random values below 2^`bits`.
pub fn random(bits: u32) -> impl FnMut() -> u128 {
    let mut rng = rng();
    move || (u128::from(rng.next_u64()) << 64 | u128::from(rng.next_u64())) >> (128 - bits)
}

/// Random primes of exactly `bits` bits, found by the peer.
pub fn primes(bits: u32) -> impl FnMut() -> u128 {
    let mut random = random(bits);
    move || loop {
        let n = random() | 1 << (bits - 1) | 1;
        if machine_prime::is_prime_128(n) {
            return n;
        }
    }
}
