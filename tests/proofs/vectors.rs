//! Wide primes, and the large vector files.

use crate::refusals::assert_shown_composite;
use crate::{FORMATS, common, proof, random_primes};
use primekit::certificate::Format;
use primekit::prove::{Prover, prove};
use primekit::{U1024, U8192};
use std::time::{Duration, Instant};

#[test]
fn the_primes_of_curves_and_fields_are_proved_in_every_format() {
    for n in common::vectors::<U1024>("computed/primes_curves_fields.txt") {
        FORMATS.into_iter().for_each(|format| drop(proof(Prover::new(), format, &n)));
    }
}

#[test]
fn mersenne_primes_are_proved() {
    for n in common::vectors::<U8192>("computed/primes_mersenne.txt") {
        prove(&n).unwrap().verify_for(&n).unwrap();
    }
}

#[test]
fn hard_composites_get_evidence() {
    for name in
        ["wide_arnault", "u128_fool_first_primes", "extra_strong_lucas_large", "prime_squares"]
    {
        let numbers = common::vectors::<U8192>(&format!("computed/{name}.txt"));
        numbers.iter().take(200).for_each(assert_shown_composite);
    }
}

/// `PRIMEKIT_PROOFS=2048:5,1024:50` gives other lengths and counts; `--nocapture` shows the times.
#[test]
#[ignore = "slow"]
fn random_primes_to_2048_bits_are_proved() {
    let plan = std::env::var("PRIMEKIT_PROOFS");
    for part in plan.as_deref().unwrap_or("128:500,256:200,512:40,1024:6,2048:1").split(',') {
        let (bits, count) = part.split_once(':').expect("BITS:COUNT");
        let time = |n| {
            let start = Instant::now();
            let certificate = Prover::new().format(Format::Mpu).prove(&n);
            let time = start.elapsed();
            certificate.unwrap().verify_for(&n).unwrap();
            time
        };
        let primes = random_primes::<64>(bits.parse().unwrap()).take(count.parse().unwrap());
        let times: Vec<_> = primes.map(time).collect();
        let mean = times.iter().sum::<Duration>() / times.len() as u32;
        println!(
            "{count} of {bits} bits: mean {mean:.2?}, slowest {:.2?}",
            times.iter().max().unwrap()
        );
    }
}
