//! The one place where threads are started and take their tasks.
//!
//! The command compiles this file too, so it names nothing of the library.

use std::sync::{Mutex, PoisonError};
use std::{iter, thread};

/// As much as the main thread usually has on Linux, and several times what the widest work takes.
/// Only the part that is used takes memory.
pub(crate) const STACK_BYTES: usize = 8 << 20;

/// The tasks that no other thread has taken, in order.
pub(crate) type Tasks<'a, T> = &'a mut dyn Iterator<Item = T>;

/// Shares `tasks` among up to `threads` threads: the caller's runs `lead`, and each other one a copy
/// of `help`. It returns when all have ended. Where a thread cannot start, the others do its share.
pub(crate) fn share<T, R>(
    threads: usize,
    tasks: impl Iterator<Item = T> + Send,
    help: impl FnOnce(Tasks<T>) + Clone + Send,
    lead: impl FnOnce(Tasks<T>) -> R,
) -> R {
    let tasks = Mutex::new(tasks.fuse());
    let next = || tasks.lock().unwrap_or_else(PoisonError::into_inner).next();
    thread::scope(|scope| {
        for help in iter::repeat_n(help, threads.saturating_sub(1)) {
            let builder = thread::Builder::new().stack_size(STACK_BYTES);
            if builder.spawn_scoped(scope, move || help(&mut iter::from_fn(next))).is_err() {
                break;
            }
        }
        lead(&mut iter::from_fn(next))
    })
}
