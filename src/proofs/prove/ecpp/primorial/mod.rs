//! Taking the small primes out of many numbers at once (Franke, Kleinjung, Morain and Wirth 2004).
//!
//! A number's small primes are those of its gcd with the product of them all. Reducing that product
//! takes about as long for a hundred numbers as for one.

mod products;
mod remainders;

use super::lehmer::gcd;
use crate::proofs::tuning::{BATCH_LIMBS, PLAIN_PRODUCT_LIMBS};
use crate::toolbox::pool::ThreadPool;
use crate::toolbox::sieve::SmallPrimes;
use crate::uint::Signed;
use crate::uint::limbs::arrays;
use crate::watch::{Cancelled, Watch};
use alloc::vec::Vec;
use products::Products;
use remainders::map_remainders;

/// The primes of so many numbers share a product, which is a task for one thread. A power of two.
const PRIME_STRETCH: u64 = 1 << 22;

/// The least bound.
const FIRST_BOUND: u64 = 1 << 10;

/// Products of the odd primes, as far as they have been needed.
#[derive(Default)]
pub(super) struct Primorials {
    /// Entry k has those up to 2^k times the least bound. The last possible one ends the first
    /// [stretch](PRIME_STRETCH), and each entry after that has one further stretch alone.
    products: Vec<Signed>,
}

impl Primorials {
    /// For each t, what is left of `center` - t and `center` + t, which must be positive, without
    /// their prime factors up to `bound`. That is rounded up to a power of two, or to a whole stretch.
    pub(super) fn rough_parts(
        &mut self,
        center: &Signed,
        traces: &[Signed],
        bound: u64,
        pool: ThreadPool,
        watch: &mut Watch,
    ) -> Result<Vec<[Signed; 2]>, Cancelled> {
        let (factors, mut parts) = (self.up_to(bound, pool, watch)?, Vec::new());
        let batches = (2 * traces.len() * center.limbs().len()).div_ceil(BATCH_LIMBS).max(1);
        for batch in traces.chunks(traces.len().div_ceil(batches).max(1)) {
            let orders = batch.iter().flat_map(|t| [center - t, center + t]);
            let odd_parts: Vec<_> = orders.map(Signed::odd_part).collect();
            let rough = map_remainders(factors, &odd_parts, without_common_primes, pool, watch)?;
            parts.extend(arrays(&rough).cloned());
        }
        Ok(parts)
    }

    /// Numbers whose product is that of the odd primes up to the rounded bound.
    fn up_to(
        &mut self,
        bound: u64,
        pool: ThreadPool,
        watch: &mut Watch,
    ) -> Result<&[Signed], Cancelled> {
        let first_end = bound.clamp(FIRST_BOUND, PRIME_STRETCH).next_power_of_two();
        let first = (first_end / FIRST_BOUND).ilog2() as usize;
        let last = first + (bound.saturating_sub(1) / PRIME_STRETCH) as usize;
        let known = self.products.len();
        let range = |entry: usize| match entry.checked_sub(first + 1) {
            Some(more) => [1, 2].map(|k| (more as u64 + k) * PRIME_STRETCH),
            None if entry == 0 => [2, FIRST_BOUND],
            None => [FIRST_BOUND << (entry - 1), FIRST_BOUND << entry],
        };
        let ranges: Vec<_> = (known..=last).map(range).collect();
        let new = pool.map_parts(&ranges, 1, watch, |range, watch| primorial(range[0], watch))?;
        let products = &mut Products::new(watch);
        for (entry, product) in (known..).zip(new) {
            self.products.push(match self.products.last().filter(|_| entry <= first) {
                Some(lower) => products.mul(lower.limbs(), product.limbs())?,
                None => product,
            });
        }
        Ok(&self.products[first..=last])
    }
}

/// The product of the primes above `low` and up to `high`.
fn primorial([low, high]: [u64; 2], watch: &mut Watch) -> Result<Signed, Cancelled> {
    let (mut factors, mut factor, mut word) = (Vec::new(), Signed::from(1), 1u64);
    for prime in SmallPrimes::new(low + 1..=high) {
        word = word.checked_mul(prime).unwrap_or_else(|| {
            factor.push_digit(word, 0);
            prime
        });
        if factor.limbs().len() > PLAIN_PRODUCT_LIMBS {
            watch.worked(1, 4 * PLAIN_PRODUCT_LIMBS)?;
            factors.push(core::mem::replace(&mut factor, 1.into()));
        }
    }
    factor.push_digit(word, 0);
    factors.push(factor);
    Ok(Products::new(watch).tree(&factors)?.product)
}

/// `number` without any power of the primes that it shares with `other`.
fn without_common_primes(number: &Signed, other: &Signed) -> Signed {
    let (mut rest, mut common) = (number.clone(), gcd(number, other));
    while common > 1 {
        rest = rest / &common;
        // The square doubles the powers that the next pass takes out.
        common = gcd(&rest, &common.squared());
    }
    rest
}

#[cfg(test)]
mod tests;
