//! The arithmetic of `U<N>` that wraps round, or stops at the ends of the type.

use super::U;

const fn saturated<const N: usize>((value, overflowed): (U<N>, bool), end: U<N>) -> U<N> {
    if overflowed { end } else { value }
}

impl<const N: usize> U<N> {
    /// The sum mod 2^`BITS`.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::MAX.wrapping_add(3.into()), 2.into());
    /// ```
    #[must_use]
    pub const fn wrapping_add(self, other: Self) -> Self {
        self.overflowing_add(other).0
    }

    /// The difference mod 2^`BITS`.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::ONE.wrapping_sub(2.into()), U256::MAX);
    /// ```
    #[must_use]
    pub const fn wrapping_sub(self, other: Self) -> Self {
        self.overflowing_sub(other).0
    }

    /// Minus the value, mod 2^`BITS`.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::ONE.wrapping_neg(), U256::MAX);
    /// ```
    #[must_use]
    pub const fn wrapping_neg(self) -> Self {
        Self::ZERO.wrapping_sub(self)
    }

    /// The product mod 2^`BITS`.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::MAX.wrapping_mul(U256::MAX), U256::ONE);
    /// ```
    #[must_use]
    pub const fn wrapping_mul(self, other: Self) -> Self {
        self.overflowing_mul(other).0
    }

    /// The power mod 2^`BITS`. 0^0 is 1.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::MAX.wrapping_pow(3), U256::MAX);
    /// ```
    #[must_use]
    pub const fn wrapping_pow(self, exponent: u32) -> Self {
        self.overflowing_pow(exponent).0
    }

    /// The `const` form of `/`, which never wraps.
    ///
    /// # Panics
    /// If `divisor` is 0.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from(17).wrapping_div(5.into()), 3.into());
    /// ```
    #[must_use]
    #[track_caller]
    pub const fn wrapping_div(self, divisor: Self) -> Self {
        self.checked_div(divisor).expect("attempt to divide by zero")
    }

    /// The `const` form of `%`, which never wraps.
    ///
    /// # Panics
    /// If `divisor` is 0.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from(17).wrapping_rem(5.into()), 2.into());
    /// ```
    #[must_use]
    #[track_caller]
    pub const fn wrapping_rem(self, divisor: Self) -> Self {
        self.checked_rem(divisor)
            .expect("attempt to calculate the remainder with a divisor of zero")
    }

    /// The value shifted left by `shift` mod `BITS`. Bits shifted past the top are dropped.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::ONE.wrapping_shl(259), 8.into());
    /// ```
    #[must_use]
    pub const fn wrapping_shl(self, shift: u32) -> Self {
        self.shifted_left(shift % Self::BITS)
    }

    /// The value shifted right by `shift` mod `BITS`.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from(8).wrapping_shr(259), U256::ONE);
    /// ```
    #[must_use]
    pub const fn wrapping_shr(self, shift: u32) -> Self {
        self.shifted_right(shift % Self::BITS)
    }

    /// The sum, or `MAX` if it does not fit.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::MAX.saturating_add(3.into()), U256::MAX);
    /// ```
    #[must_use]
    pub const fn saturating_add(self, other: Self) -> Self {
        saturated(self.overflowing_add(other), Self::MAX)
    }

    /// The difference, or 0 if it is negative.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::ONE.saturating_sub(3.into()), U256::ZERO);
    /// ```
    #[must_use]
    pub const fn saturating_sub(self, other: Self) -> Self {
        saturated(self.overflowing_sub(other), Self::ZERO)
    }

    /// The product, or `MAX` if it does not fit.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::MAX.saturating_mul(3.into()), U256::MAX);
    /// ```
    #[must_use]
    pub const fn saturating_mul(self, other: Self) -> Self {
        saturated(self.overflowing_mul(other), Self::MAX)
    }

    /// The power, or `MAX` if it does not fit. 0^0 is 1.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from(3).saturating_pow(200), U256::MAX);
    /// ```
    #[must_use]
    pub const fn saturating_pow(self, exponent: u32) -> Self {
        saturated(self.overflowing_pow(exponent), Self::MAX)
    }

    /// The quotient, rounded down, which always fits.
    ///
    /// # Panics
    /// If `divisor` is 0.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from(17).saturating_div(5.into()), 3.into());
    /// ```
    #[must_use]
    #[track_caller]
    pub const fn saturating_div(self, divisor: Self) -> Self {
        self.wrapping_div(divisor)
    }
}
