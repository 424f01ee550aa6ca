//! The x86-64 kernels.

mod adx;
mod avx2;
#[cfg(primekit_rust_1_89)]
mod avx512;
mod band;
pub(super) mod bits;
mod columns;
mod fma;
mod fused;
mod mxcsr;
mod vendor;

#[cfg(primekit_rust_1_89)]
pub(super) use avx512::{Avx512, Avx512F, Ifma};
#[cfg(all(test, feature = "alloc"))]
pub(crate) use mxcsr::FloatMode;
pub(super) use {avx2::Avx2, band::Adx, fma::Fma, mxcsr::ToNearest};
