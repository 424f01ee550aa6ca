//! `primes_in_progression`.

use primekit::rand_core::Rng;
use primekit::{U256, U512, is_probable_prime, primes_in_progression};
use primekit::{
    next_prime_in_progression_u64 as next_in, prev_prime_in_progression_u64 as prev_in,
};

use crate::assert_yields;
use crate::common::{plain_sieve, rng};

#[test]
fn every_small_class_equals_a_plain_sieve() {
    let is_prime = plain_sieve(3000);
    for modulus in 1..=36u32 {
        for residue in 0..modulus + 3 {
            for low in [0, 3, 8] {
                let wanted = |&n: &u32| n % modulus == residue % modulus && is_prime[n as usize];
                let expected: Vec<_> = (low..3000).filter(wanted).collect();
                assert_yields(primes_in_progression(low..3000, &residue, &modulus), &expected);
            }
        }
    }
}

#[test]
fn long_progressions_equal_a_plain_sieve() {
    let is_prime = plain_sieve(2_000_000);
    let all: Vec<u32> = (0..2_000_000).filter(|&n| is_prime[n as usize]).collect();
    for (residue, modulus) in [(1, 4), (2, 3), (3, 7), (7, 30), (48, 49), (5, 64), (1, 258)] {
        let expected: Vec<_> = all.iter().copied().filter(|p| p % modulus == residue).collect();
        assert_yields(primes_in_progression(..2_000_000, &residue, &modulus), &expected);
    }
}

#[cfg(feature = "alloc")]
#[test]
fn a_long_progression_goes_to_the_segmented_sieve() {
    // OEIS A091098. Windows take no heap.
    let count = || assert_eq!(primes_in_progression(..100_000_000u32, &1, &4).count(), 2_880_504);
    assert!(crate::heap::peak_heap(count) > 0);
}

#[test]
fn a_class_that_shares_a_factor_with_its_modulus_ends_at_once() {
    let class =
        |residue, modulus| primes_in_progression(.., &U256::from(residue), &U256::from(modulus));
    assert_yields(class(4, 6), &[]);
    assert_yields(class(6, 9), &[]);
    assert_yields(class(2, 6), &[U256::from(2)]);
    assert_yields(class(0, 1_000_003), &[U256::from(1_000_003)]);
    assert_yields(class(1_000_003, 2_000_006), &[U256::from(1_000_003)]);
    assert_yields(class(0, 1_000_001), &[]);
}

#[test]
fn modulo_zero_a_class_is_one_number() {
    for (residue, expected) in
        [(2u64, &[2][..]), (97, &[97]), (0, &[]), (1, &[]), (91, &[]), (101, &[])]
    {
        assert_yields(primes_in_progression(..100, &residue, &0), expected);
    }
}

#[test]
fn steps_of_every_size_never_wrap() {
    let mut rng = rng(3);
    for bits in 1..=128 {
        for _ in 0..6 {
            let mut random = || u128::from(rng.next_u64()) << 64 | u128::from(rng.next_u64());
            let modulus = random() >> (128 - bits) | 1 << (bits - 1);
            let reach = modulus.saturating_mul(300);
            for (low, high, first) in [(0, reach, 3), (u128::MAX - reach, u128::MAX, random())] {
                let first = low + first % modulus;
                let terms = std::iter::successors(Some(first), |n| n.checked_add(modulus));
                let expected: Vec<_> =
                    terms.take_while(|&n| n <= high).filter(is_probable_prime).collect();
                assert_yields(primes_in_progression(low..=high, &first, &modulus), &expected);
            }
        }
    }
}

#[test]
fn a_tiny_prime_is_found_among_wide_terms() {
    let step = U512::ONE << 400;
    for first in [3, 5, 7, 11, 13, 2047, 1_000_003].map(U512::from) {
        let terms = (0..200).map(|k| first + step * U512::from(k));
        let expected: Vec<_> = terms.filter(is_probable_prime).collect();
        assert_yields(primes_in_progression(..step * U512::from(200), &first, &step), &expected);
    }
}

#[test]
fn well_known_transform_primes_are_found() {
    assert_yields(primes_in_progression(..1u32 << 31, &1, &(1 << 27)), &[2_013_265_921]);
    let goldilocks = 0xffff_ffff_0000_0001u64;
    assert_eq!(primes_in_progression(.., &1, &(1 << 32)).next_back(), Some(goldilocks));
}

#[test]
fn the_const_neighbours_in_every_small_class_equal_a_plain_sieve() {
    let is_prime = plain_sieve(3000);
    for (modulus, residue) in (0..=24).flat_map(|m| (0..m + 8).map(move |a| (m, a))) {
        let class = |n: u64| n.checked_rem(modulus).unwrap_or(n);
        let wanted = |&n: &u64| class(n) == class(residue) && is_prime[n as usize];
        for n in 0..60 {
            assert_eq!(next_in(n, residue, modulus), (n + 1..3000).find(wanted));
            assert_eq!(prev_in(n, residue, modulus), (0..n).rfind(wanted));
        }
    }
}

/// The values are PARI's.
#[test]
fn the_const_neighbours_stop_at_the_ends_of_a_word() {
    const MAX: u64 = u64::MAX;
    const fn both(n: u64, residue: u64, modulus: u64) -> [Option<u64>; 2] {
        [prev_in(n, residue, modulus), next_in(n, residue, modulus)]
    }
    assert_eq!(const { both(0, 1, 1 << 32) }, [None, Some(77_309_411_329)]);
    assert_eq!(const { both(MAX, 1, 1 << 32) }, [Some(0xffff_ffff_0000_0001), None]);
    assert_eq!(const { both(MAX - 100, MAX, 14) }, [Some(MAX - 322), None]);
    assert_eq!(const { both(MAX - 100, MAX, 10) }, [Some(5), None]);
    assert_eq!(const { both(5, MAX - 58, MAX) }, [None, Some(MAX - 58)]);
    assert_eq!(const { both(MAX, 2, MAX - 2) }, [Some(2), None]);
}
