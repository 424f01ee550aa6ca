//! Products by a Fourier transform in `f64`, within a proven bound on the rounding errors.
//!
//! An operand's signed digits, at most N of them, are the coefficients of a polynomial. The product
//! of two has a degree below 2N, so mod x^N - i its low half is the real part and its high half the
//! imaginary one. `butterflies` multiplies in that ring, and rounding gives the integers.
//!
//! # Why it is exact
//! The argument is that of Percival, "Rapid multiplication modulo the sum and difference of highly
//! composite numbers" (2003), with coarser constants. Let u = 2^-53 and N = 2^L. Relative to the
//! modulus of its result, a complex sum errs by at most u, and a product, fused or not, by 2.83 u.
//! A stored root errs by less than u. So a level of butterflies errs by less than 4.83 u.
//!
//! 1. Each forward level is sqrt(2) times a unitary map, so the transform of x has the Euclidean
//!    norm sqrt(N) |x|, and errs by 4.83 L u of that.
//! 2. By Cauchy and Schwarz, the moduli of the N products add up to at most N |x| |y|, and those
//!    of their errors to (9.66 L + 2.83) u of that.
//! 3. A coefficient is the mean of those products, each turned by roots over L more levels.
//!
//! It therefore errs by less than (15 L + 3) u |x| |y|, where the rounding up of the constants
//! covers all terms in u^2, and any underflow. [`Shape::is_exact`] keeps that below 1/2.

mod butterflies;
mod complex;
mod digits;
mod reduction;
mod roots;

use crate::kernels::{FLOAT_LANES, FloatJob, FloatUnit, Floats};
use alloc::{vec, vec::Vec};
use complex::Points;
pub(super) use digits::Shape;
pub(super) use reduction::Reducer;
use roots::Roots;

impl Shape {
    /// The shortest exact transform for operands below 2^`bits`, with the fewest digits.
    pub(super) fn new(bits: u32) -> Option<Self> {
        let with_width = |digit_bits| {
            let digits = digits::count(bits, digit_bits);
            let levels = digits.next_power_of_two().ilog2().max(butterflies::MIN_LEVELS);
            Self { levels, digit_bits, digits }
        };
        (digits::MIN_BITS..=digits::MAX_BITS).rev().map(with_width).find(Self::is_exact)
    }

    /// Whether the bound on the error is below 1/2. No digit is above 2^(`digit_bits` - 1) in size.
    fn is_exact(&self) -> bool {
        let norms = (self.digits as u64) << (2 * self.digit_bits - 2);
        self.levels <= roots::MAX_LEVELS && norms * u64::from(15 * self.levels + 3) < 1 << 52
    }
}

pub(super) struct Transform {
    unit: FloatUnit,
    shape: Shape,
    roots: Roots,
    first: Vec<Points>,
    /// Empty until a product that is no square needs it.
    second: Vec<Points>,
}

impl Transform {
    /// For operands below 2^`bits`, unless they are too long for any digits to be exact.
    pub(super) fn new(bits: u32, unit: FloatUnit) -> Option<Self> {
        Some(Self::with_shape(Shape::new(bits)?, unit))
    }

    fn with_shape(shape: Shape, unit: FloatUnit) -> Self {
        let first = vec![Points::ZERO; (1 << shape.levels) / FLOAT_LANES];
        Self { unit, shape, roots: Roots::new(shape.levels), first, second: Vec::new() }
    }

    /// Whether floats round as the bound assumes. A callback may change that between two products.
    pub(super) fn is_exact_now(&self) -> bool {
        self.unit.rounds_to_nearest()
    }

    /// `product = a * b`, or `a * a` if there is no `b`, if it [is exact now](Self::is_exact_now).
    pub(super) fn mul(&mut self, product: &mut [u64], a: &[u64], b: Option<&[u64]>) {
        self.unit.run(Product { transform: self, product, a, b });
    }
}

struct Product<'a> {
    transform: &'a mut Transform,
    product: &'a mut [u64],
    a: &'a [u64],
    b: Option<&'a [u64]>,
}

impl FloatJob for Product<'_> {
    fn run<F: Floats>(self, floats: F) {
        let Transform { shape, roots, first, second, .. } = self.transform;
        let other = self.b.map(|b| {
            second.resize(first.len(), Points::ZERO);
            digits::split(floats, second, b, shape);
            butterflies::transform(floats, second, roots);
            &second[..]
        });
        digits::split(floats, first, self.a, shape);
        butterflies::multiply(floats, first, other, roots);
        digits::join(floats, self.product, first, shape);
    }
}
