//! Montgomery arithmetic with a different `u64` modulus in each lane, in a form for each digit.

mod digits32;
mod digits52;

use crate::kernels::{MAX_LANES, Simd};
use crate::montgomery::{Residue, Ring64};
pub(crate) use {digits32::Digits32, digits52::Digits52};

/// With fewer lanes than this, words are quicker in the scalar ring.
pub(crate) const LEAST_LANES: usize = 4;

/// A residue of each lane's scalar ring.
pub(crate) type Residues = [Residue<u64>; MAX_LANES];

/// A ring for each lane. A mask is all ones or zero in each lane.
pub(crate) trait WordLanes<'a, S: Simd> {
    type Value: Copy;
    /// What a product can add at little cost.
    type Addend: Copy;

    /// There is a ring for each of the unit's lanes.
    fn new(simd: S, rings: &'a [Ring64]) -> Self;
    fn import(&self, residues: Residues) -> Self::Value;
    fn addend(&self, residues: Residues) -> Self::Addend;
    fn export(&self, x: Self::Value) -> Residues;

    fn select(&self, mask: S::Vector, if_set: Self::Value, if_clear: Self::Value) -> Self::Value;
    /// `a * b + c`.
    fn mul_add(&self, a: Self::Value, b: Self::Value, c: Self::Addend) -> Self::Value;
    /// `x * x + c`.
    fn square_add(&self, x: Self::Value, c: Self::Addend) -> Self::Value;
    /// `x * x`, doubled in the lanes where `mask` is set.
    fn square_and_double(&self, x: Self::Value, mask: S::Vector) -> Self::Value;
}

/// Shifts the top bit out of each lane, as a mask.
#[inline(always)]
pub(crate) fn take_bit<S: Simd>(simd: S, bits: &mut S::Vector) -> S::Vector {
    let top = simd.shr(*bits, simd.splat(63));
    *bits = simd.add(*bits, *bits);
    simd.sub(simd.splat(0), top)
}

/// How many lanes the unit has, as a constant.
pub(crate) const fn width<S: Simd>() -> usize {
    size_of::<S::Vector>() / size_of::<u64>()
}

#[inline(always)]
fn select<S: Simd>(simd: S, mask: S::Vector, if_set: S::Vector, if_clear: S::Vector) -> S::Vector {
    simd.add(if_clear, simd.and(simd.sub(if_set, if_clear), mask))
}

/// The vector of a word from each ring and its lane's index.
#[inline(always)]
fn gather<S: Simd>(simd: S, rings: &[Ring64], word: impl Fn(&Ring64, usize) -> u64) -> S::Vector {
    let mut words = [0; MAX_LANES];
    for (lane, (slot, ring)) in words.iter_mut().zip(rings).enumerate() {
        *slot = word(ring, lane);
    }
    simd.pack(words)
}

#[cfg(test)]
mod tests;
