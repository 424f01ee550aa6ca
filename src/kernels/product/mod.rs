//! Exact products of long numbers, in less than quadratic time.

mod chains;
#[cfg(test)]
pub(crate) mod tests;
mod transform;
pub(crate) mod tuning;

use crate::kernels::karatsuba::{self, ShortProducts};
use crate::kernels::product::tuning::least_transform_bits;
use crate::kernels::{FloatUnit, RowChoice, Rows};
use alloc::{vec, vec::Vec};
pub(crate) use chains::Transforms;
use transform::Transform;

/// Up to so many limbs, a row kernel's product and its square beat Karatsuba's three halves.
const SCHOOLBOOK_LIMBS: [usize; 2] = [48, 96];

/// The tables and the scratch for products of numbers up to some length.
pub(crate) struct Multiplier(Method);

enum Method {
    Karatsuba { rows: &'static dyn Rows, scratch: Vec<u64> },
    Transform(Transform),
}

impl Multiplier {
    /// The quickest for operands below 2^`bits`, which come in `bits.div_ceil(64)` limbs.
    pub(crate) fn new(bits: u32) -> Self {
        let unit = FloatUnit::best();
        let pays = least_transform_bits(unit.is_fused()).is_some_and(|least| bits >= least);
        match (pays && unit.rounds_to_nearest()).then(|| Transform::new(bits, unit)).flatten() {
            Some(transform) => Self(Method::Transform(transform)),
            None => Self::by_karatsuba(bits.div_ceil(64) as usize),
        }
    }

    fn by_karatsuba(len: usize) -> Self {
        let short = len.min(SCHOOLBOOK_LIMBS[0]);
        let rows = RowChoice::<u64>::new(short).get(short);
        Self(Method::Karatsuba { rows, scratch: vec![0; karatsuba::scratch_len(len)] })
    }

    /// `product = a * b`, or `a * a` if there is no `b`. It has twice the limbs of an operand.
    pub(crate) fn mul(&mut self, product: &mut [u64], a: &[u64], b: Option<&[u64]>) {
        if matches!(&self.0, Method::Transform(transform) if !transform.is_exact_now()) {
            *self = Self::by_karatsuba(a.len());
        }
        match &mut self.0 {
            Method::Karatsuba { rows, scratch } => karatsuba::mul(rows, product, a, b, scratch),
            Method::Transform(transform) => transform.mul(product, a, b),
        }
    }
}

impl ShortProducts for &dyn Rows {
    const MAX_LIMBS: [usize; 2] = SCHOOLBOOK_LIMBS;

    fn mul(&self, product: &mut [u64], a: &[u64], b: &[u64]) {
        self.add_product(product, a, b);
    }

    fn square(&self, product: &mut [u64], a: &[u64]) {
        self.whole_square(product, a);
    }
}
