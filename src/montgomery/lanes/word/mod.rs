//! Montgomery arithmetic with a different `u64` modulus in each lane, in a form for each digit.

mod roomy;
mod snug;

use crate::arch::{MAX_LANES, Simd};
use crate::montgomery::{Residue, Ring64};
pub(crate) use {roomy::Roomy, snug::Snug};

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
mod tests {
    use super::*;
    use crate::arch::{SimdJob, VectorUnit};
    use crate::montgomery::Ring;
    use core::array;

    const EXTREMES: [u64; MAX_LANES] =
        [3, 0xffff_ffff, 1 << 32 | 1, u64::MAX >> 1, 1 << 63 | 1, !0xffff_fffe, !2, u64::MAX];

    fn matches_plain_remainders<'a, S: Simd, L: WordLanes<'a, S>>(simd: S, rings: &'a [Ring64]) {
        let lanes = L::new(simd, rings);
        // Taken as they stand, so that the extreme patterns reach the products.
        let forms = |k: usize| -> Residues {
            array::from_fn(|i| Residue((EXTREMES[k] - 1) % rings[i % rings.len()].modulus()))
        };
        for (a, b, c) in (0..512).map(|k| (forms(k % 8), forms(k / 8 % 8), forms(k / 64))) {
            let (x, y, z) = (lanes.import(a), lanes.import(b), lanes.addend(c));
            let doubled = lanes.square_and_double(x, simd.splat(u64::MAX));
            let found = [lanes.mul_add(x, y, z), lanes.square_add(x, z), doubled];
            let found = found.map(|value| lanes.export(value));
            for (i, ring) in rings.iter().enumerate() {
                let [a, b, c] = [a, b, c].map(|forms| u128::from(ring.value(&forms[i])));
                let n = u128::from(*ring.modulus());
                let expected = [a * b + c, a * a + c, a * a % n * 2];
                assert_eq!(
                    found.map(|x| x[i]),
                    expected.map(|x| ring.small((x % n) as u64)),
                    "{n}"
                );
            }
        }
    }

    #[test]
    fn each_unit_matches_plain_remainders_on_extreme_digits() {
        struct Job;
        impl SimdJob for Job {
            type Output = ();
            fn run<S: Simd>(self, simd: S) {
                for rings in EXTREMES.map(Ring64::new).chunks(width::<S>()) {
                    match S::WORD_DIGIT {
                        52 => matches_plain_remainders::<S, Roomy<S>>(simd, rings),
                        _ => matches_plain_remainders::<S, Snug<S>>(simd, rings),
                    }
                }
            }
        }
        let is_fit = |unit: &VectorUnit| unit.spec().lanes >= crate::tuning::LEAST_WORD_LANES;
        VectorUnit::detected().filter(is_fit).for_each(|unit| unit.run(Job));
    }
}
