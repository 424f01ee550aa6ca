//! The integers of the proof, and how it can end early.

use crate::uint::U4096;
use crate::watch::Stop;

/// Every n moves to this one type. The hot loops work on the limbs in use.
pub(super) type Int = U4096;

/// A step of the proof.
pub(super) type Proving<T = ()> = Result<T, Stop<Flaw>>;

/// What keeps a proof from being finished.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flaw {
    /// A prime of s or t divides n.
    SharedFactor,
    /// A power of a Jacobi sum is no root of unity.
    Congruence,
    /// A condition L_p is not shown where a prime would show it.
    Condition,
    /// A power of n mod s divides n.
    Divisor,
    /// There was nothing left to try.
    GaveUp,
}

impl From<Flaw> for Stop<Flaw> {
    fn from(flaw: Flaw) -> Self {
        Self::Found(flaw)
    }
}
