//! Eight lanes of 52 x 52-bit products.

use crate::kernels::simd::Products;
use crate::kernels::{CpuPath, MAX_LANES, Simd, Spec, cost::Cost};
use core::arch::x86_64::*;

cpufeatures::new!(has_avx512, "avx512f", "avx512ifma");

const COST: Cost = Cost { per_pair: 250, per_digit: 1400, fixed: 7800 };

/// Proof that the CPU has AVX-512 F and IFMA.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx512(());

impl Avx512 {
    pub(in crate::kernels) fn detect() -> Option<Self> {
        has_avx512::get().then_some(Self(()))
    }
}

/// Defines methods that are one intrinsic each.
macro_rules! intrinsics {
    ($($name:ident($($operand:ident),*) = $intrinsic:ident;)*) => {$(
        #[inline(always)]
        fn $name(self, $($operand: __m512i),*) -> __m512i {
            // SAFETY: `self` proves that the CPU has the intrinsic's feature.
            unsafe { $intrinsic($($operand),*) }
        }
    )*};
}

/// Defines what does not depend on the products, for a token that proves `$features`.
macro_rules! common_methods {
    ($features:literal) => {
        type Vector = __m512i;

        #[inline(always)]
        fn enter<R>(self, work: impl FnOnce() -> R) -> R {
            #[target_feature(enable = $features)]
            fn enabled<R>(work: impl FnOnce() -> R) -> R {
                work()
            }
            // SAFETY: `self` proves that the CPU has these features.
            unsafe { enabled(work) }
        }

        #[inline(always)]
        fn pack(self, lanes: [u64; MAX_LANES]) -> __m512i {
            // SAFETY: both types are 64 bytes in which every pattern is valid.
            unsafe { core::mem::transmute(lanes) }
        }

        #[inline(always)]
        fn unpack(self, vector: __m512i) -> [u64; MAX_LANES] {
            // SAFETY: both types are 64 bytes in which every pattern is valid.
            unsafe { core::mem::transmute(vector) }
        }

        intrinsics! {
            add(a, b) = _mm512_add_epi64;
            sub(a, b) = _mm512_sub_epi64;
            and(a, b) = _mm512_and_si512;
            shr(a, counts) = _mm512_srlv_epi64;
        }
    };
}
pub(super) use {common_methods, intrinsics};

impl Simd for Avx512 {
    const WORD_DIGIT: u32 = 52;

    common_methods!("avx512f,avx512ifma");

    fn spec(self) -> Spec {
        Spec {
            path: CpuPath::Avx512,
            lanes: 8,
            // Past this, one product across the lanes does as well as eight.
            max_bits: 6144,
            // Valgrind cannot run it.
            hides_secrets: false,
            needs_optimizer: true,
            products: Products::InHalves { digit: 52 },
            cost: COST,
        }
    }

    intrinsics! {
        add_low(column, a, b) = _mm512_madd52lo_epu64;
        add_high(column, a, b) = _mm512_madd52hi_epu64;
    }
}
