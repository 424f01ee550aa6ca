//! Proving and verifying, which no Rust peer does. An item is a prime.

use crate::inputs::primes;
use crate::row::{Area, each};
use primekit::prove::{aprcl, prove};
use primekit::{U, Verdict};
use std::cell::LazyCell;

pub fn rows(area: &mut Area) {
    proofs::<4>(area, 8);
    proofs::<8>(area, 2);
    proofs::<16>(area, 1);
}

fn proofs<const N: usize>(area: &mut Area, count: usize) {
    let (bits, numbers) = (U::<N>::BITS, LazyCell::new(|| primes::<N>(count)));
    let certify = || each(&numbers, |n| prove(n).unwrap());
    let proven = || each(&certify(), |proof| proof.number().unwrap());
    area.alone(&format!("prove_{bits}"), count, &proven, &|| numbers.clone());

    let (certificates, all) = (LazyCell::new(certify), || vec![true; count]);
    let verified = || each(&certificates, |proof| proof.verify().is_ok());
    area.alone(&format!("verify_{bits}"), count, &verified, &all);

    let decided = || each(&numbers, |n| aprcl(n) == Ok(Verdict::Prime));
    area.alone(&format!("aprcl_{bits}"), count, &decided, &all);
}
