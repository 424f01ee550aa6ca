//! Complex numbers, one in each lane.

use crate::kernels::{FLOAT_LANES, Floats};

/// A vector's worth of complex numbers in memory. It is one cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Points {
    pub(super) re: [f64; FLOAT_LANES],
    pub(super) im: [f64; FLOAT_LANES],
}

impl Points {
    pub(super) const ZERO: Self = Self::all([0.0; 2]);

    #[inline(always)]
    pub(super) const fn all([re, im]: [f64; 2]) -> Self {
        Self { re: [re; FLOAT_LANES], im: [im; FLOAT_LANES] }
    }

    #[inline(always)]
    pub(super) fn load<F: Floats>(&self, floats: F) -> Complex<F> {
        Complex { floats, re: floats.pack(self.re), im: floats.pack(self.im) }
    }
}

/// The same in registers.
#[derive(Clone, Copy)]
pub(super) struct Complex<F: Floats> {
    floats: F,
    re: F::Vector,
    im: F::Vector,
}

impl<F: Floats> Complex<F> {
    #[inline(always)]
    pub(super) fn stored(self) -> Points {
        Points { re: self.floats.unpack(self.re), im: self.floats.unpack(self.im) }
    }

    /// `self + other` and `self - other`.
    #[inline(always)]
    pub(super) fn plus_minus(self, other: Self) -> (Self, Self) {
        let Self { floats, re, im } = self;
        (
            Self { floats, re: floats.add(re, other.re), im: floats.add(im, other.im) },
            Self { floats, re: floats.sub(re, other.re), im: floats.sub(im, other.im) },
        )
    }

    /// `self + i other` and `self - i other`.
    #[inline(always)]
    pub(super) fn plus_minus_i(self, other: Self) -> (Self, Self) {
        let Self { floats, re, im } = self;
        (
            Self { floats, re: floats.sub(re, other.im), im: floats.add(im, other.re) },
            Self { floats, re: floats.add(re, other.im), im: floats.sub(im, other.re) },
        )
    }

    /// `self + other` and `(self - other) / i`.
    #[inline(always)]
    pub(super) fn plus_minus_over_i(self, other: Self) -> (Self, Self) {
        let Self { floats, re, im } = self;
        (
            Self { floats, re: floats.add(re, other.re), im: floats.add(im, other.im) },
            Self { floats, re: floats.sub(im, other.im), im: floats.sub(other.re, re) },
        )
    }

    #[inline(always)]
    pub(super) fn times(self, other: Self) -> Self {
        let Self { floats, re, im } = self;
        Self {
            floats,
            re: floats.mul_sub(re, other.re, floats.mul(im, other.im)),
            im: floats.mul_add(re, other.im, floats.mul(im, other.re)),
        }
    }

    /// The quotient by a number of modulus 1.
    #[inline(always)]
    pub(super) fn over(self, root: Self) -> Self {
        let Self { floats, re, im } = self;
        Self {
            floats,
            re: floats.mul_add(re, root.re, floats.mul(im, root.im)),
            im: floats.mul_sub(im, root.re, floats.mul(re, root.im)),
        }
    }

    #[inline(always)]
    pub(super) fn transposed([a, b, c, d]: [Self; FLOAT_LANES]) -> [Self; FLOAT_LANES] {
        let floats = a.floats;
        let re = floats.transpose([a.re, b.re, c.re, d.re]);
        let im = floats.transpose([a.im, b.im, c.im, d.im]);
        let row = |i: usize| Self { floats, re: re[i], im: im[i] };
        [row(0), row(1), row(2), row(3)]
    }
}
