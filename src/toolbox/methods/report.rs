//! What one test concludes, and how far that can be trusted.

use crate::montgomery::Uint;
use crate::primality::verdict::{Evidence, Verdict};
use core::fmt;

/// The chance that a test gives this verdict on a number of which it is false.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorBound {
    /// None at all: the verdict is proven. That holds of every composite.
    Proven,
    /// None, provided that the generalized Riemann hypothesis is true.
    UnderGrh,
    /// At most 4^-k for any composite, after these k rounds on random bases.
    QuarterPerRound(u32),
    /// At most 2^-k for any composite, after these k rounds on random bases.
    HalfPerRound(u32),
    /// No bound is known, or some composites pass every time.
    Unbounded,
}

impl fmt::Display for ErrorBound {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Proven => f.write_str("proven"),
            Self::UnderGrh => f.write_str("prime under GRH"),
            Self::QuarterPerRound(rounds) => write!(f, "error at most 4^-{rounds}"),
            Self::HalfPerRound(rounds) => write!(f, "error at most 2^-{rounds}"),
            Self::Unbounded => f.write_str("no error bound"),
        }
    }
}

/// A test's [`Verdict`] with its [`ErrorBound`].
///
/// It displays as `primekit test --method` prints it, for example
/// `probable prime (3 rounds, error at most 4^-3)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Report<T> {
    verdict: Verdict<T>,
    bound: ErrorBound,
    not_prime_power: bool,
}

impl<T> Report<T> {
    /// What the test concluded. The `rounds` of a probable prime count only random bases.
    ///
    /// ```
    /// # use primekit::Verdict;
    /// # use primekit::methods::{Bases, NoRng, miller_rabin};
    /// let report = miller_rabin(&221u32, Bases::Given(&[47]), &mut NoRng).unwrap();
    /// assert_eq!(*report.verdict(), Verdict::ProbablePrime { rounds: 0 });
    /// ```
    pub fn verdict(&self) -> &Verdict<T> {
        &self.verdict
    }

    /// How far the verdict can be trusted.
    ///
    /// ```
    /// # use primekit::methods::{Bases, ErrorBound, miller_rabin};
    /// # use primekit::rand_core::SeedableRng;
    /// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
    /// let report = miller_rabin(&1_000_003u32, Bases::Random(3), &mut rng).unwrap();
    /// assert_eq!(report.error_bound(), ErrorBound::QuarterPerRound(3));
    /// ```
    pub fn error_bound(&self) -> ErrorBound {
        self.bound
    }

    /// Whether the number is prime or probably prime.
    ///
    /// ```
    /// # use primekit::methods::{Bases, NoRng, miller_rabin};
    /// assert!(!miller_rabin(&221u32, Bases::Given(&[47, 38]), &mut NoRng).unwrap().passed());
    /// ```
    pub fn passed(&self) -> bool {
        self.verdict.passed()
    }

    /// Whether the test also proved that the number is no power of a prime. Only
    /// [`miller_rabin_enhanced`](super::miller_rabin_enhanced) does that.
    ///
    /// ```
    /// # use primekit::methods::{Bases, NoRng, miller_rabin_enhanced};
    /// let report = miller_rabin_enhanced(&221u32, Bases::Given(&[24]), &mut NoRng).unwrap();
    /// assert!(report.rules_out_prime_power());
    /// ```
    pub fn rules_out_prime_power(&self) -> bool {
        self.not_prime_power
    }
}

impl<T: Uint> Report<T> {
    pub(crate) fn proven(verdict: Verdict<T>) -> Self {
        Self { verdict, bound: ErrorBound::Proven, not_prime_power: false }
    }

    pub(super) fn composite(evidence: Evidence<T>) -> Self {
        Self::proven(Verdict::Composite(evidence))
    }

    pub(super) fn probable(rounds: u32, bound: ErrorBound) -> Self {
        Self { verdict: Verdict::ProbablePrime { rounds }, bound, not_prime_power: false }
    }

    pub(super) fn and_no_prime_power(self) -> Self {
        Self { not_prime_power: true, ..self }
    }

    /// The report on a number that is below 4 or even, to which the tests do not apply.
    pub(crate) fn if_small_or_even(n: &T) -> Option<Self> {
        match n.bits() {
            0 | 1 => Some(Self::proven(Verdict::BelowTwo)),
            2 => Some(Self::proven(Verdict::Prime)),
            _ => (!n.is_odd()).then(|| Self::composite(Evidence::Factor(T::small(2)))),
        }
    }

    /// The same report in another type, which must hold the number that was tested.
    pub(super) fn cast<V: Uint>(&self) -> Report<V> {
        let Self { bound, not_prime_power, .. } = *self;
        Report { verdict: self.verdict.cast(), bound, not_prime_power }
    }
}

impl<T: fmt::Display> fmt::Display for Report<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (label, bound) = (self.verdict.label(), self.bound);
        match &self.verdict {
            Verdict::ProbablePrime { rounds: 0 } => write!(f, "{label} ({bound})"),
            Verdict::ProbablePrime { rounds: 1 } => write!(f, "{label} (1 round, {bound})"),
            Verdict::ProbablePrime { rounds } => write!(f, "{label} ({rounds} rounds, {bound})"),
            Verdict::Composite(evidence) if self.not_prime_power => {
                write!(f, "{label} ({evidence}, not a prime power)")
            }
            verdict => verdict.fmt(f),
        }
    }
}
