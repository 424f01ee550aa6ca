//! Independent parts of a count, shared among threads where there are any.

use alloc::vec::Vec;
use core::ops::ControlFlow::{Break, Continue};
use core::{fmt, iter::successors};

use super::filled;
use crate::toolbox::pool::ThreadPool;
use crate::watch::Watch;

/// Why a count gave no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CountError {
    /// The caller's callback stopped the work.
    Cancelled,
    /// The heap refused even the least memory that the counting formula can work in.
    OutOfMemory,
}

impl fmt::Display for CountError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Cancelled => "cancelled",
            Self::OutOfMemory => "there is not enough memory to count that far",
        })
    }
}

impl core::error::Error for CountError {}

/// The threads that a count may use, and the caller who is told how far it has come.
pub(crate) struct Counting<'a, 'b> {
    pub(crate) pool: ThreadPool,
    /// How many steps of the watch's total a run stands for.
    pub(crate) steps: u64,
    watch: &'a mut Watch<'b>,
}

impl<'a, 'b> Counting<'a, 'b> {
    /// One whose first run is all of the work.
    pub(crate) fn new(pool: ThreadPool, watch: &'a mut Watch<'b>) -> Self {
        Self { pool, steps: watch.status.total, watch }
    }

    /// The results of `work` for each index below `count`, in order. Each thread has its own
    /// `tools`. Both give `None` if memory is short.
    pub(crate) fn run<S, R: Copy + Send>(
        &mut self,
        count: usize,
        tools: impl Fn() -> Option<S> + Sync,
        work: impl Fn(&mut S, usize) -> Option<R> + Sync,
    ) -> Result<Vec<R>, CountError> {
        let mut results = filled(count, None).ok_or(CountError::OutOfMemory)?;
        let (first, steps, mut done) = (self.watch.status.done, u128::from(self.steps), 0);
        // What many threads found no memory for, fewer may.
        for pool in successors(Some(self.pool), |pool| pool.halved()) {
            let left = super::collected((0..count).filter(|&index| results[index].is_none()));
            let left = left.ok_or(CountError::OutOfMemory)?;
            let task = |tools: &mut S, place: usize, watch: &mut Watch| {
                watch.report()?;
                Ok(work(tools, left[place]).map_or(Break(None), |result| Continue(Some(result))))
            };
            let take = &mut |place: usize, result: Option<R>, watch: &mut Watch| {
                results[left[place]] = result;
                done += usize::from(result.is_some());
                let share = (steps * done as u128 / count as u128) as u64;
                watch.status.done = watch.status.total.min(first.saturating_add(share));
            };
            let outcome = pool.each_with(left.len(), self.watch, &tools, &task, take);
            outcome.and_then(|()| self.watch.report()).map_err(|_| CountError::Cancelled)?;
            if done == count {
                return super::collected(results.into_iter().flatten())
                    .ok_or(CountError::OutOfMemory);
            }
        }
        self.watch.status.done = first;
        Err(CountError::OutOfMemory)
    }
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use super::*;
    use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    const SQUARES: [usize; 9] = [0, 1, 4, 9, 16, 25, 36, 49, 64];

    /// A number of times that something may happen.
    struct Allowance(AtomicUsize);

    impl Allowance {
        fn take(&self) -> Option<()> {
            self.0.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1)).ok().map(drop)
        }
    }

    /// Squares on eight threads, where `tools` sets can be had and the first `failures` tasks fail.
    fn squares(tools: usize, failures: usize) -> Result<Vec<usize>, CountError> {
        let [tools, failures] = [tools, failures].map(|times| Allowance(AtomicUsize::new(times)));
        let square = |_: &mut (), index: usize| failures.take().is_none().then_some(index * index);
        Counting::new(ThreadPool::of(8), &mut Watch::none()).run(
            SQUARES.len(),
            || tools.take(),
            square,
        )
    }

    #[test]
    fn the_one_thread_that_gets_tools_does_every_task() {
        assert_eq!(squares(1, 0).unwrap(), SQUARES);
    }

    #[test]
    fn tasks_that_found_no_memory_are_tried_again_by_fewer_threads() {
        assert_eq!(squares(usize::MAX, 3).unwrap(), SQUARES);
    }

    #[test]
    fn what_a_lone_thread_finds_no_memory_for_is_an_error() {
        assert_eq!(squares(0, 0), Err(CountError::OutOfMemory));
        assert_eq!(squares(usize::MAX, usize::MAX), Err(CountError::OutOfMemory));
    }
}
