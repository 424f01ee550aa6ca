//! What the check of one condition gives.

use crate::primality::is_prime;
use crate::uint::Signed;
use crate::watch::Stop;

/// The check of a step. What it finds is a condition that does not hold.
pub(crate) type Checked<T = ()> = Result<T, Stop<&'static str>>;

pub(super) fn require(holds: bool, condition: &'static str) -> Checked {
    if holds { Ok(()) } else { Err(Stop::Found(condition)) }
}

pub(super) fn is_small_prime(n: &Signed) -> bool {
    n.to().is_some_and(is_prime)
}
