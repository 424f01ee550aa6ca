//! Counting on several threads, with progress.

use core::ops::{ControlFlow, RangeBounds};

use super::{cost, dense, nth, primes, terms};
use crate::toolbox::estimate;
use crate::toolbox::pool::ThreadPool;
use crate::toolbox::sieve::{CountError, Counting, Sieve};
use crate::watch::{Status, Watch};

/// The fewest numbers that are worth handing to a thread.
#[cfg(feature = "std")]
const LEAST_SHARED_NUMBERS: u64 = 1 << 20;

/// The total that progress is reported against.
const STEPS: u64 = 1 << 20;

/// Like [`count_primes`](crate::count_primes), on up to `threads` threads, of which the caller's is
/// one. The count is **exact**, and does not depend on their number.
///
/// `progress` is told, on the caller's thread, how many steps are done and how many there are. The
/// steps are only roughly equal. Each further thread takes up to 48 MiB, and fewer are used if the
/// heap refuses that. Needs the `std` feature.
///
/// # Errors
/// [`CountError::Cancelled`] if `progress` breaks. [`CountError::OutOfMemory`] if the range needs the
/// counting formula and the heap has no room for it, where `count_primes` would test every number.
///
/// ```
/// use core::ops::ControlFlow;
///
/// let count = primekit::count_primes_on_threads(..10u64.pow(10), 4, |_, _| ControlFlow::Continue(()));
/// assert_eq!(count, Ok(455_052_511));
/// ```
pub fn count_primes_on_threads(
    range: impl RangeBounds<u64>,
    threads: usize,
    mut progress: impl FnMut(u64, u64) -> ControlFlow<()>,
) -> Result<u64, CountError> {
    let Some((low, high)) = terms::inclusive(range) else { return Ok(0) };
    count(low, high, threads, &mut progress)
}

/// Like [`nth_prime`](crate::nth_prime), with the threads and progress of
/// [`count_primes_on_threads`]. The prime is **proven**.
///
/// # Errors
/// As for `count_primes_on_threads`.
///
/// ```
/// use core::ops::ControlFlow;
///
/// let prime = primekit::nth_prime_on_threads(10u64.pow(9), 4, |_, _| ControlFlow::Continue(()));
/// assert_eq!(prime, Ok(Some(22_801_763_489)));
/// ```
pub fn nth_prime_on_threads(
    n: u64,
    threads: usize,
    mut progress: impl FnMut(u64, u64) -> ControlFlow<()>,
) -> Result<Option<u64>, CountError> {
    let Some(guess) = estimate::nth_prime(n) else { return Ok(None) };
    Ok(nth::nth_prime_near(n, guess, count(0, guess, threads, &mut progress)?))
}

fn count(
    low: u64,
    high: u64,
    threads: usize,
    progress: &mut dyn FnMut(u64, u64) -> ControlFlow<()>,
) -> Result<u64, CountError> {
    let callback = &mut |status: &Status| progress(status.done, status.total);
    let watch = &mut Watch::new(callback);
    watch.status.total = STEPS;
    let counting = &mut Counting::new(ThreadPool::of(threads), watch);
    if cost::formula_is_quicker(low, high) {
        return dense::difference_of_pi(low, high, counting);
    }
    let share = ((high - low) / threads.max(1) as u64 + 1).max(LEAST_SHARED_NUMBERS);
    let len = share.min(Sieve::span(u64::MAX));
    let count_part = |_: &mut (), index: usize| {
        let first = low + index as u64 * len;
        Some(primes(first..=high.min(first.saturating_add(len - 1))).total())
    };
    Ok(counting.run(((high - low) / len) as usize + 1, || Some(()), count_part)?.iter().sum())
}
