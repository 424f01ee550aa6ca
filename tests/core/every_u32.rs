//! Every 32-bit number against a plain sieve. It uses nothing but the library, so that CI can link
//! it to the optimized build that it already has.

use primekit::{is_prime, mark_primes};
use std::thread;

const SEGMENT: u64 = 1 << 16;

/// Which of the `SEGMENT` numbers from `start` are prime, given the primes up to their root.
fn sieve(start: u64, primes: &[u64]) -> Vec<bool> {
    let mut is_prime: Vec<_> =
        (start..start + SEGMENT).map(|n| n == 2 || n % 2 == 1 && n > 1).collect();
    for &p in primes.iter().skip(1).take_while(|&p| p * p < start + SEGMENT) {
        let first_odd_multiple = p * (start.div_ceil(p).max(p) | 1);
        for multiple in (first_odd_multiple..start + SEGMENT).step_by(2 * p as usize) {
            is_prime[(multiple - start) as usize] = false;
        }
    }
    is_prime
}

/// Calls `assert_segment` with the start and the answers of each segment, on every core.
fn for_each_segment(assert_segment: impl Fn(u64, &[bool]) + Sync) {
    let primes: Vec<u64> = (2..SEGMENT).filter(|&n| (2..=n.isqrt()).all(|d| n % d > 0)).collect();
    let threads = thread::available_parallelism().map_or(1, usize::from);
    let count_segment = |segment: u64| {
        let expected = sieve(segment * SEGMENT, &primes);
        assert_segment(segment * SEGMENT, &expected);
        expected.iter().filter(|&&prime| prime).count()
    };
    let count_share =
        |first| (first..(1 << 32) / SEGMENT).step_by(threads).map(count_segment).sum::<usize>();
    let count: usize = thread::scope(|scope| {
        let shares: Vec<_> =
            (0..threads as u64).map(|i| scope.spawn(move || count_share(i))).collect();
        shares.into_iter().map(|share| share.join().unwrap()).sum()
    });
    assert_eq!(count, 203_280_221);
}

#[test]
#[ignore = "takes a minute in release mode"]
fn is_prime_matches_a_sieve_on_every_u32() {
    for_each_segment(|start, expected| {
        for (n, &prime) in (start..).zip(expected) {
            assert!(is_prime(n) == prime, "is_prime({n})");
        }
    });
}

#[test]
#[ignore = "takes a minute in release mode"]
fn mark_primes_matches_a_sieve_on_every_u32() {
    for_each_segment(|start, expected| {
        let numbers: Vec<u64> = (start..start + SEGMENT).collect();
        let mut marks = vec![false; numbers.len()];
        mark_primes(&numbers, &mut marks).unwrap();
        assert!(marks == expected, "mark_primes from {start}");
    });
}
