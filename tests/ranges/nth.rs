//! `nth_prime` and `estimate`, against a plain sieve and OEIS A006880, A006988 and A007053.

use primekit::{estimate, nth_prime};

use crate::common::plain_sieve;
use crate::heap::peak_heap;

const WORD_PRIMES: u64 = 425_656_284_035_217_743;

fn first_primes(below: usize) -> Vec<u64> {
    (0..).zip(plain_sieve(below)).filter_map(|(n, is_prime)| is_prime.then_some(n)).collect()
}

#[test]
fn the_nth_prime_equals_a_plain_sieve() {
    let places = (1..).zip(first_primes(3_000_000));
    for (n, p) in places.filter(|(n, _)| *n < 1500 || n % 4999 == 0) {
        assert_eq!(nth_prime(n), Some(p), "{n}");
    }
}

#[test]
fn no_prime_is_the_zeroth_or_lies_past_a_word() {
    for n in [0, WORD_PRIMES + 1, u64::MAX] {
        assert_eq!((nth_prime(n), estimate::nth_prime(n)), (None, None));
        assert_eq!(estimate::nth_prime_bounds(n), None);
    }
}

#[cfg(feature = "alloc")]
#[test]
fn large_nth_primes_match_published_values() {
    assert_eq!(nth_prime(203_280_221), Some(4_294_967_291));
    assert_eq!(nth_prime(10u64.pow(10)), Some(252_097_800_623));
}

#[test]
fn bounds_hold_on_both_sides_of_every_small_prime() {
    for (n, p) in (1..).zip(first_primes(500_000)) {
        assert!(estimate::prime_count_bounds(p).contains(&n), "{p}");
        assert!(estimate::prime_count_bounds(p - 1).contains(&(n - 1)), "{p}");
        assert!(estimate::prime_count(p).abs_diff(n) <= n.isqrt() / 2, "{p}");
        if n < 1000 || n % 97 == 0 {
            let bounds = estimate::nth_prime_bounds(n).unwrap();
            assert!(
                bounds.contains(&p) && bounds.contains(&estimate::nth_prime(n).unwrap()),
                "{n}"
            );
        }
    }
}

#[test]
fn large_bounds_are_narrow_and_hold_the_published_values_with_no_heap() {
    let counts = [
        (10u64.pow(9), 50_847_534),
        (10u64.pow(15), 29_844_570_422_669),
        (10u64.pow(18), 24_739_954_287_740_860),
        (10u64.pow(19), 234_057_667_276_344_607),
        (u64::MAX, WORD_PRIMES),
    ];
    let primes = [
        (10u64.pow(13), 323_780_508_946_331),
        (10u64.pow(17), 4_185_296_581_467_695_669),
        (WORD_PRIMES, u64::MAX - 58),
    ];
    let peak = peak_heap(|| {
        for (x, count) in counts {
            let bounds = estimate::prime_count_bounds(x);
            assert!(bounds.contains(&count) && bounds.end() - bounds.start() < 4 * x.isqrt());
            assert!(estimate::prime_count(x).abs_diff(count) < count.isqrt() / 4, "{x}");
        }
        for (n, p) in primes {
            let bounds = estimate::nth_prime_bounds(n).unwrap();
            assert!(bounds.contains(&p) && bounds.end() - bounds.start() < 200 * p.isqrt());
            assert!(estimate::nth_prime(n).unwrap().abs_diff(p) < 2 * p.isqrt(), "{n}");
        }
    });
    assert_eq!(peak, 0);
}
