//! The stored form of `Factors`, and the checks that make one that is read as good as one that
//! was found.

use super::factors::{Factors, FactorsError};
use crate::montgomery::Uint;
use crate::primality::is_probable_prime;
use core::{fmt, marker::PhantomData};
use serde::de::{Error, SeqAccess, Visitor};
use serde::ser::SerializeSeq;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// [`Factors::unfactored`] promises that a part of up to this length is composite.
const TESTED_BITS: u32 = 4096;

/// The format: text holds the names of the fields, and binary formats their order.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Factors", deny_unknown_fields)]
struct Stored<T: Uint> {
    powers: List<T>,
    unfactored: Option<T>,
}

/// Powers of rising bases above 1, whose product fits a `T`. The bases are not yet tested.
struct List<T>(Factors<T>);

/// A struct of `powers`, a list of (prime, exponent) in rising order, and the option `unfactored`.
impl<T: Uint + Serialize> Serialize for Factors<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Stored { powers: List(self.clone()), unfactored: self.unfactored() }.serialize(serializer)
    }
}

/// It checks all that the type promises. Whatever the input, the primality tests cost no more than
/// one of a number as wide as `T`.
impl<'de, T: Uint + Deserialize<'de>> Deserialize<'de> for Factors<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Stored { powers: List(mut factors), unfactored } = Stored::deserialize(deserializer)?;
        if let Some(rest) = unfactored {
            T::checked_mul(factors.product(), rest)
                .ok_or_else(|| D::Error::custom(FactorsError::Overflow))?;
            if factors.iter().any(|(prime, _)| (rest % prime).is_zero()) {
                return Err(D::Error::custom("a listed factor divides the unfactored part"));
            }
            if rest == T::ONE || rest.bits() <= TESTED_BITS && is_probable_prime(&rest) {
                return Err(D::Error::custom("the unfactored part is not composite"));
            }
            factors.rest = rest;
        }
        match factors.iter().position(|(base, _)| !is_probable_prime(&base)) {
            Some(index) => Err(D::Error::custom(FactorsError::NotPrime { index })),
            None => Ok(factors),
        }
    }
}

impl<T: Uint + Serialize> Serialize for List<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut list = serializer.serialize_seq(Some(self.0.iter().count()))?;
        self.0.iter().try_for_each(|power| list.serialize_element(&power))?;
        list.end()
    }
}

impl<'de, T: Uint + Deserialize<'de>> Deserialize<'de> for List<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Reader(PhantomData))
    }
}

struct Reader<T>(PhantomData<T>);

impl<'de, T: Uint + Deserialize<'de>> Visitor<'de> for Reader<T> {
    type Value = List<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of (prime, exponent) pairs")
    }

    /// Each pair at least doubles the product, so an endless list soon overflows.
    fn visit_seq<A: SeqAccess<'de>>(self, mut pairs: A) -> Result<List<T>, A::Error> {
        let (mut factors, mut product, mut last) = (Factors::ONE, T::ONE, T::ONE);
        while let Some((base, exponent)) = pairs.next_element::<(T, u32)>()? {
            if base <= last {
                return Err(A::Error::custom("the factors must be above 1, and rise"));
            } else if exponent == 0 {
                return Err(A::Error::custom("an exponent is 0"));
            }
            factors.include((&base, exponent), &mut product).map_err(A::Error::custom)?;
            last = base;
        }
        Ok(List(factors))
    }
}
