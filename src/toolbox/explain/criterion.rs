//! The three ways to read a chain of squares.

use crate::montgomery::{Ring, Uint};
use crate::primality::miller_rabin::is_prime_chain;
use crate::toolbox::methods::round::Round;
use crate::toolbox::methods::{Method, fermat, solovay_strassen};
use crate::watch::unwatched;
use core::fmt;

/// What a test asks of a base a, where n - 1 = d * 2^s and d is odd. Each implies the one before.
///
/// It displays as the word for its liars: `Fermat`, `Euler` or `strong`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Criterion {
    /// a^(n-1) = 1, as in Fermat's test.
    Fermat,
    /// a^((n-1)/2) = (a/n), which is not 0, as in Solovay-Strassen. Only for odd n.
    Euler,
    /// a^d = 1, or a^(d * 2^r) = -1 for some r below s, as in Miller-Rabin. Only for odd n.
    Strong,
}

impl Criterion {
    /// The criterion of a method that [takes bases](Method::takes_bases).
    ///
    /// ```
    /// # use primekit::{explain::Criterion, methods::Method};
    /// assert_eq!(Criterion::of(Method::MillerRabin), Some(Criterion::Strong));
    /// assert_eq!(Criterion::of(Method::Lucas), None);
    /// ```
    #[must_use]
    pub fn of(method: Method) -> Option<Self> {
        match method {
            Method::Fermat => Some(Self::Fermat),
            Method::SolovayStrassen => Some(Self::Euler),
            Method::MillerRabin | Method::MillerRabinEnhanced => Some(Self::Strong),
            _ => None,
        }
    }

    pub(super) fn applies_to<T: Uint>(self, n: &T) -> bool {
        n.bits() > 2 && (n.is_odd() || self == Self::Fermat)
    }

    /// Asks the code that decides in the test itself.
    pub(super) fn accepts<R: Ring>(self, round: &Round<R>) -> bool {
        match self {
            Self::Fermat => fermat::accepts(round),
            Self::Euler => solovay_strassen::accepts(round),
            Self::Strong => {
                unwatched(|watch| is_prime_chain(&round.ring, round.start, round.twos, watch))
            }
        }
    }
}

impl fmt::Display for Criterion {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Fermat => "Fermat",
            Self::Euler => "Euler",
            Self::Strong => "strong",
        })
    }
}
