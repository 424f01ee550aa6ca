//! The Agrawal-Kayal-Saxena test, with the bound of Bernstein, "Proving primality after
//! Agrawal-Kayal-Saxena" (2003), theorem 4.1.
//!
//! Let n be a primitive root mod a prime r >= 3, and S a set of integers without 0, 1 and -1 that
//! is as large as `parameters` works out. Then n is a power of a prime if, for all b and c in S:
//! 1. (x + b)^n = x^n + b mod n and x^r - 1;
//! 2. b^(n-1) = 1 mod n;
//! 3. bc - 1 is prime to n, and so is b - c where they differ.

mod congruence;
mod parameters;

use crate::montgomery::Power;
use crate::montgomery::{HasRing, Ring, Uint};
use crate::primality::error::Error;
use crate::primality::miller_rabin::is_witness;
use crate::primality::verdict::{Evidence, Verdict};
use crate::toolbox::number::as_perfect_power;
use crate::uint::Integer;
use crate::watch::unwatched;
use crate::watch::{Cancelled, Status, Watch};
use core::{convert::Infallible, ops::ControlFlow};
use parameters::Parameters;

/// The widest number that [`aks`] takes.
pub(crate) const AKS_MAX_BITS: u32 = 128;

/// Proves `n` prime or composite by the AKS test. Needs the `alloc` feature.
///
/// No other test runs in front of it, and it never says "probable". Its time is polynomial but
/// grows as the sixth power of the length: milliseconds at 32 bits, and seconds at 128. It is here
/// for study; every other proof in this crate is faster.
///
/// # Errors
/// [`Error::TooWide`], at once, past 128 bits.
///
/// ```
/// use primekit::{Verdict, prove::aks};
///
/// assert_eq!(aks(&4_294_967_291u32), Ok(Verdict::Prime));
/// assert!(matches!(aks(&3_215_031_751u32), Ok(Verdict::Composite(_))));
/// assert!(aks(&primekit::U256::MAX).is_err());
/// ```
pub fn aks<T: Uint>(n: &T) -> Result<Verdict<T>, Error<Infallible>> {
    aks_with_progress(n, |_, _| ControlFlow::Continue(()))
}

/// Like [`aks`], and calls `progress` before each congruence, with how many are done and how many
/// there are. Needs the `alloc` feature.
///
/// # Errors
/// Also [`Error::Cancelled`], if `progress` returns `Break`.
///
/// ```
/// use core::ops::ControlFlow;
/// use primekit::{Error, prove::aks_with_progress};
///
/// let outcome = aks_with_progress(&(u128::MAX >> 1), |_done, _total| ControlFlow::Break(()));
/// assert_eq!(outcome, Err(Error::Cancelled));
/// ```
pub fn aks_with_progress<T: Uint>(
    n: &T,
    mut progress: impl FnMut(u64, u64) -> ControlFlow<()>,
) -> Result<Verdict<T>, Error<Infallible>> {
    let n = n.try_cast().ok_or(Error::TooWide { max_bits: AKS_MAX_BITS })?;
    let report = &mut |status: &Status| progress(status.done, status.total);
    decide(n, &mut Watch::new(report)).map(|verdict| verdict.cast())
}

fn decide(n: u128, watch: &mut Watch) -> Result<Verdict<u128>, Error<Infallible>> {
    match n {
        0 | 1 => return Ok(Verdict::BelowTwo),
        2 => return Ok(Verdict::Prime),
        _ if !n.is_odd() => return Ok(Verdict::Composite(Evidence::Factor(2))),
        _ => {}
    }
    if let Some((root, _)) = as_perfect_power(&n) {
        return Ok(Verdict::Composite(Evidence::Factor(root)));
    }
    // S is 2, 3, ..., size + 1.
    let Parameters { r, size } = Parameters::cheapest(n);
    for done in 0..size {
        (watch.status.done, watch.status.total) = (done, size);
        watch.report().map_err(|Cancelled| Error::Cancelled)?;
        if !congruence::holds(n, r, done + 2) {
            return Ok(Verdict::Composite(Evidence::Witness(least_witness(n))));
        }
    }
    Ok(breach_of_side_conditions(n, size + 1).map_or(Verdict::Prime, Verdict::Composite))
}

/// Conditions 2 and 3, for the S that ends at `largest`.
///
/// Condition 3 holds if n has no factor below largest^2. An n too small for that is settled by
/// the same divisions, which then reach its square root.
fn breach_of_side_conditions(n: u128, largest: u64) -> Option<Evidence<u128>> {
    let (ring, largest) = (n.ring(), u128::from(largest));
    let fails_fermat = |b: &u128| ring.pow(&ring.residue(b), &(n - 1)) != ring.one();
    let mut divisors = (3..=n.isqrt().min(largest * largest)).step_by(2);
    let witness = (2..=largest.min(n - 1)).find(fails_fermat).map(Evidence::Witness);
    witness.or_else(|| divisors.find(|&d| n % d == 0).map(Evidence::Factor))
}

/// Evidence that can be checked quickly, for an odd `n` that the congruence has shown composite.
fn least_witness(n: u128) -> u128 {
    let (ring, mut base) = (n.ring(), 2);
    // Three bases in four are witnesses.
    while !unwatched(|watch| is_witness(&ring, &base, watch)) {
        base += 1;
    }
    base
}

#[cfg(test)]
mod tests;
