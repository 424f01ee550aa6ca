//! The numbers in a form's evidence.

use super::Form;
use crate::montgomery::Uint;
use crate::uint::{MAX_BITS, Signed};
use core::fmt;

/// A factor of a [`Form`], or a witness against it.
///
/// It displays in digits up to [`MAX_BITS`] bits, and past that as a form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Value {
    /// A number below 2^64.
    Word(u64),
    /// A wider one, such as the factor 2^89 - 1 of 2^(89 * 97) - 1.
    Form(Form),
}

impl Value {
    /// The value, if it fits.
    ///
    /// ```
    /// assert_eq!(primekit::forms::Value::Word(641).to_uint(), Some(641u32));
    /// ```
    pub fn to_uint<T: Uint>(&self) -> Option<T> {
        self.signed().to()
    }

    pub(super) fn of(value: &Signed) -> Option<Self> {
        value.to().map(Self::Word).or_else(|| Form::of(value).map(Self::Form))
    }

    pub(crate) fn signed(&self) -> Signed {
        match self {
            Self::Word(word) => Signed::of(word),
            Self::Form(form) => form.value(),
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Form(form) if form.bits() > MAX_BITS => form.fmt(f),
            _ => self.signed().fmt(f),
        }
    }
}
