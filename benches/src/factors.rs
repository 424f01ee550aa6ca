//! Complete factorizations. An item is a number.

use crate::inputs::{primes_before, random, random_u64};
use crate::row::{Area, OURS, each};
use num_prime::nt_funcs::factorize64;
use primekit::{U256, U512, U32768, factor};
use std::cell::LazyCell;

pub fn rows(area: &mut Area) {
    words(area, "u64_random", &random_u64(64, 500));
    words(area, "seven_digits", &Vec::from_iter(5_000_000..5_010_000));
    in_widest_type(area, &random_u64(64, 500));
    shapes(area);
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

/// Words in a `U32768`, beside the same as `u64`.
fn in_widest_type(area: &mut Area, numbers: &[u64]) {
    let wide = LazyCell::new(|| each(numbers, |&n| U32768::from(n)));
    let as_words = |n: &U32768| factor(n).iter().map(|(p, k)| (p.to_u64(), k)).collect::<Vec<_>>();
    area.row(
        "u64_random_in_u32768",
        numbers.len(),
        &[
            (OURS, &|| each(&wide, as_words)),
            ("as u64", &|| {
                each(numbers, |n| factor(n).iter().map(|(p, k)| (Some(p), k)).collect())
            }),
        ],
    );
}

/// Two close primes, and 2^254 - 1.
fn shapes(area: &mut Area) {
    let close = [151, 447].map(|k| U512::from(10).pow(50) + U512::from(k));
    let long = U256::MAX >> 129;
    let cyclotomic =
        [3.into(), (long + 2.into()) / 3.into(), long].map(|p: U256| p.resize().unwrap());
    for (name, primes) in [("close_primes", &close[..]), ("cyclotomic", &cyclotomic[..])] {
        let n = [primes.iter().product::<U512>()];
        let ours = || each(&n, |n| factor(n).iter().map(|(p, _)| p).collect::<Vec<_>>());
        area.alone(name, 1, &ours, &|| vec![primes.to_vec()]);
    }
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
