//! Random primes. An item is a prime.
//!
//! Each call starts from the same seed. Contenders draw their own candidates from it, so only the
//! lengths of their primes can be compared, and a ratio holds some luck.

use crate::inputs;
use crate::peers::at_width;
use crate::row::{Area, OURS};
use chacha20::ChaCha8Rng;
use crypto_primes::{Flavor, random_prime};
use primekit::generate::{self, Builder};
use primekit::{U, U1024};

pub fn rows(area: &mut Area) {
    at_width!(256, secret(area, "prime", Flavor::Any, 128));
    at_width!(512, secret(area, "prime", Flavor::Any, 48));
    at_width!(1024, secret(area, "prime", Flavor::Any, 12));
    at_width!(256, secret(area, "safe_prime", Flavor::Safe, 16));

    let public = |rng: &mut _| Builder::<U1024>::new(1024).generate_public_vartime(rng);
    let ours = || lengths(4, |rng| public(rng).unwrap().bits());
    area.alone("public_prime_1024", 4, &ours, &|| vec![1024; 4]);

    let key = |rng: &mut _| generate::rsa_key(2048, &U1024::from(65537), rng).unwrap();
    let ours = || lengths(2, |rng| 8 * key(rng).n().len() as u32);
    area.alone("rsa_key_2048", 2, &ours, &|| vec![2048; 2]);
}

fn lengths(count: usize, mut generate: impl FnMut(&mut ChaCha8Rng) -> u32) -> Vec<u32> {
    let rng = &mut inputs::rng();
    (0..count).map(|_| generate(rng)).collect()
}

fn secret<const N: usize, const L: usize>(
    area: &mut Area,
    name: &str,
    flavor: Flavor,
    count: usize,
) {
    let bits = U::<N>::BITS;
    let ours = |rng: &mut ChaCha8Rng| {
        let request = Builder::<U<N>>::new(bits);
        let mut request = if flavor == Flavor::Safe { request.safe() } else { request };
        request.generate(rng).unwrap().bits()
    };
    let theirs = |rng: &mut ChaCha8Rng| {
        random_prime::<crypto_bigint::Uint<L>, _>(rng, flavor, bits).bit_width()
    };
    area.row(
        &format!("{name}_{bits}"),
        count,
        &[(OURS, &|| lengths(count, ours)), ("crypto-primes", &|| lengths(count, theirs))],
    );
}
