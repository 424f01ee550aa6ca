//! What an algorithm may ask of any of the integer types.

use super::U;
use super::limbs::{self, word};
use crate::target;
use core::{fmt, hash::Hash, ops};

/// The operations of `u32`, `u64`, `u128`, `usize` and `U<N>`, private to the crate.
pub(crate) trait Integer:
    'static
    + Copy
    + Ord
    + Hash
    + Send
    + Sync
    + fmt::Debug
    + fmt::Display
    + fmt::LowerHex
    + ops::Add<Output = Self>
    + ops::Sub<Output = Self>
    + ops::Mul<Output = Self>
    + ops::Div<Output = Self>
    + ops::Rem<Output = Self>
    + ops::Shl<u32, Output = Self>
    + ops::Shr<u32, Output = Self>
    + ops::BitAnd<Output = Self>
    + ops::BitOr<Output = Self>
{
    const BITS: u32;
    const ZERO: Self;
    const ONE: Self;
    const MAX: Self;

    /// `COUNT` bytes for each limb.
    type BytesPerLimb<const COUNT: usize>: Copy
        + Send
        + Sync
        + AsRef<[[u8; COUNT]]>
        + AsMut<[[u8; COUNT]]>;
    fn zeroed_bytes<const COUNT: usize>() -> Self::BytesPerLimb<COUNT>;

    /// Lends the value as limbs, leading zeros included.
    fn with_limbs<R>(&self, read: impl FnOnce(&[u64]) -> R) -> R;
    /// Lets `change` work on the limbs. A `u32` keeps the low half of its one limb.
    fn with_limbs_mut<R>(&mut self, change: impl FnOnce(&mut [u64]) -> R) -> R;
    /// The limbs, for a caller that needs those of several values at once.
    fn limbs(&self) -> impl AsRef<[u64]>;
    /// The limbs where they lie. Only `U<N>` has any: a primitive gives none.
    fn own_limbs(&self) -> &[u64] {
        &[]
    }
    /// The same, to be changed.
    fn own_limbs_mut(&mut self) -> &mut [u64] {
        &mut []
    }
    /// Lends zeroed scratch on the stack for the limbs of `COUNT` values.
    fn with_scratch<const COUNT: usize, R>(work: impl FnOnce(&mut [u64]) -> R) -> R;

    fn overflowing_add(self, other: Self) -> (Self, bool);
    fn overflowing_sub(self, other: Self) -> (Self, bool);
    fn checked_mul(self, other: Self) -> Option<Self>;
    fn checked_pow(self, exponent: u32) -> Option<Self>;
    fn isqrt(self) -> Self;
    fn bits(&self) -> u32;
    fn trailing_zeros(&self) -> u32;
    /// The quotient and remainder by a non-zero divisor.
    fn div_rem(self, divisor: Self) -> (Self, Self);
    /// `self * other mod modulus` by division, for a non-zero modulus.
    fn mul_rem(&self, other: &Self, modulus: &Self) -> Self;

    /// `if_true` or `if_false`, for a choice that a branch predictor cannot learn.
    #[inline(always)]
    fn select(choice: bool, if_true: &Self, if_false: &Self) -> Self {
        *target::select(choice, if_true, if_false)
    }

    /// The value of as many of `limbs` as fit.
    #[inline]
    fn from_low_limbs(limbs: &[u64]) -> Self {
        let mut value = Self::ZERO;
        value.with_limbs_mut(|out| limbs::copy(out, limbs));
        value
    }

    /// A value that the caller knows to fit; any `u32` does.
    #[inline]
    fn small(value: u64) -> Self {
        value.cast()
    }

    /// The value in another type, where the caller knows that it fits.
    #[inline]
    fn cast<T: Integer>(&self) -> T {
        debug_assert!(self.bits() <= T::BITS);
        self.with_limbs(T::from_low_limbs)
    }

    /// `other` in this value's type, for the body of a `narrow!`, which has no name for that.
    #[inline]
    fn same_width(&self, other: &impl Integer) -> Self {
        other.cast()
    }

    /// The value in another type, if it fits.
    #[inline]
    fn try_cast<T: Integer>(&self) -> Option<T> {
        (Self::BITS <= T::BITS || self.bits() <= T::BITS).then(|| self.cast())
    }

    /// The value mod 2^64.
    #[inline(always)]
    fn low(&self) -> u64 {
        self.with_limbs(|limbs| limbs[0])
    }

    /// Whether bit `index`, which is below `BITS`, is set.
    #[inline(always)]
    fn bit(&self, index: u32) -> bool {
        self.with_limbs(|limbs| limbs[index as usize / 64 % limbs.len()] >> (index % 64) & 1 == 1)
    }

    #[inline(always)]
    fn is_odd(&self) -> bool {
        self.low() & 1 == 1
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.with_limbs(|limbs| limbs.iter().all(|&limb| limb == 0))
    }

    #[inline]
    fn checked_add(self, other: Self) -> Option<Self> {
        let (sum, overflowed) = self.overflowing_add(other);
        (!overflowed).then_some(sum)
    }

    #[inline]
    fn checked_sub(self, other: Self) -> Option<Self> {
        let (difference, overflowed) = self.overflowing_sub(other);
        (!overflowed).then_some(difference)
    }

    /// The remainder by a non-zero word.
    #[inline]
    fn rem_word(&self, divisor: u64) -> u64 {
        self.with_limbs(|limbs| match *limbs {
            [only] => only % divisor,
            [low, high] => (word::join(low, high) % u128::from(divisor)) as u64,
            _ => limbs::remainder(limbs, divisor),
        })
    }
}

/// The methods that a type already has under the same name.
macro_rules! inherent_methods {
    ($limb_count:tt) => {
        const BITS: u32 = Self::BITS;
        const MAX: Self = Self::MAX;

        type BytesPerLimb<const COUNT: usize> = [[u8; COUNT]; $limb_count];

        fn zeroed_bytes<const COUNT: usize>() -> Self::BytesPerLimb<COUNT> {
            [[0; COUNT]; $limb_count]
        }

        #[inline(always)]
        fn overflowing_add(self, other: Self) -> (Self, bool) {
            self.overflowing_add(other)
        }

        #[inline(always)]
        fn overflowing_sub(self, other: Self) -> (Self, bool) {
            self.overflowing_sub(other)
        }

        #[inline]
        fn checked_mul(self, other: Self) -> Option<Self> {
            self.checked_mul(other)
        }

        #[inline]
        fn checked_pow(self, exponent: u32) -> Option<Self> {
            self.checked_pow(exponent)
        }

        #[inline]
        fn isqrt(self) -> Self {
            self.isqrt()
        }
    };
}

macro_rules! primitive {
    ($type:ty, $limb_count:literal) => {
        #[allow(clippy::unnecessary_cast, reason = "only one of the types is a `u128` already")]
        impl Integer for $type {
            const ZERO: Self = 0;
            const ONE: Self = 1;

            inherent_methods!($limb_count);

            #[inline(always)]
            fn with_limbs<R>(&self, read: impl FnOnce(&[u64]) -> R) -> R {
                read(&U::<2>::from_u128(*self as u128).0[..$limb_count])
            }

            #[inline(always)]
            fn with_limbs_mut<R>(&mut self, change: impl FnOnce(&mut [u64]) -> R) -> R {
                let mut wide = U::<2>::from_u128(*self as u128);
                let result = change(&mut wide.0[..$limb_count]);
                *self = wide.low_u128() as Self;
                result
            }

            #[inline(always)]
            fn limbs(&self) -> impl AsRef<[u64]> {
                U::<$limb_count>::from_low_limbs(&U::<2>::from_u128(*self as u128).0).0
            }

            #[inline(always)]
            fn with_scratch<const COUNT: usize, R>(work: impl FnOnce(&mut [u64]) -> R) -> R {
                U::<$limb_count>::with_scratch::<COUNT, R>(work)
            }

            #[inline(always)]
            fn bits(&self) -> u32 {
                Self::BITS - self.leading_zeros()
            }

            #[inline(always)]
            fn bit(&self, index: u32) -> bool {
                self.wrapping_shr(index) & 1 == 1
            }

            #[inline(always)]
            fn trailing_zeros(&self) -> u32 {
                Self::trailing_zeros(*self)
            }

            #[inline]
            fn div_rem(self, divisor: Self) -> (Self, Self) {
                let quotient = self / divisor;
                (quotient, self - quotient * divisor)
            }

            #[inline]
            fn mul_rem(&self, other: &Self, modulus: &Self) -> Self {
                match (*self as u128).checked_mul(*other as u128) {
                    Some(product) => (product % *modulus as u128) as Self,
                    None => self.cast::<U<2>>().mul_rem(&other.cast(), &modulus.cast()).cast(),
                }
            }

            #[inline(always)]
            fn select(choice: bool, if_true: &Self, if_false: &Self) -> Self {
                target::select(choice, *if_true, *if_false)
            }
        }
    };
}

primitive!(u32, 1);
primitive!(u64, 1);
primitive!(u128, 2);
primitive!(usize, 1);

impl<const N: usize> Integer for U<N> {
    const ZERO: Self = Self::ZERO;
    const ONE: Self = Self::ONE;

    inherent_methods!(N);

    #[inline(always)]
    fn with_limbs<R>(&self, read: impl FnOnce(&[u64]) -> R) -> R {
        read(&self.0)
    }

    #[inline(always)]
    fn with_limbs_mut<R>(&mut self, change: impl FnOnce(&mut [u64]) -> R) -> R {
        change(&mut self.0)
    }

    #[inline(always)]
    fn limbs(&self) -> impl AsRef<[u64]> {
        &self.0
    }

    #[inline(always)]
    fn own_limbs(&self) -> &[u64] {
        &self.0
    }

    #[inline(always)]
    fn own_limbs_mut(&mut self) -> &mut [u64] {
        &mut self.0
    }

    #[inline(always)]
    fn with_scratch<const COUNT: usize, R>(work: impl FnOnce(&mut [u64]) -> R) -> R {
        work([[0; N]; COUNT].as_flattened_mut())
    }

    #[inline]
    fn bits(&self) -> u32 {
        self.bits()
    }

    #[inline]
    fn trailing_zeros(&self) -> u32 {
        self.trailing_zeros()
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.is_zero()
    }

    fn div_rem(self, divisor: Self) -> (Self, Self) {
        self.checked_div_rem(divisor).expect("the divisor is not zero")
    }

    fn mul_rem(&self, other: &Self, modulus: &Self) -> Self {
        self.mul_rem(other, modulus)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wide_integer_subtracts_and_divides_as_a_word_does() {
        let [two, five, seventeen] = [2, 5, 17].map(U::<3>::from_u64);
        assert_eq!(Integer::checked_sub(five, two), Some(U::from_u64(3)));
        assert_eq!(Integer::checked_sub(two, five), None);
        assert_eq!(Integer::div_rem(seventeen, five), (U::from_u64(3), two));
    }
}
