//! Why a prover returns no certificate.

use super::checkpoint::CheckpointError;
use crate::primality::verdict::{Evidence, Verdict};
use crate::proofs::poly::Obstacle;
use crate::uint::{Integer, MAX_BITS, Signed};
use crate::watch::{Cancelled, Stop};
use core::fmt;

/// Why a number got no certificate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NoProof<T> {
    /// It is proven composite.
    Composite(Evidence<T>),
    /// It is 0 or 1, which are neither prime nor composite.
    BelowTwo,
    /// The search ended with neither a proof nor evidence against one.
    GaveUp,
    /// The caller's callback stopped the work.
    Cancelled,
    /// It has more than [`MAX_BITS`] bits.
    TooWide,
    /// The checkpoint that was to be resumed is of no use.
    Checkpoint(CheckpointError),
}

impl<T: fmt::Display> fmt::Display for NoProof<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Composite(evidence) => write!(f, "composite ({evidence})"),
            Self::BelowTwo => Verdict::<T>::BelowTwo.fmt(f),
            Self::GaveUp => f.write_str("gave up: no proof was found"),
            Self::Cancelled => f.write_str("cancelled"),
            Self::TooWide => write!(f, "over the limit of {MAX_BITS} bits"),
            Self::Checkpoint(error) => error.fmt(f),
        }
    }
}

impl<T: fmt::Debug + fmt::Display> core::error::Error for NoProof<T> {}

impl NoProof<Signed> {
    /// The same in a type that holds the number to prove.
    pub(super) fn cast<T: Integer>(self) -> NoProof<T> {
        match self {
            Self::Composite(evidence) => NoProof::Composite(evidence.map(Signed::cast)),
            Self::BelowTwo => NoProof::BelowTwo,
            Self::GaveUp => NoProof::GaveUp,
            Self::Cancelled => NoProof::Cancelled,
            Self::TooWide => NoProof::TooWide,
            Self::Checkpoint(error) => NoProof::Checkpoint(error),
        }
    }
}

impl From<Cancelled> for NoProof<Signed> {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

impl From<Stop<Obstacle<Signed>>> for NoProof<Signed> {
    fn from(stop: Stop<Obstacle<Signed>>) -> Self {
        match stop {
            Stop::Cancelled => Self::Cancelled,
            Stop::Found(Obstacle::Unsolved) => Self::GaveUp,
            Stop::Found(Obstacle::Factor(factor)) => Self::Composite(Evidence::Factor(factor)),
        }
    }
}

/// Work on a probable prime. It may find a proper factor of the number to prove, or give up.
pub(super) type Proving<T> = crate::proofs::poly::Attempt<T, Signed>;

pub(super) const GAVE_UP: Stop<Obstacle<Signed>> = Obstacle::UNSOLVED;
