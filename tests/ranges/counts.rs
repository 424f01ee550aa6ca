//! `count_primes`, against published values of pi (OEIS A006880 and A007053).

use primekit::{U256, count_primes, primes};

#[test]
fn small_counts_match_published_values() {
    let counts = [0, 4, 25, 168, 1229, 9592, 78_498, 664_579];
    for (exponent, count) in (0..).zip(counts) {
        assert_eq!(count_primes(..=10u32.pow(exponent)), count);
        assert_eq!(count_primes(..=U256::from(10u64.pow(exponent))), count);
    }
    assert_eq!(count_primes(..=983_040u32), 77_279);
}

#[test]
fn both_bounds_of_a_count_are_inclusive() {
    // The 1,000th and the 1,000,000th prime.
    assert_eq!(count_primes(7919u64..=15_485_863), 999_001);
    assert_eq!(count_primes(7920u64..15_485_863), 998_999);
    assert_eq!([count_primes(2u32..=2), count_primes(..2u32), count_primes(..0u32)], [1, 0, 0]);
}

#[test]
fn counts_at_the_edges_of_sieve_blocks_add_up() {
    for edge in (10..20).map(|k| 15u64 << k) {
        let whole = count_primes(..=edge + 1);
        assert_eq!(whole, primes(..edge - 1).count() as u64 + count_primes(edge - 1..=edge + 1));
    }
}

#[cfg(feature = "alloc")]
mod long {
    use primekit::rand_core::Rng;

    use super::*;

    #[test]
    fn the_formula_matches_published_values() {
        assert_eq!(count_primes(..=10u64.pow(9)), 50_847_534);
        assert_eq!(count_primes(..=10u64.pow(10)), 455_052_511);
        assert_eq!(count_primes(10u128.pow(11)..10u128.pow(12)), 37_607_912_018 - 4_118_054_813);
        assert_eq!(count_primes::<u32>(..), 203_280_221);
    }

    #[test]
    fn the_formula_and_the_sieve_agree() {
        let mut rng = crate::common::rng(4);
        let powers = [211u64.pow(3), 331u64.pow(3), 3001 * 3001, 3001 * 3011];
        let random = [(); 30].map(|()| rng.next_u64() % (1 << 32) + (1 << 23));
        for high in powers.into_iter().flat_map(|n| [n - 1, n]).chain(random) {
            let low = high - 4_000_000;
            let by_formula = count_primes(..=high) - count_primes(..low);
            assert_eq!(by_formula, primes(low..=high).count() as u64, "{high}");
        }
    }

    #[cfg(feature = "std")]
    #[test]
    fn threads_give_the_same_count_and_progress_rises_to_its_total() {
        let (e11, e12) = (10u64.pow(11), 10u64.pow(12));
        let cases = [(e11, e12, 37_607_912_018 - 4_118_054_813), (e12, e12 + 10_000_000, 361_726)];
        for (threads, (low, high, count)) in [0, 3].into_iter().flat_map(|t| cases.map(|c| (t, c)))
        {
            let mut reports = Vec::new();
            let found = primekit::count_primes_on_threads(low..=high, threads, |done, total| {
                reports.push((done, total));
                std::ops::ControlFlow::Continue(())
            });
            assert_eq!(found, Ok(count));
            assert!(reports.is_sorted() && reports.last().is_some_and(|last| last.0 == last.1));
        }
    }

    #[cfg(feature = "std")]
    #[test]
    fn a_count_can_be_cancelled_midway() {
        use std::ops::ControlFlow::{Break, Continue};
        for threads in [1, 3] {
            let stop = |done, _| if done > 0 { Break(()) } else { Continue(()) };
            let outcome = primekit::nth_prime_on_threads(10u64.pow(12), threads, stop);
            assert_eq!(outcome, Err(primekit::CountError::Cancelled));
        }
    }

    #[test]
    #[ignore = "sieves 10^10 numbers"]
    fn the_sieve_matches_published_values() {
        let billion = 10u64.pow(9);
        assert_eq!(primes(..=billion).count(), 50_847_534);
        assert_eq!(primes(..=10 * billion).count(), 455_052_511);
        assert_eq!(count_primes(billion * billion..=billion * billion + billion), 24_127_085);
    }

    #[test]
    #[ignore = "takes seconds"]
    fn the_formula_matches_large_published_values() {
        assert_eq!(count_primes(..=10u64.pow(13)), 346_065_536_839);
        assert_eq!(count_primes(..=10u64.pow(15)), 29_844_570_422_669);
        assert_eq!(count_primes(..=10u64.pow(17)), 2_623_557_157_654_233);
    }
}
