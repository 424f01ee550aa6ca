//! Montgomery products by transforms. A square takes five of full length, where three products
//! would take eight.
//!
//! With q = t / n mod R, the product q n is t's low half under some h, and t / R is t's high half
//! less h. The transforms of n and of 1/n are kept. The low half of q n is known, so h follows from
//! that product mod x^N + 1, which is mod x^(N/2) - i with the high digits as imaginary parts. The
//! norms of the operands are the same there, and so the bound on the error holds.

use super::{Points, Roots, Shape, Transform, butterflies, digits};
use crate::kernels::{FLOAT_LANES, FloatJob, FloatUnit, Floats};
use crate::uint::limbs::{self, modular, shared, word};
use alloc::{vec, vec::Vec};

/// Products mod one odd n, with R = 2^(64 * its limbs).
pub(in crate::kernels::product) struct Reducer<'a> {
    n: &'a [u64],
    whole: Transform,
    half_roots: Roots,
    /// The transform of 1/n mod R. It is empty until the first product.
    inverse: Vec<Points>,
    /// The wrapped transform of n W / R, where W is the N-th power of the digits' base.
    modulus: Vec<Points>,
    product: Vec<u64>,
    /// Two numbers below W, with a limb to spare.
    known: Vec<u64>,
    wrapped: Vec<u64>,
}

impl Shape {
    /// For operands that fill `len` limbs, with a limb to a vector.
    pub(in crate::kernels::product) fn for_modulus(len: usize) -> Option<Self> {
        let digits = (FLOAT_LANES * len).next_power_of_two().max(2 << butterflies::MIN_LEVELS);
        let shape = Self { levels: digits.ilog2(), digit_bits: digits::MAX_BITS, digits };
        // The top digit may be twice the size, which counts as three more.
        Self { digits: digits + 3, ..shape }.is_exact().then_some(shape)
    }
}

impl<'a> Reducer<'a> {
    pub(in crate::kernels::product) fn new(n: &'a [u64], unit: FloatUnit) -> Option<Self> {
        let shape = Shape::for_modulus(n.len())?;
        let known = vec![0; shape.digits / FLOAT_LANES + 1];
        Some(Self {
            n,
            whole: Transform::with_shape(shape, unit),
            half_roots: Roots::new(shape.levels - 1),
            inverse: Vec::new(),
            modulus: Vec::new(),
            product: vec![0; 2 * n.len()],
            wrapped: known.clone(),
            known,
        })
    }

    /// `x = x * y / R mod n`, or the square if there is no `y`, for operands below n.
    pub(in crate::kernels::product) fn mul(&mut self, x: &mut [u64], y: Option<&[u64]>) {
        if !self.whole.is_exact_now() {
            let (out, neg_inverse) = (&mut self.known, word::inverse(self.n[0]).wrapping_neg());
            self.product.fill(0);
            modular::mul(out, [x, y.unwrap_or(x)], self.n, neg_inverse, &mut self.product);
            return shared::copy(x, &out[..self.n.len()]);
        }
        self.whole.mul(&mut self.product, x, y);
        self.whole.unit.run(&mut *self);
        modular::sub(x, &self.product[self.n.len()..], &self.known, self.n);
    }

    fn prepare<F: Floats>(&mut self, floats: F) {
        let (n, Transform { shape, roots, first, .. }) = (self.n, &self.whole);
        // Each limb of the inverse clears one of what is left of 1.
        let (mut inverse, word_inverse) = (vec![0; n.len()], word::inverse(n[0]));
        inverse[0] = 1;
        for i in 0..n.len() {
            let limb = word_inverse.wrapping_mul(inverse[i]);
            limbs::sub_product(&mut inverse[i..], n, limb);
            inverse[i] = limb;
        }
        self.inverse = first.clone();
        digits::split(floats, &mut self.inverse, &inverse, shape);
        butterflies::transform(floats, &mut self.inverse, roots);

        self.modulus = first.clone();
        digits::split(floats, &mut self.modulus, at_the_top(&mut self.known, n), shape);
        butterflies::transform(floats, wrap(&mut self.modulus), &self.half_roots);
    }
}

/// Leaves h in `known`.
impl FloatJob for &mut Reducer<'_> {
    fn run<F: Floats>(self, floats: F) {
        if self.inverse.is_empty() {
            self.prepare(floats);
        }
        let Transform { shape, roots, first: points, .. } = &mut self.whole;
        let (low, quotient) = (&self.product[..self.n.len()], &mut self.wrapped[..self.n.len()]);
        digits::split(floats, points, low, shape);
        butterflies::multiply(floats, points, Some(&self.inverse), roots);
        digits::join(floats, quotient, points, shape);

        digits::split(floats, points, quotient, shape);
        let points = wrap(points);
        butterflies::multiply(floats, points, Some(&self.modulus), &self.half_roots);
        let half = Shape { levels: shape.levels - 1, digits: shape.digits / 2, ..*shape };
        digits::join(floats, &mut self.wrapped, points, &half);

        // Mod W + 1, that product is low W / R - h, and a carry out of the top counts as -1.
        let h = at_the_top(&mut self.known, low);
        let (wrapped, carry) = self.wrapped.split_at(h.len());
        let excess = carry[0] as i64 + i64::from(shared::sub(h, wrapped));
        if excess >= 0 {
            let carry = limbs::add_word(h, excess.unsigned_abs());
            limbs::sub_word(h, carry);
        } else {
            let borrow = limbs::sub_word(h, excess.unsigned_abs());
            limbs::add_word(h, borrow);
        }
    }
}

/// `value` times W / R, in all but the spare limb of `scratch`.
fn at_the_top<'r>(scratch: &'r mut [u64], value: &[u64]) -> &'r mut [u64] {
    let len = scratch.len() - 1;
    let (below, top) = scratch[..len].split_at_mut(len - value.len());
    below.fill(0);
    top.copy_from_slice(value);
    &mut scratch[..len]
}

/// Makes the high half of the real digits the imaginary parts of the low half.
fn wrap(points: &mut [Points]) -> &mut [Points] {
    let (low, high) = points.split_at_mut(points.len() / 2);
    low.iter_mut().zip(high).for_each(|(low, high)| low.im = high.re);
    low
}
