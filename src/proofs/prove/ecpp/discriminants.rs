//! The fundamental discriminants up to a limit, cheapest first.

use super::class::{Invariant, class_number, class_numbers, stage_degrees};
use crate::proofs::tuning::{discriminant_rank, polynomial_cost};
use crate::toolbox::sieve::SmallPrimes;
use alloc::{vec, vec::Vec};

/// About how many powers mod n it takes to find a root of a polynomial of this prime degree.
fn root_cost(degree: u32) -> u32 {
    match degree {
        2 => 2,
        3 => 6,
        _ => degree * degree + 4,
    }
}

/// What it costs, in powers mod n, to verify the wrong twist of a curve half of the time.
const TWIST_COST: u32 = 5;

/// No discriminant below 3 * 4 * 5 * ... * 19 = 19,399,380 has more prime factors.
const MOST_FACTORS: usize = 7;

/// A negative fundamental discriminant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::proofs::prove) struct Discriminant {
    /// Its absolute value.
    pub(in crate::proofs::prove) size: u32,
    /// The number of classes in a genus, which is the degree of the polynomial to solve. Of the
    /// primes mod which all the factors are squares, one in `degree` has curves with this
    /// discriminant.
    pub(in crate::proofs::prove) degree: u32,
    factors: [i32; MOST_FACTORS],
    count: usize,
}

impl Discriminant {
    /// -`size`, if that is fundamental. The size must be from 3 to 2^24.
    pub(in crate::proofs::prove) fn of_size(size: u32) -> Option<Self> {
        let largest_prime =
            |odd: u32| crate::toolbox::factor::factor(&odd).iter().last().map_or(0, |(p, _)| p);
        let (factors, count) = prime_discriminants(size, largest_prime)?;
        Some(Self { size, degree: class_number(size) >> (count - 1), factors, count })
    }

    /// The highest degree that goes with a limit on the size.
    pub(in crate::proofs::prove) const fn highest_degree(limit: u32) -> u32 {
        limit.isqrt() / 8
    }

    /// The prime discriminants of which it is the product: -4, 8, -8, and p or -p, whichever is
    /// 1 mod 4. The largest prime is first.
    pub(super) fn factors(&self) -> &[i32] {
        &self.factors[..self.count]
    }

    /// About how many powers mod a number of this length it takes to compute its polynomial.
    pub(super) fn polynomial_cost(&self, bits: u32) -> u32 {
        let root = self.size.isqrt() / Invariant::of(self.size).shrink();
        polynomial_cost(root, self.degree << (self.count - 1), self.degree, bits)
    }

    /// The same, with finding a root of it and the right twist.
    pub(super) fn cost(&self, bits: u32) -> u32 {
        let is_guessed = self.size > 4 && !Invariant::of(self.size).tells_twist();
        let roots: u32 = stage_degrees(self.degree).map(root_cost).sum();
        self.polynomial_cost(bits) + roots + if is_guessed { TWIST_COST } else { 0 }
    }
}

/// Those with a size of at most `limit`, and a degree of at most an eighth of its square root.
pub(super) struct Discriminants {
    pub(super) limit: u32,
    pub(super) list: Vec<Discriminant>,
    /// The length of the numbers for which the order is best.
    bits: u32,
}

impl Discriminants {
    pub(super) fn up_to(limit: u32, bits: u32) -> Self {
        let mut table = Self { limit: 0, list: Vec::new(), bits };
        table.extend_to(limit);
        table
    }

    /// Appends those that the higher limit admits. Places in the list stay as they are.
    pub(super) fn extend_to(&mut self, limit: u32) {
        let mut largest_prime = vec![0; limit as usize / 2 + 1];
        for prime in SmallPrimes::new(3..=limit.into()) {
            let odd_multiples = largest_prime[prime as usize / 2..].iter_mut();
            odd_multiples.step_by(prime as usize).for_each(|entry| *entry = prime as u32);
        }
        let (class_numbers, known) = (class_numbers(limit), self.list.len());
        self.list.extend((3..=limit).filter_map(|size| {
            let (factors, count) =
                prime_discriminants(size, |odd| largest_prime[odd as usize / 2])?;
            let degree = u32::from(class_numbers[size as usize]) >> (count - 1);
            let is_within =
                |limit: u32| size <= limit && degree <= Discriminant::highest_degree(limit);
            (is_within(limit) && !is_within(self.limit)).then_some(Discriminant {
                size,
                degree,
                factors,
                count,
            })
        }));
        let rank = |d: &Discriminant| {
            discriminant_rank(d.factors[0].unsigned_abs(), d.degree, d.cost(self.bits))
        };
        self.list[known..].sort_by_cached_key(rank);
        self.limit = limit;
    }
}

/// The factors of -`size` and their number, if it is a fundamental discriminant.
fn prime_discriminants(
    size: u32,
    largest_prime: impl Fn(u32) -> u32,
) -> Option<([i32; MOST_FACTORS], usize)> {
    if size % 4 != 3 && !matches!(size % 16, 4 | 8) {
        return None;
    }
    let (mut factors, mut count) = ([1i32; MOST_FACTORS], 0);
    let mut odd = size >> size.trailing_zeros();
    while odd > 1 {
        let prime = largest_prime(odd);
        odd /= prime;
        if odd % prime == 0 {
            return None;
        }
        factors[count] = if prime % 4 == 1 { prime as i32 } else { -(prime as i32) };
        count += 1;
    }
    if size % 2 == 0 {
        factors[count] = -(size as i32) / factors.iter().product::<i32>();
        count += 1;
    }
    Some((factors, count))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The counts are from `qfbclassno` in PARI.
    #[test]
    fn small_class_numbers_occur_as_often_as_is_known() {
        let mut table = Discriminants::up_to(500, 256);
        table.extend_to(7000);
        let with = |h| table.list.iter().filter(|d| d.degree << (d.count - 1) == h).count();
        assert_eq!([1, 2, 3, 4, 5, 6, 7, 8].map(with), [9, 18, 16, 54, 25, 51, 31, 131]);
        for discriminant in &table.list {
            assert_eq!(discriminant.factors().iter().product::<i32>(), -(discriminant.size as i32));
            assert_eq!(Discriminant::of_size(discriminant.size), Some(*discriminant));
        }
        assert!([5, 12, 16, 27, 28, 75].iter().all(|&size| Discriminant::of_size(size).is_none()));
    }
}
