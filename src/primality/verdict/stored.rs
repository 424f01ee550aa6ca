//! The stored forms of `Verdict` and `Evidence`.
//!
//! The enums here are the format: text holds their names and binary formats their order, so a
//! variant may be added only at the end.

use super::{Evidence, Verdict};
use crate::montgomery::Uint;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Verdict", deny_unknown_fields)]
enum StoredVerdict<E> {
    Prime,
    ProbablePrime { rounds: u32 },
    Composite(E),
    BelowTwo,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Evidence", deny_unknown_fields)]
enum StoredEvidence<T> {
    Factor(T),
    Witness(T),
    Lucas { p: i64, q: i64 },
}

impl<T: Uint + Serialize> Serialize for Verdict<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let stored = match *self {
            Self::Prime => StoredVerdict::Prime,
            Self::ProbablePrime { rounds } => StoredVerdict::ProbablePrime { rounds },
            Self::Composite(evidence) => StoredVerdict::Composite(evidence),
            Self::BelowTwo => StoredVerdict::BelowTwo,
        };
        stored.serialize(serializer)
    }
}

/// A verdict does not hold its number, so one that is read is only as good as its writer's word.
/// [`Evidence::verify`] checks a composite's afresh, and a certificate is the way to store a proof.
impl<'de, T: Uint + Deserialize<'de>> Deserialize<'de> for Verdict<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(match StoredVerdict::deserialize(deserializer)? {
            StoredVerdict::Prime => Self::Prime,
            StoredVerdict::ProbablePrime { rounds } => Self::ProbablePrime { rounds },
            StoredVerdict::Composite(evidence) => Self::Composite(evidence),
            StoredVerdict::BelowTwo => Self::BelowTwo,
        })
    }
}

/// What could not be read back is not written.
impl<T: Uint + Serialize> Serialize for Evidence<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let stored = match possible(*self).map_err(ser::Error::custom)? {
            Self::Factor(factor) => StoredEvidence::Factor(factor),
            Self::Witness(base) => StoredEvidence::Witness(base),
            Self::Lucas { p, q } => StoredEvidence::Lucas { p, q },
        };
        stored.serialize(serializer)
    }
}

/// It refuses what is evidence against no number: a factor or a base below 2, or Lucas parameters
/// whose discriminant is a square.
impl<'de, T: Uint + Deserialize<'de>> Deserialize<'de> for Evidence<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let evidence = match StoredEvidence::deserialize(deserializer)? {
            StoredEvidence::Factor(factor) => Self::Factor(factor),
            StoredEvidence::Witness(base) => Self::Witness(base),
            StoredEvidence::Lucas { p, q } => Self::Lucas { p, q },
        };
        possible(evidence).map_err(de::Error::custom)
    }
}

/// The evidence, or why it can hold for no number.
fn possible<T: Uint>(evidence: Evidence<T>) -> Result<Evidence<T>, &'static str> {
    let is_square = |d: i128| d.checked_isqrt().is_some_and(|root| root * root == d);
    match evidence {
        Evidence::Factor(factor) if factor <= T::ONE => Err("a factor below 2 is no evidence"),
        Evidence::Witness(base) if base <= T::ONE => Err("a base below 2 is no witness"),
        // The Lucas tests need (D/n) = -1.
        Evidence::Lucas { p, q } if is_square(i128::from(p).pow(2) - 4 * i128::from(q)) => {
            Err("Lucas parameters with a square discriminant are no evidence")
        }
        _ => Ok(evidence),
    }
}
