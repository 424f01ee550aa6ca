//! The rare paths of the descent, forced by giving it too few discriminants.

use super::discriminants::Discriminants;
use super::{Chain, Search};
use crate::proofs::certificate::Certificate;
use crate::proofs::prove::smooth::FactorBase;
use crate::proofs::prove::{Checkpoint, NoProof};
use crate::toolbox::pool::ThreadPool;
use crate::toolbox::search::primes;
use crate::watch::{Status, Watch};
use alloc::vec::Vec;
use core::{cell::RefCell, ops::ControlFlow};

/// The outcome with the discriminants up to `limit`, and each state of the checkpoint on the way.
fn finish(
    mut checkpoint: Checkpoint,
    limit: u32,
) -> (Result<Certificate, NoProof<crate::uint::Signed>>, Vec<Checkpoint>) {
    let (primes, bits) = (FactorBase::up_to(100), checkpoint.n.bits());
    let mut search = Search::new(bits, &primes, true, ThreadPool::ALONE);
    search.discriminants = Discriminants::up_to(limit, bits);
    search.usual = search.discriminants.list.len();
    let (checkpoint, mut seen) = (&RefCell::new(&mut checkpoint), Vec::new());
    let note = &mut |_: &Status| {
        seen.push(checkpoint.borrow().clone());
        seen.dedup();
        ControlFlow::Continue(())
    };
    let watch = &mut Watch::new(note);
    let outcome =
        Chain::resume(search, checkpoint, watch).and_then(|chain| Ok(chain.finish(watch)?));
    (outcome, seen)
}

#[test]
fn dead_ends_are_left_and_change_nothing_after_a_checkpoint() {
    let (mut dead_ends, mut widened) = (0, 0);
    for n in primes(1u128 << 110..).take(8) {
        let (certificate, seen) = finish(Checkpoint::new(&n), 64);
        assert_eq!(certificate.as_ref().unwrap().verify_for(&n), Ok(()));
        dead_ends += seen.windows(2).filter(|two| two[1].links.len() < two[0].links.len()).count();
        let first = &seen.last().unwrap().links[0].group;
        widened += usize::from(
            matches!(first, super::Group::Curve { discriminant, .. } if discriminant.size > 64),
        );
        for checkpoint in seen {
            assert_eq!(finish(checkpoint, 64).0, certificate, "{n}");
        }
    }
    assert!(dead_ends > 0 && widened > 0, "{dead_ends} {widened}");
}

/// The prover's own test would stop these. Each is a strong pseudoprime to base 2.
#[test]
fn a_composite_at_the_top_gets_no_certificate() {
    for n in [68_719_478_389 * 137_438_956_777, 3_317_044_064_679_887_385_961_981u128] {
        let outcome = finish(Checkpoint::new(&n), 1024).0;
        assert!(matches!(outcome, Err(NoProof::GaveUp | NoProof::Composite(_))), "{outcome:?}");
    }
}
