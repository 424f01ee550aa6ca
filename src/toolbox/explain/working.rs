//! One base's chain of squares, and what it shows.

use super::Criterion;
use crate::montgomery::{ByDivision, Uint};
use crate::primality::is_probable_prime;
use crate::toolbox::methods::enhanced::exposed_factor;
use crate::toolbox::methods::is_trivial;
use crate::toolbox::methods::round::Round;
use crate::toolbox::number::{gcd, jacobi};
use core::fmt;

/// Why a base proves n composite, or why it does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reason<T> {
    /// The base shares this proper factor with n.
    SharedFactor(T),
    /// a^(n-1) is not 1.
    FermatWitness,
    /// a^((n-1)/2) is not the Jacobi symbol (a/n).
    EulerWitness,
    /// The chain reaches 1 from this value, which is neither 1 nor -1.
    SquareRootOfOne(T),
    /// The base passes, though n is composite.
    Liar,
    /// The base passes, and so does n in [`is_probable_prime`].
    Passes,
    /// The base is 0, 1 or -1 mod n, which the tests skip.
    Skipped,
}

/// What kind of value an entry of a chain is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// 1.
    One,
    /// n - 1.
    MinusOne,
    /// Neither of those, though the next entry is 1: it gives a factor of n.
    SquareRootOfOne,
    /// Any other value.
    Other,
}

/// One value of a chain. It displays as a table shows it: `-1` for n - 1, and shortened if long.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Entry<T> {
    pub(super) value: T,
    pub(super) role: Role,
    pub(super) decides: bool,
}

impl<T> Entry<T> {
    /// The value, from 0 to n - 1.
    ///
    /// ```
    /// # use primekit::explain::{Criterion, Working};
    /// let working = Working::new(&221u32, &47, Criterion::Strong).unwrap();
    /// assert_eq!(working.chain().next().unwrap().value(), &174);
    /// ```
    pub fn value(&self) -> &T {
        &self.value
    }

    /// What kind of value it is.
    ///
    /// ```
    /// # use primekit::explain::{Criterion, Role, Working};
    /// let working = Working::new(&221u32, &47, Criterion::Strong).unwrap();
    /// assert!(working.chain().map(|entry| entry.role()).eq([Role::Other, Role::MinusOne, Role::One]));
    /// ```
    pub fn role(&self) -> Role {
        self.role
    }

    /// Whether the test's answer rests on this entry.
    ///
    /// ```
    /// # use primekit::explain::{Criterion, Working};
    /// let working = Working::new(&221u32, &38, Criterion::Strong).unwrap();
    /// assert_eq!(working.chain().find(|entry| entry.decides()).unwrap().value(), &118);
    /// ```
    pub fn decides(&self) -> bool {
        self.decides
    }
}

impl<T: Uint> Entry<T> {
    pub(super) fn new(value: T, n: &T, decides: bool) -> Self {
        let role = match value {
            _ if value == T::ONE => Role::One,
            _ if value == *n - T::ONE => Role::MinusOne,
            _ => Role::Other,
        };
        Self { value, role, decides }
    }
}

/// The working of one test on one base. It displays as a sentence that gives the reason.
///
/// ```
/// use primekit::explain::{Criterion, Reason, Working};
///
/// let working = Working::new(&221u32, &47, Criterion::Strong).unwrap();
/// assert_eq!(working.reason(), Reason::Liar);
/// assert_eq!(
///     working.to_string(),
///     "Base 47 is a strong liar: its chain meets -1, as a prime's would.",
/// );
/// ```
#[derive(Clone)]
pub struct Working<T: Uint> {
    pub(super) n: T,
    pub(super) base: T,
    pub(super) criterion: Criterion,
    pub(super) reason: Reason<T>,
    /// The place in the chain of the entry that decides.
    pub(super) deciding: Option<usize>,
    /// The place and value of a square root of 1 other than 1 and -1.
    pub(super) root: Option<(usize, T)>,
    pub(super) factor: Option<T>,
    /// Whether a witness also gets the gcd that the enhanced Miller-Rabin test takes.
    pub(super) enhanced: bool,
    round: AnyRound<T>,
}

#[derive(Clone)]
enum AnyRound<T: Uint> {
    Odd(Round<T::Ring>),
    Even(Round<ByDivision<T>>),
}

impl<T: Uint> Working<T> {
    /// Runs the test on one base, which may exceed `n`.
    ///
    /// `None` where there is nothing to work out: below 4, and for an even `n` unless the
    /// criterion is Fermat's.
    ///
    /// ```
    /// # use primekit::explain::{Criterion, Working};
    /// assert!(Working::new(&28u32, &9, Criterion::Fermat).is_some());
    /// assert!(Working::new(&28u32, &9, Criterion::Strong).is_none());
    /// ```
    #[must_use]
    pub fn new(n: &T, base: &T, criterion: Criterion) -> Option<Self> {
        Self::with_primality(n, base, criterion, || is_probable_prime(n))
    }

    /// `is_prime` is asked only to tell a liar from a base that passes a prime.
    pub(super) fn with_primality(
        n: &T,
        base: &T,
        criterion: Criterion,
        is_prime: impl FnOnce() -> bool,
    ) -> Option<Self> {
        if !criterion.applies_to(n) {
            return None;
        }
        let reduced = *base % *n;
        let round = match n.is_odd() {
            true => AnyRound::Odd(Round::new(&n.ring(), &reduced)),
            false => AnyRound::Even(Round::new(&ByDivision(*n), &reduced)),
        };
        let mut working = Self {
            n: *n,
            base: *base,
            criterion,
            reason: Reason::Skipped,
            deciding: None,
            root: None,
            factor: None,
            enhanced: false,
            round,
        };
        if !is_trivial(&reduced, n) {
            working.read_chain(is_prime);
        }
        Some(working)
    }

    fn read_chain(&mut self, is_prime: impl FnOnce() -> bool) {
        let (n, last) = (self.n, self.twos() as usize);
        let before_one = self.values().enumerate().take_while(|(_, x)| *x != T::ONE).last();
        self.root = before_one.filter(|&(place, x)| place < last && x != n - T::ONE);
        self.deciding = Some(match self.criterion {
            Criterion::Fermat => last,
            Criterion::Euler => last - 1,
            Criterion::Strong => before_one.map_or(0, |(place, _)| place),
        });

        let passes = match &self.round {
            AnyRound::Odd(round) => self.criterion.accepts(round),
            AnyRound::Even(round) => self.criterion.accepts(round),
        };
        let shared = Some(gcd(&self.base, &n)).filter(|&factor| factor != T::ONE);
        self.factor = shared.or(self.root.map(|(_, root)| gcd(&(root - T::ONE), &n)));
        self.reason = match (shared, self.criterion, self.root) {
            _ if passes => match is_prime() {
                true => Reason::Passes,
                false => Reason::Liar,
            },
            (Some(factor), ..) => Reason::SharedFactor(factor),
            (_, Criterion::Euler, _) => Reason::EulerWitness,
            (.., Some((_, root))) => Reason::SquareRootOfOne(root),
            _ => Reason::FermatWitness,
        };
    }

    /// Goes on as the enhanced Miller-Rabin test does.
    pub(super) fn enhance(mut self) -> Self {
        if let (AnyRound::Odd(round), Reason::FermatWitness) = (&self.round, self.reason) {
            (self.factor, self.enhanced) = (exposed_factor(round), true);
        }
        self
    }

    /// The base, as it was given.
    ///
    /// ```
    /// # use primekit::explain::{Criterion, Working};
    /// assert_eq!(Working::new(&221u32, &300, Criterion::Strong).unwrap().base(), &300);
    /// ```
    pub fn base(&self) -> &T {
        &self.base
    }

    /// a^d, a^2d, and so on to a^(n-1), mod n. Each entry is the square of the one before.
    ///
    /// Exactly one entry decides, unless the base is skipped.
    ///
    /// ```
    /// # use primekit::explain::{Criterion, Working};
    /// let working = Working::new(&221u32, &38, Criterion::Strong).unwrap();
    /// assert!(working.chain().map(|entry| *entry.value()).eq([64, 118, 1]));
    /// ```
    pub fn chain(&self) -> impl Iterator<Item = Entry<T>> {
        self.values().enumerate().map(|(place, value)| {
            let entry = Entry::new(value, &self.n, self.deciding == Some(place));
            match self.root == Some((place, value)) {
                true => Entry { role: Role::SquareRootOfOne, ..entry },
                false => entry,
            }
        })
    }

    /// Why the base proves n composite, or why it does not.
    ///
    /// ```
    /// # use primekit::explain::{Criterion, Reason, Working};
    /// let working = Working::new(&221u32, &38, Criterion::Strong).unwrap();
    /// assert_eq!(working.reason(), Reason::SquareRootOfOne(118));
    /// ```
    pub fn reason(&self) -> Reason<T> {
        self.reason
    }

    /// Whether the base proves n composite under this criterion.
    ///
    /// ```
    /// # use primekit::explain::{Criterion, Working};
    /// assert!(Working::new(&221u32, &38, Criterion::Strong).unwrap().is_witness());
    /// assert!(!Working::new(&221u32, &38, Criterion::Fermat).unwrap().is_witness());
    /// ```
    pub fn is_witness(&self) -> bool {
        !matches!(self.reason, Reason::Liar | Reason::Passes | Reason::Skipped)
    }

    /// A proper factor of n, if one falls out: gcd(a, n), or gcd(x - 1, n) for a square root x of 1
    /// in the chain. A Fermat or Euler liar can give one too.
    ///
    /// ```
    /// # use primekit::explain::{Criterion, Working};
    /// assert_eq!(Working::new(&221u32, &38, Criterion::Strong).unwrap().factor(), Some(13));
    /// ```
    pub fn factor(&self) -> Option<T> {
        self.factor
    }

    /// The Jacobi symbol (a/n), if the criterion is Euler's, which compares an entry with it.
    ///
    /// ```
    /// # use primekit::explain::{Criterion, Working};
    /// assert_eq!(Working::new(&221u32, &2, Criterion::Euler).unwrap().jacobi(), Some(-1));
    /// ```
    pub fn jacobi(&self) -> Option<i8> {
        (self.criterion == Criterion::Euler).then(|| jacobi(&self.base, &self.n).ok())?
    }

    fn twos(&self) -> u32 {
        (self.n - T::ONE).trailing_zeros()
    }

    fn values(&self) -> impl Iterator<Item = T> {
        let (odd, even) = match &self.round {
            AnyRound::Odd(round) => (Some(round.values()), None),
            AnyRound::Even(round) => (None, Some(round.values())),
        };
        odd.into_iter().flatten().chain(even.into_iter().flatten())
    }
}

impl<T: Uint> fmt::Debug for Working<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Working")
            .field("n", &self.n)
            .field("base", &self.base)
            .field("criterion", &self.criterion)
            .field("reason", &self.reason)
            .finish_non_exhaustive()
    }
}
