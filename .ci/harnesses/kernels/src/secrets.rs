//! Searches that keep a chosen prime, so that the instruction traces of two can be compared.
//!
//! `d` and a seed draws primes, and writes them out. `s` and that output runs searches whose every
//! candidate is such a prime; nothing else in the run may depend on them. `p` and `k` are the
//! controls: a public power with one as its exponent, and a key's d by the operators of `U<N>`.
//! After each piece of work, the stack that it leaves behind goes to standard error.
#![no_std]
#![no_main]

mod host;

use chacha20::ChaCha8Rng;
use core::{cell::Cell, hint::black_box, ops::ControlFlow};
use primekit::generate::{self, Builder};
use primekit::rand_core::{CryptoRng, SeedableRng};
use primekit::{Error, U512, rng_from_fn};

const E: U512 = U512::from_u64(65537);

/// Each kind of request, with its least candidate and the step between them. The lengths are a word,
/// one band, a band and a half, and several bands. The last is that of a key of 256 bits.
fn requests<'a>() -> [(Builder<'a, U512>, U512, u64); 5] {
    [
        (Builder::new(61).safe(), U512::ONE << 60, 12),
        (Builder::new(128), U512::ONE << 127, 2),
        (Builder::new(190).rsa_exponent(E), U512::ONE << 189, 2),
        (Builder::new(320), U512::ONE << 319, 2),
        (Builder::new(128).top_two_bits().rsa_exponent(E), U512::from(3) << 126, 2),
    ]
}

/// The primes for each request. A search draws four candidates at once, and the library throws its
/// first draw away.
const PRIMES: usize = 5;
const DRAWS_IN_A_ROUND: usize = 2;
type Script = [[u8; 64]; PRIMES];

/// Gives the indices of the primes round and round, for the bases too.
fn scripted(script: &Script, draws: &Cell<usize>) -> impl CryptoRng {
    rng_from_fn(|bytes| {
        bytes.copy_from_slice(&script[draws.replace(draws.get() + 1) % PRIMES][..bytes.len()]);
    })
}

fn main() {
    let buffer = &mut [0; 2048];
    let (&command, input) = host::read(buffer).split_first().unwrap();
    let scripts = input.as_chunks().0.as_chunks().0;
    match command {
        b'd' => draw(input[0]),
        b's' => {
            scripts[..4].iter().enumerate().for_each(|(i, script)| search(i, script));
            key(&scripts[4]);
        }
        _ => control(command, &scripts[4]),
    }
}

#[inline(never)]
fn search(request: usize, script: &Script) {
    let draws = &Cell::new(0);
    // Tracing is slow and the rounds are alike, so a wide search stops in its third.
    let watch = &mut |_: &_| match draws.get() > PRIMES + 2 * DRAWS_IN_A_ROUND {
        true => ControlFlow::Break(()),
        false => ControlFlow::Continue(()),
    };
    let mut builder = requests().into_iter().nth(request).unwrap().0.progress(watch);
    let outcome = &builder.generate(&mut scripted(script, draws));
    host::write_dead_stack();
    // Its first four candidates were primes, or it would have drawn more.
    match outcome {
        Ok(_) => assert!(request == 0 && draws.get() == PRIMES),
        Err(error) => assert!(request > 0 && *error == Error::Cancelled),
    }
}

#[inline(never)]
fn key(script: &Script) {
    let key = &generate::rsa_key(256, &E, &mut scripted(script, &Cell::new(0)));
    host::write_dead_stack();
    assert!(black_box(key).is_ok());
}

#[inline(never)]
fn control(command: u8, script: &Script) {
    let [p, q] = [0, 1].map(|i| U512::from_le_bytes(&script[i]).unwrap());
    match command {
        b'p' => black_box(U512::from(3).pow_mod(&p, &(U512::MAX >> 200))),
        _ => black_box(primekit::number::inverse_mod(&E, &(p * q)).ok()),
    };
    host::write_dead_stack();
}

/// Writes for each request the indices of some primes among its candidates.
fn draw(seed: u8) {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed.into());
    for (mut request, least, step) in requests() {
        for _ in 0..PRIMES {
            let index = (request.generate_public_vartime(rng).unwrap() - least) / U512::from(step);
            host::write(host::OUTPUT, index.to_le_bytes().as_ref());
        }
    }
}
