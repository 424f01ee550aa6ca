//! Boundaries that only one number can show, also in code that this machine's `is_prime` never runs.

use super::{is_prime_by_oracle, passes_base, vectors};
use crate::primality::base_sets::{base_set, first_primes};
use crate::primality::trial::{LARGEST, ODD_PRIMES, small_factor};
use crate::primality::verdict::{Evidence, Verdict};
use crate::primality::word::{published::passes_its_set, trial};
use crate::primality::{check::check_with_rounds, rng::rng_from_fn};
use crate::primality::{is_prime, is_probable_prime, is_probable_prime_u128};
use crate::uint::U;
use chacha20::ChaCha8Rng;
use rand_core::SeedableRng;
use std::vec::Vec;

const PSI_13: u128 = 1_287_836_182_261 * 2_575_672_364_521;

/// Each published set, and the first composite that passes it.
fn published_sets() -> Vec<(Vec<u128>, u128)> {
    let text = include_str!("../../../tests/vectors/computed/mr_base_sets.tsv");
    let row = |line: &str| {
        let cells: Vec<_> = line.split('\t').collect();
        (cells[1].split(',').map(|base| base.parse().unwrap()).collect(), cells[2].parse().unwrap())
    };
    text.lines().filter(|line| !line.starts_with('#')).map(row).collect()
}

/// Holds every test that takes `n` to the answer.
fn assert_decided(n: u128, prime: bool) {
    let verdict = match n < PSI_13 {
        true => check_with_rounds(&n, 1, &mut rng_from_fn(|_| panic!("{n} needs no generator"))),
        false => check_with_rounds(&n, 1, &mut ChaCha8Rng::seed_from_u64(1)),
    };
    match verdict.unwrap() {
        Verdict::Prime => assert!(prime && n < PSI_13, "{n}"),
        Verdict::ProbablePrime { rounds } => assert!(prime && n >= PSI_13 && rounds == 1, "{n}"),
        Verdict::Composite(Evidence::Witness(base)) => {
            assert!(!prime && (2..n).contains(&base) && !passes_base(&n, base), "{n}");
        }
        Verdict::Composite(evidence) => assert!(!prime && evidence.verify(&n), "{n}"),
        Verdict::BelowTwo => assert!(n < 2),
    }
    assert_eq!([is_probable_prime(&n), is_probable_prime_u128(n)], [prime; 2], "{n}");
    if let Ok(n) = u64::try_from(n) {
        assert_eq!(is_prime(n), prime, "{n}");
        assert!(n % 2 == 0 || n == 1 || passes_its_set(n) == prime, "{n}");
    }
}

#[test]
fn a_set_of_bases_is_used_only_below_its_published_bound() {
    let sets = published_sets();
    let bounds = sets.iter().flat_map(|&(_, bound)| [bound - 1, bound, bound + 1]);
    for n in bounds.chain([3, u64::MAX.into()]).filter(|&n| n < PSI_13) {
        let used = match u64::try_from(n) {
            Ok(n) => base_set(n).iter().map(|&base| base.into()).collect(),
            Err(_) => first_primes(n).to_vec(),
        };
        assert!(sets.iter().any(|(bases, bound)| *bases == used && n < *bound), "{n}");
    }
}

#[test]
fn each_bound_and_its_neighbours_are_decided() {
    let bounds: Vec<_> = published_sets().into_iter().map(|(_, bound)| bound).collect();
    let others = [trial::LISTED_BELOW.into(), trial::SETTLED_BELOW.into(), 1 << 32, 1 << 64];
    for n in bounds.iter().chain(&others).flat_map(|bound| bound - 6..=bound + 16) {
        assert_decided(n, !bounds.contains(&n) && is_prime_by_oracle(&n));
    }
    // The primes on either side of the last bound that gives a proof.
    assert_decided(PSI_13 - 168, true);
    assert_decided(PSI_13 + 142, true);
}

#[test]
fn small_numbers_match_trial_division() {
    for n in 0..1100 {
        assert_decided(n.into(), n > 1 && (2..=u32::isqrt(n)).all(|d| n % d != 0));
    }
}

#[test]
fn pseudoprimes_and_squares_are_rejected() {
    let words = [
        vectors!(u64, "spsp2_below_2p32.txt"),
        vectors!(u64, "u64_fool_first12_primes.txt"),
        vectors!(u64, "u64_fool_sinclair.txt"),
        ODD_PRIMES[..120].iter().map(|&p| u64::from(p).pow(2)).collect(),
    ];
    words.iter().flatten().for_each(|&n| assert!(!is_prime(n) && !passes_its_set(n), "{n}"));
    let wide = [
        vectors!(u128, "u128_fool_sinclair.txt"),
        vectors!(u128, "u128_fool_first_primes.txt"),
        vectors!(u128, "extra_strong_lucas_large.txt"),
    ];
    let squares = [u128::from(u64::MAX - 58).pow(2)];
    let few = wide.iter().flat_map(|list| list.iter().step_by(list.len() / 4));
    few.chain(&squares).for_each(|&n| assert_decided(n, false));
}

#[test]
fn primes_beside_powers_of_two_and_those_that_divide_a_base_are_accepted() {
    let primes =
        [vectors!(u128, "primes_near_pow2.txt"), vectors!(u128, "base_divisors_prime.txt")];
    primes.iter().flatten().for_each(|&p| assert_decided(p, true));
    // 2^251 - 1 passes base 2.
    for (n, prime) in [((U::<4>::ONE << 255) - U::from(19), true), (U::MAX >> 5, false)] {
        assert_eq!([is_probable_prime(&n), n.is_probable_prime()], [prime; 2]);
    }
}

#[test]
fn trial_division_goes_as_far_on_every_machine() {
    let is_listed = |&n: &u16| (2..=n.isqrt()).all(|d| n % d != 0);
    assert!((3..=LARGEST).filter(is_listed).eq(ODD_PRIMES));
    // Powers of a prime that is too large to be found make up the length.
    let multiple = |p: u16, bits| {
        let mut multiples =
            core::iter::successors(Some(U::<5>::from(u64::from(p))), |&n| Some(n * U::from(4093)));
        multiples.find(|n| n.bits() + 12 > bits).unwrap()
    };
    for (bits, last) in [(64, 179), (128, 419), (256, 1229), (300, 3433)] {
        let place = ODD_PRIMES.binary_search(&last).unwrap();
        let found = |p: u16| small_factor(&multiple(p, bits)).map(|factor| factor.0[0] as u16);
        ODD_PRIMES[place - 5..=place].iter().for_each(|&p| assert_eq!(found(p), Some(p)));
        assert!(ODD_PRIMES.get(place + 1).is_none_or(|&p| found(p).is_none()), "{bits}");
    }
}
