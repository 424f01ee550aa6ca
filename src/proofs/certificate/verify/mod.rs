//! The verifier. It checks all that is cheap first: each step's `bounds`, and the links between
//! the steps. Only then come the `congruences`, each of which takes a power mod n.
//!
//! Every premise is smaller than its step's n, so the claims hold by induction on n.

mod bounds;
mod condition;
mod congruences;
#[cfg(test)]
mod tests;
#[cfg(feature = "std")]
mod threads;

pub(super) use congruences::bases;

use super::{Certificate, Chain, Kind, Proof, Step, VerifyError};
use crate::montgomery::Uint;
use crate::uint::Signed;
use crate::watch::{Status, Stop, Watch};
use alloc::{collections::BTreeSet, vec::Vec};
pub(super) use condition::Checked;
use condition::{is_small_prime, require};
use core::ops::ControlFlow;

/// A step that has passed all its own conditions. Only the verifier makes one.
pub(crate) struct Verified(Step);

impl Verified {
    pub(crate) fn kind(&self) -> &Kind {
        &self.0.kind
    }
}

impl Step {
    /// Checks that n is prime if the step's premises are.
    pub(crate) fn verified(self, watch: &mut Watch) -> Checked<Verified> {
        bounds::check(&self)?;
        congruences::check(&self, watch)?;
        Ok(Verified(self))
    }
}

impl Certificate {
    /// The certificate of these steps, if they fit together. It has then passed all of `verify`.
    pub(crate) fn of_verified(
        n: Signed,
        steps: impl IntoIterator<Item = Verified>,
    ) -> Result<Self, VerifyError> {
        let certificate = Self::new(n, steps.into_iter().map(|step| step.0).collect());
        certificate.check_structure().map(|()| certificate)
    }

    /// Checks every step. `Ok` means that [`number`](Self::number) is proven prime.
    ///
    /// A step takes a bounded number of powers for each prime that it names, so the time is
    /// bounded by the certificate's size.
    ///
    /// # Errors
    /// [`VerifyError`] names the step and the condition that fail.
    ///
    /// ```
    /// use primekit::certificate::Certificate;
    ///
    /// assert!(Certificate::parse("[97, [2, 3]]").unwrap().verify().is_ok());
    /// assert!(Certificate::parse("[91, [2, 3, 5]]").unwrap().verify().is_err());
    /// ```
    pub fn verify(&self) -> Result<(), VerifyError> {
        self.verify_with_progress(|_, _| ControlFlow::Continue(()))
    }

    /// Like [`verify`](Self::verify), for a number that you have: `Ok` means that `n` is proven
    /// prime.
    ///
    /// # Errors
    /// Also [`VerifyError::OtherNumber`], if the certificate is not for `n`.
    ///
    /// ```
    /// use primekit::certificate::{Certificate, VerifyError};
    ///
    /// let certificate = Certificate::parse("[97, [2, 3]]").unwrap();
    /// assert_eq!(certificate.verify_for(&97u32), Ok(()));
    /// assert_eq!(certificate.verify_for(&91u32), Err(VerifyError::OtherNumber));
    /// ```
    pub fn verify_for<T: Uint>(&self, n: &T) -> Result<(), VerifyError> {
        if self.n == Signed::of(n) { self.verify() } else { Err(VerifyError::OtherNumber) }
    }

    /// Like [`verify`](Self::verify), and calls `progress` with the steps done and the steps in
    /// all: before each step, and then about once a millisecond, also inside a power or a curve.
    ///
    /// # Errors
    /// Also [`VerifyError::Cancelled`], if `progress` returns `Break`.
    ///
    /// ```
    /// use core::ops::ControlFlow;
    /// use primekit::certificate::{Certificate, VerifyError};
    ///
    /// let certificate = Certificate::parse("[97, [2, 3]]").unwrap();
    /// let outcome = certificate.verify_with_progress(|_done, _total| ControlFlow::Break(()));
    /// assert_eq!(outcome, Err(VerifyError::Cancelled));
    /// ```
    pub fn verify_with_progress(
        &self,
        mut progress: impl FnMut(usize, usize) -> ControlFlow<()>,
    ) -> Result<(), VerifyError> {
        self.check_structure()?;
        let total = self.step_count();
        (0..total).try_for_each(|done| self.check_congruences(done, || progress(done, total)))
    }

    /// Checks all but the congruences.
    pub(crate) fn check_structure(&self) -> Result<(), VerifyError> {
        let (steps, ordered) = match &self.proof {
            Proof::Listed { steps, ordered } => (steps, ordered),
            Proof::Chained(chain) => return self.check_chain(chain),
        };
        for (index, step) in steps.iter().enumerate() {
            bounds::check(step).map_err(|stop| self.error_at(index, stop))?;
        }
        for (index, pair) in steps.windows(2).enumerate() {
            let follows = !ordered || pair[0].kind.premises() == [&pair[1].n];
            require(follows, "q is the next step's n")
                .map_err(|stop| self.error_at(index, stop))?;
        }
        self.check_premises(steps)
    }

    /// The same for steps that are each made from the q of the one before, holding one at a time.
    fn check_chain(&self, chain: &Chain) -> Result<(), VerifyError> {
        if chain.len() == 0 && !is_small_prime(&self.n) {
            return Err(VerifyError::NoStep);
        }
        // As in a list, a broken bound is reported before a missing premise.
        let mut premises = Ok(());
        for (index, step) in chain.steps().enumerate() {
            bounds::check(&step).map_err(|stop| self.error_at(index, stop))?;
            for q in step.kind.premises() {
                premises = premises.and(self.check_premise(index, q, index + 1 < chain.len()));
            }
        }
        premises
    }

    /// Checks that each number on which the claim rests has a step or is a small prime.
    fn check_premises(&self, steps: &[Step]) -> Result<(), VerifyError> {
        let with_step: BTreeSet<&Signed> = steps.iter().map(|step| &step.n).collect();
        if !with_step.contains(&self.n) && !is_small_prime(&self.n) {
            return Err(VerifyError::NoStep);
        }
        let mut largest_first: Vec<_> = steps.iter().enumerate().collect();
        largest_first.sort_by(|(_, a), (_, b)| b.n.cmp(&a.n));
        let mut needed = BTreeSet::from([&self.n]);
        for (index, step) in largest_first {
            if !needed.contains(&step.n) {
                continue;
            }
            for q in step.kind.premises() {
                self.check_premise(index, q, with_step.contains(q))?;
                needed.insert(q);
            }
        }
        Ok(())
    }

    fn check_premise(&self, index: usize, q: &Signed, has_step: bool) -> Result<(), VerifyError> {
        match q.bits() {
            0..=64 => require(is_small_prime(q), "a q below 2^64 is prime"),
            _ => require(has_step, "a q above 2^64 has a step of its own"),
        }
        .map_err(|stop| self.error_at(index, stop))
    }

    fn check_congruences(
        &self,
        index: usize,
        mut progress: impl FnMut() -> ControlFlow<()>,
    ) -> Result<(), VerifyError> {
        congruences::check(&self.step(index), &mut Watch::new(&mut |_: &Status| progress()))
            .map_err(|stop| self.error_at(index, stop))
    }

    pub(super) fn error_at(&self, index: usize, stop: Stop<&'static str>) -> VerifyError {
        match stop {
            Stop::Found(condition) => {
                let kind = self.step(index).kind.name();
                VerifyError::Step { step: index + 1, kind, condition }
            }
            Stop::Cancelled => VerifyError::Cancelled,
        }
    }
}
