//! The easy leaves: for primes q > p > sqrt(z) and n = x / p, phi(n / q, b) is 1 if n / q < p, and
//! else pi(n / q) - b + 1.
//!
//! A sum of pi(n / q) counts the pairs of primes with q r <= n. Where q is above sqrt(n) there are
//! fewer r than q, so that part is summed over r. Most of its terms are then in the other part too.

use alloc::vec::Vec;
use core::ops::Range;

use super::set::Set;
use super::tables::{Share, Tables};
use crate::toolbox::sieve::push;

pub(super) struct EasyLeaves {
    /// All of their sum but the values of pi that `rows` ask for.
    pub(super) known_part: i128,
    /// One for each p that asks for any, in rising order.
    rows: Vec<Row>,
}

/// Asks for pi(n / d), for each prime d at these places. A place that is in both counts twice.
struct Row {
    n: u64,
    places: [Range<u32>; 2],
}

impl EasyLeaves {
    /// `None` if memory is short.
    pub(super) fn new(tables: &Tables) -> Option<Self> {
        let &Tables { x, y, z, .. } = tables;
        let pi = |n: u64| tables.pi(n) as i64;
        let (mut known_part, mut rows) = (0, Vec::new());
        for (b, p) in tables.branching_primes().filter(|&(_, p)| p * p > z) {
            let (n, above) = (x / p, tables.last_hard(p));
            known_part += i128::from(pi(y) - pi(above));
            let up_to = y.min(n / p);
            if up_to <= above {
                continue;
            }
            known_part -= i128::from(b as i64 * (pi(up_to) - pi(above)));
            let turn = n.isqrt().clamp(above, up_to);
            let mut mirrored = 0..0;
            if turn < up_to {
                // The r before these pair with every q past the turn, and those after with none.
                mirrored = pi(n / up_to)..pi(n / (turn + 1));
                known_part += i128::from(mirrored.start * pi(up_to) - mirrored.end * pi(turn));
            }
            let places = [pi(above)..pi(turn), mirrored].map(|at| at.start as u32..at.end as u32);
            push(&mut rows, Row { n, places })?;
        }
        Some(Self { known_part, rows })
    }

    /// Adds to `share` the values of pi at the quotients from `low` to `high`. `primes` holds those
    /// that `share` has not yet counted, as distances from `base`.
    #[inline(always)]
    pub(super) fn look_up(
        &self,
        tables: &Tables,
        (primes, base): (&Set, u64),
        (low, high): (u64, u64),
        share: &mut Share,
    ) {
        // A row's quotients lie from sqrt(n) up, and below n / p.
        let reached = self.rows.partition_point(|row| row.n / (high + 1) > high);
        let least_n = (u128::from(low) * u128::from(tables.x)).isqrt() as u64;
        for Row { n, places } in &self.rows[reached..] {
            if *n < least_n {
                break;
            }
            let start = tables.pi((n / (high + 1)).clamp(5, tables.y));
            let end = tables.pi((n / low).clamp(5, tables.y));
            let clip = |at: &Range<u32>| [at.start, at.end].map(|i| (i as usize).clamp(start, end));
            let ([a, b], [c, d]) = (clip(&places[0]), clip(&places[1]));
            // Two ranges cover each place as often as these three do, with their weights.
            let (late_start, early_end) = (a.max(c), b.min(d));
            let (inner_start, inner_end) = (late_start.min(early_end), late_start.max(early_end));
            let overlap = if late_start < early_end { 2 } else { 0 };
            let parts = [
                (a.min(c)..inner_start, 1),
                (inner_start..inner_end, overlap),
                (inner_end..b.max(d), 1),
            ];
            for (part, weight) in parts {
                if weight > 0 && !part.is_empty() {
                    let divisors = &tables.primes[part];
                    let count = divisors.len() as u64;
                    let sum = primes.sum_of_ranks(*n, divisors, base) + count * share.primes;
                    share.sum += i128::from(weight * sum);
                    share.lookups += (weight * count) as i64;
                }
            }
        }
    }
}
