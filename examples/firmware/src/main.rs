//! Tests some numbers and generates a 1024-bit prime, on a Cortex-M4 with no allocator.
#![no_std]
#![no_main]

use chacha20::ChaCha20Rng;
use core::{hint::black_box, ops::ControlFlow};
use cortex_m_semihosting::hprintln;
use primekit::rand_core::SeedableRng;
use primekit::{U256, U1024, check, generate::Builder, is_prime, is_probable_prime};
use primekit_firmware::{exit, peak_stack};

#[cortex_m_rt::entry]
fn main() -> ! {
    // The emulated board has no source of randomness. A real device must seed from its own.
    let rng = &mut ChaCha20Rng::from_seed([0; 32]);
    exit(generate(rng) && test(rng))
}

#[inline(never)]
fn generate(rng: &mut ChaCha20Rng) -> bool {
    let mut feeds = 0u32;
    let mut feed_watchdog = |_: &_| {
        feeds += 1;
        ControlFlow::Continue(())
    };
    let result = Builder::<U1024>::new(1024).progress(&mut feed_watchdog).generate(rng);
    let stack = peak_stack();
    let Ok(prime) = &result else { return false };
    print_secret(prime);
    hprintln!("stack: {}", stack);
    hprintln!("feeds: {}", feeds);
    true
}

/// The prime's own `Display` takes variable time.
#[inline(never)]
fn print_secret(prime: &U1024) {
    let mut digits = [0; 256];
    let hex = base16ct::lower::encode_str(&prime.to_be_bytes(), &mut digits);
    hprintln!("prime: 0x{}", hex.unwrap_or_default());
}

#[inline(never)]
fn test(rng: &mut ChaCha20Rng) -> bool {
    let field = black_box((U256::ONE << 255) - U256::from(19));
    for n in [U256::from(561), field, field >> 128, U256::MAX >> 5] {
        let Ok(verdict) = check(&n, rng) else { return false };
        hprintln!("{}: {}", n, verdict);
    }
    is_prime(black_box(u64::MAX - 58))
        && !is_prime(black_box(3_825_123_056_546_413_051))
        && is_probable_prime(&field)
}
