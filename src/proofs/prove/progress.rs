//! Telling the caller how far a proof has come, and letting them end it.

use crate::uint::Signed;
use crate::watch::{Cancelled, Status, Watch};
use core::fmt;

/// What a prover is doing. It displays as a few words, such as `finding curves`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// Looking for evidence that the number is composite.
    Testing,
    /// Factoring n - 1 or n + 1, or finding the bases that go with the factors.
    Factoring,
    /// Searching for a chain of ever smaller probable primes.
    Descending,
    /// Finding the curve for each link of that chain, from the top down.
    FindingCurves,
    /// Running the verifier on the finished certificate, or on what a checkpoint holds.
    Verifying,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Testing => "testing",
            Self::Factoring => "factoring",
            Self::Descending => "descending",
            Self::FindingCurves => "finding curves",
            Self::Verifying => "verifying",
        })
    }
}

/// How far [`Prover::prove_with_progress`](super::Prover::prove_with_progress) has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Progress {
    stage: Stage,
    bits: u32,
    parts_done: Option<u64>,
}

/// The parts into which the work of a proof by curves is divided.
const PARTS: u64 = 1 << 20;

/// Sets the estimate that the next reports give.
pub(super) fn set_share_done(share: f64, watch: &mut Watch) {
    (watch.status.done, watch.status.total) = (PARTS.min((share * PARTS as f64) as u64), PARTS);
}

impl Progress {
    pub(super) fn of(status: &Status) -> Self {
        let parts_done = (status.total == PARTS).then_some(status.done);
        Self { stage: Stage::ALL[usize::from(status.stage)], bits: status.bits, parts_done }
    }

    /// What the prover is doing.
    ///
    /// ```
    /// # use core::ops::ControlFlow;
    /// # use primekit::prove::{NoProof, Prover, Stage};
    /// let outcome = Prover::new().prove_with_progress(&(u128::MAX >> 1), |progress| match progress.stage() {
    ///     Stage::Verifying => ControlFlow::Break(()),
    ///     _ => ControlFlow::Continue(()),
    /// });
    /// assert_eq!(outcome, Err(NoProof::Cancelled));
    /// ```
    pub fn stage(&self) -> Stage {
        self.stage
    }

    /// The length of the number that it is working on. In each stage of a proof by curves it falls
    /// towards 64, and rises only where the search backs out of a dead end.
    ///
    /// ```
    /// # use core::ops::ControlFlow;
    /// # use primekit::prove::Prover;
    /// let outcome = Prover::new().prove_with_progress(&(u128::MAX >> 1), |progress| {
    ///     assert!(progress.bits() <= 127);
    ///     ControlFlow::Continue(())
    /// });
    /// assert!(outcome.is_ok());
    /// ```
    pub fn bits(&self) -> u32 {
        self.bits
    }

    /// An estimate of the share of a proof by curves that is done, from 0 to 1, with what a
    /// checkpoint held. It falls where the search backs out of a dead end. Other work has none.
    ///
    /// ```
    /// # use core::ops::ControlFlow;
    /// # use primekit::prove::{ProofMethod, Prover};
    /// let mut last = None;
    /// Prover::new().method(ProofMethod::Ecpp).prove_with_progress(&(u128::MAX >> 1), |progress| {
    ///     last = progress.share_done();
    ///     ControlFlow::Continue(())
    /// })?;
    /// assert_eq!(last, Some(1.0));
    /// # Ok::<(), primekit::prove::NoProof<u128>>(())
    /// ```
    pub fn share_done(&self) -> Option<f64> {
        self.parts_done.map(|parts| parts as f64 / PARTS as f64)
    }
}

impl Stage {
    const ALL: [Self; 5] =
        [Self::Testing, Self::Factoring, Self::Descending, Self::FindingCurves, Self::Verifying];

    /// Tells the caller that this stage is at work on `n`.
    pub(super) fn report(self, n: &Signed, watch: &mut Watch) -> Result<(), Cancelled> {
        (watch.status.stage, watch.status.bits) = (self as u8, n.bits());
        watch.report()
    }
}
