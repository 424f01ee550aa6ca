//! Which numbers have a special form.

use crate::montgomery::Uint;
use crate::uint::Signed;
use crate::uint::limbs;
use core::fmt;

/// The most bits that a [`Form`] may have.
pub const MAX_FORM_BITS: u32 = 1 << 21;

/// A number k * 2^n + 1 or k * 2^n - 1, where k is odd and below both 2^64 and 2^n.
///
/// It displays as `3*2^3912+1`, or as `2^521-1` where k is 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Form {
    k: u64,
    n: u32,
    is_plus_one: bool,
}

/// Why k and n make no [`Form`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FormError {
    /// k is 0, or is not below 2^n once its twos have gone into n.
    Multiplier,
    /// The number has more than [`MAX_FORM_BITS`] bits.
    TooWide,
}

impl Form {
    /// k * 2^n + 1. The twos of an even k go into n.
    ///
    /// # Errors
    /// [`FormError`] says which condition fails.
    ///
    /// ```
    /// # use primekit::forms::{Form, FormError};
    /// assert_eq!(Form::plus_one(12, 39).unwrap().to_string(), "3*2^41+1");
    /// assert_eq!(Form::plus_one(9, 3), Err(FormError::Multiplier));
    /// ```
    pub fn plus_one(k: u64, n: u32) -> Result<Self, FormError> {
        Self::new(k, n, true)
    }

    /// k * 2^n - 1. The twos of an even k go into n.
    ///
    /// # Errors
    /// [`FormError`] says which condition fails.
    ///
    /// ```
    /// # use primekit::forms::{Form, FormError};
    /// assert_eq!(Form::minus_one(1, 44497).unwrap().to_string(), "2^44497-1");
    /// assert_eq!(Form::minus_one(1, 136_279_841), Err(FormError::TooWide));
    /// ```
    pub fn minus_one(k: u64, n: u32) -> Result<Self, FormError> {
        Self::new(k, n, false)
    }

    /// The form of `value`, if it has one.
    ///
    /// ```
    /// # use primekit::forms::Form;
    /// assert_eq!(Form::from_uint(&998_244_353u32), Form::plus_one(119, 23).ok());
    /// assert_eq!(Form::from_uint(&1_000_003u32), None);
    /// ```
    pub fn from_uint<T: Uint>(value: &T) -> Option<Self> {
        Self::of(&Signed::of(value))
    }

    /// The value, if it fits.
    ///
    /// ```
    /// # use primekit::forms::Form;
    /// let form = Form::minus_one(1, 61).unwrap();
    /// assert_eq!((form.to_uint(), form.to_uint::<u32>()), (Some(u64::MAX >> 3), None));
    /// ```
    pub fn to_uint<T: Uint>(&self) -> Option<T> {
        (self.bits() <= T::BITS).then(|| self.value().cast())
    }

    /// The odd multiplier.
    ///
    /// ```
    /// assert_eq!(primekit::forms::Form::plus_one(12, 39).unwrap().k(), 3);
    /// ```
    pub fn k(&self) -> u64 {
        self.k
    }

    /// The exponent.
    ///
    /// ```
    /// assert_eq!(primekit::forms::Form::plus_one(12, 39).unwrap().n(), 41);
    /// ```
    pub fn n(&self) -> u32 {
        self.n
    }

    /// Whether it is k * 2^n + 1, and not k * 2^n - 1.
    ///
    /// ```
    /// assert!(primekit::forms::Form::from_uint(&65537u32).unwrap().is_plus_one());
    /// ```
    pub fn is_plus_one(&self) -> bool {
        self.is_plus_one
    }

    /// How many bits the number has.
    ///
    /// ```
    /// assert_eq!(primekit::forms::Form::minus_one(1, 521).unwrap().bits(), 521);
    /// ```
    pub fn bits(&self) -> u32 {
        self.n + limbs::bits(&[self.k - u64::from(!self.is_plus_one)])
    }

    fn new(k: u64, n: u32, is_plus_one: bool) -> Result<Self, FormError> {
        if k == 0 {
            return Err(FormError::Multiplier);
        }
        let twos = k.trailing_zeros();
        let form = Self { k: k >> twos, n: n.saturating_add(twos), is_plus_one };
        if form.k.ilog2() >= form.n {
            Err(FormError::Multiplier)
        } else if form.n > MAX_FORM_BITS || form.bits() > MAX_FORM_BITS {
            Err(FormError::TooWide)
        } else {
            Ok(form)
        }
    }

    pub(crate) fn of(value: &Signed) -> Option<Self> {
        if value.is_negative() || !value.is_odd() {
            return None;
        }
        // The neighbour with more twos. Only 3 has two forms.
        let is_plus_one = value.low() % 4 == 1 && *value != 1;
        let even = if is_plus_one { value - 1 } else { value + 1 };
        let n = limbs::trailing_zeros(even.limbs());
        let k = (even.bits() - n <= 64).then(|| limbs::bits_from(even.limbs(), n))?;
        Self::new(k, n, is_plus_one).ok()
    }

    pub(crate) fn value(&self) -> Signed {
        (Signed::of(&self.k) << self.n) + if self.is_plus_one { 1 } else { -1 }
    }
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.k != 1 {
            write!(f, "{}*", self.k)?;
        }
        write!(f, "2^{}{}1", self.n, if self.is_plus_one { '+' } else { '-' })
    }
}

impl fmt::Display for FormError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Multiplier => f.write_str("k must be above 0 and below 2^n"),
            Self::TooWide => write!(f, "over the limit of {MAX_FORM_BITS} bits"),
        }
    }
}

impl core::error::Error for FormError {}
