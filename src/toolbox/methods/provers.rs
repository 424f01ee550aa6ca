//! The proofs of [`prove`](crate::prove), as methods.

use super::Report;
use crate::montgomery::Uint;
use crate::primality::error::Error;
use crate::primality::verdict::Verdict;
use crate::proofs::prove::{NoProof, ProofMethod, Prover};
use crate::uint::MAX_BITS;
use core::convert::Infallible;

/// Runs a prover that gives a verdict, and that can only refuse a number or give up.
pub(super) fn decide<T: Uint, E>(
    n: &T,
    prover: fn(&T) -> Result<Verdict<T>, Error<Infallible>>,
) -> Result<Report<T>, Error<E>> {
    match prover(n) {
        Ok(verdict) => Ok(Report::if_small_or_even(n).unwrap_or(Report::proven(verdict))),
        Err(Error::TooWide { max_bits }) => Err(Error::TooWide { max_bits }),
        Err(_) => Err(Error::GaveUp),
    }
}

/// The verdict of the elliptic curve prover, without its certificate.
pub(super) fn ecpp<T: Uint>(n: &T) -> Result<Verdict<T>, Error<Infallible>> {
    match Prover::on_threads(1).method(ProofMethod::Ecpp).prove(n) {
        Ok(_) => Ok(Verdict::Prime),
        Err(NoProof::Composite(evidence)) => Ok(Verdict::Composite(evidence)),
        Err(NoProof::BelowTwo) => Ok(Verdict::BelowTwo),
        Err(NoProof::TooWide) => Err(Error::TooWide { max_bits: MAX_BITS }),
        Err(NoProof::GaveUp | NoProof::Cancelled | NoProof::Checkpoint(_)) => Err(Error::GaveUp),
    }
}
