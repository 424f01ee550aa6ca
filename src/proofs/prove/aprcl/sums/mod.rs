//! Sums of products mod n with one reduction a sum, for one number at a time or several.

mod in_lanes;
mod in_limbs;
mod interface;

use super::order::MAX_DEGREE;
use super::outcome::Int;
use crate::kernels::{Simd, SimdJob, VectorUnit};
use in_lanes::{InLanes, SPARE_BITS};
use in_limbs::InLimbs;
pub(super) use interface::Sums;
use interface::row_kernel;

/// Work that can run on any [`Sums`].
pub(super) trait Job {
    type Output;

    fn run<S: Sums>(self, sums: S) -> Self::Output;
}

/// A column takes this many products for each digit: those of a sum, a negated sum and a reduction.
const TERMS: u32 = MAX_DEGREE + 2;
/// Digits are chosen as for a number of at least this length. [`TERMS`] leaves out the products
/// with one short factor, and a column has room for those only in a number of several digits.
const FEWEST_BITS: u32 = 128;

/// The part of the CPU that does the sums: a vector unit, or else the row kernel.
#[derive(Clone, Copy, Debug)]
pub(super) struct Unit(pub(super) Option<VectorUnit>);

impl Unit {
    /// The one that takes the least time for each lane, at this length.
    pub(super) fn quickest(bits: u32) -> Self {
        let in_lanes = VectorUnit::usable().filter(|&unit| digit_bits(unit, bits).is_some());
        let time = |unit: &Self| unit.cycles_of_a_product(bits) / unit.lanes() as u64;
        in_lanes.map(Some).chain([None]).map(Self).min_by_key(time).unwrap_or(Self(None))
    }

    pub(super) fn lanes(self) -> usize {
        self.0.map_or(1, |unit| unit.spec().lanes)
    }

    /// For one unreduced product in every lane, roughly: half of what a reduced one takes.
    pub(super) fn cycles_of_a_product(self, bits: u32) -> u64 {
        let limbs = bits.div_ceil(64) as usize;
        let reduced = match self.with_digits(bits) {
            Some((unit, _, digits)) => unit.spec().cycles(digits),
            None => row_kernel(limbs).cycles(limbs).unwrap_or(0),
        };
        reduced / 2 + 1
    }

    pub(super) fn run<J: Job>(self, n: &Int, job: J) -> J::Output {
        struct OnSimd<'a, J>(&'a Int, u32, u32, J);

        impl<J: Job> SimdJob for OnSimd<'_, J> {
            type Output = J::Output;

            fn run<S: Simd>(self, simd: S) -> J::Output {
                let Self(n, digit_bits, digits, job) = self;
                job.run(InLanes::new(simd, n, digit_bits, digits))
            }
        }

        match self.with_digits(n.bits()) {
            Some((unit, digit_bits, digits)) => unit.run(OnSimd(n, digit_bits, digits, job)),
            None => job.run(InLimbs::new(n)),
        }
    }

    /// The vector unit, with the width and the count of the digits of a number of this length.
    fn with_digits(self, bits: u32) -> Option<(VectorUnit, u32, u32)> {
        let digit_bits = digit_bits(self.0?, bits)?;
        Some((self.0?, digit_bits, (bits + SPARE_BITS).div_ceil(digit_bits)))
    }
}

fn digit_bits(unit: VectorUnit, bits: u32) -> Option<u32> {
    unit.spec().digit_bits(bits.max(FEWEST_BITS) + SPARE_BITS, TERMS)
}
