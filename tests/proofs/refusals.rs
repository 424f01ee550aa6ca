//! What gets no certificate, and the reason given.

use crate::common;
use primekit::prove::{NoProof, ProofMethod, Prover, prove};
use primekit::{U, U256, U512, Uint};
use std::ops::ControlFlow;

fn provers() -> [Prover; 4] {
    let by = |method| Prover::new().method(method);
    [Prover::new(), by(ProofMethod::Pratt), by(ProofMethod::Bls), by(ProofMethod::Ecpp)]
}

#[track_caller]
pub fn assert_shown_composite<T: Uint>(n: &T) {
    for prover in provers() {
        let outcome = prover.prove(n);
        assert!(matches!(outcome, Err(NoProof::Composite(e)) if e.verify(n)), "{n}: {outcome:?}");
    }
}

#[test]
fn small_numbers_are_sorted_as_a_sieve_sorts_them() {
    for (n, is_prime) in (0u32..).zip(common::plain_sieve(3000)) {
        for prover in provers() {
            match prover.prove(&n) {
                Ok(certificate) => assert!(is_prime && certificate.verify_for(&n).is_ok(), "{n}"),
                Err(NoProof::Composite(evidence)) => {
                    assert!(!is_prime && evidence.verify(&n), "{n}")
                }
                Err(other) => assert_eq!((other, n < 2), (NoProof::BelowTwo, true)),
            }
        }
    }
}

#[test]
fn pseudoprimes_squares_and_special_forms_get_evidence() {
    let (one, prime) = (U512::ONE, U512::from_u128(u128::MAX >> 1));
    let strong =
        [3_825_123_056_546_413_051, 3_317_044_064_679_887_385_961_981].map(U512::from_u128);
    let special = [prime * prime, (one << 257) - one, (one << 256) + one, one << 300, U512::MAX];
    strong.iter().chain(&special).for_each(assert_shown_composite);
}

#[test]
fn a_number_past_the_limit_is_refused_at_once() {
    assert_eq!(prove(&((U::<513>::ONE << 32_768) + U::ONE)), Err(NoProof::TooWide));
}

#[test]
fn the_classical_methods_give_up_when_too_little_is_factored() {
    let n = crate::random_primes::<8>(500).next().unwrap();
    for method in [ProofMethod::Pratt, ProofMethod::Bls] {
        assert_eq!(Prover::new().method(method).effort(20_000).prove(&n), Err(NoProof::GaveUp));
    }
}

#[test]
fn a_break_at_any_point_cancels_and_is_the_last_call() {
    let n = (U256::ONE << 130) - U256::from(5);
    for prover in provers() {
        for allowed in 0.. {
            let mut calls = 0;
            let outcome = prover.prove_with_progress(&n, |_| {
                calls += 1;
                if calls > allowed { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            });
            if calls <= allowed {
                assert!(outcome.is_ok() && allowed >= 3);
                break;
            }
            assert_eq!((outcome, calls), (Err(NoProof::Cancelled), allowed + 1));
        }
    }
}
