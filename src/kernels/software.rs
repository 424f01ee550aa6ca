//! Eight lanes of 52-bit digits in plain Rust, so that any machine can test the code that runs on
//! such a unit. It exists only in tests, under a fuzzer, and with `--cfg primekit_software_lanes`.

use super::simd::Products;
use super::{CpuPath, MAX_LANES, Simd, Spec, cost::Cost};
use core::array;

const DIGIT_BITS: u32 = 52;
const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;

type Vector = [u64; MAX_LANES];

#[derive(Clone, Copy, Debug)]
pub(crate) struct SoftwareLanes;

impl SoftwareLanes {
    pub(super) fn detect() -> Option<Self> {
        Some(Self)
    }
}

/// Adds the 52 bits from `shift` up of each product of the operands' low 52 bits.
fn add_half(column: Vector, a: Vector, b: Vector, shift: u32) -> Vector {
    array::from_fn(|i| {
        let product = u128::from(a[i] & DIGIT_MASK) * u128::from(b[i] & DIGIT_MASK);
        // Hardware would wrap in silence. The digit width must rule that out, so here it panics.
        column[i] + ((product >> shift) as u64 & DIGIT_MASK)
    })
}

impl Simd for SoftwareLanes {
    type Vector = Vector;
    const WORD_DIGIT: u32 = DIGIT_BITS;

    fn spec(self) -> Spec {
        Spec {
            path: CpuPath::Software,
            lanes: MAX_LANES,
            max_bits: 6144,
            hides_secrets: true,
            needs_optimizer: false,
            products: Products::InHalves { digit: DIGIT_BITS },
            // Free, so that it gets all the work that it can do.
            cost: Cost { per_pair: 0, per_digit: 0, fixed: 0 },
        }
    }

    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    fn pack(self, lanes: Vector) -> Vector {
        lanes
    }

    fn unpack(self, vector: Vector) -> Vector {
        vector
    }

    fn add(self, a: Vector, b: Vector) -> Vector {
        array::from_fn(|i| a[i].wrapping_add(b[i]))
    }

    fn and(self, a: Vector, b: Vector) -> Vector {
        array::from_fn(|i| a[i] & b[i])
    }

    fn shr(self, a: Vector, counts: Vector) -> Vector {
        array::from_fn(|i| if counts[i] < 64 { a[i] >> counts[i] } else { 0 })
    }

    fn add_low(self, column: Vector, a: Vector, b: Vector) -> Vector {
        add_half(column, a, b, 0)
    }

    fn add_high(self, column: Vector, a: Vector, b: Vector) -> Vector {
        add_half(column, a, b, DIGIT_BITS)
    }
}
