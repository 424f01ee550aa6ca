//! `U<N>` to and from primitives and other widths. No conversion drops a set bit.

use super::U;
use crate::uint::limbs::{self, word};
use core::num::TryFromIntError;

impl<const N: usize> U<N> {
    /// The `const` form of `From<u64>`.
    ///
    /// ```
    /// # use primekit::U256;
    /// const E: U256 = U256::from_u64(65537);
    /// assert_eq!(E.bits(), 17);
    /// ```
    #[inline]
    pub const fn from_u64(value: u64) -> Self {
        Self::from_low_limbs(&[value])
    }

    /// The value of a `u128`. It needs two limbs: on `U<1>` this does not compile.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from_u128(1 << 100), U256::ONE << 100);
    /// ```
    #[inline]
    pub const fn from_u128(value: u128) -> Self {
        const { assert!(N > 1, "a u128 needs two limbs") };
        let (low, high) = word::split(value);
        Self::from_low_limbs(&[low, high])
    }

    /// The value as a `u64`, or `None` if it does not fit.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from(97).to_u64(), Some(97));
    /// assert_eq!(U256::MAX.to_u64(), None);
    /// ```
    #[inline]
    pub const fn to_u64(&self) -> Option<u64> {
        if self.bits() <= 64 { Some(self.0[0]) } else { None }
    }

    /// The value as a `u128`, or `None` if it does not fit.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!((U256::ONE << 100).to_u128(), Some(1 << 100));
    /// assert_eq!(U256::MAX.to_u128(), None);
    /// ```
    #[inline]
    pub const fn to_u128(&self) -> Option<u128> {
        if self.bits() <= 128 { Some(self.low_u128()) } else { None }
    }

    /// The value at another width, or `None` if it does not fit.
    ///
    /// ```
    /// # use primekit::{U128, U256};
    /// assert_eq!(U256::from(97).resize(), Some(U128::from(97)));
    /// assert_eq!(U256::MAX.resize(), None::<U128>);
    /// ```
    #[inline]
    pub const fn resize<const M: usize>(&self) -> Option<U<M>> {
        if self.bits() <= U::<M>::BITS { Some(U::from_low_limbs(&self.0)) } else { None }
    }

    #[inline]
    pub(crate) const fn low_u128(&self) -> u128 {
        word::join(self.0[0], limbs::limb(&self.0, 1))
    }

    /// The value of as many of `limbs` as fit.
    #[inline]
    pub(crate) const fn from_low_limbs(limbs: &[u64]) -> Self {
        let mut value = Self::ZERO;
        limbs::copy(&mut value.0, limbs);
        value
    }
}

impl<const N: usize> From<u64> for U<N> {
    #[inline]
    fn from(value: u64) -> Self {
        Self::from_u64(value)
    }
}

macro_rules! try_into_primitives {
    ($($type:ty)*) => {$(
        impl<const N: usize> TryFrom<U<N>> for $type {
            type Error = TryFromIntError;

            #[inline]
            fn try_from(value: U<N>) -> Result<Self, TryFromIntError> {
                let fitting = value.to_u128().and_then(|value| value.try_into().ok());
                // Only a conversion that fails can make the standard library's error.
                fitting.ok_or_else(|| u8::try_from(u16::MAX).expect_err("it does not fit"))
            }
        }
    )*};
}

try_into_primitives!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
