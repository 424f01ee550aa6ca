//! Polynomials mod n, as their coefficients with the constant term first, and their roots.

mod arithmetic;
mod roots;

pub(crate) use arithmetic::{evaluate, monic};
pub(crate) use roots::find_root;

use crate::toolbox::number::NoRoot;
use crate::watch::Stop;

/// Why a computation that works mod any prime did not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Obstacle<T> {
    /// An inversion met this proper factor of the modulus.
    Factor(T),
    /// A divisor was zero, a root was missing, or there was nothing left to try.
    Unsolved,
}

/// The result of work mod a number of type `T` that may not be prime.
pub(crate) type Attempt<V, T> = Result<V, Stop<Obstacle<T>>>;

impl<T> Obstacle<T> {
    /// The end of an attempt that has nothing to show.
    pub(crate) const UNSOLVED: Stop<Self> = Stop::Found(Self::Unsolved);

    /// The same with its factor in another form.
    pub(crate) fn map<V>(self, convert: impl FnOnce(T) -> V) -> Obstacle<V> {
        match self {
            Self::Factor(factor) => Obstacle::Factor(convert(factor)),
            Self::Unsolved => Obstacle::Unsolved,
        }
    }
}

impl<T> From<Stop<NoRoot>> for Stop<Obstacle<T>> {
    fn from(stop: Stop<NoRoot>) -> Self {
        stop.map(|NoRoot| Obstacle::Unsolved)
    }
}
