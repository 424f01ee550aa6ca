//! How many primes lie up to x, and where the nth lies: estimates and **proven** bounds, in
//! microseconds and with no heap.
//!
//! [`count_primes`](crate::count_primes) and [`nth_prime`](crate::nth_prime) give the exact values.
//! A later release may give a closer estimate or narrower bounds.
//!
//! ```
//! use primekit::{estimate, primes};
//!
//! let most = *estimate::prime_count_bounds(1_000_000).end();
//! let mut list = Vec::with_capacity(most as usize);
//! list.extend(primes(..=1_000_000u32));
//! assert!(list.len() <= most as usize);
//! ```

// All is `#[inline]`, so that only a program that calls it compiles it.

mod logarithms;

use core::ops::RangeInclusive;

use crate::primality::trial::{LARGEST, ODD_PRIMES};
use logarithms::{li_of_exp, ln, riemann};

/// How many primes a `u64` can hold (OEIS A007053), and the last of them.
const WORD_PRIMES: u64 = 425_656_284_035_217_743;
const LAST_WORD_PRIME: u64 = u64::MAX - 58;

/// Many times the relative error that rounding leaves in a value of li, in any rounding mode.
const ROUNDING: f64 = 1.0 / (1u64 << 38) as f64;

/// About how many primes lie up to `x`, by Riemann's function. About half of its digits are right.
///
/// ```
/// let estimate = primekit::estimate::prime_count(10u64.pow(12));
/// assert!(estimate.abs_diff(37_607_912_018) < 2000);
/// ```
#[inline]
#[must_use]
pub fn prime_count(x: u64) -> u64 {
    tabled_count(x).unwrap_or_else(|| (riemann(x as f64) + 0.5) as u64)
}

/// A range that is **proven** to hold the number of primes up to `x`. It assumes no hypothesis.
///
/// ```
/// let bounds = primekit::estimate::prime_count_bounds(10u64.pow(12));
/// assert!(bounds.contains(&37_607_912_018));
/// assert!(bounds.end() - bounds.start() < 80_000);
/// ```
#[inline]
#[must_use]
pub fn prime_count_bounds(x: u64) -> RangeInclusive<u64> {
    if let Some(count) = tabled_count(x) {
        return count..=count;
    }
    let (log, root) = (ln(x as f64), (x.isqrt() + 1) as f64);
    let (below, above) = if x <= 10u64.pow(19) {
        // Büthe, "An analytic method for bounding psi(x)", Theorem 2: for 2 <= x <= 10^19.
        (root / log * (1.95 + 3.9 / log + 19.5 / (log * log)), 0.0)
    } else {
        // Schoenfeld's bound holds for 2657 < x <= 2.169 * 10^25, by the zeros that Platt and
        // Trudgian checked and Büthe's "Estimating pi(x) and related functions", Theorem 2.
        let error = root * log / (8.0 * core::f64::consts::PI);
        (error, error)
    };
    let li = li_of_exp(log);
    (li * (1.0 - ROUNDING) - below) as u64..=(li * (1.0 + ROUNDING) + above) as u64
}

/// About the `n`th prime, with 2 as the first. The estimate need not be prime itself.
///
/// It is `None` if `n` is 0, or if that prime is past `u64::MAX`.
///
/// ```
/// let estimate = primekit::estimate::nth_prime(10u64.pow(9)).unwrap();
/// assert!(estimate.abs_diff(22_801_763_489) < 50_000);
/// ```
#[inline]
#[must_use]
pub fn nth_prime(n: u64) -> Option<u64> {
    /// From a start that is a quarter off, Newton's method has settled after these.
    const STEPS: usize = 5;

    (1..=WORD_PRIMES).contains(&n).then(|| {
        tabled_prime(n).unwrap_or_else(|| {
            let n = n as f64;
            let x = (0..STEPS).fold(n * ln(n), |x, _| x + (n - riemann(x)) * ln(x));
            (x as u64).clamp(u64::from(LARGEST) + 1, LAST_WORD_PRIME)
        })
    })
}

/// A range that is **proven** to hold the `n`th prime, with 2 as the first.
///
/// It is `None` if `n` is 0, or if that prime is past `u64::MAX`.
///
/// ```
/// use primekit::estimate::nth_prime_bounds;
///
/// assert!(nth_prime_bounds(10u64.pow(9)).unwrap().contains(&22_801_763_489));
/// assert_eq!(nth_prime_bounds(u64::MAX), None);
/// ```
#[inline]
#[must_use]
pub fn nth_prime_bounds(n: u64) -> Option<RangeInclusive<u64>> {
    if !(1..=WORD_PRIMES).contains(&n) {
        return None;
    }
    if let Some(p) = tabled_prime(n) {
        return Some(p..=p);
    }
    // Each end that is kept has been tested, so neither bound needs to be monotone.
    let bisect = |is_past: &dyn Fn(u64) -> bool| {
        let (mut short, mut past) = (0, LAST_WORD_PRIME);
        while past - short > 1 {
            let middle = short.midpoint(past);
            *(if is_past(middle) { &mut past } else { &mut short }) = middle;
        }
        past
    };
    let least = bisect(&|x| *prime_count_bounds(x).end() >= n);
    Some(least..=bisect(&|x| *prime_count_bounds(x).start() >= n))
}

/// About how many numbers near `x` hold so many `primes`.
#[inline]
pub(crate) fn length_for(primes: u64, x: u64) -> u64 {
    (primes as f64 * ln(x as f64)) as u64
}

#[inline]
fn tabled_count(x: u64) -> Option<u64> {
    let x = u16::try_from(x).ok().filter(|&x| x <= LARGEST)?;
    Some(u64::from(x >= 2) + ODD_PRIMES.partition_point(|&p| p <= x) as u64)
}

#[inline]
fn tabled_prime(n: u64) -> Option<u64> {
    let Some(index) = n.checked_sub(2) else { return Some(2) };
    ODD_PRIMES.get(usize::try_from(index).ok()?).map(|&p| p.into())
}
