//! A proven verdict by the quickest route, where no certificate is wanted.

use super::{NoProof, Prover, aprcl_with_progress};
use crate::montgomery::Uint;
use crate::primality::check::evidence_for_word;
use crate::primality::error::Error;
use crate::primality::verdict::{Evidence, Verdict};
use crate::proofs::forms::{Form, Value};
use crate::uint::{MAX_BITS, Signed, U32768};
use core::{convert::Infallible, ops::ControlFlow};

/// Whether `n` is prime. The answer is **proven**, and never "probable".
///
/// It takes the quickest proof that applies: that of a [special form](crate::forms), one from the
/// small factors of n - 1 or n + 1, or curves; and [APR-CL](super::aprcl()) if those give up. It
/// runs on one thread, needs no random generator, and leaves no certificate.
///
/// # Errors
/// [`Error::TooWide`] past [`MAX_BITS`] bits. [`Error::GaveUp`] if a prover runs out of things to
/// try, and [`Error::FaultyArithmetic`] as for [`Form::test`].
///
/// ```
/// use primekit::{U1024, Verdict, prove::decide};
///
/// assert_eq!(decide(&((U1024::ONE << 607) - U1024::ONE)), Ok(Verdict::Prime));
/// assert_eq!(decide(&(10u128.pow(30) + 57)), Ok(Verdict::Prime));
/// ```
pub fn decide<T: Uint>(n: &T) -> Result<Verdict<T>, Error<Infallible>> {
    decide_with_progress(n, |_, _| ControlFlow::Continue(()))
}

/// Like [`decide`], and calls `progress` many times a second, with how much of the present stage
/// is done and how much there is. Both are 0 in a stage whose length is not known.
///
/// # Errors
/// Also [`Error::Cancelled`], if `progress` returns `Break`.
///
/// ```
/// use core::ops::ControlFlow;
/// use primekit::{Error, prove::decide_with_progress};
///
/// let outcome = decide_with_progress(&(u128::MAX >> 1), |_done, _total| ControlFlow::Break(()));
/// assert_eq!(outcome, Err(Error::Cancelled));
/// ```
pub fn decide_with_progress<T: Uint>(
    n: &T,
    mut progress: impl FnMut(u64, u64) -> ControlFlow<()>,
) -> Result<Verdict<T>, Error<Infallible>> {
    verdict(n, 1, &mut progress)
}

/// Like [`decide_with_progress`], but finds curves on up to `threads` threads, of which the caller's
/// is one. The answer is **proven**. Needs the `std` feature.
///
/// # Errors
/// As for `decide_with_progress`.
///
/// ```
/// use primekit::{U256, Verdict, prove::decide_on_threads};
///
/// let p = (U256::ONE << 255) - U256::from(19);
/// let verdict = decide_on_threads(&p, 4, |_, _| core::ops::ControlFlow::Continue(()));
/// assert_eq!(verdict, Ok(Verdict::Prime));
/// ```
#[cfg(feature = "std")]
pub fn decide_on_threads<T: Uint>(
    n: &T,
    threads: usize,
    mut progress: impl FnMut(u64, u64) -> ControlFlow<()>,
) -> Result<Verdict<T>, Error<Infallible>> {
    verdict(n, threads, &mut progress)
}

fn verdict<T: Uint>(
    n: &T,
    threads: usize,
    progress: &mut dyn FnMut(u64, u64) -> ControlFlow<()>,
) -> Result<Verdict<T>, Error<Infallible>> {
    let evidence = match Signed::of(n) {
        n if n < 2 => return Ok(Verdict::BelowTwo),
        n if n.bits() > MAX_BITS => return Err(Error::TooWide { max_bits: MAX_BITS }),
        n => evidence(&n, threads, progress)?,
    };
    Ok(evidence.map_or(Verdict::Prime, |found| Verdict::Composite(found.map(Signed::cast))))
}

/// What shows `n` composite, if it is.
fn evidence(
    n: &Signed,
    threads: usize,
    progress: &mut dyn FnMut(u64, u64) -> ControlFlow<()>,
) -> Result<Option<Evidence<Signed>>, Error<Infallible>> {
    if let Some(word) = n.to() {
        return Ok(evidence_for_word(word).map(|found| found.map(Signed::of)));
    }
    if let Some(form) = Form::of(n) {
        return Ok(evidence_in(form.test_with_progress(progress)?, Value::signed));
    }
    match Prover::on_threads(threads).prove_with_progress(&n.cast::<U32768>(), |_| progress(0, 0)) {
        Ok(_) => Ok(None),
        Err(NoProof::Composite(evidence)) => Ok(Some(evidence.map(Signed::of))),
        Err(NoProof::Cancelled) => Err(Error::Cancelled),
        // APR-CL is as a rule the slower of the two, but it rests on no luck.
        Err(_) => match aprcl_with_progress(&n.cast::<U32768>(), progress) {
            Err(Error::TooWide { .. }) => Err(Error::GaveUp),
            outcome => Ok(evidence_in(outcome?, Signed::of)),
        },
    }
}

/// The evidence of a prover's verdict on a number above 1.
fn evidence_in<T>(verdict: Verdict<T>, convert: fn(&T) -> Signed) -> Option<Evidence<Signed>> {
    match verdict {
        Verdict::Prime => None,
        Verdict::Composite(evidence) => Some(evidence.map(convert)),
        _ => unreachable!("a prover says prime or composite"),
    }
}
