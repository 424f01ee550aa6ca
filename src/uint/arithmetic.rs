//! The arithmetic of `U<N>`, in forms that never panic.

use super::U;
use crate::uint::limbs::{self, for_limbs};

const fn checked<const N: usize>((value, overflowed): (U<N>, bool)) -> Option<U<N>> {
    if overflowed { None } else { Some(value) }
}

impl<const N: usize> U<N> {
    /// The sum mod 2^`BITS`, and whether it wrapped.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::MAX.overflowing_add(3.into()), (2.into(), true));
    /// ```
    #[must_use]
    pub const fn overflowing_add(mut self, other: Self) -> (Self, bool) {
        let carry = for_limbs!(N, add(&mut self.0, &other.0));
        (self, carry)
    }

    /// The difference mod 2^`BITS`, and whether it wrapped.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::ZERO.overflowing_sub(U256::ONE), (U256::MAX, true));
    /// ```
    #[must_use]
    pub const fn overflowing_sub(mut self, other: Self) -> (Self, bool) {
        let borrow = for_limbs!(N, sub(&mut self.0, &other.0));
        (self, borrow)
    }

    /// The product mod 2^`BITS`, and whether it wrapped.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::MAX.overflowing_mul(U256::MAX), (U256::ONE, true));
    /// ```
    #[must_use]
    pub const fn overflowing_mul(self, other: Self) -> (Self, bool) {
        let (low, high) = self.widening_mul(other);
        (low, !high.is_zero())
    }

    /// The power mod 2^`BITS`, and whether it wrapped. 0^0 is 1.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from(2).overflowing_pow(256), (U256::ZERO, true));
    /// ```
    #[must_use]
    pub const fn overflowing_pow(self, exponent: u32) -> (Self, bool) {
        let Some(mut place) = exponent.checked_ilog2() else { return (Self::ONE, false) };
        // From the top bit down, no partial power is larger than the whole.
        let (mut power, mut overflowed) = (self, false);
        while place > 0 {
            place -= 1;
            let square = power.overflowing_mul(power);
            let odd = exponent >> place & 1 == 1;
            let product = if odd { square.0.overflowing_mul(self) } else { square };
            (power, overflowed) = (product.0, overflowed | square.1 | product.1);
        }
        (power, overflowed)
    }

    /// The whole product, as its low half and its high half.
    ///
    /// ```
    /// # use primekit::U256;
    /// let (low, high) = (U256::ONE << 255).widening_mul(7.into());
    /// assert_eq!((low, high), (U256::ONE << 255, 3.into()));
    /// ```
    #[must_use]
    pub const fn widening_mul(self, other: Self) -> (Self, Self) {
        let (mut low, mut high) = (Self::ZERO, Self::ZERO);
        for_limbs!(N, mul_in_halves(&mut low.0, &mut high.0, self.in_use(), other.in_use()));
        (low, high)
    }

    /// The larger value less the smaller.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from(3).abs_diff(10.into()), 7.into());
    /// ```
    #[must_use]
    pub const fn abs_diff(self, other: Self) -> Self {
        match self.overflowing_sub(other) {
            (difference, false) => difference,
            (negative, true) => negative.wrapping_neg(),
        }
    }

    /// The sum, or `None` if it does not fit.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::ONE.checked_add(2.into()), Some(3.into()));
    /// assert_eq!(U256::ONE.checked_add(U256::MAX), None);
    /// ```
    #[must_use]
    pub const fn checked_add(self, other: Self) -> Option<Self> {
        checked(self.overflowing_add(other))
    }

    /// The difference, or `None` if it is negative.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from(5).checked_sub(2.into()), Some(3.into()));
    /// assert_eq!(U256::from(5).checked_sub(6.into()), None);
    /// ```
    #[must_use]
    pub const fn checked_sub(self, other: Self) -> Option<Self> {
        checked(self.overflowing_sub(other))
    }

    /// The product, or `None` if it does not fit.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from(2).checked_mul(3.into()), Some(6.into()));
    /// assert_eq!(U256::from(2).checked_mul(U256::MAX), None);
    /// ```
    #[must_use]
    pub const fn checked_mul(self, other: Self) -> Option<Self> {
        checked(self.overflowing_mul(other))
    }

    /// The quotient and the remainder, or `None` if `divisor` is 0.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from(17).checked_div_rem(5.into()), Some((3.into(), 2.into())));
    /// ```
    #[must_use]
    #[inline(never)]
    pub const fn checked_div_rem(mut self, divisor: Self) -> Option<(Self, Self)> {
        if divisor.is_zero() {
            return None;
        }
        let mut quotient = Self::ZERO;
        limbs::div_rem(&mut self.0, &divisor.0, &mut quotient.0);
        Some((quotient, self))
    }

    /// The quotient, rounded down, or `None` if `divisor` is 0.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from(17).checked_div(5.into()), Some(3.into()));
    /// assert_eq!(U256::from(17).checked_div(U256::ZERO), None);
    /// ```
    #[must_use]
    pub const fn checked_div(self, divisor: Self) -> Option<Self> {
        match self.checked_div_rem(divisor) {
            Some((quotient, _)) => Some(quotient),
            None => None,
        }
    }

    /// The remainder, or `None` if `divisor` is 0.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from(17).checked_rem(5.into()), Some(2.into()));
    /// assert_eq!(U256::from(17).checked_rem(U256::ZERO), None);
    /// ```
    #[must_use]
    #[inline(never)]
    pub const fn checked_rem(self, divisor: Self) -> Option<Self> {
        match self.checked_div_rem(divisor) {
            Some((_, remainder)) => Some(remainder),
            None => None,
        }
    }

    /// The power, or `None` if it does not fit. 0^0 is 1.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from(3).checked_pow(4), Some(81.into()));
    /// assert_eq!(U256::from(3).checked_pow(200), None);
    /// ```
    #[must_use]
    pub const fn checked_pow(self, exponent: u32) -> Option<Self> {
        checked(self.overflowing_pow(exponent))
    }

    /// The value shifted left, or `None` if `shift` is `BITS` or more.
    ///
    /// As with Rust's own integers, bits shifted past the top are dropped.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::ONE.checked_shl(4), Some(16.into()));
    /// assert_eq!(U256::ONE.checked_shl(256), None);
    /// ```
    #[must_use]
    pub const fn checked_shl(self, shift: u32) -> Option<Self> {
        checked((self.shifted_left(shift), shift >= Self::BITS))
    }

    /// The value shifted right, or `None` if `shift` is `BITS` or more.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::MAX.checked_shr(254), Some(3.into()));
    /// assert_eq!(U256::MAX.checked_shr(256), None);
    /// ```
    #[must_use]
    pub const fn checked_shr(self, shift: u32) -> Option<Self> {
        checked((self.shifted_right(shift), shift >= Self::BITS))
    }

    pub(crate) const fn shifted_left(mut self, shift: u32) -> Self {
        for_limbs!(N, shl(&mut self.0, shift));
        self
    }

    pub(crate) const fn shifted_right(mut self, shift: u32) -> Self {
        for_limbs!(N, shr(&mut self.0, shift));
        self
    }

    /// The square root, rounded down.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from(99).isqrt(), 9.into());
    /// ```
    #[must_use]
    pub const fn isqrt(self) -> Self {
        let mut root = Self::ZERO;
        limbs::isqrt(&mut root.0, &self.0, &mut [0; N], &mut [0; N]);
        root
    }

    /// `self * other mod modulus` by division, for a non-zero modulus.
    pub(crate) fn mul_rem(&self, other: &Self, modulus: &Self) -> Self {
        let (low, high) = self.widening_mul(*other);
        let mut product = [low.0, high.0];
        limbs::div_rem(product.as_flattened_mut(), &modulus.0, &mut []);
        Self(product[0])
    }
}
