//! What the lane arithmetic needs from a vector unit.

use super::{CpuPath, cost::Cost};
use core::array;

/// The most lanes that any unit has.
pub(crate) const MAX_LANES: usize = 8;

/// What a vector unit says of itself.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spec {
    pub(crate) path: CpuPath,
    pub(crate) lanes: usize,
    /// The longest modulus for whose powers it is worth its stack.
    pub(crate) max_bits: u32,
    /// Whether it may see secrets. On x86-64, only what the leak check can run may.
    pub(crate) hides_secrets: bool,
    /// Whether it is left out of unoptimized builds, where each instruction becomes a call.
    pub(super) needs_optimizer: bool,
    pub(super) products: Products,
    /// For a step in every lane.
    pub(super) cost: Cost,
}

/// Where the product of two digits goes.
#[derive(Clone, Copy, Debug)]
#[allow(dead_code, reason = "a target may have no unit of a kind")]
pub(super) enum Products {
    /// All of it stays in its column, so long numbers need narrower digits than the widest.
    Whole { widest_digit: u32 },
    /// The high half goes to the next column. Digits have exactly this width.
    InHalves { digit: u32 },
}

impl Spec {
    /// The widest digit for numbers of `bits` bits that lets a column take `terms` products for
    /// each digit without overflowing its lane, if there is one.
    pub(crate) fn digit_bits(&self, bits: u32, terms: u32) -> Option<u32> {
        let products = |width: u32| u64::from(terms) * u64::from(bits.div_ceil(width));
        match self.products {
            Products::Whole { widest_digit } => {
                (1..=widest_digit).rfind(|&width| products(width) < 1 << (64 - 2 * width))
            }
            Products::InHalves { digit } => {
                (2 * products(digit) < 1 << (64 - digit)).then_some(digit)
            }
        }
    }

    /// The cycles of a step of a power in every lane.
    pub(crate) fn cycles(&self, digits: u32) -> u64 {
        self.cost.cycles(digits)
    }
}

/// A token for a vector unit with 64-bit lanes. No operation's time depends on its operands.
pub(crate) trait Simd: Copy {
    type Vector: Copy;

    /// The digit in which it can hold a `u64` as two: 52, or 32 if a product is that of the low
    /// 32 bits of each operand, whole.
    const WORD_DIGIT: u32 = 32;

    /// Whether a factor may be four times a digit, which spares a square its pass of doublings.
    const MULTIPLIES_WIDER_DIGITS: bool = false;

    fn spec(self) -> Spec;

    /// Calls `work` where the unit's instructions can be inlined. Mark it `#[inline(always)]`.
    fn enter<R>(self, work: impl FnOnce() -> R) -> R;

    /// The vector of as many of `lanes` as the unit has.
    fn pack(self, lanes: [u64; MAX_LANES]) -> Self::Vector;
    fn unpack(self, a: Self::Vector) -> [u64; MAX_LANES];
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// For counts below 64.
    fn shr(self, a: Self::Vector, counts: Self::Vector) -> Self::Vector;

    /// `column` plus the part of the digit product `a * b` that stays in its column.
    fn add_low(self, column: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `column` plus the part of the digit product `a * b` that goes to the next column.
    fn add_high(self, column: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    #[inline(always)]
    fn splat(self, value: u64) -> Self::Vector {
        self.pack([value; MAX_LANES])
    }

    /// `a - b`, wrapping.
    #[inline(always)]
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        let (a, b) = (self.unpack(a), self.unpack(b));
        self.pack(array::from_fn(|i| a[i].wrapping_sub(b[i])))
    }

    /// All ones in the lanes where `a < b`, and zero in the others.
    #[inline(always)]
    fn where_below(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        let (a, b) = (self.unpack(a), self.unpack(b));
        self.pack(array::from_fn(|i| u64::from(a[i] < b[i]).wrapping_neg()))
    }
}

/// Work that can run on any vector unit.
pub(crate) trait SimdJob {
    type Output;

    fn run<S: Simd>(self, simd: S) -> Self::Output;
}

/// Runs `job`. On a target with no unit nothing calls this, and it keeps all code for lanes from
/// being reported as dead.
#[allow(dead_code, reason = "a target may have no unit")]
#[inline(always)]
pub(super) fn run<J: SimdJob>(job: J, simd: impl Simd) -> J::Output {
    job.run(simd)
}
