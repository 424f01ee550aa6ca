//! Real and complex numbers in fixed point.

use crate::uint::Signed;

/// A complex number whose parts are scaled by 2^precision.
#[derive(Clone, Debug, Default)]
pub(super) struct Complex {
    pub(super) re: Signed,
    pub(super) im: Signed,
}

impl Complex {
    pub(super) fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// Applies `change` to both parts.
    pub(super) fn map(self, change: impl Fn(Signed) -> Signed) -> Self {
        Self { re: change(self.re), im: change(self.im) }
    }

    pub(super) fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -self.im.clone() }
    }

    pub(super) fn plus(self, other: &Self) -> Self {
        Self { re: self.re + &other.re, im: self.im + &other.im }
    }
}

/// Arithmetic with `precision` bits after the point. Products round towards zero, so the terms of a
/// convergent series end at exactly zero.
#[derive(Clone, Copy)]
pub(super) struct Fixed {
    pub(super) precision: u32,
}

impl Fixed {
    pub(super) fn integer(self, value: i64) -> Signed {
        Signed::from(value) << self.precision
    }

    pub(super) fn one(self) -> Complex {
        Complex { re: self.integer(1), im: Signed::default() }
    }

    pub(super) fn sqrt(self, value: u32) -> Signed {
        (self.integer(value.into()) << self.precision).isqrt()
    }

    /// Machin's formula: pi = 16 atan(1/5) - 4 atan(1/239).
    pub(super) fn pi(self) -> Signed {
        let scaled_arctangent = |scale, x: u64| {
            let (mut sum, mut power, mut k) =
                (Signed::default(), self.integer(scale).div_word(x), 1);
            while !power.is_zero() {
                sum = sum + power.div_word(k);
                (power, k) = (-power.div_word(x * x), k + 2);
            }
            sum
        };
        scaled_arctangent(16, 5) - &scaled_arctangent(4, 239)
    }

    pub(super) fn mul_real(self, a: &Signed, b: &Signed) -> Signed {
        (a * b) >> self.precision
    }

    /// The square of the absolute value.
    pub(super) fn norm(self, z: &Complex) -> Signed {
        (z.re.squared() + z.im.squared()) >> self.precision
    }

    pub(super) fn mul(self, a: &Complex, b: &Complex) -> Complex {
        Complex {
            re: (&a.re * &b.re - &a.im * &b.im) >> self.precision,
            im: (&a.re * &b.im + &a.im * &b.re) >> self.precision,
        }
    }

    pub(super) fn square(self, z: &Complex) -> Complex {
        Complex {
            re: self.mul_real(&(&z.re + &z.im), &(&z.re - &z.im)),
            im: (&z.re * &z.im) >> (self.precision - 1),
        }
    }

    /// For an exponent of at least 1.
    pub(super) fn pow(self, z: &Complex, exponent: u32) -> Complex {
        (0..exponent.ilog2()).rev().fold(z.clone(), |power, place| {
            let square = self.square(&power);
            if exponent >> place & 1 == 1 { self.mul(&square, z) } else { square }
        })
    }

    /// `a / b`, for a `b` that is not near zero.
    pub(super) fn div(self, a: &Complex, b: &Complex) -> Complex {
        let (conjugate, norm) = (b.conjugate(), self.norm(b));
        self.mul(a, &conjugate).map(|part| (part << self.precision) / &norm)
    }

    /// e^z, as the 2^k-th power of Taylor's series at z / 2^k. Of its relative precision it loses
    /// k bits: the length of z's whole part and the square root of the precision.
    pub(super) fn exp(self, z: &Complex) -> Complex {
        let whole_bits = z.re.bits().max(z.im.bits()).saturating_sub(self.precision);
        let halvings = whole_bits + self.precision.isqrt();
        let small = z.clone().map(|part| part >> halvings);
        let (mut sum, mut term, mut k) = (self.one(), small.clone(), 1);
        while !term.is_zero() {
            sum = sum.plus(&term);
            k += 1;
            term = self.mul(&term, &small).map(|part| part.div_word(k));
        }
        (0..halvings).fold(sum, |power, _| self.square(&power))
    }
}
