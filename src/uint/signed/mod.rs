//! Signed integers on the heap: exact arithmetic for expressions, certificates and provers.

mod operators;
#[cfg(test)]
mod tests;

use super::{Integer, text};
use crate::uint::limbs::{self, Divisor};
use alloc::{vec, vec::Vec};
use core::fmt;

/// An integer of any size. It has no leading zero limb, and zero is not negative.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Signed {
    negative: bool,
    limbs: Vec<u64>,
}

impl Signed {
    pub(crate) fn new(negative: bool, mut limbs: Vec<u64>) -> Self {
        limbs.truncate(limbs::trim(&limbs).len());
        Self { negative: negative && !limbs.is_empty(), limbs }
    }

    /// The value of a fixed-width integer.
    pub(crate) fn of(value: &impl Integer) -> Self {
        value.with_limbs(|limbs| Self::new(false, limbs::trim(limbs).to_vec()))
    }

    /// The value as a fixed-width integer, unless it is negative or too wide.
    pub(crate) fn to<T: Integer>(&self) -> Option<T> {
        (!self.negative && self.bits() <= T::BITS).then(|| T::from_low_limbs(&self.limbs))
    }

    /// The limbs of the magnitude.
    pub(crate) fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    /// The length of the magnitude.
    pub(crate) fn bits(&self) -> u32 {
        limbs::bits(&self.limbs)
    }

    pub(crate) fn is_negative(&self) -> bool {
        self.negative
    }

    pub(crate) fn is_odd(&self) -> bool {
        limbs::limb(&self.limbs, 0) & 1 == 1
    }

    /// Appends a digit to a value that is not negative.
    pub(crate) fn push_digit(&mut self, radix: u64, digit: u64) {
        let carry = limbs::scale(&mut self.limbs, radix, digit);
        if carry != 0 {
            self.limbs.push(carry);
        }
    }

    pub(crate) fn squared(&self) -> Self {
        self * self
    }

    /// The quotient and a remainder that is not negative. So that no input can cause a
    /// panic, a divisor below 1 gives the quotient 0 and leaves everything as the remainder.
    pub(crate) fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        if *divisor < 1 {
            return (Self::default(), self.clone());
        }
        let (mut rest, mut quotient) = (self.limbs.clone(), vec![0; self.limbs.len()]);
        limbs::div_rem(&mut rest, &divisor.limbs, &mut quotient);
        let (quotient, rest) = (Self::new(self.negative, quotient), Self::new(self.negative, rest));
        if rest.negative { (quotient - 1, rest + divisor) } else { (quotient, rest) }
    }

    /// A non-zero value, divided by `factor`, which is above 1, as often as that is exact.
    pub(crate) fn without_factor(&self, factor: &Self) -> Self {
        let (quotient, remainder) = self.div_rem(factor);
        if remainder != 0 {
            return self.clone();
        }
        // Going by squares takes 30 divisions for 2^32767, not 32767.
        let rest = quotient.without_factor(&factor.squared());
        let (quotient, remainder) = rest.div_rem(factor);
        if remainder == 0 { quotient } else { rest }
    }

    /// The magnitude, in a type that the caller knows to hold it.
    pub(crate) fn cast<T: Integer>(&self) -> T {
        debug_assert!(self.bits() <= T::BITS);
        T::from_low_limbs(self.limbs())
    }

    /// The magnitude mod 2^64.
    pub(crate) fn low(&self) -> u64 {
        limbs::limb(self.limbs(), 0)
    }

    pub(crate) fn abs(self) -> Self {
        if self.is_negative() { -self } else { self }
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.limbs().is_empty()
    }

    /// The quotient by a non-zero word, rounded towards zero.
    pub(crate) fn div_word(&self, divisor: u64) -> Self {
        let mut quotient = self.limbs().to_vec();
        Divisor::new(divisor).divide(&mut quotient);
        Self::new(self.is_negative(), quotient)
    }

    /// The remainder of the magnitude by a non-zero word.
    pub(crate) fn rem_word(&self, divisor: u64) -> u64 {
        Divisor::new(divisor).remainder(self.limbs())
    }

    /// Divides a non-zero value by `prime` as often as it goes.
    pub(crate) fn remove(&mut self, prime: u64) {
        while self.rem_word(prime) == 0 {
            *self = self.div_word(prime);
        }
    }

    pub(crate) fn odd_part(self) -> Self {
        &self >> limbs::trailing_zeros(self.limbs())
    }

    /// The square root of a value that is not negative, rounded down.
    pub(crate) fn isqrt(&self) -> Self {
        if let Some(small) = self.to::<u128>() {
            return Self::of(&small.isqrt());
        }
        // From the root of the leading half, one of Newton's steps lands at most one too high.
        let dropped = self.bits() / 4 - 1;
        let above = ((self >> (2 * dropped)).isqrt() + 1) << dropped;
        let root = (self / &above + &above) >> 1;
        if root.squared() > *self { root - 1 } else { root }
    }

    pub(crate) fn is_square(&self) -> bool {
        !self.negative && self.isqrt().squared() == *self
    }

    /// This value plus the one with the given sign and magnitude.
    fn plus(&self, negative: bool, magnitude: &[u64]) -> Self {
        let (mut large, mut small) = ((self.negative, &*self.limbs), (negative, magnitude));
        if limbs::compare(large.1, small.1).is_lt() {
            (large, small) = (small, large);
        }
        let mut result = [large.1, &[0]].concat();
        if large.0 == small.0 {
            limbs::add(&mut result, small.1);
        } else {
            limbs::sub(&mut result, small.1);
        }
        Self::new(large.0, result)
    }

    fn print_magnitude<const RADIX: u64>(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut buffer = vec![0; 20 * self.limbs.len() + 1];
        f.write_str(text::digits::<RADIX>(&mut self.limbs.clone(), b'A', &mut buffer)?)
    }

    fn times(&self, other: &Self) -> Self {
        let mut product = vec![0; self.limbs.len() + other.limbs.len()];
        limbs::mul(&mut product, &self.limbs, &other.limbs);
        Self::new(self.negative != other.negative, product)
    }
}

impl From<i64> for Signed {
    fn from(value: i64) -> Self {
        Self::new(value < 0, vec![value.unsigned_abs()])
    }
}

impl fmt::Display for Signed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.negative { "-" } else { "" })?;
        self.print_magnitude::<10>(f)
    }
}

impl fmt::Debug for Signed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The magnitude alone, since formats differ on where the sign goes.
impl fmt::UpperHex for Signed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.print_magnitude::<16>(f)
    }
}
