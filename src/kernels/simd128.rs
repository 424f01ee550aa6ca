//! WebAssembly's two lanes of 32 x 32-bit products. A module has them only if it is built for them.

use super::simd::Products;
use super::{CpuPath, MAX_LANES, Simd, Spec, cost::Cost};
use core::arch::wasm32::*;

/// Fitted under V8, in the unit of the portable kernel's on a 32-bit machine.
const COST: Cost = Cost { per_pair: 590, per_digit: 7000, fixed: 30_000 };

#[derive(Clone, Copy, Debug)]
pub(crate) struct Simd128 {
    /// Zero, hidden from the optimizer.
    zero: u32,
}

impl Simd128 {
    /// In a build for size, the lanes take half as long again as the rows.
    pub(super) fn detect() -> Option<Self> {
        cfg!(primekit_unrolls).then(|| Self { zero: core::hint::black_box(0) })
    }
}

impl Simd for Simd128 {
    type Vector = v128;

    fn spec(self) -> Spec {
        Spec {
            path: CpuPath::Simd128,
            lanes: 2,
            max_bits: 32_768,
            hides_secrets: true,
            needs_optimizer: true,
            products: Products::Whole { widest_digit: 29 },
            cost: COST,
        }
    }

    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn pack(self, [a, b, ..]: [u64; MAX_LANES]) -> v128 {
        u64x2(a, b)
    }

    #[inline(always)]
    fn unpack(self, a: v128) -> [u64; MAX_LANES] {
        [u64x2_extract_lane::<0>(a), u64x2_extract_lane::<1>(a), 0, 0, 0, 0, 0, 0]
    }

    #[inline(always)]
    fn add(self, a: v128, b: v128) -> v128 {
        u64x2_add(a, b)
    }

    #[inline(always)]
    fn and(self, a: v128, b: v128) -> v128 {
        v128_and(a, b)
    }

    /// One instruction, where the compiler sees that the counts are equal.
    #[inline(always)]
    fn shr(self, a: v128, counts: v128) -> v128 {
        let [first, second, ..] = self.unpack(counts);
        u64x2_shuffle::<0, 3>(u64x2_shr(a, first as u32), u64x2_shr(a, second as u32))
    }

    /// Where a factor outlives a loop, the compiler widens it outside, and is left with a 64-bit
    /// product that takes an engine eight instructions. So `b` is made to depend on `a`.
    #[inline(always)]
    fn add_low(self, column: v128, a: v128, b: v128) -> v128 {
        let (a, b) = (u32x4_shuffle::<0, 2, 0, 2>(a, a), u32x4_shuffle::<0, 2, 0, 2>(b, b));
        let b = u32x4_add(b, v128_and(a, u32x4_splat(self.zero)));
        u64x2_add(column, u64x2_extmul_low_u32x4(a, b))
    }

    /// The whole product stays in its column.
    #[inline(always)]
    fn add_high(self, column: v128, _: v128, _: v128) -> v128 {
        column
    }
}
