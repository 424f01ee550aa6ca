//! The row kernel for every target: the safe code of `limbs`, and the twin of all the others.

use super::cost::Cost;
use super::{CpuPath, OddModulus, Rows, Scratch};
use crate::uint::limbs::modular;

/// On a 32-bit machine, the unit is an instruction of a Cortex-M4.
const COST: Cost = if crate::target::NARROW_WORDS {
    Cost { per_pair: 2900, per_digit: 5000, fixed: 12_000 }
} else {
    Cost { per_pair: 620, per_digit: 1800, fixed: 2600 }
};

pub(super) struct Portable;

impl Rows for Portable {
    fn path(&self) -> CpuPath {
        CpuPath::Portable
    }

    fn cycles(&self, limbs: usize) -> Option<u64> {
        Some(COST.cycles(limbs as u32))
    }

    fn hides_secrets(&self) -> bool {
        true
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], n: &OddModulus, scratch: &mut Scratch) {
        mul(out, a, b, n.limbs, n.neg_inverse, scratch.zeroed(2 * n.limbs.len()));
    }

    fn square(&self, out: &mut [u64], a: &[u64], n: &OddModulus, scratch: &mut Scratch) {
        square(out, a, n.limbs, n.neg_inverse, scratch.zeroed(2 * n.limbs.len()));
    }

    #[cfg(feature = "alloc")]
    fn add_product(&self, sum: &mut [u64], a: &[u64], b: &[u64]) -> bool {
        crate::uint::limbs::mul(sum, a, b)
    }

    #[cfg(feature = "alloc")]
    fn whole_square(&self, product: &mut [u64], a: &[u64]) {
        crate::uint::limbs::square(product, a);
    }

    #[cfg(feature = "alloc")]
    fn reduce(&self, out: &mut [u64], sum: &mut [u64], n: &OddModulus) {
        modular::reduce(out, sum, n.limbs, n.neg_inverse);
    }
}

// As arguments, the slices are known not to overlap, which the compiler needs for the inner loop.

#[inline(never)]
fn mul(out: &mut [u64], a: &[u64], b: &[u64], n: &[u64], neg_inverse: u64, scratch: &mut [u64]) {
    modular::mul(out, [a, b], n, neg_inverse, scratch);
}

#[inline(never)]
fn square(out: &mut [u64], a: &[u64], n: &[u64], neg_inverse: u64, scratch: &mut [u64]) {
    modular::square(out, a, n, neg_inverse, scratch);
}
