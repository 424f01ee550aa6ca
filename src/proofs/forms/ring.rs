//! The integers mod N = k * 2^n + c, where c is 1 or -1.
//!
//! A residue is the value times R = 2^n, as in Montgomery's method. Since 1/R = -c k mod N, a
//! product high * R + low reduces to high - c k low: a shift and one row of word products.

use super::{Form, checksum::Checksum};
use crate::kernels::product::Multiplier;
use crate::uint::Signed;
use crate::uint::limbs::{self, shared, word};
use alloc::{vec, vec::Vec};

/// Below N, in as many limbs as N has.
pub(super) type Residue = Vec<u64>;

pub(super) struct FormRing {
    pub(super) form: Form,
    pub(super) modulus: Signed,
    multiplier: Multiplier,
    /// Three zero limbs follow the product, for the shift to read.
    product: Vec<u64>,
    /// Two limbs longer than N.
    sum: Vec<u64>,
}

impl FormRing {
    pub(super) fn new(form: &Form) -> Self {
        let len = form.bits().div_ceil(64) as usize;
        Self {
            form: *form,
            modulus: form.value(),
            multiplier: Multiplier::new(form.bits()),
            product: vec![0; 2 * len + 3],
            sum: vec![0; len + 2],
        }
    }

    pub(super) fn small(&self, value: i64) -> Residue {
        self.padded(((Signed::from(value) << self.form.n()) % &self.modulus).limbs())
    }

    fn padded(&self, limbs: &[u64]) -> Residue {
        let mut residue = vec![0; self.modulus.limbs().len()];
        shared::copy(&mut residue, limbs);
        residue
    }

    /// `x -= y`. Returns whether that took adding N.
    pub(super) fn sub(&self, x: &mut [u64], y: &[u64]) -> bool {
        let borrows = shared::sub(x, y);
        if borrows {
            shared::add(x, self.modulus.limbs());
        }
        borrows
    }

    /// `x *= y`, or `x *= x` if there is no `y`. Returns the q of [`reduce`](Self::reduce).
    pub(super) fn mul(&mut self, x: &mut [u64], y: Option<&[u64]>) -> u128 {
        self.multiplier.mul(&mut self.product[..2 * x.len()], x, y);
        let quotient = self.reduce();
        x.copy_from_slice(&self.sum[..x.len()]);
        quotient
    }

    /// `x = x * x - y`, for c = -1. Returns the m for which, in integers, the new x and the old
    /// satisfy (new + y) R = old^2 + m N.
    pub(super) fn square_sub(&mut self, x: &mut [u64], y: &[u64]) -> Checksum {
        let quotient = Checksum::from(self.mul(x, None));
        let restored = Checksum::from(u128::from(self.sub(x, y)));
        let low = Checksum::of(&self.product[..self.form.n().div_ceil(64) as usize]);
        low + ((restored - quotient) << self.form.n())
    }

    /// Leaves the product over R in `sum`. For c = -1 that is high + k low - q N, and it returns q
    /// and leaves low at the start of `product`.
    fn reduce(&mut self) -> u128 {
        let Self { form, modulus, product, sum, .. } = self;
        let (k, n) = (form.k(), form.n());
        let (whole, shift) = (n as usize / 64, n % 64);
        for (high, pair) in sum.iter_mut().zip(product[whole..].windows(2)) {
            *high = pair[0] >> shift | pair[1] << 1 << (63 - shift);
        }
        let low = &mut product[..n.div_ceil(64) as usize];
        if form.is_plus_one() {
            // To keep the sum above zero, take N - k low, which is k (R - 1 - low) + k + 1.
            low.iter_mut().for_each(|limb| *limb = !*limb);
            limbs::add_word(sum, k);
            limbs::add_word(sum, 1);
        }
        keep_below(low, n);
        let carry = limbs::add_product(sum, low, k);
        limbs::add_word(&mut sum[low.len()..], carry);

        // The sum is t R + rest, with t at most k^2 + k. Each k R in it is -c.
        let top = word::join(limbs::bits_from(sum, n), limbs::bits_from(sum, n + 64));
        let (quotient, remainder) = (top / u128::from(k), top % u128::from(k));
        keep_below(sum, n);
        let (first, second) = word::split(remainder << shift);
        (sum[whole], sum[whole + 1]) = (sum[whole] | first, second);
        let (first, second) = word::split(quotient);
        if form.is_plus_one() {
            if limbs::sub_word(sum, first) + limbs::sub_word(&mut sum[1..], second) > 0 {
                shared::add(sum, modulus.limbs());
            }
            return quotient;
        }
        // Here t is below k^2 + k, so the quotient is a word.
        limbs::add_word(sum, first);
        let is_over = limbs::compare(sum, modulus.limbs()).is_ge();
        if is_over {
            shared::sub(sum, modulus.limbs());
        }
        u128::from(first) + u128::from(is_over)
    }
}

/// `a %= 2^bits`.
fn keep_below(a: &mut [u64], bits: u32) {
    if let Some((partial, above)) = a[bits as usize / 64..].split_first_mut() {
        *partial &= (1 << (bits % 64)) - 1;
        above.fill(0);
    }
}
