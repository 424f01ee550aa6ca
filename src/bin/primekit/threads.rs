//! Work on several threads. Where threads cannot start, fewer do the same work.

use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::{hint, panic, process, thread};

use crate::failure::Failure;
use pool::{STACK_BYTES, Tasks};

#[path = "../../toolbox/pool/threads.rs"]
mod pool;

/// Address space to leave for each thread's heap: glibc reserves 64 MiB, by asking for twice that.
const HEAP: usize = 128 << 20;
/// How many tasks for each thread may be finished and waiting for a slow one before them.
const LEAD: usize = 16;

/// Runs `work` on a thread whose stack does not depend on the system or on `ulimit -s`.
///
/// Where address space is too short for a thread and its heap, the caller's own stack must do.
pub fn on_a_full_stack<R: Send + 'static>(work: fn() -> R) -> R {
    let builder =
        reserve_space().map(|_| thread::Builder::new().name("main".into()).stack_size(STACK_BYTES));
    match builder.and_then(|builder| builder.spawn(work).ok()) {
        Some(thread) => thread.join().unwrap_or_else(|payload| panic::resume_unwind(payload)),
        None => work(),
    }
}

/// Runs `work` on each task, on up to `jobs` threads, and gives `deliver` the results in order.
///
/// Tasks are drawn only as needed, so they may be endless, and a result is delivered even while
/// `tasks` waits for input. If `deliver` fails, the process ends there and then.
pub fn in_order<T, R: Send>(
    jobs: usize,
    tasks: impl Iterator<Item = T> + Send,
    work: impl Fn(T) -> R + Sync,
    deliver: impl FnMut(R) -> Result<(), Failure> + Send,
) {
    let jobs = affordable(jobs.min(tasks.size_hint().1.unwrap_or(jobs)));
    let sink = Mutex::new(Sink { next: 0, waiting: BTreeMap::new(), deliver });
    let delivered = Condvar::new();
    let lead = (LEAD * jobs).min(128 + jobs) as u64;

    let serve = |tasks: Tasks<(u64, T)>| {
        let serve = panic::AssertUnwindSafe(|| {
            for (turn, task) in tasks {
                let result = work(task);
                let mut sink = lock(&sink);
                sink.accept(turn, result);
                delivered.notify_all();
                drop(delivered.wait_while(sink, |sink| turn >= sink.next + lead));
            }
        });
        // The others would wait for ever for the turn of a thread that has panicked.
        panic::catch_unwind(serve).unwrap_or_else(|_| process::exit(101));
    };
    pool::share(jobs, (0..).zip(tasks), serve, serve);
}

/// As many of `jobs` threads as fit under `ulimit -v` with room left to work.
pub fn affordable(mut jobs: usize) -> usize {
    if jobs > 1 {
        jobs = (0..jobs).map_while(|_| reserve_space()).collect::<Vec<_>>().len();
    }
    jobs.max(1)
}

/// The address space for one thread. It is never touched, so it takes no memory.
fn reserve_space() -> Option<Vec<u8>> {
    let mut space = Vec::new();
    space.try_reserve_exact(STACK_BYTES + HEAP).ok().map(|()| hint::black_box(space))
}

struct Sink<R, D> {
    next: u64,
    waiting: BTreeMap<u64, R>,
    deliver: D,
}

impl<R, D: FnMut(R) -> Result<(), Failure>> Sink<R, D> {
    fn accept(&mut self, turn: u64, result: R) {
        self.waiting.insert(turn, result);
        while let Some(result) = self.waiting.remove(&self.next) {
            (self.deliver)(result).unwrap_or_else(|failure| failure.exit());
            self.next += 1;
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
