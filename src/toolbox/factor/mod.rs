//! Factoring: trial division, then a search for divisors of what is left.

mod arithmetic;
mod bits;
mod curves;
mod ecm;
mod edwards;
mod effort;
mod factors;
#[cfg(feature = "kernels")]
mod in_lanes;
mod p_minus_one;
mod packed;
mod quadratic;
mod rho;
mod schedule;
mod shape;
mod split;
mod stage_one;
mod stage_two;
#[cfg(feature = "serde")]
mod stored;
mod trial;
pub(crate) mod tuning;
mod unreduced;

pub use effort::FactorProgress;
pub use factors::{Factors, FactorsError, PrimePowers};

use crate::montgomery::Uint;
use crate::watch::{Status, Watch};
use core::ops::ControlFlow;
use schedule::Schedule;

/// The prime factors of `n`. Those below 2^64 are **proven** prime; larger ones are **probable**
/// primes, which pass [`is_probable_prime`](crate::is_probable_prime).
///
/// It runs until it is done: microseconds for a `u64`, milliseconds for a `u128`. Past that, small
/// factors go first. With the `alloc` feature, what is left takes about a second at 60 digits and
/// ten times as long for every ten more, up to 300 bits. Otherwise the time depends on the second
/// largest factor, and from about 40 digits is more than anyone will wait: give numbers from others
/// to [`factor_with_effort`]. Two close factors are found at once at any length, and b^k - 1 and
/// b^k + 1 are first cut into their algebraic factors.
///
/// It needs no heap and no random generator, runs on the caller's thread, and takes variable time.
/// Above 2^64 it takes about 200 KiB of stack, and more past 8192 bits; bare-metal targets do
/// without the methods and tables that need so much. With `alloc` it takes up to 200 MiB of heap.
///
/// Neither 0 nor 1 has prime factors; [`Factors::is_zero`] tells them apart.
///
/// ```
/// let factors = primekit::factor(&3000u32);
/// assert!(factors.iter().eq([(2, 3), (3, 1), (5, 3)]));
///
/// let fermat = primekit::factor(&((1u128 << 64) + 1));
/// assert!(fermat.iter().eq([(274_177, 1), (67_280_421_310_721, 1)]));
/// ```
#[must_use]
pub fn factor<T: Uint>(n: &T) -> Factors<T> {
    split::factor(n, Schedule::FULL, &mut Watch::none())
}

/// The prime factors of `n` that a limited search finds. The rest of `n` is
/// [`unfactored`](Factors::unfactored). As in [`factor`], factors above 2^64 are **probable** primes.
///
/// `effort` is the most modular products to spend on the search, so the same effort gives the
/// same result on every run. Trial division, perfect powers, primality tests, the splitting of
/// parts below 2^64 and the look for a shape past 2^128 are not counted, and happen even at effort 0.
/// The parts that a shape gives share the effort.
///
/// | Effort | Finds most factors of up to |
/// |---|---|
/// | 10^4 | 8 digits |
/// | 10^6 | 14 digits |
/// | 10^8 | 22 digits |
/// | `u64::MAX` | No limit |
///
/// Features do not change that result. So the quadratic sieve past 128 bits, which needs `alloc`,
/// runs only where there is no limit.
///
/// `progress` is called about once a millisecond, and ends the search by returning
/// [`ControlFlow::Break`]. Only a primality test of up to 4096 bits runs without it.
///
/// ```
/// use core::ops::ControlFlow;
/// use primekit::{U256, factor_with_effort};
///
/// let hard = U256::from_u128((1 << 89) - 1) * U256::from_u128((1 << 107) - 1);
/// let n = hard * U256::from(1_000_003);
/// let factors = factor_with_effort(&n, 100_000, |_| ControlFlow::Continue(()));
/// assert!(factors.iter().eq([(U256::from(1_000_003), 1)]));
/// assert_eq!(factors.unfactored(), Some(hard));
/// ```
#[must_use]
pub fn factor_with_effort<T: Uint>(
    n: &T,
    effort: u64,
    mut progress: impl FnMut(&FactorProgress) -> ControlFlow<()>,
) -> Factors<T> {
    let start = if effort == u64::MAX { Schedule::FULL } else { Schedule::START };
    watched(n, start, effort, &mut progress)
}

/// Like [`factor_with_effort`] with no limit, on up to `threads` threads, of which the caller's is
/// one. The factors do not depend on their number. Those above 2^64 are **probable** primes.
///
/// `progress` is called on the caller's thread. Only parts above 2^128 are shared among threads, and
/// each further one takes up to 8 MiB of heap. Needs the `std` feature.
///
/// ```
/// use core::ops::ControlFlow;
/// use primekit::{U256, factor_on_threads};
///
/// let [p, q] = [61, 89].map(|bits| U256::from_u128((1 << bits) - 1));
/// let factors = factor_on_threads(&(p * q), 4, |_| ControlFlow::Continue(()));
/// assert!(factors.iter().eq([(p, 1), (q, 1)]));
/// ```
#[cfg(feature = "std")]
#[must_use]
pub fn factor_on_threads<T: Uint>(
    n: &T,
    threads: usize,
    mut progress: impl FnMut(&FactorProgress) -> ControlFlow<()>,
) -> Factors<T> {
    watched(n, Schedule::on_threads(threads), u64::MAX, &mut progress)
}

/// Like [`factor_with_effort`], but with the sieve on the heap under any limit that affords it. It is
/// for the provers, which have no build without `alloc` to agree with.
#[cfg(feature = "alloc")]
pub(crate) fn factor_on_heap<T: Uint>(
    n: &T,
    effort: u64,
    mut progress: impl FnMut(&FactorProgress) -> ControlFlow<()>,
) -> Factors<T> {
    watched(n, Schedule::FULL, effort, &mut progress)
}

fn watched<T: Uint>(
    n: &T,
    start: Schedule,
    effort: u64,
    progress: &mut dyn FnMut(&FactorProgress) -> ControlFlow<()>,
) -> Factors<T> {
    let report = &mut |status: &Status| progress(&FactorProgress::of(status));
    let watch = &mut Watch::new(report);
    watch.status.total = effort;
    split::factor(n, start, watch)
}
