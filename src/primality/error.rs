//! What can go wrong.

use core::fmt;

/// Why a test or a search gave no answer. `E` is the error of the caller's random generator.
///
/// [`WithSource`] puts that error in the chain of sources.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error<E> {
    /// The random generator failed.
    Rng(E),
    /// The random generator repeats itself, or gives values that no working one would.
    StuckRng,
    /// The number, or the size asked for, is past what the function or the type can take.
    TooWide {
        /// The most bits that it can take.
        max_bits: u32,
    },
    /// A test was asked for zero rounds or given no usable base, so it tested nothing.
    NothingTested,
    /// Fewer bits were asked for than any such prime has.
    TooFewBits {
        /// The fewest bits that can be asked for.
        min_bits: u32,
    },
    /// The residue class holds no primes of the kind asked for.
    EmptyResidueClass,
    /// The RSA exponent is even or out of range.
    InvalidExponent,
    /// An RSA modulus must have an even number of bits.
    OddModulusLength,
    /// No prime that meets all the conditions turned up within the limit on tries.
    NoPrimeFound,
    /// The caller's callback stopped the work.
    Cancelled,
    /// A prover ran out of things to try, so the number may be prime or composite.
    GaveUp,
    /// A long run checks its own arithmetic, and that check kept failing: suspect the hardware.
    #[cfg(feature = "alloc")]
    FaultyArithmetic,
}

impl<E: fmt::Display> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rng(cause) => write!(f, "the random generator failed: {cause}"),
            Self::StuckRng => f.write_str("the random generator is stuck"),
            Self::TooWide { max_bits } => write!(f, "over the limit of {max_bits} bits"),
            Self::NothingTested => f.write_str("nothing was tested: no rounds, or no usable base"),
            Self::TooFewBits { min_bits } => write!(f, "at least {min_bits} bits are needed"),
            Self::EmptyResidueClass => f.write_str("the residue class holds no such primes"),
            Self::InvalidExponent => f.write_str("the exponent is even or out of range"),
            Self::OddModulusLength => f.write_str("the modulus must have an even number of bits"),
            Self::NoPrimeFound => f.write_str("no prime that meets the conditions was found"),
            Self::Cancelled => f.write_str("cancelled"),
            Self::GaveUp => f.write_str("gave up without a proof"),
            #[cfg(feature = "alloc")]
            Self::FaultyArithmetic => f.write_str("the arithmetic keeps failing its check"),
        }
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for Error<E> {}

/// Makes an [`Error`] or a `parameters::ParameterError` give its cause as
/// its [`source`](core::error::Error::source), where a reporter can walk to it and downcast it.
///
/// A source must be `'static`, and those two are errors for any `E`. So on their own they name the
/// cause only in their message and their variant.
///
/// ```
/// use primekit::{WithSource, check, try_rng_from_fn};
/// use std::{error::Error, io};
///
/// let mut rng = try_rng_from_fn(|_| Err(io::Error::other("unplugged")));
/// let error = check(&(u128::MAX >> 1), &mut rng).map_err(WithSource).unwrap_err();
/// assert!(error.source().unwrap().is::<io::Error>());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WithSource<T>(pub T);

impl<T: fmt::Display> fmt::Display for WithSource<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<E: core::error::Error + 'static> core::error::Error for WithSource<Error<E>> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        if let Error::Rng(cause) = &self.0 { Some(cause) } else { None }
    }
}

/// The two slices given to [`mark_primes`](crate::mark_primes) differ in length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LengthMismatch {
    pub(crate) numbers: usize,
    pub(crate) marks: usize,
}

impl fmt::Display for LengthMismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} numbers but {} marks", self.numbers, self.marks)
    }
}

impl core::error::Error for LengthMismatch {}
