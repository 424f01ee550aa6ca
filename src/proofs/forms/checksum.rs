//! Casting out 2^64 - 1: an equation between long numbers must also hold between these words.

use core::ops::{Add, Mul, Shl, Sub};

/// A number mod 2^64 - 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Checksum(u64);

impl Checksum {
    pub(super) fn of(limbs: &[u64]) -> Self {
        Self::from(limbs.iter().map(|&limb| u128::from(limb)).sum::<u128>())
    }
}

impl From<u128> for Checksum {
    fn from(value: u128) -> Self {
        let (sum, carry) = (value as u64).overflowing_add((value >> 64) as u64);
        Self((sum + u64::from(carry)) % u64::MAX)
    }
}

impl Add for Checksum {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::of(&[self.0, other.0])
    }
}

impl Sub for Checksum {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::of(&[self.0, !other.0])
    }
}

impl Mul for Checksum {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::from(u128::from(self.0) * u128::from(other.0))
    }
}

impl Shl<u32> for Checksum {
    type Output = Self;

    fn shl(self, shift: u32) -> Self {
        Self(self.0.rotate_left(shift))
    }
}
