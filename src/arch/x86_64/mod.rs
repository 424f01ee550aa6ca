//! The x86-64 kernels.

mod adx;
mod avx2;
mod avx512;
mod band;
pub(super) mod bits;
mod columns;
mod digits;
mod fma;
mod fused;
mod ifma;
mod vendor;

pub(super) use {adx::Adx, avx2::Avx2, avx512::Avx512, fma::Fma, ifma::Ifma};
