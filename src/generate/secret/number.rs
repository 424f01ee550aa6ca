//! Secret integers, facts about them, and the room that they live in.

use crate::kernels::declassify;
use crate::primality::trial::group_divisors;
use crate::uint::limbs::{self, secret, shared, word};
use core::ops::{BitAnd, BitOr, Not};

/// A fact that depends on a secret, as all ones or zero.
#[derive(Clone, Copy)]
pub(crate) struct Choice(pub(super) u64);

impl Choice {
    #[inline(always)]
    pub(super) fn new(fact: bool) -> Self {
        Self(word::mask(fact))
    }

    /// The fact, for a caller who has shown that it gives nothing away.
    pub(crate) fn declassify(self) -> bool {
        declassify(self.0 != 0)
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

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Choice {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// The limbs that no secret has taken yet.
pub(crate) struct Workspace<'a>(&'a mut [u64]);

impl<'a> Workspace<'a> {
    pub(crate) fn new(room: &'a mut [u64]) -> Self {
        Self(room)
    }

    /// The same room, which comes back when the secrets taken from the loan are gone.
    pub(crate) fn lend(&mut self) -> Workspace<'_> {
        Workspace(self.0)
    }

    /// Whether so many numbers of this length are left.
    pub(super) fn holds(&self, count: usize, bits: u32) -> bool {
        count * bits.div_ceil(64) as usize <= self.0.len()
    }

    /// A zero with the limbs for `bits` bits.
    #[inline(never)]
    pub(crate) fn number(&mut self, bits: u32) -> Secret<'a> {
        let taken;
        (taken, self.0) = core::mem::take(&mut self.0).split_at_mut(bits.div_ceil(64) as usize);
        taken.fill(0);
        Secret(taken)
    }

    /// The low limbs of `value`, as many as `bits` bits take.
    #[inline(never)]
    pub(crate) fn copy_of(&mut self, value: &Secret, bits: u32) -> Secret<'a> {
        let mut copy = self.number(bits);
        copy.copy_from(value);
        copy
    }
}

/// An unsigned integer of a public length. An operand that is a plain slice is public.
pub(crate) struct Secret<'a>(pub(super) &'a mut [u64]);

impl Secret<'_> {
    /// The limbs, for the caller whose secret it is.
    pub(crate) fn reveal(&self) -> &[u64] {
        self.0
    }

    pub(crate) fn set(&mut self, value: &[u64]) {
        shared::copy(self.0, value);
    }

    /// Takes the low limbs of `other`, or all of them and zeros.
    pub(crate) fn copy_from(&mut self, other: &Secret) {
        self.set(other.0);
    }

    pub(crate) fn copy_lowest_limb(&mut self, other: &Secret) {
        self.set(&other.0[..1]);
    }

    /// Takes the value of `other`, which is as long, if `wanted`.
    #[inline(always)]
    pub(crate) fn copy_if(&mut self, other: &Secret, wanted: Choice) {
        secret::copy_masked(self.0, other.0, wanted.0);
    }

    /// Has `draw` fill the limbs with random bits, and keeps the low `bits`, which fill all but the last.
    pub(crate) fn randomize<E>(
        &mut self,
        bits: u32,
        draw: impl FnOnce(&mut [u64]) -> Result<(), E>,
    ) -> Result<(), E> {
        draw(self.0)?;
        self.0[self.0.len() - 1] &= u64::MAX >> (bits.wrapping_neg() % 64);
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn bit(&self, index: u32) -> Choice {
        Choice::new(self.0[index as usize / 64] >> (index % 64) & 1 == 1)
    }

    /// Whether the low `count` bits are zero, for a count from 1 to 64.
    pub(crate) fn ends_in_zeros(&self, count: u32) -> Choice {
        Choice::new(self.0[0] << (64 - count) == 0)
    }

    /// Whether it equals `other`, which is no longer.
    pub(crate) fn equals(&self, other: &Secret) -> Choice {
        self.equals_public(other.0)
    }

    pub(crate) fn equals_public(&self, value: &[u64]) -> Choice {
        Choice::new(secret::equal(self.0, value))
    }

    pub(crate) fn exceeds(&self, bound: &[u64]) -> Choice {
        Choice::new(secret::less(bound, self.0))
    }

    /// Whether a prime of this group of the small ones divides it.
    pub(crate) fn has_divisor_in(&self, group: usize) -> Choice {
        Choice::new(group_divisors(self.0, group) != 0)
    }

    /// Takes 1 from an odd value.
    pub(crate) fn clear_lowest_bit(&mut self) {
        self.0[0] &= !1;
    }

    pub(crate) fn shift_right(&mut self, shift: u32) {
        shared::shr(self.0, shift);
    }

    /// Undoes a shift of an odd value to the right by one.
    pub(crate) fn double_and_add_one(&mut self) {
        self.0.iter_mut().fold(1, |below, limb| core::mem::replace(limb, *limb << 1 | below) >> 63);
    }

    /// Subtracts `other`, which is as long, mod the length. Tells whether that wrapped.
    pub(crate) fn subtract(&mut self, other: &Secret) -> Choice {
        Choice::new(shared::sub(self.0, other.0))
    }

    /// Adds `a * factor`, where the sum is known to fit and `a` is as long.
    #[inline(never)]
    pub(crate) fn add_product(&mut self, a: &Secret, factor: &[u64]) {
        for (place, &limb) in limbs::trim(factor).iter().enumerate() {
            limbs::add_product(&mut self.0[place..], a.0, limb);
        }
    }
}
