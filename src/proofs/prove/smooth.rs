//! Taking the small primes out of many numbers n + 1 - t and n + 1 + t.
//!
//! A trace t has half the length of n, and one remainder of it serves both numbers. That is a
//! quarter of the products that reducing a primorial by each number takes, and needs no gcd. For
//! long orders and high bounds, `ecpp::primorial` is quicker.

use crate::toolbox::pool::ThreadPool;
use crate::toolbox::sieve::SmallPrimes;
use crate::uint::limbs::{self, word};
use crate::uint::{MAX_BITS, Signed};
use crate::watch::{Cancelled, Watch};
use alloc::{vec, vec::Vec};
use core::{array, ops::Range};

/// How many traces share a pass. Their sums just fit the registers.
const TRACES_PER_PASS: usize = 4;

/// Numbers are cut into digits of this length. All the digits of one then add up to less than 2^64,
/// so its products with weights add up with no carry, and take one reduction.
const DIGIT_BITS: u32 = 54;
const _: () = assert!((MAX_BITS + 1).div_ceil(DIGIT_BITS) <= 1 << (64 - DIGIT_BITS));

fn digit(value: &Signed, place: usize) -> u64 {
    limbs::bits_from(value.limbs(), place as u32 * DIGIT_BITS) & ((1 << DIGIT_BITS) - 1)
}

/// An odd prime p divides x exactly if x * `inverse` mod 2^64 is at most `most`.
struct Prime {
    value: u64,
    inverse: u64,
    most: u64,
}

/// Consecutive primes whose product is below 2^63.
struct Group {
    product: u64,
    inverse: u64,
    primes: Range<usize>,
}

impl Group {
    /// `value` / 2^64 mod the product, from 1 to the product, for a value below 2^64 times that.
    #[inline]
    fn reduce(&self, value: u128) -> u64 {
        let (high, cleared) = ((value >> 64) as u64, (value as u64).wrapping_mul(self.inverse));
        let difference = high.wrapping_sub(word::mul(cleared, self.product).1);
        if difference as i64 > 0 { difference } else { difference.wrapping_add(self.product) }
    }

    /// Gives each digit its place value mod the product, all times the same unit.
    #[inline]
    fn weigh(&self, weights: &mut [u64]) {
        let mut next = 1;
        for weight in weights.iter_mut().rev() {
            *weight = next;
            next = self.reduce(u128::from(next) << (64 - DIGIT_BITS));
        }
    }

    /// The remainders of `K` numbers at once, all times the same unit. Row i holds digit i of each.
    #[inline]
    fn scaled_remainders<const K: usize>(&self, rows: &[[u64; K]], weights: &[u64]) -> [u64; K] {
        let mut sums = [0u128; K];
        for (row, &weight) in rows.iter().zip(weights) {
            for (sum, &digit) in sums.iter_mut().zip(row) {
                *sum = sum.wrapping_add(u128::from(digit) * u128::from(weight));
            }
        }
        sums.map(|sum| self.reduce(sum))
    }
}

/// The odd primes up to a bound.
pub(super) struct FactorBase {
    primes: Vec<Prime>,
    groups: Vec<Group>,
}

impl FactorBase {
    pub(super) fn up_to(bound: u64) -> Self {
        let prime = |value| Prime { value, inverse: word::inverse(value), most: u64::MAX / value };
        let primes: Vec<_> = SmallPrimes::new(3..=bound).map(prime).collect();
        let (mut groups, mut end) = (Vec::new(), 0);
        while end < primes.len() {
            let (start, mut product) = (end, 1i64);
            while let Some(more) = primes.get(end).and_then(|p| product.checked_mul(p.value as i64))
            {
                (product, end) = (more, end + 1);
            }
            let product = product as u64;
            groups.push(Group { product, inverse: word::inverse(product), primes: start..end });
        }
        Self { primes, groups }
    }

    /// The parts of n - 1 and n + 1 that are made of 2 and these primes.
    pub(super) fn smooth_neighbours(
        &self,
        n: &Signed,
        watch: &mut Watch,
    ) -> Result<[Signed; 2], Cancelled> {
        let [below, above] =
            &self.rough_parts(n, &[1.into()], u64::MAX, ThreadPool::ALONE, watch)?[0];
        Ok([(n - 1) / below, (n + 1) / above])
    }

    /// For each t, what is left of `center` - t and `center` + t, which must be positive, without
    /// their prime factors up to about `bound`. No t may be negative.
    pub(super) fn rough_parts(
        &self,
        center: &Signed,
        traces: &[Signed],
        bound: u64,
        pool: ThreadPool,
        watch: &mut Watch,
    ) -> Result<Vec<[Signed; 2]>, Cancelled> {
        let digits = |value: &Signed| value.bits().div_ceil(DIGIT_BITS) as usize;
        let center_rows: Vec<_> = (0..digits(center)).map(|i| [digit(center, i)]).collect();
        let pass = |chunk: &[Signed]| -> Vec<[u64; TRACES_PER_PASS]> {
            let row = |i| array::from_fn(|k| chunk.get(k).map_or(0, |t| digit(t, i)));
            (0..chunk.iter().map(digits).fold(0, usize::max)).map(row).collect()
        };
        let passes: Vec<_> = traces.chunks(TRACES_PER_PASS).map(pass).collect();

        let count = self.groups.partition_point(|g| self.primes[g.primes.start].value <= bound);
        let found =
            pool.map_parts(&self.groups[..count], pool.part_len(count), watch, |groups, watch| {
                self.divisors(groups, &center_rows, &passes, watch)
            })?;
        let mut parts: Vec<_> =
            traces.iter().map(|t| [center - t, center + t].map(Signed::odd_part)).collect();
        for (place, prime) in found.into_iter().flatten() {
            // The last pass may be filled up with zeros.
            if let Some(part) = parts.as_flattened_mut().get_mut(place) {
                part.remove(prime);
            }
        }
        Ok(parts)
    }

    /// Which primes of `groups` divide the numbers center - t and center + t, with their places.
    fn divisors(
        &self,
        groups: &[Group],
        center: &[[u64; 1]],
        passes: &[Vec<[u64; TRACES_PER_PASS]>],
        watch: &mut Watch,
    ) -> Result<Vec<(usize, u64)>, Cancelled> {
        let (mut found, mut weights) = (Vec::new(), vec![0; center.len()]);
        let mut sums = vec![[[0; 2]; TRACES_PER_PASS]; passes.len()];
        let products = (center.len() * (passes.len() * TRACES_PER_PASS / 2 + 2)) as u64;
        for group in groups {
            watch.worked(products, 1)?;
            group.weigh(&mut weights);
            let [center] = group.scaled_remainders(center, &weights);
            for (sums, rows) in sums.iter_mut().zip(passes) {
                let remainders = group.scaled_remainders(rows, &weights);
                *sums = remainders.map(|t| [center + group.product - t, center + t]);
            }
            for prime in &self.primes[group.primes.clone()] {
                let divides = |sum: &u64| sum.wrapping_mul(prime.inverse) <= prime.most;
                for (pass, sums) in sums.iter().map(|sums| sums.as_flattened()).enumerate() {
                    if sums.iter().any(divides) {
                        let places = (0..sums.len()).filter(|&k| divides(&sums[k]));
                        found.extend(places.map(|k| (pass * sums.len() + k, prime.value)));
                    }
                }
            }
        }
        Ok(found)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    quickcheck::quickcheck! {
        fn rough_parts_are_those_of_plain_division(center: u128, traces: Vec<u128>) -> bool {
            let center = center >> 2 | 1 << 126;
            let traces: Vec<_> = traces.iter().map(|t| t >> 40).collect();
            let rough = |m: u128| {
                Signed::of(&(2..=300).fold(m, |mut m, divisor| {
                    while m % divisor == 0 {
                        m /= divisor;
                    }
                    m
                }))
            };
            let wide: Vec<_> = traces.iter().map(Signed::of).collect();
            let (primes, watch) = (FactorBase::up_to(300), &mut Watch::none());
            let found = primes.rough_parts(&Signed::of(&center), &wide, 300, ThreadPool::ALONE, watch).unwrap();
            found.into_iter().eq(traces.iter().map(|t| [center - t, center + t].map(rough)))
        }
    }

    /// 2^32768 - 1 is the product of the first 15 Fermat numbers. Every digit here is at its largest.
    #[test]
    fn the_widest_numbers_overflow_no_sum() {
        let center = (Signed::from(1) << MAX_BITS) - 2;
        let found = FactorBase::up_to(70_000).smooth_neighbours(&center, &mut Watch::none());
        assert_eq!(found.unwrap()[1], 3 * 5 * 17 * 257 * 641 * 65_537);
    }
}
