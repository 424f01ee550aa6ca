//! Eight lanes of 32 x 32-bit products, for the CPUs that have AVX-512 but no IFMA.

use super::lanes_ifma::{common_methods, intrinsics};
use crate::kernels::simd::Products;
use crate::kernels::x86_64::avx2;
use crate::kernels::{CpuPath, MAX_LANES, Simd, Spec};
use core::arch::{asm, x86_64::*};

cpufeatures::new!(has_avx512f, "avx512f");

/// The cost of these eight lanes, in percent of AVX2's four. Fitted on a Skylake-SP.
const PERCENT_OF_AVX2: u32 = 145;

/// Proof that the CPU has AVX-512 F.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx512F(());

impl Avx512F {
    pub(in crate::kernels) fn detect() -> Option<Self> {
        has_avx512f::get().then_some(Self(()))
    }
}

/// `_mm512_mul_epu32`, without the masks that the compiler keeps when an operand outlives a loop.
#[inline]
#[target_feature(enable = "avx512f")]
fn mul(a: __m512i, b: __m512i) -> __m512i {
    let product;
    // SAFETY: one AVX-512 F instruction, on registers only.
    unsafe {
        asm!(
            "vpmuludq {}, {}, {}",
            lateout(zmm_reg) product, in(zmm_reg) a, in(zmm_reg) b,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    product
}

impl Simd for Avx512F {
    const MULTIPLIES_WIDER_DIGITS: bool = true;

    common_methods!("avx512f");

    fn spec(self) -> Spec {
        Spec {
            path: CpuPath::Avx512F,
            lanes: 8,
            // Past this, the least table of powers is over the lanes' budget of stack.
            max_bits: 3200,
            // Valgrind cannot run it.
            hides_secrets: false,
            needs_optimizer: true,
            products: Products::Whole { widest_digit: 29 },
            cost: avx2::cost().scaled(PERCENT_OF_AVX2),
        }
    }

    #[inline(always)]
    fn where_below(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has AVX-512 F.
        unsafe { _mm512_maskz_set1_epi64(_mm512_cmplt_epu64_mask(a, b), -1) }
    }

    #[inline(always)]
    fn add_low(self, column: __m512i, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has AVX-512 F.
        self.add(column, unsafe { mul(a, b) })
    }

    /// The whole product stays in its column.
    #[inline(always)]
    fn add_high(self, column: __m512i, _: __m512i, _: __m512i) -> __m512i {
        column
    }
}
