//! What code that is generic over [`Uint`] needs to make and read values.

use super::Uint;
use crate::uint::Integer;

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
}

impl<T: Uint> UintExt for T {
    const ZERO: Self = <T as Integer>::ZERO;
    const ONE: Self = <T as Integer>::ONE;
    const MAX: Self = <T as Integer>::MAX;

    #[inline]
    fn try_from_u64(value: u64) -> Option<Self> {
        value.try_cast()
    }

    #[inline]
    fn to_u64(&self) -> Option<u64> {
        self.try_cast()
    }
}
