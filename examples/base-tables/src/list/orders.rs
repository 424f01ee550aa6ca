//! The orders of 2, 3 and 5 modulo each prime of a block.

use super::lanes;
use super::sieve::Sieve;
use super::signature::{BASES, Signature};
use std::ops::Range;

#[derive(Clone, Copy)]
pub struct Prime {
    pub value: u64,
    /// The lcm of the orders of the bases.
    pub lambda: u64,
    pub signature: Signature,
}

/// The primes in `block`, which lies within 7..2^32.
pub fn primes_in(sieve: &Sieve, block: Range<u64>) -> Vec<Prime> {
    let (primes, mut divisors) = sieve.block(block);
    let mut odd_parts: Vec<_> = primes.iter().map(|p| p >> (p - 1).trailing_zeros()).collect();
    let odd_powers = BASES.map(|base| lanes::powers(base, &odd_parts, &primes));

    // Lambda loses one l for each power l^j such that every base^((p - 1) / l^j) is 1.
    for base in BASES {
        let moduli: Vec<_> = divisors.iter().map(|d| primes[d.owner as usize]).collect();
        let exponents: Vec<_> = moduli.iter().zip(&divisors).map(|(p, d)| p / d.power).collect();
        let mut powers = lanes::powers(base, &exponents, &moduli).into_iter();
        divisors.retain(|_| powers.next() == Some(1));
    }
    for divisor in divisors {
        odd_parts[divisor.owner as usize] /= divisor.prime;
    }

    let describe = |i: usize| {
        let value = u64::from(primes[i]);
        let signature =
            Signature([0, 1, 2].map(|base| squarings_to_one(odd_powers[base][i], value)));
        Prime { value, lambda: u64::from(odd_parts[i]) << signature.twos(), signature }
    };
    (0..primes.len()).map(describe).collect()
}

fn squarings_to_one(x: u32, p: u64) -> u8 {
    let (mut x, mut squarings) = (u64::from(x), 0);
    while x != 1 && x != p - 1 {
        x = x * x % p;
        squarings += 1;
    }
    squarings + u8::from(x != 1)
}
