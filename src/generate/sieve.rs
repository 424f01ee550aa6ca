//! Striking out the terms of a public progression that have a small prime factor.

use crate::primality::trial::ODD_PRIMES;
use crate::target::SMALL_DEVICE;
use crate::uint::invert;
use crate::uint::limbs::Divisor;

/// The most terms that are sieved at once. Each takes a bit of stack, and a long search pays for
/// the sieving primes once a window.
pub(super) const MAX_TERMS: u32 = if SMALL_DEVICE { 1 << 11 } else { 1 << 15 };
/// Three primes below this multiply to a word, and share a pass over a number's limbs.
pub(super) const MAX_DEPTH: u32 = 1 << 21;

/// Which of a run of terms are struck out.
pub(super) struct Window {
    struck: [u32; MAX_TERMS as usize / 32],
    len: u32,
}

impl Window {
    #[inline]
    pub(super) fn new(len: u32) -> Self {
        Self { struck: [0; MAX_TERMS as usize / 32], len }
    }

    /// Strikes each `first + step * index` that has an odd prime factor below `depth`, or for a safe
    /// prime, whose half has. No term or half may itself be below `depth`.
    #[inline]
    pub(super) fn sieve(&mut self, first: &[u64], step: &[u64], depth: u32, safe: bool) {
        for low in (3..depth).step_by(2 * MAX_TERMS as usize) {
            let mut odds = Self::new((depth - low).div_ceil(2).min(MAX_TERMS));
            odds.strike_odd_composites(low);
            let mut primes = odds.survivors().map(|index| low + 2 * index);
            while let Some(p) = primes.next() {
                let group = [p, primes.next().unwrap_or(p), primes.next().unwrap_or(p)];
                let product = Divisor::new(group.iter().map(|&p| u64::from(p)).product());
                let (first, step) = (product.remainder(first), product.remainder(step));
                for p in group {
                    let modulus = u64::from(p);
                    let Ok(inverse) = invert((step % modulus) as u32, p) else { continue };
                    // The half is a multiple of p where the term is 1 mod p.
                    for residue in 0..1 + u64::from(safe) {
                        let distance = residue + modulus - first % modulus;
                        self.strike((distance * u64::from(inverse) % modulus) as u32, p);
                    }
                }
            }
        }
    }

    /// For a window on the odd numbers from `low`.
    #[inline]
    fn strike_odd_composites(&mut self, low: u32) {
        let end = low + 2 * self.len;
        for p in ODD_PRIMES.iter().map(|&p| u32::from(p)).take_while(|p| p * p < end) {
            let cofactor = low.div_ceil(p).max(p) | 1;
            self.strike((p * cofactor - low) / 2, p);
        }
    }

    #[inline]
    fn strike(&mut self, mut index: u32, stride: u32) {
        while index < self.len {
            self.struck[index as usize / 32] |= 1 << (index % 32);
            index += stride;
        }
    }

    /// The indices that are left, in order.
    #[inline]
    pub(super) fn survivors(&self) -> impl Iterator<Item = u32> {
        let mut next = 0;
        core::iter::from_fn(move || {
            while next < self.len {
                let left = !self.struck[next as usize / 32] >> (next % 32);
                if left != 0 {
                    next += left.trailing_zeros() + 1;
                    return Some(next - 1).filter(|&index| index < self.len);
                }
                next = (next | 31) + 1;
            }
            None
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::vec::Vec;

    #[test]
    fn the_survivors_are_the_terms_with_no_factor_below_the_depth() {
        let is_prime = |n: &u64| (2..).take_while(|d| d * d <= *n).all(|d| n % d != 0);
        // The longer sieve takes its primes from three windows, and 65,539 opens the second.
        for (first, step, depth, safe) in [
            (65_539 * 1_000_003, 2, 140_000, false),
            (2 * 65_539 * 1_000_037 + 1, 12, 140_000, true),
            ((1 << 40) + 1, 70, 100, false),
            (11, 2, 3, false),
        ] {
            let primes: Vec<u64> = (3..depth).filter(is_prime).collect();
            let is_rough = |n: u64| primes.iter().all(|p| n % p != 0 && (!safe || n / 2 % p != 0));
            let expected = (0..1000).filter(|&index| is_rough(first + step * u64::from(index)));
            let mut window = Window::new(1000);
            window.sieve(&[first], &[step], depth as u32, safe);
            assert!(window.survivors().eq(expected), "{first}");
        }
    }
}
