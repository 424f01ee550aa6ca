//! Checking the steps of one certificate on several threads, or machines.

use crate::proofs::certificate::{Certificate, VerifyError};
use crate::toolbox::pool::ThreadPool;
use crate::watch::{Watch, unwatched};
use core::ops::ControlFlow;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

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
        let done = AtomicUsize::new(0);
        let check = |index: usize, _: &mut Watch| {
            let report = || progress(done.load(Relaxed), total);
            let outcome = self.check_congruences(part + index * parts, report);
            done.fetch_add(1, Relaxed);
            Ok(outcome
                .map_or_else(|e| ControlFlow::Break(Some(e)), |()| ControlFlow::Continue(None)))
        };
        // The pool finishes every step before a failure, so the first is the same in every run.
        let mut first: Option<(usize, VerifyError)> = None;
        let keep_first = &mut |index, failure: Option<VerifyError>, _: &mut Watch| {
            if first.as_ref().is_none_or(|(least, _)| index < *least) {
                first = failure.map(|failure| (index, failure)).or(first.take());
            }
        };
        unwatched(|watch| ThreadPool::of(threads).each(total, watch, &check, keep_first));
        first.map_or(Ok(()), |(_, failure)| Err(failure))
    }
}
