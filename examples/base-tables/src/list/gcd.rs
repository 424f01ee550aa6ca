//! Finds the last prime q as a common factor of the binomials that it must divide.

use super::gmp::Integer;
use super::signature::Binomial;
use super::strong;
use anyhow::{Context, Result};
use primekit::U4096;

fn bits(binomial: &Binomial) -> f64 {
    binomial.exponent as f64 * [1.0, 1.585, 2.322][binomial.base as usize / 2]
}

/// About how many nanoseconds [`common_primes`] takes.
pub fn cost(binomials: &[Binomial; 3]) -> f64 {
    let bits = binomials.iter().map(bits).fold(f64::INFINITY, f64::min);
    10_000.0 + 0.08 * bits * bits.sqrt()
}

/// The primes that divide the two smallest binomials. They are few and small, so the third
/// would cost more than it saves.
pub fn common_primes(mut binomials: [Binomial; 3]) -> Result<Vec<u64>> {
    binomials.sort_by(|a, b| bits(a).total_cmp(&bits(b)));
    let value = |b: Binomial| Integer::power(b.base, b.exponent).minus(b.residue);
    let gcd = value(binomials[0]).gcd(&value(binomials[1]));
    let gcd = U4096::from_limbs(gcd.to_limbs().context("a gcd is too large to factor")?);

    // `factor` trusts `is_prime`, so each of its primes is proven again.
    let proven = |factor: U4096| factor.to_u64().filter(|&q| strong::is_proven_prime(q));
    let factors = primekit::factor(&gcd);
    factors
        .iter()
        .map(|(q, _)| proven(q).with_context(|| format!("cannot prove {q} prime")))
        .collect()
}
