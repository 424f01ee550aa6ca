//! The provers that leave a certificate.
#![cfg(feature = "alloc")]

#[cfg(feature = "cli")]
#[path = "../common/command.rs"]
mod command;
#[path = "../common/mod.rs"]
mod common;

mod checkpoints;

#[cfg(feature = "cli")]
mod command_line;
mod forms;
#[cfg(feature = "cli")]
mod long_runs;
mod methods;
mod refusals;
mod vectors;

use primekit::certificate::{Certificate, Format};
use primekit::prove::Prover;
use primekit::{U, Uint, next_prime};

const FORMATS: [Format; 3] = [Format::Mpu, Format::Pari, Format::Primo];

/// The text of a proof of `n`, which must read back as a valid certificate for `n`.
#[track_caller]
fn proof<T: Uint>(prover: Prover, format: Format, n: &T) -> String {
    let context = format!("{n} by {prover:?} as {format}");
    let certificate = prover.format(format).prove(n).expect(&context);
    let text = certificate.to_text(format).expect(&context);
    Certificate::parse(text.as_bytes()).expect(&context).verify_for(n).expect(&context);
    text
}

fn random_primes<const N: usize>(bits: u32) -> impl Iterator<Item = U<N>> {
    let mut rng = common::rng(bits.into());
    std::iter::repeat_with(move || next_prime(&common::random_bits(bits, &mut rng))).flatten()
}
