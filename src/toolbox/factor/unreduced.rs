//! Montgomery arithmetic on signed words that are never brought below n, for the curves.
//!
//! A sum is one instruction and a product has no final correction, which saves a third of a curve's
//! instructions. The price is four spare bits.
//!
//! A product is (ab - qn) / 2^64 with q from 0 to 2^64, so its size is below |ab| / 2^64 + n. For n
//! below 2^60 that is at most 2n while a and b are at most 4n, and the curves keep to that. A sum of
//! points only adds products in pairs. A double adds three, but they are squares, and so at most n.

use super::arithmetic::Arithmetic;
use super::tuning::{StageSizes, stage_sizes};
use crate::uint::limbs::word;
use crate::watch::{Cancelled, Watch};

#[derive(Clone, Copy)]
pub(super) struct Unreduced {
    modulus: u64,
    /// 1/n mod 2^64.
    inverse: u64,
}

impl Unreduced {
    /// The arithmetic mod an odd `n`, if that leaves the spare bits.
    #[inline]
    pub(super) fn new(n: u64) -> Option<Self> {
        (n >> 60 == 0).then(|| Self { modulus: n, inverse: word::inverse(n) })
    }
}

impl Arithmetic for Unreduced {
    type Number = i64;
    const BLANK: i64 = 0;

    #[inline(always)]
    fn sizes(&self) -> StageSizes {
        const { stage_sizes(size_of::<i64>()) }
    }

    /// Words are always split, whatever the effort.
    #[inline(always)]
    fn spend(&self, _: u64, _: &mut Watch) -> Result<(), Cancelled> {
        Ok(())
    }

    #[inline(always)]
    fn unit(&self) -> i64 {
        1
    }

    #[inline(always)]
    fn mul(&self, a: &i64, b: &i64) -> i64 {
        let product = i128::from(*a) * i128::from(*b);
        let quotient = (product as u64).wrapping_mul(self.inverse);
        let reduced = (product >> 64) as i64 - word::mul(quotient, self.modulus).1 as i64;
        debug_assert!(reduced.unsigned_abs() <= 2 * self.modulus);
        reduced
    }

    #[inline(always)]
    fn square(&self, x: &i64) -> i64 {
        self.mul(x, x)
    }

    #[inline(always)]
    fn add(&self, a: &i64, b: &i64) -> i64 {
        a + b
    }

    #[inline(always)]
    fn sub(&self, a: &i64, b: &i64) -> i64 {
        a - b
    }

    #[inline(always)]
    fn double(&self, x: &i64) -> i64 {
        2 * x
    }

    #[inline(always)]
    fn neg(&self, x: &i64) -> i64 {
        -x
    }
}
