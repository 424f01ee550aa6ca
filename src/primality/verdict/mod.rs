//! What a test concludes.

#[cfg(feature = "serde")]
mod stored;

use crate::montgomery::Uint;
use core::fmt;

/// How sure a test is that a number is prime, or why it is not.
///
/// It displays as the `primekit` command prints it, for example `composite (factor 3)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub enum Verdict<T> {
    /// Proven prime.
    Prime,
    /// It passed every test that it was given, which is no proof.
    ProbablePrime {
        /// The number of rounds on random bases.
        rounds: u32,
    },
    /// Proven composite.
    Composite(Evidence<T>),
    /// 0 or 1, which are neither prime nor composite.
    BelowTwo,
}

/// A proof that a number n is composite. [`verify`](Self::verify) checks it afresh.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Evidence<T> {
    /// A divisor of n other than 1 and n. It need not be prime.
    Factor(T),
    /// A base to which n fails the Miller-Rabin test. Every Fermat or Euler witness is one.
    Witness(T),
    /// Parameters for which n fails the strong Lucas test, or, with Q = 1, the extra strong one.
    Lucas {
        /// The parameter P.
        p: i64,
        /// The parameter Q.
        q: i64,
    },
}

impl<T> Verdict<T> {
    /// Whether the number is prime or probably prime.
    ///
    /// ```
    /// # use primekit::Verdict;
    /// assert!(Verdict::<u64>::ProbablePrime { rounds: 64 }.passed());
    /// assert!(!Verdict::<u64>::BelowTwo.passed());
    /// ```
    pub fn passed(&self) -> bool {
        matches!(self, Self::Prime | Self::ProbablePrime { .. })
    }

    /// The verdict without its detail: `prime`, `probable prime`, `composite` or `not prime`.
    ///
    /// ```
    /// # use primekit::{Evidence, Verdict};
    /// assert_eq!(Verdict::Composite(Evidence::Factor(3)).label(), "composite");
    /// ```
    pub fn label(&self) -> &'static str {
        match self {
            Self::Prime => "prime",
            Self::ProbablePrime { .. } => "probable prime",
            Self::Composite(_) => "composite",
            Self::BelowTwo => "not prime",
        }
    }
}

impl<T: Uint> Verdict<T> {
    /// The same verdict in another type, which must hold the number that was tested.
    pub(crate) fn cast<V: Uint>(&self) -> Verdict<V> {
        match self {
            Self::Prime => Verdict::Prime,
            &Self::ProbablePrime { rounds } => Verdict::ProbablePrime { rounds },
            Self::Composite(evidence) => Verdict::Composite(evidence.map(T::cast)),
            Self::BelowTwo => Verdict::BelowTwo,
        }
    }
}

impl<T> Evidence<T> {
    /// The same evidence with its number in another form.
    pub(crate) fn map<V>(&self, convert: impl FnOnce(&T) -> V) -> Evidence<V> {
        match self {
            Self::Factor(factor) => Evidence::Factor(convert(factor)),
            Self::Witness(base) => Evidence::Witness(convert(base)),
            &Self::Lucas { p, q } => Evidence::Lucas { p, q },
        }
    }
}

impl<T: fmt::Display> fmt::Display for Verdict<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.label())?;
        match self {
            Self::Composite(evidence) => write!(f, " ({evidence})"),
            Self::ProbablePrime { rounds: 1 } => f.write_str(" (1 round)"),
            Self::ProbablePrime { rounds: rounds @ 2.. } => write!(f, " ({rounds} rounds)"),
            _ => Ok(()),
        }
    }
}

impl<T: fmt::Display> fmt::Display for Evidence<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Factor(factor) => write!(f, "factor {factor}"),
            Self::Witness(base) => write!(f, "witness {base}"),
            Self::Lucas { p, q } => write!(f, "Lucas witness P = {p}, Q = {q}"),
        }
    }
}
