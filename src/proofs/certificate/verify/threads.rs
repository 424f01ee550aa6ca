//! Checking the steps of one certificate on several threads, or machines.

use crate::proofs::certificate::{Certificate, VerifyError};
use alloc::vec::Vec;
use core::ops::ControlFlow;
use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::{panic, sync::OnceLock, thread};

impl Certificate {
    /// Like [`verify_with_progress`](Self::verify_with_progress), on up to `threads` threads, of
    /// which the caller's is one. The result does not depend on their number.
    ///
    /// Needs the `std` feature.
    ///
    /// # Errors
    /// As for `verify_with_progress`.
    ///
    /// ```
    /// use core::ops::ControlFlow;
    /// use primekit::certificate::Certificate;
    ///
    /// let certificate = Certificate::parse("[97, [2, 3]]").unwrap();
    /// assert!(certificate.verify_on_threads(4, |_, _| ControlFlow::Continue(())).is_ok());
    /// ```
    pub fn verify_on_threads(
        &self,
        threads: usize,
        progress: impl Fn(usize, usize) -> ControlFlow<()> + Sync,
    ) -> Result<(), VerifyError> {
        self.verify_part(0, 1, threads, progress)
    }

    /// One of `parts` shares of the work of [`verify_on_threads`](Self::verify_on_threads), for
    /// several machines. **A part alone proves nothing**: the number is proven prime once each
    /// `part` from 0 to `parts - 1` has given `Ok` for the same certificate.
    ///
    /// Every part checks the sizes of all steps and the links between them. It checks the
    /// congruences of every `parts`-th step, after the first `part` steps, and counts only those
    /// for `progress`. Needs the `std` feature.
    ///
    /// # Errors
    /// As for `verify_on_threads`, and [`VerifyError::NoSuchPart`] unless `part` is below `parts`.
    ///
    /// ```
    /// use core::ops::ControlFlow;
    /// use primekit::certificate::Certificate;
    ///
    /// let forged = Certificate::parse("[15, [2, 7]]").unwrap();
    /// let holds = |part| forged.verify_part(part, 2, 1, |_, _| ControlFlow::Continue(())).is_ok();
    /// assert_eq!([holds(0), holds(1)], [false, true]);
    /// ```
    pub fn verify_part(
        &self,
        part: usize,
        parts: usize,
        threads: usize,
        progress: impl Fn(usize, usize) -> ControlFlow<()> + Sync,
    ) -> Result<(), VerifyError> {
        if part >= parts {
            return Err(VerifyError::NoSuchPart);
        }
        self.check_structure()?;
        let total = (part..self.step_count()).step_by(parts).len();
        let outcomes: Vec<_> = (0..total).map(|_| OnceLock::new()).collect();
        let (next, done, failed) =
            (AtomicUsize::new(0), AtomicUsize::new(0), AtomicBool::new(false));

        // Steps are taken in order and finished once taken, so none before a failure is left out.
        let work = || {
            while !failed.load(Relaxed) {
                let index = next.fetch_add(1, Relaxed);
                let Some(slot) = outcomes.get(index) else { break };
                let report = || progress(done.load(Relaxed), total);
                let outcome =
                    slot.get_or_init(|| self.check_congruences(part + index * parts, report));
                failed.fetch_or(outcome.is_err(), Relaxed);
                done.fetch_add(1, Relaxed);
            }
        };
        thread::scope(|scope| {
            // Where a thread cannot start, the others do its share.
            let start = |_| thread::Builder::new().spawn_scoped(scope, work).ok();
            let helpers: Vec<_> = (1..threads.min(total)).map_while(start).collect();
            work();
            for helper in helpers {
                helper.join().unwrap_or_else(|payload| panic::resume_unwind(payload));
            }
        });
        outcomes
            .into_iter()
            .try_for_each(|slot| slot.into_inner().unwrap_or(Err(VerifyError::Cancelled)))
    }
}
