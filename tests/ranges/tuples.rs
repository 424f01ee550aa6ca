//! `prime_tuples`, against a plain sieve, a filter, and the counts of primesieve and PARI.

use primekit::{U256, U512, is_probable_prime, prime_tuples, prime_tuples_in_progression};

use crate::assert_yields;
use crate::common::plain_sieve;

const PATTERNS: [&[u64]; 12] = [
    &[0],
    &[0, 1],
    &[0, 2],
    &[0, 6],
    &[0, 9],
    &[0, 210],
    &[0, 1, 3],
    &[0, 2, 4],
    &[0, 4, 6],
    &[0, 2, 6, 8],
    &[0, 2, 6, 8, 14],
    &[0, 30, 60, 90, 120, 150],
];

fn by_plain_sieve(is_prime: &[bool], low: u32, high: u32, offsets: &[u64]) -> Vec<u32> {
    let is_member = |n: u64| n <= high.into() && is_prime[n as usize];
    (low..=high).filter(|&p| offsets.iter().all(|o| is_member(u64::from(p) + o))).collect()
}

#[test]
fn a_tuple_counts_when_it_lies_wholly_in_the_range() {
    let is_prime = plain_sieve(300);
    for offsets in PATTERNS {
        for (low, high) in (0..13).flat_map(|low| (0..22).chain([299]).map(move |high| (low, high)))
        {
            let expected = by_plain_sieve(&is_prime, low, high, offsets);
            assert_yields(prime_tuples(low..=high, offsets).unwrap(), &expected);
        }
    }
}

#[test]
fn long_ranges_of_tuples_equal_a_plain_sieve() {
    let is_prime = plain_sieve(4_400_000);
    let far: [&[u64]; 3] = [&[0, 100_002], &[0, 3_900_000], &[0, 4_200_000]];
    let cases = PATTERNS.map(|offsets| (offsets, 400_000)).into_iter();
    for (offsets, high) in cases.chain(far.map(|offsets| (offsets, 4_399_999))) {
        let expected = by_plain_sieve(&is_prime, 0, high, offsets);
        assert_yields(prime_tuples(..=high, offsets).unwrap(), &expected);
    }
}

#[test]
fn tuples_in_a_class_equal_a_plain_sieve() {
    let is_prime = plain_sieve(300_000);
    for offsets in [&[0, 2][..], &[0, 4, 6], &[0, 3]] {
        let all = by_plain_sieve(&is_prime, 0, 299_999, offsets);
        for (a, m) in [3, 4, 7, 10].into_iter().flat_map(|m| (0..m).map(move |a| (a, m))) {
            let expected: Vec<_> = all.iter().copied().filter(|p| p % m == a).collect();
            assert_yields(
                prime_tuples_in_progression(..300_000, offsets, &a, &m).unwrap(),
                &expected,
            );
        }
    }
}

#[test]
fn a_pattern_that_cannot_recur_ends_at_once() {
    let all = |offsets| prime_tuples::<U256>(.., offsets).unwrap();
    assert_yields(all(&[0, 1]), &[U256::from(2)]);
    assert_yields(all(&[0, 7]), &[]);
    assert_yields(all(&[0, 2, 6, 8, 14]), &[U256::from(5)]);
    let twins = prime_tuples_in_progression(.., &[0, 2], &3u128, &10).unwrap();
    assert_eq!(twins.size_hint(), (0, Some(1)));
    assert_yields(twins, &[3]);
}

#[test]
fn tuples_never_wrap_at_the_end_of_a_type() {
    assert_eq!(prime_tuples::<u32>(.., &[0, 12]).unwrap().next_back(), Some(u32::MAX - 16));
    assert_eq!(prime_tuples::<u64>(.., &[0, 24]).unwrap().next_back(), Some(u64::MAX - 82));
    assert_yields(prime_tuples::<u32>(.., &[0, 1 << 32]).unwrap(), &[]);
    assert_yields(prime_tuples::<u64>(.., &[0, u64::MAX - 61]).unwrap(), &[3]);
}

#[test]
fn wide_tuples_match_pari_and_a_filter() {
    let low = (1u128 << 64) - 3000;
    let expected = [1921, 1975, 2101, 2155, 3805, 5533].map(|offset| low + offset);
    assert_yields(prime_tuples(low..=low + 6000, &[0, 2]).unwrap(), &expected);

    let googol = U512::from(10).checked_pow(100).unwrap();
    let twins = prime_tuples(googol..googol + U512::from(40_000), &[0, 2]).unwrap();
    assert!(twins.eq([googol + U512::from(35_737)]));

    let far = u64::MAX - 1;
    let is_pair = |&p: &u128| is_probable_prime(&p) && is_probable_prime(&(p + u128::from(far)));
    let expected: Vec<_> = (0..=9000).filter(is_pair).collect();
    assert_yields(prime_tuples(..=u128::from(far) + 9000, &[0, far]).unwrap(), &expected);
}

#[cfg(feature = "alloc")]
#[test]
fn counts_of_tuples_match_primesieve() {
    for (low, twins, quadruplets) in [(0, 440_312, 4768), (10u64.pow(12), 172_900, 699)] {
        let count = |offsets| prime_tuples(low..=low + 100_000_000, offsets).unwrap().count();
        assert_eq!([count(&[0, 2]), count(&[0, 2, 6, 8])], [twins, quadruplets]);
    }
}

#[test]
fn offsets_must_start_at_zero_and_rise() {
    for offsets in [&[][..], &[2], &[2, 4], &[0, 0], &[0, 6, 2]] {
        let error = prime_tuples(..100u32, offsets).unwrap_err();
        assert!(error.to_string().contains("start at 0 and rise"));
    }
}
