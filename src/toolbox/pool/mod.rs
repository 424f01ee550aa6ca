//! Sharing numbered tasks among threads, while only the caller's thread reports progress.

#[cfg(feature = "std")]
mod threads;

use crate::watch::{Cancelled, Status, Watch, flow};
use alloc::vec::Vec;
use core::ops::ControlFlow;

/// Below this length, work mod a number is over too soon to pay for starting threads.
const THREADED_BITS: u32 = 512;

/// A task's result. `Break` says that no task with a higher number is needed.
pub(crate) type Done<T> = Result<ControlFlow<T, T>, Cancelled>;

type Work<'a, S, T> = &'a (dyn Fn(&mut S, usize, &mut Watch) -> Done<T> + Sync);

/// The threads that some work may use, of which the caller's is one.
#[derive(Clone, Copy)]
pub(crate) struct ThreadPool {
    threads: usize,
}

impl ThreadPool {
    pub(crate) const ALONE: Self = Self { threads: 1 };

    /// So many threads, and at least one, but no more than any machine can use.
    #[cfg(feature = "std")]
    pub(crate) fn of(threads: usize) -> Self {
        Self { threads: threads.clamp(1, 1 << 10) }
    }

    /// Whether there is a thread beside the caller's.
    #[cfg(feature = "std")]
    pub(crate) fn is_shared(self) -> bool {
        self.threads > 1
    }

    /// How many tasks give each thread so many.
    #[cfg(feature = "std")]
    pub(crate) fn tasks(self, each: usize) -> usize {
        self.threads * each
    }

    /// For work mod a number of `bits` bits: so many threads, or else one for each core.
    pub(crate) fn new(threads: Option<usize>, bits: u32) -> Self {
        #[cfg(feature = "std")]
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        #[cfg(not(feature = "std"))]
        let cores = || 1;
        Self {
            threads: if bits < THREADED_BITS { 1 } else { threads.unwrap_or_else(cores).max(1) },
        }
    }

    /// As many of them as pay for a number of this length.
    pub(crate) fn at(self, bits: u32) -> Self {
        Self::new(Some(self.threads), bits)
    }

    /// Half as many, unless there is only one.
    pub(crate) fn halved(self) -> Option<Self> {
        (self.threads > 1).then_some(Self { threads: self.threads / 2 })
    }

    /// The length of the parts to cut `len` like items into. Each thread gets a few, so that a slow
    /// one holds nobody up.
    pub(crate) fn part_len(self, len: usize) -> usize {
        let parts = if self.threads == 1 { 1 } else { self.threads.saturating_mul(8) };
        len.div_ceil(parts).max(1)
    }

    /// Runs `work` on the numbers below `count`, and gives `take` each result as it comes.
    ///
    /// Every task up to the first `Break` is finished. Which later ones are depends on timing, so
    /// no answer may depend on them. A task's changes to its watch's status reach nobody.
    pub(crate) fn each<T: Send>(
        self,
        count: usize,
        watch: &mut Watch,
        work: &(dyn Fn(usize, &mut Watch) -> Done<T> + Sync),
        take: &mut dyn FnMut(usize, T, &mut Watch),
    ) -> Result<(), Cancelled> {
        self.each_with(count, watch, &|| Some(()), &|(), index, watch| work(index, watch), take)
    }

    /// [`each`](Self::each), where each thread has `tools` of its own. One that gets none does
    /// nothing, so if none gets any, no task is done.
    pub(crate) fn each_with<S, T: Send>(
        self,
        count: usize,
        watch: &mut Watch,
        tools: &(dyn Fn() -> Option<S> + Sync),
        work: Work<S, T>,
        take: &mut dyn FnMut(usize, T, &mut Watch),
    ) -> Result<(), Cancelled> {
        #[cfg(feature = "std")]
        if self.threads.min(count) > 1 {
            return threaded::each(self.threads.min(count), count, watch, tools, work, take);
        }
        let Some(tools) = &mut tools() else { return Ok(()) };
        for index in 0..count {
            match work(tools, index, &mut Watch::new(&mut |_: &Status| flow(watch.report())))? {
                ControlFlow::Continue(result) => take(index, result, watch),
                ControlFlow::Break(result) => {
                    take(index, result, watch);
                    break;
                }
            }
        }
        Ok(())
    }

    /// What `work` makes of each part of `items`, in their order.
    pub(crate) fn map_parts<I: Sync, T: Send>(
        self,
        items: &[I],
        part_len: usize,
        watch: &mut Watch,
        work: impl Fn(&[I], &mut Watch) -> Result<T, Cancelled> + Sync,
    ) -> Result<Vec<T>, Cancelled> {
        let parts: Vec<_> = items.chunks(part_len).collect();
        let mut results: Vec<_> = parts.iter().map(|_| None).collect();
        self.each(
            parts.len(),
            watch,
            &|index, watch| work(parts[index], watch).map(ControlFlow::Continue),
            &mut |index, result, _| results[index] = Some(result),
        )?;
        Ok(results.into_iter().flatten().collect())
    }
}

#[cfg(feature = "std")]
mod threaded {
    use super::threads::{self, Tasks};
    use super::{Cancelled, ControlFlow, Status, Watch, Work, flow};
    use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
    use core::time::Duration;
    use std::collections::VecDeque;
    use std::sync::mpsc::{self, RecvTimeoutError};
    use std::sync::{Mutex, PoisonError};

    /// The time between reports while the caller's thread waits for the others.
    const PATIENCE: Duration = Duration::from_millis(2);

    /// Calls off the tasks that are left, also if the caller's callback panics.
    struct CallOff<'a>(&'a AtomicUsize);

    impl Drop for CallOff<'_> {
        fn drop(&mut self) {
            self.0.store(0, Relaxed);
        }
    }

    pub(super) fn each<S, T: Send>(
        threads: usize,
        count: usize,
        watch: &mut Watch,
        tools: &(dyn Fn() -> Option<S> + Sync),
        work: Work<S, T>,
        take: &mut dyn FnMut(usize, T, &mut Watch),
    ) -> Result<(), Cancelled> {
        // Tasks start in order, and those from `end` on are not wanted.
        let end = AtomicUsize::new(count);
        let run =
            &|own: &mut S, index: usize, report: &mut dyn FnMut() -> Result<(), Cancelled>| {
                let wanted = || if index < end.load(Relaxed) { Ok(()) } else { Err(Cancelled) };
                wanted().ok()?;
                let go_on = &mut |_: &Status| flow(wanted().and_then(|()| report()));
                match work(own, index, &mut Watch::new(go_on)).ok()? {
                    ControlFlow::Continue(result) => Some((index, result)),
                    ControlFlow::Break(result) => {
                        end.fetch_min(index + 1, Relaxed);
                        Some((index, result))
                    }
                }
            };
        // The channel only announces results: one for each of their types would be 20 KiB of code.
        let (queue, (announcer, arrivals)) = (Mutex::new(VecDeque::new()), mpsc::channel());
        let queue = || queue.lock().unwrap_or_else(PoisonError::into_inner);
        let next = |()| queue().pop_front().expect("a result is queued before it is announced");
        let help = move |tasks: Tasks<usize>| {
            let Some(own) = &mut tools() else { return };
            let _ =
                tasks.map_while(|index| run(own, index, &mut || Ok(()))).try_for_each(|result| {
                    queue().push_back(result);
                    announcer.send(())
                });
        };
        threads::share(threads, 0..count, help, |tasks| {
            let _call_off = CallOff(&end);
            if let Some(own) = &mut tools() {
                for index in tasks {
                    let report = &mut || {
                        for (index, result) in arrivals.try_iter().map(next) {
                            take(index, result, watch);
                        }
                        watch.report()
                    };
                    let Some((index, result)) = run(own, index, report) else { break };
                    take(index, result, watch);
                }
            }
            watch.require(0)?;
            loop {
                match arrivals.recv_timeout(PATIENCE).map(next) {
                    Ok((index, result)) => take(index, result, watch),
                    Err(RecvTimeoutError::Timeout) => watch.report()?,
                    Err(RecvTimeoutError::Disconnected) => return Ok(()),
                }
            }
        })
    }
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use super::*;
    use crate::watch::cancelled_midway;
    use std::sync::Barrier;

    const FOUR: ThreadPool = ThreadPool { threads: 4 };

    fn until_cancelled<T>(watch: &mut Watch) -> Done<T> {
        loop {
            watch.report()?;
            std::thread::yield_now();
        }
    }

    #[test]
    fn tasks_run_side_by_side_and_results_keep_their_order() {
        let all_started = Barrier::new(4);
        let sums = FOUR.map_parts(&[1, 2, 3, 4, 5, 6, 7], 2, &mut Watch::none(), |part, _| {
            all_started.wait();
            Ok(part.iter().sum::<u8>())
        });
        assert_eq!(sums.unwrap(), [3, 7, 11, 7]);
    }

    #[test]
    fn a_break_calls_off_the_later_tasks_and_no_earlier_one() {
        let work = |index, watch: &mut Watch| match index {
            ..20 => watch.report().map(ControlFlow::Continue),
            20 => Ok(ControlFlow::Break(())),
            _ => until_cancelled(watch),
        };
        let mut taken = Vec::new();
        FOUR.each(99, &mut Watch::none(), &work, &mut |index, (), _| taken.push(index)).unwrap();
        taken.sort_unstable();
        assert!(taken.into_iter().eq(0..=20));
    }

    #[test]
    fn cancelling_stops_every_thread() {
        let work = |_, watch: &mut Watch| until_cancelled(watch);
        let outcome = cancelled_midway(|watch| FOUR.each(9, watch, &work, &mut |_, (), _| {}));
        assert_eq!(outcome, Err(Cancelled));
    }
}
