//! The random rounds alone. BPSW comes first and stops every known composite, so no verdict would
//! show that they had grown weak.

use super::{on_each_path, passes_base, vectors};
use crate::montgomery::tests::fit;
use crate::montgomery::{HasRing, Uint};
use crate::primality::check::{check, check_with_rounds, random_verdict};
use crate::primality::error::Error;
use crate::primality::rng::{rng_from_fn, try_rng_from_fn};
use crate::primality::verdict::{Evidence, Verdict};
use crate::primality::{DRAWS, Failure, RandomSource, with_random};
use crate::uint::samples::big;
use crate::uint::{Integer, U};
use chacha20::ChaCha8Rng;
use num_bigint::BigUint;
use rand_core::{Rng, SeedableRng};
use std::vec::Vec;

/// Runs `work` on a generator that gives just `values`, after the request that is thrown away.
fn scripted<T>(
    values: &[BigUint],
    work: impl FnOnce(&mut RandomSource) -> Result<T, Failure>,
) -> Result<T, Failure> {
    let discarded = BigUint::from(3u8).pow(800);
    let mut values = [&discarded].into_iter().chain(values);
    let mut rng = rng_from_fn(|bytes| {
        let value = values.next().expect("one draw too many").to_bytes_le();
        bytes.iter_mut().zip(value.into_iter().chain([0; 32])).for_each(|(to, from)| *to = from);
    });
    with_random(&mut rng, work).map_err(|_| Error::StuckRng)
}

#[test]
fn check_draws_a_whole_base_for_each_round_that_it_reports() {
    // So close below a power of two, no draw is out of range.
    let (p, mut rng) = (u128::MAX - 158, ChaCha8Rng::seed_from_u64(1));
    for rounds in [Some(0), Some(1), Some(7), Some(8), Some(9), Some(17), None] {
        let mut drawn = 0;
        let mut counted = rng_from_fn(|bytes| {
            drawn += bytes.len() as u32;
            rng.fill_bytes(bytes);
        });
        let verdict = match rounds {
            Some(rounds) => check_with_rounds(&p, rounds, &mut counted),
            None => check(&p, &mut counted),
        };
        drop(counted);
        let rounds = rounds.unwrap_or(64);
        assert_eq!(verdict, Ok(Verdict::ProbablePrime { rounds }));
        assert_eq!(drawn, 16 * (rounds + rounds.min(1)));
    }
}

/// On a composite with a quarter of liars, a witness is found in whichever round it comes.
fn each_round_is_heard<T: Uint>(n: T, rounds: usize) {
    let bases = (1..).map(|k| BigUint::from(3u8).modpow(&(1000u32 + k).into(), &(big(&n) - 4u8)));
    let mut bases = bases.map(|base| (passes_base(&n, &base + 2u8), base));
    let witness = bases.find(|(lies, _)| !lies).unwrap().1;
    let liars: Vec<_> = bases.filter(|(lies, _)| *lies).map(|pair| pair.1).take(rounds).collect();
    on_each_path(|| {
        let verdict = |draws: &[_]| {
            scripted(draws, |random| random_verdict(&n.ring(), rounds as u32, random))
        };
        assert_eq!(verdict(&liars), Ok(Verdict::ProbablePrime { rounds: rounds as u32 }));
        for round in 0..rounds {
            let mut draws = liars.clone();
            draws[round] = witness.clone();
            let evidence = Evidence::Witness(fit(&(&witness + 2u8)).unwrap());
            assert_eq!(verdict(&draws), Ok(Verdict::Composite(evidence)), "round {round}");
        }
    });
}

#[test]
fn a_single_witness_among_liars_is_found_in_any_round() {
    let composites = vectors!(U<4>, "worst_case_quarter_liars.txt");
    let of_length = |bits| composites.iter().find(|n| n.bits() > bits).unwrap();
    each_round_is_heard::<u128>(of_length(64).cast(), 19);
    each_round_is_heard(*of_length(128), if cfg!(feature = "kernels") { 11 } else { 2 });
}

#[test]
fn each_round_lets_through_a_quarter_of_the_worst_composites() {
    let n = vectors!(u128, "worst_case_quarter_liars.txt").pop().unwrap();
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    // Of 320 tries, 80 and 20 are expected to pass, with deviations of 7.7 and 4.3.
    for (rounds, expected) in [(1, 57..=103), (2, 7..=33), (64, 0..=0)] {
        let mut passes = || with_random(rng, |random| random_verdict(&n.ring(), rounds, random));
        let tries = if rounds == 64 { 20 } else { 320 };
        let passed = (0..tries).filter(|_| passes().unwrap().passed()).count();
        assert!(expected.contains(&passed), "{passed} passed {rounds} rounds");
    }
}

#[test]
fn bases_are_spread_evenly_over_the_whole_range_at_every_length() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    // Up to a length that takes two requests. Three times a power of two is the least like one.
    for shift in [30, 62, 63, 126, 1100] {
        let (n, mut by_third) = (U::<18>::from(3) << shift | U::ONE, [0; 3]);
        let draw = |random: &mut RandomSource| (0..150).map(|_| random.base(&n)).collect();
        let bases: Vec<_> = with_random(rng, draw).unwrap();
        bases.iter().for_each(|base| by_third[(*base >> shift).low() as usize] += 1);
        // Both ranges reach five deviations or so to either side.
        assert!(by_third.iter().all(|count| (22..=78).contains(count)), "{by_third:?}");
        for place in (0..shift).step_by(7) {
            let set = bases.iter().filter(|base| base.bit(place)).count();
            assert!((45..=105).contains(&set), "bit {place} of {shift}");
        }
    }
}

#[test]
fn a_draw_past_the_last_base_is_made_again_a_bounded_number_of_times() {
    let n = (3u64 << 40) + 1;
    let base = |draws: &[u64]| {
        let draws: Vec<_> = draws.iter().map(|&draw| draw.into()).collect();
        scripted(&draws, |random| random.base(&n))
    };
    assert_eq!([base(&[0]), base(&[n - 4]), base(&[n - 3, 5])], [Ok(2), Ok(n - 2), Ok(7)]);
    // The bits above the range are dropped, so that half of the draws or more land in it.
    assert_eq!(base(&[u64::MAX << 42 | 5]), Ok(7));
    let misses = |count| (n..).take(count as usize).chain([5]).collect::<Vec<_>>();
    assert_eq!([base(&misses(DRAWS - 1)), base(&misses(DRAWS))], [Ok(7), Err(Error::StuckRng)]);
}

#[test]
fn a_word_that_repeats_is_caught_within_a_request_and_between_two() {
    let fill = |draws: [[u64; 2]; 2]| {
        let draws = draws.map(|limbs| big(&U::from_limbs(limbs)));
        scripted(&draws, |random| random.fill(&mut [0; 2]).and(random.fill(&mut [0; 2]))).is_ok()
    };
    let draws = [[[1, 2], [3, 4]], [[1, 1], [3, 4]], [[1, 2], [3, 3]], [[1, 2], [1, 4]]];
    assert_eq!(draws.map(fill), [true, false, false, false]);
}

#[test]
fn a_generator_that_fails_gives_its_error_and_no_verdict() {
    let failing = &mut try_rng_from_fn(|_| Err(core::fmt::Error));
    assert_eq!(check(&(u128::MAX >> 1), failing), Err(Error::Rng(core::fmt::Error)));
}

#[test]
fn a_closure_gives_words_least_significant_byte_first() {
    let mut bytes = 1..;
    let mut rng = rng_from_fn(|out| out.fill_with(|| bytes.next().unwrap()));
    assert_eq!((rng.next_u32(), rng.next_u64()), (0x0403_0201, 0x0c0b_0a09_0807_0605));
}
