//! Complete factorizations. An item is a number.

use crate::inputs::{primes_before, random, random_u64};
use crate::row::{Area, OURS, each};
use num_prime::nt_funcs::factorize64;
use primekit::factor;
use std::cell::LazyCell;

pub fn rows(area: &mut Area) {
    words(area, "u64_random", &random_u64(64, 500));
    let halves = primes_before(&random_u64(32, 64));
    words(area, "u64_semiprimes", &each(halves.as_chunks().0, |[p, q]| p * q));
    semiprimes::<2>(area, 48, 48, 16);
    semiprimes::<2>(area, 64, 64, 4);
    semiprimes::<4>(area, 48, 208, 4);
    semiprimes::<4>(area, 80, 80, 1);
}

fn words(area: &mut Area, name: &str, numbers: &[u64]) {
    let theirs = |&n: &u64| factorize64(n).into_iter().map(|(p, power)| (p, power as u32));
    area.row(
        name,
        numbers.len(),
        &[
            (OURS, &|| each(numbers, |n| factor(n).iter().collect::<Vec<_>>())),
            ("num-prime", &|| each(numbers, |n| theirs(n).collect())),
        ],
    );
}

/// Products of two primes of these lengths.
fn semiprimes<const N: usize>(area: &mut Area, p_bits: u32, q_bits: u32, count: usize) {
    let pairs = LazyCell::new(|| {
        let primes = |bits| primes_before(&random::<N>(bits, 2 * count)).into_iter();
        primes(p_bits).zip(primes(q_bits).skip(count)).collect::<Vec<_>>()
    });
    area.alone(
        &format!("semiprimes_{p_bits}_by_{q_bits}"),
        count,
        &|| each(&pairs, |&(p, q)| factor(&(p * q)).iter().collect::<Vec<_>>()),
        &|| each(&pairs, |&(p, q)| vec![(p.min(q), 1), (p.max(q), 1)]),
    );
}
