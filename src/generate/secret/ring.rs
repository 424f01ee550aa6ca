//! Montgomery arithmetic mod a secret.

use super::{Choice, Rows, Secret, Workspace};
use crate::target::{OPTIMIZED, SMALL_DEVICE};
use crate::uint::limbs::{modular, word};
use crate::watch::{Cancelled, Watch};

/// The integers mod a secret odd n above 1, with R = 2^(64 * its limbs). Residues have its length.
pub(crate) struct SecretRing<'a> {
    pub(super) modulus: &'a [u64],
    /// The exact length of n, which is public.
    pub(super) bits: u32,
    rows: Rows<'a>,
    /// Where a product is left.
    result: Secret<'a>,
}

impl<'a> SecretRing<'a> {
    /// The ring mod `n`, which has exactly `bits` bits. It takes three numbers from `space`.
    #[inline]
    pub(crate) fn new(n: &'a Secret, bits: u32, space: &mut Workspace<'a>) -> Self {
        let result = space.number(bits);
        let (modulus, scratch) = (&n.0[..result.0.len()], space.number(2 * result.width()));
        let rows = Rows::new(modulus, scratch.0);
        Self { modulus, bits, rows, result }
    }

    /// The length of R.
    #[inline]
    pub(crate) fn radix_bits(&self) -> u32 {
        self.result.width()
    }

    /// `x = x * y / R` if `wanted`, for a product below `n * R`.
    #[inline]
    pub(super) fn mul_if(&mut self, x: &mut Secret, y: &Secret, wanted: Choice) {
        self.rows.mul(self.result.0, x.0, y.0);
        x.copy_if(&self.result, wanted);
    }

    #[inline]
    pub(crate) fn mul(&mut self, x: &mut Secret, y: &Secret) {
        self.mul_if(x, y, Choice::YES);
    }

    /// Squares `x` so many times. A pair goes there and back, with no copy.
    #[inline]
    pub(crate) fn square(&mut self, x: &mut Secret, times: u32) {
        if let (true, Ok(n)) = (OPTIMIZED && !SMALL_DEVICE, self.modulus.try_into()) {
            return square_unrolled(x.0, n, times);
        }
        let (mut from, mut to) = (&mut *x.0, &mut *self.result.0);
        for _ in 0..times {
            self.rows.square(to, from);
            (from, to) = (to, from);
        }
        if times % 2 == 1 {
            to.copy_from_slice(from);
        }
    }

    /// Squares `x`, and doubles that if `bit` is set: one step of a power of two.
    #[inline]
    pub(super) fn square_and_double(&mut self, x: &mut Secret, bit: Choice) {
        self.rows.square(self.result.0, x.0);
        self.rows.double_if(x.0, self.result.0, bit.0);
    }

    #[inline]
    pub(crate) fn add(&self, x: &mut Secret, y: &Secret) {
        let carry = x.add_if(y.0, Choice::YES);
        x.reduce_once(carry, self.modulus);
    }

    /// 2^`exponent` mod n as it stands, for an exponent a little above the length of n.
    #[inline(never)]
    pub(super) fn plain_power_of_two<'s>(
        &mut self,
        exponent: u32,
        space: &mut Workspace<'s>,
    ) -> Secret<'s> {
        let (mut power, top) = (space.number(self.bits), self.bits - 1);
        power.0[top as usize / 64] = 1 << (top % 64);
        for _ in top..exponent {
            self.rows.double_if(self.result.0, power.0, Choice::YES.0);
            power.copy_from(&self.result);
        }
        power
    }

    /// The residue of 1, which is R mod n.
    #[inline]
    pub(crate) fn one<'s>(&mut self, space: &mut Workspace<'s>) -> Secret<'s> {
        self.plain_power_of_two(self.radix_bits(), space)
    }

    /// Tells `watch` of so many products.
    #[inline(always)]
    pub(crate) fn charge(&self, products: u32, watch: &mut Watch) -> Result<(), Cancelled> {
        watch.worked(products.into(), self.modulus.len())
    }
}

/// At 256 bits, a square that the compiler unrolls takes less time than a call to any kernel.
#[inline]
fn square_unrolled(x: &mut [u64], n: &[u64; 4], times: u32) {
    let (mut power, neg_inverse) = ([x[0], x[1], x[2], x[3]], word::inverse(n[0]).wrapping_neg());
    for _ in 0..times {
        let last = power;
        modular::square(&mut power, &last, n, neg_inverse, &mut [0; 8]);
    }
    x.copy_from_slice(&power);
}
