//! The hard leaves, which are read from a sieve between one prime's strikes and the next's.

use super::segment::{SEGMENT_NUMBERS, Segment};
use super::tables::{Share, Tables};
use crate::toolbox::bit_instructions::with_bit_instructions;
use crate::toolbox::sieve::filled;
use crate::toolbox::sieve::formula::tuning::LEAVES_AT_ONCE;

/// What the numbers of the segments from `low` to `high` add to the hard leaves: to those whose
/// quotients lie there, and to all beyond. `None` if memory is short.
pub(super) fn leaves(tables: &Tables, segment: &mut Segment, low: u64, high: u64) -> Option<Share> {
    // For each b, how many numbers of the segments so far are prime to the first b primes.
    let mut left = filled(tables.pi(tables.x.isqrt().isqrt().clamp(5, tables.y)), 0)?;
    let sum = with_bit_instructions(
        #[inline(always)]
        || {
            let (mut sum, mut start) = (0, low);
            while start <= high {
                sum += leaves_within(tables, segment, start, &mut left);
                start += SEGMENT_NUMBERS;
            }
            sum + leaves_beyond(tables, start, &left)
        },
    );
    Some(Share { sum, ..Share::default() })
}

/// The hard leaves of `p` with a quotient from `start` on have m above the first of these, up to
/// the second.
#[inline(always)]
fn cofactors(tables: &Tables, p: u64, start: u64) -> (u64, u64) {
    let (above, up_to) =
        if p * p <= tables.z { (tables.z / p, tables.z) } else { (p, tables.last_hard(p)) };
    (above, (tables.x / p / start.max(1)).clamp(above, up_to))
}

#[inline(always)]
fn leaves_within(tables: &Tables, segment: &mut Segment, start: u64, left: &mut [u64]) -> i128 {
    segment.reset(start);
    let (mut sum, mut rough) = (0, [0; LEAVES_AT_ONCE]);
    for (b, p) in tables.branching_primes() {
        let (n, (above, up_to)) = (tables.x / p, cofactors(tables, p, start));
        let has_composites = p * p <= tables.z;
        if above == up_to && !has_composites {
            // Neither this prime nor a greater one has a hard leaf from here on.
            break;
        }
        let above = (n / (start + SEGMENT_NUMBERS)).clamp(above, up_to);
        if has_composites {
            let [even, odd] = &tables.products;
            let places = [even.between(above, up_to), odd.between(above, up_to)];
            segment.expect(places[0].len() + places[1].len());
            for (products, places) in tables.products.iter().zip(places) {
                let values = products.values[places.clone()].chunks(LEAVES_AT_ONCE);
                let least_factors = products.least_factors[places].chunks(LEAVES_AT_ONCE);
                for (values, least_factors) in values.zip(least_factors) {
                    let mut len = 0;
                    for (&m, &least) in values.iter().zip(least_factors) {
                        rough[len % LEAVES_AT_ONCE] = m;
                        len += usize::from(least > p as i16);
                    }
                    let phis = segment.sum_of_counts(n, &rough[..len]) + len as u64 * left[b];
                    sum -= i128::from(products.mu * phis as i64);
                }
            }
        } else {
            let primes = &tables.primes[tables.pi(above)..tables.pi(up_to)];
            segment.expect(primes.len());
            sum += i128::from(segment.sum_of_counts(n, primes) + primes.len() as u64 * left[b]);
        }
        left[b] += segment.total();
        segment.strike(b, p);
    }
    sum
}

/// Every leaf with a quotient from `start` on counts all the numbers that are `left` before it.
#[inline(always)]
fn leaves_beyond(tables: &Tables, start: u64, left: &[u64]) -> i128 {
    let mut sum = 0;
    for (b, p) in tables.branching_primes().take_while(|&(b, _)| b < left.len()) {
        let (above, up_to) = cofactors(tables, p, start);
        let mut weight = 0;
        if p * p <= tables.z {
            for products in &tables.products {
                let least_factors = products.least_factors[products.between(above, up_to)].iter();
                let rough: u32 = least_factors.map(|&least| u32::from(least > p as i16)).sum();
                weight -= products.mu * i64::from(rough);
            }
        } else {
            weight = (tables.pi(up_to) - tables.pi(above)) as i64;
        }
        sum += i128::from(weight) * i128::from(left[b]);
    }
    sum
}
