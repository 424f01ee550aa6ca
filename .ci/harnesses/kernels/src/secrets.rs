//! Searches that keep a chosen prime, so that the instruction traces of two can be compared.
//!
//! `d` and a seed draws primes, and writes them out. `s` and that output runs searches whose first
//! candidate is such a prime; nothing else in the run may depend on them. `c` is the control, a
//! public power with one as its exponent.

use crate::host;
use chacha20::ChaCha8Rng;
use core::{cell::Cell, hint::black_box, ops::ControlFlow};
use primekit::rand_core::{Rng, SeedableRng};
use primekit::{Error, U512, generate::Builder, rng_from_fn};

/// Each kind of request, with its length and the step between its candidates. The lengths are a
/// word, one band, a band and a half, and several bands.
fn requests<'a>() -> [(Builder<'a, U512>, u32, u64); 4] {
    [
        (Builder::new(61).safe(), 61, 12),
        (Builder::new(128), 128, 2),
        (Builder::new(190).rsa_exponent(U512::from(65537)), 190, 2),
        (Builder::new(320), 320, 2),
    ]
}

/// A search judges four candidates that trial division leaves. Each is a prime here.
const CANDIDATES: usize = 4;
const DRAWS_IN_A_ROUND: usize = 2;

pub fn run(command: u8, input: &[u8]) {
    if command == b'd' {
        return draw(input[0]);
    }
    let (seed, numbers) = input.split_first().unwrap();
    let mut numbers = numbers.as_chunks::<64>().0.iter();
    let rng = &mut ChaCha8Rng::seed_from_u64((*seed).into());
    for i in 0..requests().len() {
        let prime = U512::from_le_bytes(numbers.next().unwrap()).unwrap();
        if command == b'c' {
            black_box(U512::from(3).pow_mod(&prime, &(U512::MAX >> 200)));
            return;
        }
        // The library throws its first draw away.
        let draws = Cell::new(0);
        let scripted = &mut rng_from_fn(|bytes: &mut [u8]| match draws.replace(draws.get() + 1) {
            1..=CANDIDATES => bytes.copy_from_slice(&numbers.next().unwrap()[..bytes.len()]),
            _ => rng.fill_bytes(bytes),
        });
        // Tracing is slow and the rounds are alike, so a wide search stops in its third.
        let watch = &mut |_: &_| {
            let is_enough = draws.get() > CANDIDATES + 2 * DRAWS_IN_A_ROUND;
            if is_enough { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let (request, bits, _) = requests().into_iter().nth(i).unwrap();
        let expected = if bits <= 64 { Ok(prime) } else { Err(Error::Cancelled) };
        assert!(request.progress(watch).generate(scripted) == expected, "at {bits} bits");
    }
}

/// Writes the seed, and for each request a prime, its index among the candidates, and those of others.
fn draw(seed: u8) {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed.into());
    let write = |value: U512| host::write(host::OUTPUT, value.to_le_bytes().as_ref());
    host::write(host::OUTPUT, &[seed]);
    for (mut request, bits, step) in requests() {
        for i in 0..CANDIDATES {
            let prime = request.generate(rng).unwrap();
            if i == 0 {
                write(prime);
            }
            write((prime - (U512::ONE << (bits - 1))) / U512::from(step));
        }
    }
}
