//! `primes` equals a filter, wherever the range lies and however it is read.

use std::ops::Bound::{Excluded, Included, Unbounded};

use primekit::rand_core::Rng;
use primekit::{U256, is_prime, is_probable_prime, primes};

use crate::assert_yields;
use crate::common::{plain_sieve, random_bits, rng};

fn assert_equals_filter(low: u64, high: u64) {
    assert_yields(primes(low..=high), &(low..=high).filter(|&n| is_prime(n)).collect::<Vec<_>>());
}

#[test]
fn every_kind_of_bound_is_honoured() {
    let is_prime = plain_sieve(40);
    for (low, high) in (0..40u32).flat_map(|low| (0..40).map(move |high| (low, high))) {
        for start in [Included(low), Excluded(low), Unbounded] {
            for range in [(start, Included(high)), (start, Excluded(high))] {
                let wanted =
                    |n: &u32| std::ops::RangeBounds::contains(&range, n) && is_prime[*n as usize];
                assert_yields(primes(range), &(0..40).filter(wanted).collect::<Vec<_>>());
            }
        }
    }
    assert_yields(primes((Excluded(u64::MAX), Unbounded)), &[]);
}

#[test]
fn a_range_of_several_spans_equals_a_plain_sieve() {
    let is_prime = plain_sieve(20_000_000);
    let expected: Vec<u32> = (0..20_000_000).filter(|&n| is_prime[n as usize]).collect();
    assert_yields(primes(..20_000_000), &expected);
}

#[test]
fn random_windows_of_every_height_equal_is_prime() {
    let mut rng = rng(1);
    for bits in 2..=64 {
        let low = rng.next_u64() >> (64 - bits);
        assert_equals_filter(low, low.saturating_add(rng.next_u64() % 20_000));
    }
}

#[test]
fn windows_around_powers_of_two_equal_is_prime() {
    for middle in [1 << 16, 1 << 31, 1 << 32, 1 << 63, u64::MAX - 20_000] {
        assert_equals_filter(middle - 20_000, middle + 20_000);
    }
    let top = u32::MAX - 200_000;
    assert_yields(
        primes(top..),
        &(top..=u32::MAX).filter(|&n| is_prime(n.into())).collect::<Vec<_>>(),
    );
    assert_yields(
        primes(9_223_372_036_854_775_708u64..=9_223_372_036_854_775_807),
        &[9_223_372_036_854_775_783],
    );
}

#[test]
fn a_range_that_ends_on_the_square_of_a_prime_leaves_it_out() {
    // Primes on both sides of each change in the way that the sieves strike.
    for p in [163u64, 167, 16_381, 16_411, 65_537, 65_761, 393_209, 393_241, 1_048_573, 1_048_583] {
        assert!(is_prime(p));
        let low = (p * p).saturating_sub(600_000);
        let expected = (low..=p * p).filter(|&n| is_prime(n));
        assert!(primes(low..=p * p).fold(Vec::new(), push).into_iter().eq(expected), "{p}");
    }
}

/// Folding tells the iterator that all will be read, so it sieves from the start.
fn push(mut all: Vec<u64>, p: u64) -> Vec<u64> {
    all.push(p);
    all
}

#[test]
fn wide_windows_equal_is_probable_prime() {
    let mut rng = rng(2);
    let edges = [64, 128, 192].map(|bits| (U256::ONE << bits) - U256::from(5000));
    let random = [65, 100, 129, 250].map(|bits| random_bits(bits, &mut rng));
    for low in edges.into_iter().chain(random).chain([U256::MAX - U256::from(10_000)]) {
        let numbers = (0..=10_000).map(|offset| low + U256::from(offset));
        let expected: Vec<_> = numbers.filter(is_probable_prime).collect();
        assert_yields(primes(low..=low + U256::from(10_000)), &expected);
    }
    for low in [(1 << 64) - 10_000, u128::MAX - 20_000] {
        let range = low..=low + 20_000;
        assert_yields(primes(range.clone()), &range.filter(is_probable_prime).collect::<Vec<_>>());
    }
}

#[test]
fn an_endless_range_is_lazy_at_both_ends() {
    let mut all = primes::<U256>(..);
    assert_eq!(all.next_back(), Some(U256::MAX - U256::from(188)));
    assert_eq!(all.nth(99_999), Some(U256::from(1_299_709)));
    assert_eq!(primes::<u64>(..).last(), Some(u64::MAX - 58));
    assert_eq!((primes(90u64..).min(), primes(..90u64).max()), (Some(97), Some(89)));
}

#[test]
#[ignore = "tests 40 million numbers one by one"]
fn long_high_ranges_equal_is_prime() {
    for low in [1 << 41, 10u64.pow(14), 10u64.pow(15) + 7] {
        assert_equals_filter(low, low + 13_000_000);
    }
}

#[cfg(feature = "alloc")]
#[test]
#[ignore = "sieves by every prime below 2^32"]
fn the_sieve_is_right_up_to_the_last_word() {
    let low = u64::MAX - 500_000_000;
    let sieved = primes(low..).fold(Vec::new(), push);
    for part in [low..=low + 2_000_000, u64::MAX - 2_000_000..=u64::MAX] {
        let found = sieved.iter().copied().filter(|p| part.contains(p));
        assert!(found.eq(part.clone().filter(|&n| is_prime(n))));
    }
    assert_eq!(sieved.len(), 11_265_922, "primesieve's count");
}
