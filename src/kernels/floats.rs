//! What a floating-point transform needs from a vector unit, and the twin of every such unit.

use core::array;

/// How many `f64` a vector holds, on every unit.
pub(crate) const FLOAT_LANES: usize = 4;

/// A token for vectors of `f64`. Each operation rounds to nearest, as IEEE 754 has it: once, or,
/// where it holds a product and a sum, once or twice.
pub(crate) trait Floats: Copy {
    type Vector: Copy;

    /// Calls `work` where the unit's instructions can be inlined. Mark it `#[inline(always)]`.
    fn enter<R>(self, work: impl FnOnce() -> R) -> R;

    fn pack(self, lanes: [f64; FLOAT_LANES]) -> Self::Vector;
    fn unpack(self, a: Self::Vector) -> [f64; FLOAT_LANES];
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a * b + c`.
    fn mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// `a * b - c`.
    fn mul_sub(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// Lane j of row i becomes lane i of row j.
    fn transpose(self, rows: [Self::Vector; FLOAT_LANES]) -> [Self::Vector; FLOAT_LANES];
}

/// Work that can run on any [`Floats`].
pub(crate) trait FloatJob {
    fn run<F: Floats>(self, floats: F);
}

/// Plain arrays, which the compiler maps to whatever vectors the target always has.
#[derive(Clone, Copy)]
pub(super) struct PortableFloats;

impl Floats for PortableFloats {
    type Vector = [f64; FLOAT_LANES];

    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn pack(self, lanes: Self::Vector) -> Self::Vector {
        lanes
    }

    #[inline(always)]
    fn unpack(self, a: Self::Vector) -> Self::Vector {
        a
    }

    #[inline(always)]
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        [a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]]
    }

    #[inline(always)]
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        [a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]]
    }

    #[inline(always)]
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        [a[0] * b[0], a[1] * b[1], a[2] * b[2], a[3] * b[3]]
    }

    #[inline(always)]
    fn mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector {
        self.add(self.mul(a, b), c)
    }

    #[inline(always)]
    fn mul_sub(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector {
        self.sub(self.mul(a, b), c)
    }

    #[inline(always)]
    fn transpose(self, [a, b, c, d]: [Self::Vector; FLOAT_LANES]) -> [Self::Vector; FLOAT_LANES] {
        array::from_fn(|i| [a[i], b[i], c[i], d[i]])
    }
}
