//! The stored forms of `U<N>`. Neither shows the width, so any type that holds the value reads it.

use super::{ParseError, U};
use core::fmt;
use serde::de::{Error, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// A string of decimal digits in text formats. In binary ones, bytes: most significant first, with
/// no leading zero.
impl<const N: usize> Serialize for U<N> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            serializer.collect_str(self)
        } else {
            serializer.serialize_bytes(&self.to_be_bytes()[self.leading_zeros() as usize / 8..])
        }
    }
}

/// A value that does not fit is an error.
impl<'de, const N: usize> Deserialize<'de> for U<N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_str(Reader)
        } else {
            deserializer.deserialize_bytes(Reader)
        }
    }
}

/// Takes both forms: inside a flattened struct or a tagged enum, serde calls every format text.
struct Reader<const N: usize>;

impl<const N: usize> Visitor<'_> for Reader<N> {
    type Value = U<N>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string of decimal digits, or bytes in a binary format")
    }

    fn visit_str<E: Error>(self, digits: &str) -> Result<U<N>, E> {
        digits.parse().map_err(E::custom)
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<U<N>, E> {
        let too_wide = || E::custom(ParseError::TooWide { max_bits: U::<N>::BITS });
        U::from_be_bytes(bytes).ok_or_else(too_wide)
    }
}
