//! Past 128 bits: the quadratic sieve on the heap, threads, and what gains from them.

use crate::common::{fixed, rng};
use crate::{Powers, product, random_prime};
use primekit::{U256, factor_with_effort};
use std::ops::ControlFlow::Continue;

/// Primes of these lengths in rising order, and their product.
fn built_from(lengths: &[u32], seed: u64) -> (Powers, U256) {
    let mut rng = rng(seed);
    let mut powers: Powers =
        lengths.iter().map(|&bits| (random_prime(bits, &mut rng), 1)).collect();
    powers.sort();
    let n = fixed(&product(&powers));
    (powers, n)
}

/// With `alloc` this effort would pay for the sieve, and the answer would depend on the feature.
#[test]
fn a_limited_search_never_sieves_past_128_bits() {
    let ((_, n), mut reports) = (built_from(&[62, 69], 20), 0);
    let factors = factor_with_effort(&n, 4_000_000, |progress| {
        assert_ne!(progress.factor_bits(), n.bits() / 2);
        reports += 1;
        Continue(())
    });
    assert!(reports > 1 && factors.product() == n);
}

#[cfg(feature = "alloc")]
mod on_the_heap {
    use super::*;
    use crate::{assert_factors_back, listed, parse_powers, passes_fermat};
    use primekit::prove::{ProofMethod, Prover};
    use std::ops::ControlFlow::Break;

    #[test]
    fn any_count_and_power_of_long_primes_is_found() {
        for lengths in [&[65, 65][..], &[60, 85], &[46, 47, 48], &[48, 66, 66]] {
            assert_factors_back(&built_from(lengths, 21).0);
        }
        for (lengths, exponents) in [([68, 68], [3, 3]), ([47, 50], [2, 1])] {
            let primes = built_from(&lengths, 22).0.into_iter().map(|(prime, _)| prime);
            assert_factors_back(&primes.zip(exponents).collect::<Powers>());
        }
    }

    #[test]
    fn the_sieve_tells_how_far_it_is_and_can_be_ended_there() {
        let (powers, n) = built_from(&[70, 70], 23);
        let mut shares = vec![];
        let factors = factor_with_effort(&n, u64::MAX, |progress| {
            shares.extend(progress.share_done().filter(|_| progress.factor_bits() == n.bits() / 2));
            Continue(())
        });
        assert_eq!(listed(&factors), powers);
        assert!(shares[0] < 0.2 && (0.3..0.7).contains(&shares[shares.len() / 2]), "{shares:?}");
        // The last report comes as the linear algebra starts, or from within it.
        for least in [0.5, 0.9999] {
            let factors = factor_with_effort(&n, u64::MAX, |progress| {
                let is_sieving = progress.factor_bits() == n.bits() / 2;
                if is_sieving && progress.share_done() > Some(least) {
                    Break(())
                } else {
                    Continue(())
                }
            });
            assert_eq!(factors.unfactored(), Some(n));
        }
    }

    #[cfg(feature = "std")]
    #[test]
    fn threads_find_the_same_factors_and_can_be_ended() {
        // The sieve splits the first, and curves the second.
        for lengths in [[70, 72], [54, 200]] {
            let (powers, n) = built_from(&lengths, 24);
            for threads in [0, 2, 5] {
                let factors = primekit::factor_on_threads(&n, threads, |_| Continue(()));
                assert_eq!(listed(&factors), powers);
            }
        }
        for (lengths, stage) in [([75, 76], 75), ([120, 125], 58)] {
            let (_, n) = built_from(&lengths, 25);
            let factors = primekit::factor_on_threads(&n, 3, |progress| {
                let is_midway = progress.factor_bits() >= stage && progress.share_done().is_some();
                if is_midway { Break(()) } else { Continue(()) }
            });
            assert_eq!(factors.unfactored(), Some(n));
        }
    }

    /// At this effort curves find factors of about 56 bits.
    #[test]
    fn the_provers_sieve_within_their_effort() {
        let hard = product(&built_from(&[70, 70], 26).0);
        let p = (1u32..).map(|k| &hard * 2u32 * k + 1u32).find(passes_fermat).unwrap();
        let pratt = Prover::new().method(ProofMethod::Pratt);
        assert!(pratt.effort(100_000).prove(&fixed::<4>(&p)).is_err());
        assert!(pratt.effort(6_000_000).prove(&fixed::<4>(&p)).unwrap().verify().is_ok());
    }

    /// 2^211 - 1, 2^257 + 1 and 2^293 + 1, whose factors PARI proves prime. The last goes through
    /// pairs of large primes.
    #[test]
    #[ignore = "takes a minute in release mode"]
    fn cunningham_numbers_of_60_to_80_digits_are_split() {
        for powers in [
            "15193*60272956433838849161*3593875704495823757388199894268773153439",
            "3*37239639534523*518144156602508243009*4000659204579114753312310878847043394855313",
            "3*587*26371*33403*13453890779540632945331892129844577*762551893101410166019390283047520363896913",
        ] {
            assert_factors_back(&parse_powers(powers));
        }
    }
}
