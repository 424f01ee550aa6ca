//! Four lanes of `f64`, with fused products.

use crate::kernels::{ChainKernel, CpuPath};
#[cfg(feature = "alloc")]
use {
    crate::kernels::{FLOAT_LANES, Floats},
    core::{arch::x86_64::*, mem::transmute},
};

cpufeatures::new!(has_fma, "avx2", "fma");

/// Proof that the CPU has AVX2 and FMA.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fma(());

impl Fma {
    pub(in crate::kernels) const PATH: CpuPath = CpuPath::Avx2;

    pub(in crate::kernels) fn detect() -> Option<Self> {
        has_fma::get().then_some(Self(()))
    }

    /// The same token as a kernel for chains, if the limit allows it.
    pub(in crate::kernels) fn for_chains() -> Option<&'static dyn ChainKernel> {
        Self::detect().filter(|_| Self::PATH.is_allowed()).map(|_| &Self(()) as _)
    }
}

/// Defines methods that are one intrinsic each.
#[cfg(feature = "alloc")]
macro_rules! intrinsics {
    ($($name:ident($($operand:ident),*) = $intrinsic:ident;)*) => {$(
        #[inline(always)]
        fn $name(self, $($operand: __m256d),*) -> __m256d {
            // SAFETY: `self` proves that the CPU has AVX2 and FMA.
            unsafe { $intrinsic($($operand),*) }
        }
    )*};
}

#[cfg(feature = "alloc")]
impl Floats for Fma {
    type Vector = __m256d;

    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,fma")]
        unsafe fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `self` proves that the CPU has both features.
        unsafe { enabled(work) }
    }

    #[inline(always)]
    fn pack(self, lanes: [f64; FLOAT_LANES]) -> __m256d {
        // SAFETY: both types are 32 bytes in which every pattern is valid.
        unsafe { transmute(lanes) }
    }

    #[inline(always)]
    fn unpack(self, vector: __m256d) -> [f64; FLOAT_LANES] {
        // SAFETY: both types are 32 bytes in which every pattern is valid.
        unsafe { transmute(vector) }
    }

    intrinsics! {
        add(a, b) = _mm256_add_pd;
        sub(a, b) = _mm256_sub_pd;
        mul(a, b) = _mm256_mul_pd;
        mul_add(a, b, c) = _mm256_fmadd_pd;
        mul_sub(a, b, c) = _mm256_fmsub_pd;
    }

    #[inline(always)]
    fn transpose(self, [a, b, c, d]: [__m256d; FLOAT_LANES]) -> [__m256d; FLOAT_LANES] {
        // SAFETY: `self` proves that the CPU has AVX2.
        unsafe {
            let (even_ab, odd_ab) = (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
            let (even_cd, odd_cd) = (_mm256_unpacklo_pd(c, d), _mm256_unpackhi_pd(c, d));
            [
                _mm256_permute2f128_pd::<0x20>(even_ab, even_cd),
                _mm256_permute2f128_pd::<0x20>(odd_ab, odd_cd),
                _mm256_permute2f128_pd::<0x31>(even_ab, even_cd),
                _mm256_permute2f128_pd::<0x31>(odd_ab, odd_cd),
            ]
        }
    }
}
