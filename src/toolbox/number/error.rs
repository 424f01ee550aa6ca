//! Arguments for which a function of number theory has no value.

use core::fmt;

/// Why a function of [`number`](crate::number), [`group`](crate::group) or
/// [`explain`](crate::explain) refused its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NumberError {
    /// A modulus or an order is 0.
    Zero,
    /// The modulus must be odd.
    EvenModulus,
    /// The modulus must be prime.
    NotPrime,
    /// Two numbers that must be coprime share a factor.
    NotCoprime,
    /// The product of the moduli does not fit the type.
    Overflow,
    /// The caller's factors are incomplete, or are those of another number.
    WrongFactors,
}

impl fmt::Display for NumberError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Zero => "a modulus or an order must not be 0",
            Self::EvenModulus => "the modulus must be odd",
            Self::NotPrime => "the modulus is not prime",
            Self::NotCoprime => "the numbers share a factor",
            Self::Overflow => "the product of the moduli does not fit the type",
            Self::WrongFactors => "the factors are incomplete, or are those of another number",
        })
    }
}

impl core::error::Error for NumberError {}
