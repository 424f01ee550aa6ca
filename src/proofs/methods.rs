//! The proofs of [`prove`](crate::prove), as methods.

use super::prove::{AKS_MAX_BITS, APRCL_MAX_BITS, aks, aprcl};
use super::prove::{NoProof, ProofMethod, Prover};
use crate::montgomery::Uint;
use crate::primality::error::Error;
use crate::primality::verdict::Verdict;
use crate::toolbox::methods::{Method, Report};
use crate::uint::MAX_BITS;
use core::convert::Infallible;

impl Method {
    /// [`test`](Self::test) for a method that is a prover. It can only refuse a number or give up.
    pub(crate) fn run_prover<T: Uint, E>(self, n: &T) -> Result<Report<T>, Error<E>> {
        let verdict = match self {
            Self::Aprcl => aprcl(n),
            Self::Aks => aks(n),
            _ => ecpp(n),
        };
        match verdict {
            Ok(verdict) => Ok(Report::if_small_or_even(n).unwrap_or(Report::proven(verdict))),
            Err(Error::TooWide { max_bits }) => Err(Error::TooWide { max_bits }),
            Err(_) => Err(Error::GaveUp),
        }
    }

    /// [`max_bits`](Self::max_bits) for such a method.
    pub(crate) const fn prover_max_bits(self) -> u32 {
        match self {
            Self::Aprcl => APRCL_MAX_BITS,
            Self::Aks => AKS_MAX_BITS,
            _ => MAX_BITS,
        }
    }
}

/// The verdict of the elliptic curve prover, without its certificate.
fn ecpp<T: Uint>(n: &T) -> Result<Verdict<T>, Error<Infallible>> {
    match Prover::on_threads(1).method(ProofMethod::Ecpp).prove(n) {
        Ok(_) => Ok(Verdict::Prime),
        Err(NoProof::Composite(evidence)) => Ok(Verdict::Composite(evidence)),
        Err(NoProof::BelowTwo) => Ok(Verdict::BelowTwo),
        Err(NoProof::TooWide) => Err(Error::TooWide { max_bits: MAX_BITS }),
        Err(NoProof::GaveUp | NoProof::Cancelled | NoProof::Checkpoint(_)) => Err(Error::GaveUp),
    }
}
