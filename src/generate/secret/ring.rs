//! Montgomery arithmetic mod a secret.

use super::{Choice, Secret, Workspace};
use crate::kernels::{OddModulus, Scratch, SecretRows};
use crate::watch::{Cancelled, Watch};

/// The integers mod a secret odd n above 1, with R = 2^(64 * its limbs). Residues have its length.
pub(crate) struct SecretRing<'a> {
    pub(super) modulus: OddModulus<'a>,
    /// The exact length of n, which is public.
    pub(super) bits: u32,
    kernel: SecretRows,
    scratch: Scratch<'a>,
    /// Where a kernel leaves its result.
    result: Secret<'a>,
}

impl<'a> SecretRing<'a> {
    /// The ring mod `n`, which has exactly `bits` bits. It takes three numbers from `room`.
    #[inline(never)]
    pub(crate) fn new(n: &'a Secret, bits: u32, room: &mut Workspace<'a>) -> Self {
        let result = room.number(bits);
        let len = result.0.len();
        let scratch = Scratch::new(room.number(2 * 64 * len as u32).0);
        let modulus = OddModulus::new(&n.0[..len]);
        Self { modulus, bits, kernel: SecretRows::new(len), scratch, result }
    }

    /// The length of R.
    pub(crate) fn radix_bits(&self) -> u32 {
        64 * self.modulus.limbs.len() as u32
    }

    /// `x = x * y / R`, for a product below `n * R`.
    #[inline(never)]
    pub(crate) fn mul(&mut self, x: &mut Secret, y: &Secret) {
        self.kernel.mul(self.result.0, x.0, y.0, &self.modulus, &mut self.scratch);
        x.0.copy_from_slice(self.result.0);
    }

    /// The same if `wanted`, in the same time if not.
    pub(super) fn mul_if(&mut self, x: &mut Secret, y: &Secret, wanted: Choice) {
        self.kernel.mul(self.result.0, x.0, y.0, &self.modulus, &mut self.scratch);
        x.copy_if(&self.result, wanted);
    }

    /// Squares `x` so many times. A pair goes there and back, with no copy.
    #[inline(never)]
    pub(crate) fn square(&mut self, x: &mut Secret, times: u32) {
        let (mut from, mut to) = (&mut *x.0, &mut *self.result.0);
        for _ in 0..times {
            self.kernel.square(to, from, &self.modulus, &mut self.scratch);
            (from, to) = (to, from);
        }
        if times % 2 == 1 {
            to.copy_from_slice(from);
        }
    }

    /// Squares `x`, and doubles that if `bit` is set: one step of a power of two.
    pub(super) fn square_and_double(&mut self, x: &mut Secret, bit: Choice) {
        self.kernel.square(self.result.0, x.0, &self.modulus, &mut self.scratch);
        self.kernel.double_if(x.0, self.result.0, bit.0, self.modulus.limbs);
    }

    pub(crate) fn add(&mut self, x: &mut Secret, y: &Secret) {
        self.kernel.add(self.result.0, x.0, y.0, self.modulus.limbs);
        x.0.copy_from_slice(self.result.0);
    }

    /// Doubles `x` so many times.
    #[inline(never)]
    fn double(&mut self, x: &mut Secret, times: u32) {
        for _ in 0..times {
            self.kernel.add(self.result.0, x.0, x.0, self.modulus.limbs);
            x.0.copy_from_slice(self.result.0);
        }
    }

    pub(crate) fn sub(&mut self, x: &mut Secret, y: &Secret) {
        self.kernel.sub(self.result.0, x.0, y.0, self.modulus.limbs);
        x.0.copy_from_slice(self.result.0);
    }

    /// 2^`exponent` mod n as it stands, for an exponent a little above the length of n.
    #[inline(never)]
    pub(super) fn plain_power_of_two<'r>(
        &mut self,
        exponent: u32,
        room: &mut Workspace<'r>,
    ) -> Secret<'r> {
        let (mut power, top) = (room.number(self.bits), self.bits - 1);
        power.0[top as usize / 64] = 1 << (top % 64);
        self.double(&mut power, exponent - top);
        power
    }

    /// The residue of 1, which is R mod n.
    pub(crate) fn one<'r>(&mut self, room: &mut Workspace<'r>) -> Secret<'r> {
        self.plain_power_of_two(self.radix_bits(), room)
    }

    /// The residue of R, which is R^2 mod n. A product with it takes a value to its residue.
    pub(crate) fn radix<'r>(&mut self, room: &mut Workspace<'r>) -> Secret<'r> {
        let (mut power, exponent) = (self.one(room), self.radix_bits());
        for place in (0..=exponent.ilog2()).rev() {
            self.square_and_double(&mut power, Choice::new(exponent >> place & 1 == 1));
        }
        power
    }

    /// Tells `watch` of so many products.
    #[inline(always)]
    pub(crate) fn charge(&self, products: u32, watch: &mut Watch) -> Result<(), Cancelled> {
        watch.worked(products.into(), self.modulus.limbs.len())
    }
}
