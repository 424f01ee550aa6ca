//! Secret integers, and facts about them.

use crate::primality::trial::group_divisors;
use crate::uint::limbs::{self, limb, secret, shared, word};
use core::hint::black_box;
use core::ops::{BitAnd, BitOr, Not};

/// A fact that depends on a secret, as all ones or zero. On a Cortex-M0, even `&` on `bool`s branches.
#[derive(Clone, Copy)]
pub(crate) struct Choice(pub(super) u64);

impl Choice {
    pub(crate) const YES: Self = Self(u64::MAX);
    pub(crate) const NO: Self = Self(0);

    #[inline(always)]
    fn new(fact: bool) -> Self {
        Self(word::mask(fact))
    }

    /// A comparison could become a branch, so the optimizer must not see that this is one.
    #[inline(always)]
    pub(super) fn is_zero(word: u64) -> Self {
        Self::new(black_box(!word & word.wrapping_sub(1)) >> 63 == 1)
    }

    /// The fact, for a caller who has shown that it gives nothing away.
    #[inline]
    pub(crate) fn declassify(self) -> bool {
        secret::declassify(self.0 & 1 == 1)
    }
}

impl Not for Choice {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(!self.0)
    }
}

impl BitAnd for Choice {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Choice {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// Whether a > b + 2^`exponent`, for secret limbs of one length, which holds that power.
#[inline]
pub(crate) fn is_far_above(a: &[u64], b: &[u64], exponent: u32) -> Choice {
    let (mut carry, mut borrow) = (false, false);
    for (i, (&a, &b)) in (0..).zip(a.iter().zip(b)) {
        let bound;
        (bound, carry) = word::add(b, u64::from(i == exponent / 64) << (exponent % 64), carry);
        borrow = word::sub(bound, a, borrow).1;
    }
    Choice::new(borrow) & !Choice::new(carry)
}

/// An unsigned integer of a public length. Sums wrap at that length, and the second operand has it
/// too, unless a method says otherwise.
pub(crate) struct Secret<'a>(pub(super) &'a mut [u64]);

impl Secret<'_> {
    /// The limbs, for the caller whose secret it is.
    #[inline]
    pub(crate) fn reveal(&self) -> &[u64] {
        self.0
    }

    /// The bits in its limbs.
    #[inline]
    pub(crate) fn width(&self) -> u32 {
        64 * self.0.len() as u32
    }

    /// Takes the low limbs of `value`, or all of them and zeros.
    #[inline(never)]
    pub(crate) fn set(&mut self, value: &[u64]) {
        shared::copy(self.0, value);
    }

    #[inline]
    pub(crate) fn copy_from(&mut self, other: &Secret) {
        self.set(other.0);
    }

    #[inline]
    pub(crate) fn copy_if(&mut self, other: &Secret, wanted: Choice) {
        secret::copy_masked(self.0, other.0, wanted.0);
    }

    #[inline]
    pub(crate) fn swap_if(&mut self, other: &mut Secret, wanted: Choice) {
        for (a, b) in self.0.iter_mut().zip(&mut *other.0) {
            let difference = (*a ^ *b) & wanted.0;
            (*a, *b) = (*a ^ difference, *b ^ difference);
        }
    }

    /// Has `draw` fill the limbs with random bits, and keeps the low `bits`, which fill all but the last.
    #[inline]
    pub(crate) fn randomize<E>(
        &mut self,
        bits: u32,
        draw: impl FnOnce(&mut [u64]) -> Result<(), E>,
    ) -> Result<(), E> {
        draw(self.0)?;
        self.0[self.0.len() - 1] &= u64::MAX >> (bits.wrapping_neg() % 64);
        Ok(())
    }

    #[inline]
    pub(crate) fn bit(&self, index: u32) -> Choice {
        Choice::new(self.0[index as usize / 64] >> (index % 64) & 1 == 1)
    }

    /// Whether the low `count` bits are zero, for a count from 1 to 64.
    #[inline]
    pub(crate) fn ends_in_zeros(&self, count: u32) -> Choice {
        Choice::is_zero(self.0[0] << (64 - count))
    }

    /// Whether it equals `value`, which is no longer.
    #[inline]
    pub(crate) fn equals(&self, value: &[u64]) -> Choice {
        Choice::is_zero(
            (0..self.0.len()).fold(0, |unequal, i| unequal | self.0[i] ^ limb(value, i)),
        )
    }

    /// Whether it is above `bound`, of any length.
    #[inline]
    pub(crate) fn exceeds(&self, bound: &[u64]) -> Choice {
        let borrows = |borrow, i| word::sub(limb(bound, i), limb(self.0, i), borrow).1;
        Choice::new((0..self.0.len().max(bound.len())).fold(false, borrows))
    }

    /// Whether a prime of this group of the small ones divides it.
    #[inline(never)]
    pub(crate) fn has_divisor_in(&self, group: usize) -> Choice {
        !Choice::is_zero(group_divisors(self.0, group).into())
    }

    /// Takes 1 from an odd value.
    #[inline]
    pub(crate) fn clear_lowest_bit(&mut self) {
        self.0[0] &= !1;
    }

    /// By a public count.
    #[inline(never)]
    pub(crate) fn shift_right(&mut self, shift: u32) {
        shared::shr(self.0, shift);
    }

    /// Shifts `top` in from above.
    #[inline]
    pub(crate) fn halve(&mut self, top: Choice) {
        let mut above = top.0;
        for limb in self.0.iter_mut().rev() {
            (*limb, above) = (*limb >> 1 | above << 63, *limb);
        }
    }

    /// Shifts `bottom` in from below, and gives the bit that falls out.
    #[inline]
    pub(crate) fn double(&mut self, bottom: Choice) -> Choice {
        let mut below = bottom.0;
        for limb in &mut *self.0 {
            (*limb, below) = (*limb << 1 | below >> 63, *limb);
        }
        Choice::new(below >> 63 == 1)
    }

    /// Gives the carry.
    #[inline(never)]
    pub(crate) fn add_if(&mut self, other: &[u64], wanted: Choice) -> Choice {
        let mut carry = false;
        for (a, b) in self.0.iter_mut().zip(other) {
            (*a, carry) = word::add(*a, b & wanted.0, carry);
        }
        Choice::new(carry)
    }

    /// Gives the borrow.
    #[inline(never)]
    pub(crate) fn subtract_if(&mut self, other: &[u64], wanted: Choice) -> Choice {
        let mut borrow = false;
        for (a, b) in self.0.iter_mut().zip(other) {
            (*a, borrow) = word::sub(*a, b & wanted.0, borrow);
        }
        Choice::new(borrow)
    }

    /// Reduces a value below twice the `modulus`, whose top bit is `overflow`. Tells whether it
    /// had reached the modulus.
    #[inline(never)]
    pub(crate) fn reduce_once(&mut self, overflow: Choice, modulus: &[u64]) -> Choice {
        let was_below = self.subtract_if(modulus, Choice::YES) & !overflow;
        self.add_if(modulus, was_below);
        !was_below
    }

    /// Adds `a * factor`, where the sum is known to fit. `factor` may have any length up to its own.
    #[inline]
    pub(crate) fn add_product(&mut self, a: &Secret, factor: &[u64]) {
        for (place, &limb) in factor.iter().enumerate() {
            limbs::add_product(&mut self.0[place..], a.0, limb);
        }
    }
}
