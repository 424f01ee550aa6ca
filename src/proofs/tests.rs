//! No answer depends on how the caller's thread rounds floats, or on whether it flushes them to zero.
//!
//! These stand here since this folder is the last with arithmetic, and sees all the others.

use super::forms::Form;
use super::prove::{ProofMethod, Prover, aks, aprcl};
use crate::kernels::{CpuPath, FloatMode};
use crate::montgomery::tuned::tests::on_each_path;
use crate::montgomery::{HasRing, Power, Ring};
use crate::primality::check::check_with_rounds;
use crate::primality::verdict::{Evidence, Verdict};
use crate::toolbox::search::{count_primes, nth_prime, primes};
use crate::toolbox::{estimate, factor::factor, methods};
use crate::uint::samples::big;
use crate::uint::{U, U256};
use crate::watch::{Status, Watch};
use chacha20::ChaCha8Rng;
use core::ops::ControlFlow;
use rand_core::SeedableRng;

/// Runs `test` in each mode, and holds it to leave that as it was.
fn in_each_mode(mut test: impl FnMut(FloatMode)) {
    for mode in FloatMode::all() {
        mode.set();
        test(mode);
        assert_eq!(FloatMode::DEFAULT.set(), mode);
    }
}

#[test]
fn wide_primes_pass_in_each_mode_on_each_path() {
    // The second has a long Lucas ladder.
    let primes =
        [(1279, 1), (1024, 105)].map(|(bits, less)| (U::<20>::ONE << bits) - U::from(less));
    on_each_path(|path| {
        in_each_mode(|mode| {
            for p in &primes {
                let verdict = check_with_rounds(p, 4, &mut ChaCha8Rng::seed_from_u64(1));
                assert_eq!(verdict, Ok(Verdict::ProbablePrime { rounds: 4 }), "{path} {mode:?}");
            }
        });
    });
}

/// A callback that must find the mode as it was last set. It then sets the next of `modes`.
fn switching(mut modes: impl Iterator<Item = FloatMode>) -> impl FnMut() -> ControlFlow<()> {
    let mut current = modes.next().unwrap();
    current.set();
    move || {
        let next = modes.next().unwrap_or(current);
        assert_eq!(next.set(), core::mem::replace(&mut current, next));
        ControlFlow::Continue(())
    }
}

#[test]
fn a_long_power_is_right_in_each_mode_and_its_callback_may_see_and_change_the_mode() {
    // On fused products, and on transforms.
    for bits in [2048, 32_768] {
        let n = (U::<512>::MAX / U::from(1019)) >> (32_768 - bits) | U::ONE;
        let (ring, base, exponent) = (n.ring(), n / U::from(1021), u64::MAX - 58);
        let expected = big(&base).modpow(&exponent.into(), &big(&n));
        let assert_power = |callback: &mut dyn FnMut() -> ControlFlow<()>| {
            let report = &mut |_: &Status| callback();
            let watch = &mut Watch::at_every_step(report);
            let power = ring.pow_watched(&ring.residue(&base), &exponent, watch).unwrap();
            assert!(big(&ring.value(&power)) == expected, "{bits} bits on {}", CpuPath::current());
        };
        on_each_path(|_| {
            in_each_mode(|mode| assert_power(&mut switching([mode].into_iter())));
            assert_power(&mut switching(FloatMode::all().cycle()));
            FloatMode::DEFAULT.set();
        });
    }
}

#[test]
fn a_transform_is_exact_on_its_largest_digits_in_each_mode_also_if_it_was_made_in_another() {
    use crate::kernels::product::{Multiplier, tests::big};

    let a = [0x7fff_7fff_7fff_7fff; 256];
    let expected = big(&a).pow(2);
    on_each_path(|path| {
        in_each_mode(|made_in| {
            for mode in FloatMode::all() {
                let (mut multiplier, mut product) = (Multiplier::new(64 * 256), [0; 512]);
                mode.set();
                multiplier.mul(&mut product, &a, None);
                assert_eq!(made_in.set(), mode);
                assert!(big(&product) == expected, "{path} {made_in:?} {mode:?}");
            }
        });
    });
}

#[test]
fn a_mersenne_prime_is_proven_on_transforms_whatever_mode_the_callback_leaves() {
    let mut callback = switching(FloatMode::all().cycle());
    let verdict = Form::minus_one(1, 9689).unwrap().test_with_progress(|_, _| callback());
    FloatMode::DEFAULT.set();
    assert_eq!(verdict, Ok(Verdict::Prime));
}

/// From the OEIS: A006880 and A006988.
#[test]
fn counts_and_their_bounds_hold_in_each_mode() {
    in_each_mode(|mode| {
        assert_eq!(count_primes(..10u64.pow(11)), 4_118_054_813, "{mode:?}");
        assert_eq!(nth_prime(10u64.pow(9)), Some(22_801_763_489), "{mode:?}");
        assert_eq!(primes(..1_000_000u64).count(), 78_498, "{mode:?}");
        for (digits, count) in [(4, 1229), (12, 37_607_912_018), (19, 234_057_667_276_344_607)] {
            assert!(estimate::prime_count_bounds(10u64.pow(digits)).contains(&count), "{mode:?}");
        }
        assert!(estimate::nth_prime_bounds(10u64.pow(9)).unwrap().contains(&22_801_763_489));
    });
}

#[test]
fn trial_division_misses_no_factor_in_any_mode() {
    // Past 2^20 it rules divisors out by floats, and past 2^53 those do not hold the number.
    let small = primes(1u64 << 20..).take(40);
    let pairs: std::vec::Vec<_> = small.zip(primes(1u64 << 43..)).collect();
    in_each_mode(|mode| {
        for &(p, q) in &pairs {
            let expected = Verdict::Composite(Evidence::Factor(p));
            assert_eq!(*methods::trial(&(p * q)).unwrap().verdict(), expected, "{mode:?}");
        }
    });
}

#[test]
fn factors_proofs_and_millers_bound_are_the_same_in_each_mode() {
    // Two factors of one length are left to the quadratic sieve.
    let (p, q) = (U256::from(u64::MAX - 58), U256::from_u128((1 << 64) + 13));
    let prime = (U256::ONE << 255) - U256::from(19);
    let prover = Prover::new().method(ProofMethod::Ecpp);
    let certificate = prover.prove(&prime).unwrap();
    in_each_mode(|mode| {
        assert!(factor(&(p * q)).iter().eq([(p, 1), (q, 1)]), "{mode:?}");
        assert!(prover.prove(&prime).unwrap() == certificate, "{mode:?}");
        assert!(aprcl(&q).unwrap().passed() && aks(&1009u64).unwrap().passed(), "{mode:?}");
        // 2 ln(n)^2 is 3935.9.
        assert_eq!(methods::miller_bound(&q), 3935, "{mode:?}");
    });
}
