//! The least program that generates a 1024-bit prime, to measure its flash.
#![no_std]
#![no_main]

use primekit::{U1024, generate, rand_core::SeedableRng};

#[cortex_m_rt::entry]
fn main() -> ! {
    let rng = &mut chacha20::ChaCha20Rng::from_seed(core::hint::black_box([0; 32]));
    let prime = core::hint::black_box(generate::prime::<U1024, _>(1024, rng));
    primekit_firmware::exit(prime.is_ok())
}
