//! The one base for each bucket of the numbers below 2^32. It needs no list.
//!
//! If n = p m passes a base, the base's order mod the prime p divides n - 1. It divides p - 1 too,
//! and so m - 1. Walking those m for each p up to 2^16 meets every composite that passes.

use super::{exposes, hash, progress};
use anyhow::{Result, bail};
use indicatif::MultiProgress;
use primekit::Modulus;

/// Composites with a smaller factor are left to trial division.
pub const LEAST_FACTOR: u32 = 101;
const BUCKETS: usize = 768;

pub fn bases(bars: &MultiProgress) -> Result<Vec<u8>> {
    let is_prime = |n: &u32| (2..=n.isqrt()).all(|d| !n.is_multiple_of(d));
    let primes: Vec<_> = (2..1 << 16).filter(is_prime).collect();
    let progress = bars.add(progress("buckets for u32", BUCKETS));
    let mut bases = vec![None; BUCKETS];
    for base in 2..=u8::MAX {
        let mut fits: Vec<_> = bases.iter().map(Option::is_none).collect();
        suspects(base.into(), &primes, u32::MAX).for_each(|n| {
            let fits = &mut fits[hash::bucket(n.into(), BUCKETS)];
            if *fits && is_rough(n) && !exposes(base.into(), n.into()) {
                *fits = false;
            }
        });
        for (chosen, _) in bases.iter_mut().zip(fits).filter(|&(_, fits)| fits) {
            *chosen = Some(base);
            progress.inc(1);
        }
        if let Some(bases) = bases.iter().copied().collect() {
            return Ok(bases);
        }
    }
    bail!("a bucket has no 8-bit base: change the hash")
}

/// Whether `n` has no factor below [`LEAST_FACTOR`], for an odd `n`.
fn is_rough(n: u32) -> bool {
    // Spelled out, the divisors are constants, which need no division.
    [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97]
        .iter()
        .all(|&p| !n.is_multiple_of(p))
}

/// Odd composites up to `last`, among them all the rough ones that pass `base`.
fn suspects(base: u32, primes: &[u32], last: u32) -> impl Iterator<Item = u32> {
    let least_factors =
        primes.iter().filter(move |&&p| p >= LEAST_FACTOR && !base.is_multiple_of(p));
    least_factors.flat_map(move |&p| {
        let order = order(base, p, primes);
        (p..=last / p).step_by((order << (order % 2)) as usize).map(move |m| p * m)
    })
}

/// The order of `base` mod `p`.
fn order(base: u32, p: u32, primes: &[u32]) -> u32 {
    let ring = Modulus::new(p).expect("p is odd");
    let (mut order, mut rest) = (p - 1, p - 1);
    for &prime in primes {
        let prime = if prime * prime > rest { rest } else { prime };
        if prime == 1 {
            break;
        }
        while rest.is_multiple_of(prime) {
            rest /= prime;
            if ring.pow(&base, &(order / prime)) == 1 {
                order /= prime;
            }
        }
    }
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_walk_meets_the_pseudoprimes_that_testing_every_number_finds() {
        let is_prime = |n: &u32| (2..=n.isqrt()).all(|d| !n.is_multiple_of(d));
        let (primes, last) = ((2..1000).filter(is_prime).collect::<Vec<_>>(), 400_000);
        let composites: Vec<_> = (3..=last).step_by(2).filter(|n| !is_prime(n)).collect();
        assert!((3..last).step_by(2).all(|n| is_rough(n) == (3..LEAST_FACTOR).all(|d| n % d > 0)));
        for base in [2, 15, 101, 255] {
            let passes = |&n: &u32| is_rough(n) && !exposes(base.into(), n.into());
            let mut met: Vec<_> = suspects(base, &primes, last).filter(passes).collect();
            met.sort_unstable();
            met.dedup();
            assert!(!met.is_empty());
            assert_eq!(met, composites.iter().copied().filter(passes).collect::<Vec<_>>());
        }
    }
}
