//! What code that is generic over [`Uint`] needs to make and read values.

use super::Uint;
use crate::uint::{Integer, ParseError, bytes, limbs, text};

/// Constants and conversions for every [`Uint`]. Import it; the bound stays `T: Uint`.
///
/// These names are not on `Uint` itself, so that they do not clash with those of num-traits.
///
/// ```
/// use primekit::{Uint, generic::UintExt, is_probable_prime};
///
/// fn is_lesser_twin<T: Uint>(p: T) -> bool {
///     let two = T::ONE + T::ONE;
///     p <= T::MAX - two && is_probable_prime(&p) && is_probable_prime(&(p + two))
/// }
///
/// assert!(is_lesser_twin(101u32) && !is_lesser_twin(primekit::U256::from(97)));
/// ```
pub trait UintExt: Uint {
    /// The value 0.
    const ZERO: Self;
    /// The value 1.
    const ONE: Self;
    /// The largest value.
    const MAX: Self;
    /// The width of the type in bits.
    const BITS: u32;

    /// The value of a `u64`, or `None` if it does not fit.
    ///
    /// ```
    /// # use primekit::generic::UintExt;
    /// assert_eq!(u32::try_from_u64(97), Some(97));
    /// assert_eq!(u32::try_from_u64(1 << 32), None);
    /// ```
    fn try_from_u64(value: u64) -> Option<Self>;

    /// The value as a `u64`, or `None` if it does not fit.
    ///
    /// ```
    /// # use primekit::generic::UintExt;
    /// assert_eq!(97u128.to_u64(), Some(97));
    /// assert_eq!(u128::MAX.to_u64(), None);
    /// ```
    fn to_u64(&self) -> Option<u64>;

    /// The number of bits that the value needs: 0 for 0, 1 for 1, 3 for 7.
    ///
    /// ```
    /// # use primekit::generic::UintExt;
    /// assert_eq!(255u64.bits(), 8);
    /// ```
    fn bits(&self) -> u32;

    /// Reads digits in a radix from 2 to 36, after an optional `+`. For decimal, `str::parse` will do.
    ///
    /// # Errors
    /// [`ParseError`] names the cause. A value that does not fit is an error; it never wraps.
    ///
    /// ```
    /// # use primekit::generic::UintExt;
    /// assert_eq!(u32::try_from_str_radix("ff", 16), Ok(255));
    /// ```
    fn try_from_str_radix(text: &str, radix: u32) -> Result<Self, ParseError>;

    /// Reads any number of bytes, most significant first. `None` if the value does not fit.
    ///
    /// ```
    /// # use primekit::generic::UintExt;
    /// assert_eq!(u32::try_from_be_bytes(&[1, 0, 2]), Some(65538));
    /// ```
    fn try_from_be_bytes(bytes: &[u8]) -> Option<Self>;

    /// Reads any number of bytes, least significant first. `None` if the value does not fit.
    ///
    /// ```
    /// # use primekit::generic::UintExt;
    /// assert_eq!(u32::try_from_le_bytes(&[2, 1]), Some(258));
    /// ```
    fn try_from_le_bytes(bytes: &[u8]) -> Option<Self>;

    /// Fills `out` with the value, most significant byte first, and returns it.
    /// `None`, with `out` untouched, if the value needs more bytes.
    ///
    /// ```
    /// # use primekit::generic::UintExt;
    /// assert_eq!(258u64.write_be_bytes(&mut [9; 3]).unwrap(), [0, 1, 2]);
    /// ```
    #[must_use = "nothing is written if the value does not fit"]
    fn write_be_bytes<'a>(&self, out: &'a mut [u8]) -> Option<&'a [u8]>;

    /// The same, least significant byte first.
    ///
    /// ```
    /// # use primekit::generic::UintExt;
    /// assert_eq!(258u64.write_le_bytes(&mut [9; 3]).unwrap(), [2, 1, 0]);
    /// ```
    #[must_use = "nothing is written if the value does not fit"]
    fn write_le_bytes<'a>(&self, out: &'a mut [u8]) -> Option<&'a [u8]>;
}

impl<T: Uint> UintExt for T {
    const ZERO: Self = <T as Integer>::ZERO;
    const ONE: Self = <T as Integer>::ONE;
    const MAX: Self = <T as Integer>::MAX;
    const BITS: u32 = <T as Integer>::BITS;

    #[inline]
    fn try_from_u64(value: u64) -> Option<Self> {
        value.try_cast()
    }

    #[inline]
    fn to_u64(&self) -> Option<u64> {
        self.try_cast()
    }

    #[inline]
    fn bits(&self) -> u32 {
        Integer::bits(self)
    }

    fn try_from_str_radix(text: &str, radix: u32) -> Result<Self, ParseError> {
        let too_wide = ParseError::TooWide { max_bits: <T as Integer>::BITS };
        let mut outcome = Ok(());
        let value = filled(|value| {
            outcome = text::read(value, text, radix);
            outcome.is_ok()
        });
        match outcome {
            Ok(()) | Err(ParseError::TooWide { .. }) => value.ok_or(too_wide),
            Err(error) => Err(error),
        }
    }

    fn try_from_be_bytes(bytes: &[u8]) -> Option<Self> {
        filled(|value| bytes::read(value, bytes, true))
    }

    fn try_from_le_bytes(bytes: &[u8]) -> Option<Self> {
        filled(|value| bytes::read(value, bytes, false))
    }

    fn write_be_bytes<'a>(&self, out: &'a mut [u8]) -> Option<&'a [u8]> {
        self.with_limbs(|value| bytes::write(value, out, true))
    }

    fn write_le_bytes<'a>(&self, out: &'a mut [u8]) -> Option<&'a [u8]> {
        self.with_limbs(|value| bytes::write(value, out, false))
    }
}

/// The value that `fill` puts into zeroed limbs, if it says that all went in. A `u32` has only half
/// of its limb.
fn filled<T: Integer>(fill: impl FnOnce(&mut [u64]) -> bool) -> Option<T> {
    let mut value = T::ZERO;
    value.with_limbs_mut(|value| fill(value) && limbs::bits(value) <= T::BITS).then_some(value)
}
