//! Four lanes of 32 x 32-bit products.

use super::vendor::{self, Family};
use crate::kernels::simd::Products;
use crate::kernels::{CpuPath, MAX_LANES, Simd, Spec, cost::Cost};
use core::arch::{asm, x86_64::*};
use core::mem::transmute;

cpufeatures::new!(has_avx2, "avx2");

/// Fitted on a Zen 3.
const COST: Cost = Cost { per_pair: 108, per_digit: 500, fixed: 7500 };
/// Before Zen 3, AMD's cores have half as much vector multiplier for each scalar one. There the
/// lanes beat ADX only up to about 512 bits.
const COST_ON_EARLY_AMD: Cost = Cost { per_pair: 250, per_digit: 1500, fixed: 6000 };
/// Fitted on a Skylake-SP, where products and sums share three ports. There the lanes beat ADX up
/// to about 2048 bits.
const COST_ON_INTEL: Cost = Cost { per_pair: 200, per_digit: 900, fixed: 11_000 };

/// On this CPU.
pub(super) fn cost() -> Cost {
    match vendor::family() {
        Family::EarlyAmd => COST_ON_EARLY_AMD,
        Family::LateAmd => COST,
        Family::Other => COST_ON_INTEL,
    }
}

/// Proof that the CPU has AVX2.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2(());

impl Avx2 {
    pub(in crate::kernels) fn detect() -> Option<Self> {
        has_avx2::get().then_some(Self(()))
    }
}

/// `_mm256_mul_epu32`, without the masks that the compiler keeps when an operand outlives a loop.
#[inline]
#[target_feature(enable = "avx2")]
unsafe fn mul(a: __m256i, b: __m256i) -> __m256i {
    let product;
    // SAFETY: one AVX2 instruction, on registers only.
    unsafe {
        asm!(
            "vpmuludq {}, {}, {}",
            lateout(ymm_reg) product, in(ymm_reg) a, in(ymm_reg) b,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    product
}

impl Simd for Avx2 {
    type Vector = __m256i;

    const MULTIPLIES_WIDER_DIGITS: bool = true;

    fn spec(self) -> Spec {
        Spec {
            path: CpuPath::Avx2,
            lanes: 4,
            max_bits: 32_768,
            hides_secrets: true,
            needs_optimizer: true,
            products: Products::Whole { widest_digit: 29 },
            cost: cost(),
        }
    }

    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2")]
        unsafe fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `self` proves that the CPU has AVX2.
        unsafe { enabled(work) }
    }

    #[inline(always)]
    fn pack(self, [a, b, c, d, ..]: [u64; MAX_LANES]) -> __m256i {
        // SAFETY: both types are 32 bytes in which every pattern is valid.
        unsafe { transmute([a, b, c, d]) }
    }

    #[inline(always)]
    fn unpack(self, vector: __m256i) -> [u64; MAX_LANES] {
        // SAFETY: both types are 32 bytes in which every pattern is valid.
        let [a, b, c, d]: [u64; 4] = unsafe { transmute(vector) };
        [a, b, c, d, 0, 0, 0, 0]
    }

    #[inline(always)]
    fn add(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has AVX2.
        unsafe { _mm256_add_epi64(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has AVX2.
        unsafe { _mm256_sub_epi64(a, b) }
    }

    /// The instruction compares signed values, so both have their top bits flipped.
    #[inline(always)]
    fn where_below(self, a: __m256i, b: __m256i) -> __m256i {
        let top = self.splat(1 << 63);
        // SAFETY: `self` proves that the CPU has AVX2.
        unsafe { _mm256_cmpgt_epi64(_mm256_xor_si256(b, top), _mm256_xor_si256(a, top)) }
    }

    #[inline(always)]
    fn and(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has AVX2.
        unsafe { _mm256_and_si256(a, b) }
    }

    #[inline(always)]
    fn shr(self, a: __m256i, counts: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has AVX2.
        unsafe { _mm256_srlv_epi64(a, counts) }
    }

    #[inline(always)]
    fn add_low(self, column: __m256i, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has AVX2.
        self.add(column, unsafe { mul(a, b) })
    }

    /// The whole product stays in its column.
    #[inline(always)]
    fn add_high(self, column: __m256i, _: __m256i, _: __m256i) -> __m256i {
        column
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The widths are those at which each was measured to be the quicker on a Zen 1 and a Skylake-SP.
    #[test]
    fn each_family_leaves_the_lanes_where_adx_is_quicker() {
        let lanes_win = |cost: Cost, (limbs, digits)| {
            cost.cycles(digits) < 4 * super::super::adx::COST.cycles(limbs)
        };
        let lengths = [(4, 9), (8, 18), (16, 37), (32, 74), (64, 152)];
        assert_eq!(
            lengths.map(|l| lanes_win(COST_ON_EARLY_AMD, l)),
            [true, true, false, false, false]
        );
        assert_eq!(lengths.map(|l| lanes_win(COST_ON_INTEL, l)), [true, true, true, true, false]);
        assert_eq!(lengths.map(|l| lanes_win(COST, l)), [true; 5]);
    }
}
