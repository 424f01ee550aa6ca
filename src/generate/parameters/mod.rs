//! Checking the Diffie-Hellman and DSA parameters that someone else chose.
//!
//! Every test here has the worst-case error bound, so it holds for crafted numbers too.

pub(crate) mod safe;

pub use safe::{SafeVerdict, check_safe_prime};

use crate::montgomery::{Modulus, Uint};
use crate::primality::check::{DEFAULT_ROUNDS, check_with_rounds};
use crate::primality::error::{Error, WithSource};
use core::{fmt, ops::RangeInclusive};
use rand_core::TryCryptoRng;

/// The lengths in bits that p and q may have. An upper limit bounds the time that a sender can
/// make you spend. It also says whether g may have order 2q.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sizes {
    p_bits: RangeInclusive<u32>,
    q_bits: RangeInclusive<u32>,
    allows_order_2q: bool,
}

impl Sizes {
    /// Allows these lengths. DSA's (2048, 256) is `Sizes::new(2048..=2048, 256..=256)`.
    ///
    /// ```
    /// # use primekit::parameters::{Sizes, check_parameters};
    /// # use primekit::rand_core::SeedableRng;
    /// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
    /// assert_eq!(check_parameters(&23u32, &11, &2, &Sizes::new(5..=5, 4..=4), &mut rng), Ok(()));
    /// ```
    #[inline]
    pub fn new(p_bits: RangeInclusive<u32>, q_bits: RangeInclusive<u32>) -> Self {
        Self { p_bits, q_bits, allows_order_2q: false }
    }

    /// Accepts a g of order 2q as well as one of order q. OpenSSH's moduli have such generators.
    ///
    /// A power of such a g gives away the lowest bit of its exponent.
    ///
    /// ```
    /// use primekit::parameters::{Sizes, check_parameters};
    /// # use primekit::rand_core::SeedableRng;
    /// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
    ///
    /// let toy = Sizes::new(5..=8, 4..=7).allow_order_2q();
    /// assert_eq!(check_parameters(&23u32, &11, &5, &toy, &mut rng), Ok(()));
    /// ```
    #[must_use]
    #[inline]
    pub fn allow_order_2q(self) -> Self {
        Self { allows_order_2q: true, ..self }
    }
}

/// A p of 2048 to 8192 bits, and a q of at least 224.
impl Default for Sizes {
    #[inline]
    fn default() -> Self {
        Self::new(2048..=8192, 224..=8191)
    }
}

/// What is wrong with a set of parameters, or why they could not be checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ParameterError<E> {
    /// The length of p is outside the allowed sizes.
    ModulusSize {
        /// The length that it has.
        bits: u32,
    },
    /// The length of q is outside the allowed sizes, or not below that of p.
    OrderSize {
        /// The length that it has.
        bits: u32,
    },
    /// g is not from 2 to p - 2.
    GeneratorOutOfRange,
    /// p is not prime.
    ModulusNotPrime,
    /// q is not prime.
    OrderNotPrime,
    /// q does not divide p - 1.
    OrderDoesNotDivide,
    /// g^q is not 1 mod p, so g lies outside the subgroup of order q. Where
    /// [order 2q is allowed](Sizes::allow_order_2q), it is not -1 either.
    GeneratorHasWrongOrder,
    /// The random generator failed, so nothing is known about the parameters.
    Unchecked(Error<E>),
}

/// Checks that g generates a subgroup of prime order q mod a prime p.
///
/// It looks at the sizes before any arithmetic. `Ok` means that p and q are **probable** primes as
/// by [`check`](crate::check), each with an error of at most 2^-128. For the safe-prime groups of
/// the RFCs, pass `p >> 1` as q. OpenSSH's generators have order 2q, so its moduli need
/// [`Sizes::allow_order_2q`]. It cannot tell whether p was chosen to make logarithms easy, and it
/// takes variable time.
///
/// # Errors
/// The first flaw that it finds.
///
/// ```
/// use primekit::parameters::{ParameterError, Sizes, check_parameters};
/// # use primekit::rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
///
/// let toy = Sizes::new(5..=8, 4..=7);
/// assert_eq!(check_parameters(&23u32, &11, &2, &toy, &mut rng), Ok(()));
/// assert_eq!(check_parameters(&23u32, &11, &5, &toy, &mut rng), Err(ParameterError::GeneratorHasWrongOrder));
/// assert_eq!(check_parameters(&23u32, &11, &2, &Sizes::default(), &mut rng), Err(ParameterError::ModulusSize { bits: 5 }));
/// ```
pub fn check_parameters<T: Uint, R: TryCryptoRng + ?Sized>(
    p: &T,
    q: &T,
    g: &T,
    sizes: &Sizes,
    rng: &mut R,
) -> Result<(), ParameterError<R::Error>> {
    let require = |holds: bool, flaw| if holds { Ok(()) } else { Err(flaw) };
    require(sizes.p_bits.contains(&p.bits()), ParameterError::ModulusSize { bits: p.bits() })?;
    require(
        sizes.q_bits.contains(&q.bits()) && q.bits() < p.bits(),
        ParameterError::OrderSize { bits: q.bits() },
    )?;
    require(T::ONE < *g && *g < *p - T::ONE, ParameterError::GeneratorOutOfRange)?;

    let mut passes = |n, rounds| {
        check_with_rounds(n, rounds, rng)
            .map(|verdict| verdict.passed())
            .map_err(ParameterError::Unchecked)
    };
    // The random rounds are most of the cost, so every other flaw is looked for first.
    require(passes(p, 0)?, ParameterError::ModulusNotPrime)?;
    require(passes(q, 0)?, ParameterError::OrderNotPrime)?;
    require(*p % *q == T::ONE, ParameterError::OrderDoesNotDivide)?;
    // g is neither 1 nor -1, so g^q = 1 leaves only order q, and g^q = -1 only 2q.
    let has_order = Modulus::new(*p)
        .map(|modulus| modulus.pow(g, q))
        .is_some_and(|power| power == T::ONE || sizes.allows_order_2q && power == *p - T::ONE);
    require(has_order, ParameterError::GeneratorHasWrongOrder)?;
    require(passes(q, DEFAULT_ROUNDS)?, ParameterError::OrderNotPrime)?;
    // For p = 2q + 1, base 2 has already shown that p is prime if q is.
    require(*p >> 1 == *q || passes(p, DEFAULT_ROUNDS)?, ParameterError::ModulusNotPrime)
}

impl<E: fmt::Display> fmt::Display for ParameterError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ModulusSize { bits } => {
                write!(f, "p has {bits} bits, which is not an allowed size")
            }
            Self::OrderSize { bits } => {
                write!(f, "q has {bits} bits, which is not an allowed size")
            }
            Self::GeneratorOutOfRange => f.write_str("g is not from 2 to p - 2"),
            Self::ModulusNotPrime => f.write_str("p is not prime"),
            Self::OrderNotPrime => f.write_str("q is not prime"),
            Self::OrderDoesNotDivide => f.write_str("q does not divide p - 1"),
            Self::GeneratorHasWrongOrder => f.write_str("g does not have order q"),
            Self::Unchecked(cause) => write!(f, "the parameters could not be checked: {cause}"),
        }
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for ParameterError<E> {}

impl<E: core::error::Error + 'static> core::error::Error for WithSource<ParameterError<E>> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match &self.0 {
            ParameterError::Unchecked(Error::Rng(cause)) => Some(cause),
            ParameterError::Unchecked(cause) => Some(cause),
            _ => None,
        }
    }
}
