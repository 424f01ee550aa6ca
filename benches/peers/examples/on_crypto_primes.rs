//! The same program as `on_primekit.rs`. Its check is the same work: BPSW, then 64 random bases.

mod harness;

use crypto_bigint::Uint;
use crypto_primes::fips::{self, FipsOptions};
use crypto_primes::{Flavor, is_prime, random_prime};

const LIMBS: usize = 16;

fn main() {
    harness::run::<LIMBS>(
        |rng| random_prime::<Uint<LIMBS>, _>(rng, Flavor::Any, Uint::<LIMBS>::BITS).bit_width(),
        |limbs, rng| {
            let (n, rounds) = (Uint::from_words(limbs), FipsOptions::with_mr_iterations(64));
            is_prime(Flavor::Any, &n) && fips::is_prime(rng, Flavor::Any, &n, rounds)
        },
    );
}
