//! The conditions on a random prime.

use super::rounds;
use crate::montgomery::Uint;
use crate::primality::Failure;
use crate::primality::error::Error;
use crate::watch::Status;
use core::{fmt, ops::ControlFlow};

/// How many candidates in a row a filter may refuse.
pub(super) const MAX_REFUSALS: u32 = 1 << 16;

/// A request for a random prime with conditions. It can be used again and again.
///
/// ```
/// use core::ops::ControlFlow;
/// use primekit::{U256, generate::Builder};
/// # use primekit::rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
/// # let feed_watchdog = || ();
///
/// let blum = Builder::new(256)
///     .top_two_bits()
///     .congruent_to(U256::from(3), U256::from(4))
///     .progress(&mut |_| {
///         feed_watchdog();
///         ControlFlow::Continue(())
///     })
///     .generate(&mut rng)?;
/// assert!(blum.bit(254) && blum.bit(1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use]
pub struct Builder<'a, T> {
    pub(super) shape: Shape<T>,
    pub(super) filter: Option<&'a mut dyn FnMut(&T) -> bool>,
    pub(super) progress: Option<Callback<'a>>,
}

type Callback<'a> = &'a mut dyn FnMut(&Progress) -> ControlFlow<()>;

/// The conditions that are data. All of them are public.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape<T> {
    pub(super) bits: u32,
    pub(super) safe: bool,
    pub(super) top_two_bits: bool,
    /// A residue and a modulus.
    pub(super) class: Option<(T, T)>,
    pub(super) exponent: Option<T>,
}

/// How far a search has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Progress {
    pub(super) candidates: u64,
}

impl Progress {
    /// The candidates looked at so far. A prime of b bits takes 0.35 b of them on average.
    ///
    /// ```
    /// # use core::ops::ControlFlow;
    /// # use primekit::generate::Builder;
    /// # use primekit::rand_core::SeedableRng;
    /// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
    /// let mut seen = 0;
    /// let mut count = |progress: &primekit::generate::Progress| {
    ///     seen = progress.candidates();
    ///     ControlFlow::Continue(())
    /// };
    /// Builder::<u128>::new(128).progress(&mut count).generate(&mut rng).unwrap();
    /// assert!(seen > 0);
    /// ```
    #[inline]
    pub fn candidates(&self) -> u64 {
        self.candidates
    }
}

/// The caller's callback, if there is one, as a watch takes it.
#[inline]
pub(super) fn reporter(callback: &mut Option<Callback>) -> impl FnMut(&Status) -> ControlFlow<()> {
    move |status| match callback {
        Some(callback) => callback(&Progress { candidates: status.done }),
        None => ControlFlow::Continue(()),
    }
}

impl<'a, T: Uint> Builder<'a, T> {
    /// A request for an odd prime of exactly `bits` bits.
    ///
    /// ```
    /// # use primekit::generate::Builder;
    /// # use primekit::rand_core::SeedableRng;
    /// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
    /// let p: u64 = Builder::new(40).generate(&mut rng).unwrap();
    /// assert_eq!(p >> 39, 1);
    /// ```
    pub fn new(bits: u32) -> Self {
        let shape = Shape { bits, safe: false, top_two_bits: false, class: None, exponent: None };
        Self { shape, filter: None, progress: None }
    }

    /// Asks that (p - 1) / 2 be an odd prime too. That needs at least 3 bits.
    ///
    /// ```
    /// # use primekit::generate::Builder;
    /// # use primekit::rand_core::SeedableRng;
    /// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
    /// let p: u64 = Builder::new(40).safe().generate_public_vartime(&mut rng).unwrap();
    /// assert!(primekit::is_prime(p / 2));
    /// ```
    pub fn safe(mut self) -> Self {
        self.shape.safe = true;
        self
    }

    /// Sets the top two bits, so that a product of two such primes has exactly twice the bits.
    ///
    /// ```
    /// # use primekit::generate::Builder;
    /// # use primekit::rand_core::SeedableRng;
    /// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
    /// let p: u64 = Builder::new(40).top_two_bits().generate(&mut rng).unwrap();
    /// assert_eq!(p >> 38, 0b11);
    /// ```
    pub fn top_two_bits(mut self) -> Self {
        self.shape.top_two_bits = true;
        self
    }

    /// Asks for p = `residue` mod `modulus`: 3 mod 4 for a Blum prime, 1 mod 2^k for an NTT prime.
    /// A second call replaces the first.
    ///
    /// ```
    /// # use primekit::generate::Builder;
    /// # use primekit::rand_core::SeedableRng;
    /// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
    /// let p: u64 = Builder::new(40).congruent_to(1, 1 << 20).generate(&mut rng).unwrap();
    /// assert_eq!(p & 0xf_ffff, 1);
    /// ```
    pub fn congruent_to(mut self, residue: T, modulus: T) -> Self {
        self.shape.class = Some((residue, modulus));
        self
    }

    /// Asks that p - 1 be coprime to the odd RSA exponent `e`.
    ///
    /// ```
    /// # use primekit::generate::Builder;
    /// # use primekit::rand_core::SeedableRng;
    /// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
    /// let p: u64 = Builder::new(40).rsa_exponent(3).generate_public_vartime(&mut rng).unwrap();
    /// assert_eq!(p % 3, 2);
    /// ```
    pub fn rsa_exponent(mut self, e: T) -> Self {
        self.shape.exponent = Some(e);
        self
    }

    /// Keeps only candidates that `filter` accepts. It may see composites, and it sees the secret,
    /// so its own timing is yours to mind. After 65,536 refusals in a row the search gives up.
    ///
    /// ```
    /// # use primekit::generate::Builder;
    /// # use primekit::rand_core::SeedableRng;
    /// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
    /// let p: u64 = Builder::new(40).filter(&mut |n| n & 0xf0 == 0).generate(&mut rng).unwrap();
    /// assert_eq!(p & 0xf0, 0);
    /// ```
    pub fn filter(mut self, filter: &'a mut dyn FnMut(&T) -> bool) -> Self {
        self.filter = Some(filter);
        self
    }

    /// Calls `progress` all along; it cancels the search by returning [`ControlFlow::Break`].
    ///
    /// For a secret prime it comes after each candidate, and inside a power every few products,
    /// or every 64 where the CPU has vector lanes.
    ///
    /// ```
    /// # use core::ops::ControlFlow;
    /// # use primekit::{Error, generate::Builder};
    /// # use primekit::rand_core::SeedableRng;
    /// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
    /// let mut stop = |_: &_| ControlFlow::Break(());
    /// let result = Builder::<u128>::new(128).progress(&mut stop).generate(&mut rng);
    /// assert_eq!(result, Err(Error::Cancelled));
    /// ```
    pub fn progress(mut self, progress: &'a mut dyn FnMut(&Progress) -> ControlFlow<()>) -> Self {
        self.progress = Some(progress);
        self
    }

    /// The error for a search that has seen every candidate.
    pub(super) fn nothing_in_class(&self) -> Failure {
        let class_is_to_blame = self.shape.class.is_some() && self.filter.is_none();
        if class_is_to_blame { Error::EmptyResidueClass } else { Error::NoPrimeFound }
    }

    /// The Miller-Rabin rounds for a search that gives up after so many `tries`, not counting those
    /// before a refusal by the filter.
    pub(super) fn rounds(&self, last_index: &T, tries: u64) -> u32 {
        let restarts = if self.filter.is_some() { MAX_REFUSALS.into() } else { 1 };
        let tested_bits = self.shape.bits - u32::from(self.shape.safe);
        rounds::for_tries(tested_bits, last_index.bits().saturating_sub(1), tries * restarts)
    }

    /// Whether the length is all that it asks for.
    pub(super) fn is_plain(&self) -> bool {
        let Shape { safe, top_two_bits, class, exponent, .. } = &self.shape;
        !safe && !top_two_bits && class.is_none() && exponent.is_none() && self.filter.is_none()
    }
}

impl<T: Uint> fmt::Debug for Builder<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder").field("shape", &self.shape).finish_non_exhaustive()
    }
}
