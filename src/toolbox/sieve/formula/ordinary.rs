//! The ordinary leaves, whose phi is periodic.

use super::set::Set;
use super::tables::{TINY_PRIMES, Tables};
use crate::toolbox::sieve::wheel::{SPOKES, WHEEL};

/// The product of all the tiny primes but the last two, which would make the table too long.
const PERIOD: u64 = 2 * 3 * 5 * 7 * 11 * 13;

/// The sum of mu(m) phi(x / m, 8), over the m up to z. `None` if memory is short.
pub(super) fn leaves(tables: &Tables) -> Option<i128> {
    let [_, _, _, tabled @ .., p, q] = TINY_PRIMES;
    let turns = (0..PERIOD / WHEEL).flat_map(|k| SPOKES.map(|spoke| k * WHEEL + u64::from(spoke)));
    let units = Set::of(turns.filter(|n| tabled.iter().all(|p| n % p != 0)), PERIOD)?;
    let per_period = units.rank(PERIOD) as u64;
    let coprime = |n: u64| n / PERIOD * per_period + units.rank(n % PERIOD) as u64;
    let phi = |n: u64| coprime(n) + coprime(n / (p * q)) - coprime(n / p) - coprime(n / q);

    let sums = tables.products.iter().map(|products| {
        let terms = products.values.iter().map(|&m| i128::from(phi(tables.x / u64::from(m))));
        i128::from(products.mu) * terms.sum::<i128>()
    });
    Some(sums.sum())
}
