//! The public tests of primality, on numbers whose answers are known from elsewhere.

use crate::common::{BrokenRng, is_prime_by_division, plain_sieve, rng};
use primekit::rand_core::Rng;
use primekit::*;

/// The first composite that passes each published base set.
const BOUNDS: [u64; 17] = [
    2047,
    341531,
    1373653,
    9080191,
    25326001,
    1050535501,
    3215031751,
    4759123141,
    350269456337,
    1122004669633,
    2152302898747,
    3474749660383,
    55245642489451,
    341550071728321,
    7999252175582851,
    585226005592931977,
    3825123056546413051,
];
const PSI_12: u128 = 399165290221 * 798330580441;
const PSI_13: u128 = 1287836182261 * 2575672364521;

/// Holds every entry for `u64` to the expected answers.
pub fn assert_words(numbers: &[u64], expected: impl Fn(u64) -> bool) {
    let mut marks = vec![true; numbers.len()];
    mark_primes(numbers, &mut marks).unwrap();
    for (&n, mark) in numbers.iter().zip(marks) {
        let verdict = check(&n, &mut BrokenRng(None)).unwrap();
        let answers = [mark, is_prime(n), is_probable_prime(&n), verdict == Verdict::Prime];
        assert_eq!(answers, [expected(n); 4], "{n}");
        if let Verdict::Composite(evidence) = verdict {
            assert!(evidence.verify(&n), "{n}: {evidence}");
        }
    }
}

/// Holds the generic entries to the expected answer.
pub fn assert_answer<T: Uint>(n: &T, prime: bool) {
    assert_eq!(is_probable_prime(n), prime, "{n}");
    match check_with_rounds(n, 9, &mut rng(1)).unwrap() {
        Verdict::Composite(evidence) => assert!(!prime && evidence.verify(n), "{n}: {evidence}"),
        verdict => assert_eq!(verdict.passed(), prime, "{n}"),
    }
}

fn mersenne<const N: usize>(exponent: u32) -> U<N> {
    U::MAX >> (U::<N>::BITS - exponent)
}

#[test]
fn small_numbers_match_a_sieve() {
    let sieve = plain_sieve(1_500_000);
    assert_words(&(0..1_500_000).collect::<Vec<_>>(), |n| sieve[n as usize]);
}

#[test]
fn numbers_around_each_bound_match_trial_division() {
    for bound in BOUNDS.into_iter().chain([1 << 32]).filter(|&bound| bound < 1 << 42) {
        assert_words(&(bound - 100..bound + 100).collect::<Vec<_>>(), is_prime_by_division);
    }
}

#[test]
fn words_of_every_length_get_one_answer_from_every_entry() {
    // `check` runs the published sets, `is_prime` the hashed bases, and the others BPSW.
    let mut rng = rng(3);
    let numbers: Vec<_> = (0..200_000).map(|i| rng.next_u64() >> (i % 56) | 1).collect();
    assert_words(&numbers, |n| check(&n, &mut BrokenRng(None)).unwrap() == Verdict::Prime);
}

#[test]
fn lists_of_every_length_are_marked() {
    // 2^64 - 59, 2^61 - 1, 2^32 - 5 and 2^31 - 1, with pseudoprimes between them.
    let primes = [u64::MAX - 58, (1 << 61) - 1, (1 << 32) - 5, (1 << 31) - 1];
    let mixed = primes.into_iter().chain(BOUNDS[5..].iter().copied()).chain([primes[0]]).cycle();
    for length in (0..100).chain([2047, 2048, 2049, 4097]) {
        assert_words(&mixed.clone().take(length).collect::<Vec<_>>(), |n| primes.contains(&n));
    }
    assert_words(&[primes[0]; 2049], |_| true);
}

#[cfg(feature = "toolbox")]
#[test]
fn the_const_neighbours_match_a_sieve() {
    let sieve = plain_sieve(3000);
    for n in 0..2900 {
        let is_listed = |&m: &u64| sieve[m as usize];
        assert_eq!(next_prime_u64(n), (n + 1..).find(is_listed));
        assert_eq!(prev_prime_u64(n), (0..n).rfind(is_listed));
    }
    assert_eq!(prev_prime_u64(u64::MAX), Some(u64::MAX - 58));
    assert_eq!(
        [u64::MAX - 59, u64::MAX - 58, u64::MAX].map(next_prime_u64),
        [Some(u64::MAX - 58), None, None]
    );
}

#[cfg(feature = "toolbox")]
#[test]
fn the_longest_gap_below_2_to_the_64_is_crossed_at_compile_time() {
    // OEIS A002386 and A005250.
    const START: u64 = 18_361_375_334_787_046_697;
    const ENDS: [Option<u64>; 2] = [next_prime_u64(START), prev_prime_u64(START + 1550)];
    assert_eq!(ENDS, [Some(START + 1550), Some(START)]);
}

#[test]
fn the_first_composite_to_pass_each_base_set_is_rejected() {
    assert_words(&BOUNDS, |_| false);
    // The third passes the first 12 primes too, so only the 13th stands between it and a proof.
    for n in [PSI_12, PSI_13, 525703281661 * 1051406563321, 2510510221 * 7531530661] {
        assert_answer(&n, false);
    }
}

#[test]
fn numbers_that_pass_the_lucas_half_are_rejected_by_base_two() {
    for n in [42883638669491194263597827627, 101919189229579526158871014630142741327] {
        assert!(!Evidence::Lucas { p: 3, q: 1 }.verify(&n));
        assert_answer(&n, false);
        assert!(!is_probable_prime_u128(n));
    }
}

#[test]
fn a_base_that_is_a_multiple_of_n_is_skipped() {
    // Divisors of 9345883071009581737, 336781006125 and 9639812373923155, among others.
    let numbers = [47, 98207, 407521, 299210837, 6855593, 47 * 98207, 2024790248953, 898082683];
    assert_words(&numbers, is_prime_by_division);
}

#[test]
fn squares_that_pass_base_two_are_rejected() {
    assert_words(&[1093 * 1093, 3511 * 3511, 4294967291 * 4294967291], |_| false);
    assert_answer(&u128::from(u64::MAX - 58).pow(2), false);
}

#[test]
fn the_primes_at_the_top_of_u64_and_u128_are_the_published_ones() {
    let top: Vec<_> = (u64::MAX - 363..=u64::MAX).collect();
    assert_words(&top, |n| {
        [59, 83, 95, 179, 189, 257, 279, 323, 353, 363].contains(&(u64::MAX - n + 1))
    });
    for gap in 1..=300 {
        let (n, prime) = (gap_below(gap), [159, 173, 233, 237, 275].contains(&gap));
        assert_answer(&n, prime);
        assert_eq!(is_probable_prime_u128(n), prime);
    }
    fn gap_below(gap: u128) -> u128 {
        u128::MAX - gap + 1
    }
}

#[test]
fn mersenne_numbers_are_prime_for_exactly_the_known_exponents() {
    // With a prime exponent each passes base 2, so only the Lucas half can reject it.
    let known = [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607, 1279];
    for exponent in (1..1300).filter(|&e| is_prime_by_division(e.into())) {
        assert_answer(&mersenne::<21>(exponent), known.contains(&exponent));
        if exponent < 620 {
            assert_eq!(mersenne::<10>(exponent).is_probable_prime(), known.contains(&exponent));
        }
    }
}

#[test]
fn the_answer_goes_by_the_value_and_not_the_type() {
    let mut rng = rng(2);
    for _ in 0..3000 {
        let n = rng.next_u32() | 1;
        let prime = is_prime_by_division(n.into());
        assert_answer(&n, prime);
        assert_answer(&u128::from(n), prime);
        assert_answer(&U::<21>::from(u64::from(n)), prime);
    }
}

#[test]
fn check_proves_primes_below_psi_13_without_the_generator() {
    let no_rng = &mut BrokenRng(None);
    // The primes on either side of the bound.
    assert_eq!(check(&(PSI_13 - 168), no_rng), Ok(Verdict::Prime));
    assert_eq!(check(&(PSI_13 + 142), &mut rng(1)), Ok(Verdict::ProbablePrime { rounds: 64 }));
    assert_eq!(check(&U::<21>::from_u128((1 << 64) + 13), no_rng), Ok(Verdict::Prime));
    assert_eq!([check(&0u32, no_rng), check(&1u32, no_rng)], [Ok(Verdict::BelowTwo); 2]);
}

#[test]
fn a_broken_generator_gives_an_error_and_no_verdict() {
    for exponent in [89, 127, 521] {
        let prime = mersenne::<21>(exponent);
        assert_eq!(check(&prime, &mut BrokenRng(None)), Err(Error::Rng(std::fmt::Error)));
        for word in [0, 1, 0x0123_4567_89ab_cdef, u64::MAX] {
            for rounds in [1, 64] {
                assert_eq!(
                    check_with_rounds(&prime, rounds, &mut BrokenRng(Some(word))),
                    Err(Error::StuckRng)
                );
            }
        }
        assert_eq!(
            check_with_rounds(&prime, 0, &mut BrokenRng(None)),
            Ok(Verdict::ProbablePrime { rounds: 0 })
        );
    }
}

#[test]
fn no_evidence_holds_against_a_prime() {
    for n in (0..200u32).filter(|&n| n < 2 || is_prime_by_division(n.into())) {
        for x in 0..2 * n + 3 {
            assert!(!Evidence::Factor(x).verify(&n) && !Evidence::Witness(x).verify(&n), "{n} {x}");
        }
        for (p, q) in
            (-12..12).chain([i64::MIN, i64::MAX]).flat_map(|p| (-12..12).map(move |q| (p, q)))
        {
            assert!(!Evidence::Lucas { p, q }.verify(&n), "{n} {p} {q}");
        }
    }
}

#[test]
fn lucas_evidence_fails_for_the_tests_own_pseudoprimes() {
    // 5777 passes both tests with these parameters, and 2047 neither.
    for evidence in [Evidence::Lucas { p: 3, q: 1 }, Evidence::Lucas { p: 1, q: -1 }] {
        assert!(!evidence.verify(&5777u32));
        assert!(evidence.verify(&2047u32));
    }
    // With Q = 1 the test is the extra strong one: 35 passes the strong one with P = 6.
    assert!(Evidence::Lucas { p: 6, q: 1 }.verify(&35u32));
}

#[test]
fn bytes_are_tested_up_to_the_limit() {
    let verdict = |bytes: &[u8]| check_be_bytes(bytes, 2, &mut rng(1));
    assert_eq!(verdict(&[]), Ok(Verdict::BelowTwo));
    assert_eq!(verdict(&[[0; 5000].as_slice(), &[1, 0, 1]].concat()), Ok(Verdict::Prime));
    assert_eq!(verdict(&[0xff; 4096]), Ok(Verdict::Composite(Evidence::Factor(U::from(3)))));
    assert_eq!(verdict(&[1; 4097]), Err(Error::TooWide { max_bits: 32768 }));
    assert_eq!(
        verdict(&[&[1], [0xff; 65].as_slice()].concat()),
        Ok(Verdict::ProbablePrime { rounds: 2 })
    );
}

#[test]
fn slices_of_different_lengths_are_refused() {
    let mut marks = [true];
    assert_eq!(mark_primes(&[4, 6], &mut marks).unwrap_err().to_string(), "2 numbers but 1 marks");
    assert_eq!(marks, [true]);
}

const _: () = {
    const fn is_field_prime(literal: &str) -> bool {
        U384::parse(literal).unwrap().is_probable_prime()
    }
    const BN254: bool =
        is_field_prime("0x30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47");
    const BLS12_381: bool = is_field_prime(
        "0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab",
    );
    assert!(BN254 && BLS12_381 && is_prime(u64::MAX - 58) && !is_prime(3825123056546413051));
};
