//! APR-CL, the test with Jacobi sums of Cohen and Lenstra, "Primality testing and Jacobi sums"
//! (1984), in the steps of Cohen's "A Course in Computational Algebraic Number Theory", 9.1.28.
//!
//! Take an even t, and an s > sqrt(n) for which a^t = 1 mod s whenever a is prime to s. Let n be
//! prime to st. Then every divisor of n is a power of n mod s, if
//! 1. for each prime q in s and each prime power p^k that exactly divides q - 1, a certain power
//!    of a Jacobi sum is a p^k-th root of unity mod n; and
//! 2. each prime p in t meets the condition L_p: for every prime r in n, r^(p-1) is a p-adic power
//!    of n^(p-1).
//!
//! That leaves at most t divisors to try.

mod congruence;
mod cyclotomic;
mod divisors;
mod jacobi_sums;
mod order;
mod outcome;
mod plan;
mod proof;
mod sums;
#[cfg(test)]
mod tests;

use crate::montgomery::{HasRing, Uint};
use crate::primality::error::Error;
use crate::primality::verdict::{Evidence, Verdict};
use crate::primality::{miller_rabin::is_witness, trial::small_factor};
use crate::uint::narrow;
use crate::watch::unwatched;
use crate::watch::{Status, Stop, Watch};
use core::{convert::Infallible, ops::ControlFlow};
use outcome::{Flaw, Int};

/// The widest number that [`aprcl`] takes.
pub(crate) const APRCL_MAX_BITS: u32 = Int::BITS;

/// Proves `n` prime or composite by the APR-CL test. Needs the `alloc` feature.
///
/// No other test runs in front of it, and it never says "probable". It needs no randomness and
/// leaves no certificate. Each doubling of the length costs about twenty times as much: expect a
/// fraction of a second at 1024 bits, and minutes at 4096.
///
/// # Errors
/// [`Error::TooWide`], at once, past 4096 bits. [`Error::GaveUp`] if the further tests
/// for one of the theorem's conditions run out, which no known number makes them do.
///
/// ```
/// use primekit::{U512, Verdict, prove::aprcl};
///
/// let n = (U512::ONE << 255) - U512::from(19);
/// assert_eq!(aprcl(&n), Ok(Verdict::Prime));
/// assert!(matches!(aprcl(&3_215_031_751u32), Ok(Verdict::Composite(_))));
/// ```
pub fn aprcl<T: Uint>(n: &T) -> Result<Verdict<T>, Error<Infallible>> {
    aprcl_with_progress(n, |_, _| ControlFlow::Continue(()))
}

/// Like [`aprcl`], and calls `progress` many times a second, with how much work is done and how
/// much there is, in units of its own. Needs the `alloc` feature.
///
/// # Errors
/// Also [`Error::Cancelled`], if `progress` returns `Break`.
///
/// ```
/// use core::ops::ControlFlow;
/// use primekit::{Error, prove::aprcl_with_progress};
///
/// let outcome = aprcl_with_progress(&(u128::MAX >> 1), |_done, _total| ControlFlow::Break(()));
/// assert_eq!(outcome, Err(Error::Cancelled));
/// ```
pub fn aprcl_with_progress<T: Uint>(
    n: &T,
    mut progress: impl FnMut(u64, u64) -> ControlFlow<()>,
) -> Result<Verdict<T>, Error<Infallible>> {
    let n = n.try_cast().ok_or(Error::TooWide { max_bits: APRCL_MAX_BITS })?;
    let report = &mut |status: &Status| progress(status.done, status.total);
    decide(&n, &mut Watch::new(report)).map(|verdict| verdict.cast())
}

fn decide(n: &Int, watch: &mut Watch) -> Result<Verdict<Int>, Error<Infallible>> {
    if *n <= Int::ONE {
        return Ok(Verdict::BelowTwo);
    }
    match proof::prove(n, watch) {
        Ok(()) => Ok(Verdict::Prime),
        Err(Stop::Found(
            Flaw::SharedFactor | Flaw::Congruence | Flaw::Condition | Flaw::Divisor,
        )) => evidence(n).map(Verdict::Composite).ok_or(Error::GaveUp),
        Err(Stop::Found(Flaw::GaveUp)) => Err(Error::GaveUp),
        Err(Stop::Cancelled) => Err(Error::Cancelled),
    }
}

/// Evidence that can be checked quickly, for an `n` that the test has shown composite.
///
/// It owes nothing to the choice of s, which depends on the CPU.
fn evidence(n: &Int) -> Option<Evidence<Int>> {
    small_factor(n).filter(|factor| factor != n).map(Evidence::Factor).or_else(|| {
        // Under GRH there is a witness below 2 ln(n)^2 (Bach 1990).
        let mut bases = 2..=u64::from(n.bits()).pow(2);
        let witness = narrow!(Int, n, |n| {
            let ring = n.ring();
            bases.find(|&base| unwatched(|watch| is_witness(&ring, &Integer::small(base), watch)))
        });
        witness.map(|base| Evidence::Witness(base.into()))
    })
}
