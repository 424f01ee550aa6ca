//! Lists and counts of primes, by the plainest methods that are quick enough.

use super::word::SMALL_PRIMES;
use std::sync::LazyLock;

/// The sieve serves numbers of up to this length.
pub const MAX_BITS: u64 = 46;

/// The primes from `low` to `high`.
pub fn primes(low: u64, high: u64) -> Vec<u64> {
    static SIEVING_PRIMES: LazyLock<Vec<u32>> = LazyLock::new(|| {
        strike(&SMALL_PRIMES, 0, 1 << (MAX_BITS / 2)).into_iter().map(|p| p as u32).collect()
    });
    assert!(high >> MAX_BITS == 0);
    strike(if high >> 32 == 0 { &SMALL_PRIMES } else { &SIEVING_PRIMES }, low, high)
}

fn strike(primes: &[u32], low: u64, high: u64) -> Vec<u64> {
    let low = low.max(2);
    let mut is_left = vec![true; (high + 1).saturating_sub(low) as usize];
    for p in primes.iter().map(|&p| u64::from(p)).take_while(|p| p * p <= high) {
        let first = (low.next_multiple_of(p).max(p * p) - low) as usize;
        is_left.iter_mut().skip(first).step_by(p as usize).for_each(|is_left| *is_left = false);
    }
    (low..).zip(is_left).filter_map(|(n, is_left)| is_left.then_some(n)).collect()
}

/// How many primes there are up to `x`, by Legendre's recurrence on the quotients of `x`.
pub fn count_up_to(x: u64) -> u64 {
    if x < 2 {
        return 0;
    }
    let root = x.isqrt();
    // Of the numbers from 2 up to i, and up to x / i: how many the primes so far have not struck.
    let mut small: Vec<u64> = (0..=root).map(|i| i.saturating_sub(1)).collect();
    let mut large: Vec<u64> = (0..=root).map(|i| x / i.max(1) - 1).collect();
    for (earlier, p) in (0..).zip(primes(2, root)) {
        for i in 1..=root.min(x / (p * p)) {
            let left = large.get((i * p) as usize).unwrap_or_else(|| &small[(x / i / p) as usize]);
            large[i as usize] -= left - earlier;
        }
        for i in (p * p..=root).rev() {
            small[i as usize] -= small[(i / p) as usize] - earlier;
        }
    }
    large[1]
}
