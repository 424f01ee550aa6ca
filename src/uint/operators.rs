//! The operators of `U<N>`, which overflow as those of Rust's own integers do.

use super::U;
use core::iter::{Product, Sum};
use core::ops::*;

/// Implements an operator, its assigning form, and its forms on a reference.
///
/// A `U<N>` on the left takes one type on the right. With a second, `p + 3.into()` is ambiguous.
macro_rules! operator {
    ($Op:ident::$op:ident, $Assign:ident::$assign:ident, |$a:ident, $b:ident: $Rhs:ty| $body:expr) => {
        impl<const N: usize> $Op<$Rhs> for U<N> {
            type Output = Self;

            #[track_caller]
            fn $op(self, $b: $Rhs) -> Self {
                let $a = self;
                $body
            }
        }

        impl<const N: usize> $Assign<$Rhs> for U<N> {
            #[track_caller]
            fn $assign(&mut self, other: $Rhs) {
                *self = $Op::$op(*self, other);
            }
        }

        impl<const N: usize> $Op<$Rhs> for &U<N> {
            type Output = U<N>;

            #[track_caller]
            fn $op(self, other: $Rhs) -> U<N> {
                $Op::$op(*self, other)
            }
        }

        impl<const N: usize> $Op<&$Rhs> for &U<N> {
            type Output = U<N>;

            #[track_caller]
            fn $op(self, other: &$Rhs) -> U<N> {
                $Op::$op(*self, *other)
            }
        }
    };
}

// Each overflow is replayed on a primitive. It then panics exactly where the build has overflow
// checks, with the usual message, and costs nothing elsewhere.
operator!(Add::add, AddAssign::add_assign, |a, b: U<N>| {
    let (sum, overflowed) = a.overflowing_add(b);
    let _ = u8::MAX + u8::from(overflowed);
    sum
});
operator!(Sub::sub, SubAssign::sub_assign, |a, b: U<N>| {
    let (difference, overflowed) = a.overflowing_sub(b);
    let _ = u8::MIN - u8::from(overflowed);
    difference
});
operator!(Mul::mul, MulAssign::mul_assign, |a, b: U<N>| product(a.overflowing_mul(b)));
operator!(Shl::shl, ShlAssign::shl_assign, |a, shift: u32| {
    let _ = 1u8 << (8 * u32::from(shift >= Self::BITS));
    a.wrapping_shl(shift)
});
operator!(Shr::shr, ShrAssign::shr_assign, |a, shift: u32| {
    let _ = 1u8 >> (8 * u32::from(shift >= Self::BITS));
    a.wrapping_shr(shift)
});
operator!(Div::div, DivAssign::div_assign, |a, b: U<N>| a.wrapping_div(b));
operator!(Rem::rem, RemAssign::rem_assign, |a, b: U<N>| a.wrapping_rem(b));
operator!(BitAnd::bitand, BitAndAssign::bitand_assign, |a, b: U<N>| a.zip(&b, u64::bitand));
operator!(BitOr::bitor, BitOrAssign::bitor_assign, |a, b: U<N>| a.zip(&b, u64::bitor));
operator!(BitXor::bitxor, BitXorAssign::bitxor_assign, |a, b: U<N>| a.zip(&b, u64::bitxor));

#[track_caller]
const fn product<const N: usize>((product, overflowed): (U<N>, bool)) -> U<N> {
    let _ = u8::MAX * (1 + overflowed as u8);
    product
}

impl<const N: usize> Not for U<N> {
    type Output = Self;

    fn not(self) -> Self {
        self ^ Self::MAX
    }
}

impl<const N: usize> Not for &U<N> {
    type Output = U<N>;

    fn not(self) -> U<N> {
        !*self
    }
}

/// Implements a fold of an iterator over values, and over references.
macro_rules! fold {
    ($Fold:ident::$fold:ident, $start:ident, $step:expr) => {
        impl<const N: usize> $Fold for U<N> {
            fn $fold<I: Iterator<Item = Self>>(values: I) -> Self {
                values.fold(Self::$start, $step)
            }
        }

        impl<'a, const N: usize> $Fold<&'a Self> for U<N> {
            fn $fold<I: Iterator<Item = &'a Self>>(values: I) -> Self {
                values.copied().$fold()
            }
        }
    };
}

fold!(Sum::sum, ZERO, Add::add);
fold!(Product::product, ONE, Mul::mul);

impl<const N: usize> U<N> {
    /// The value to the power `exponent`. 0^0 is 1.
    ///
    /// # Panics
    /// As `*` does: if it does not fit, and overflow checks are on.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from(10).pow(21).to_string(), "1000000000000000000000");
    /// ```
    #[must_use]
    #[track_caller]
    pub const fn pow(self, exponent: u32) -> Self {
        product(self.overflowing_pow(exponent))
    }

    fn zip(mut self, other: &Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        for (limb, &other) in self.0.iter_mut().zip(&other.0) {
            *limb = combine(*limb, other);
        }
        self
    }
}
