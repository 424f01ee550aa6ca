//! The x86-64 kernels.

mod adx;
mod avx2;
mod avx512;
mod avx512f;
mod band;
pub(super) mod bits;
mod columns;
mod digits;
mod fma;
mod fused;
mod ifma;
mod vendor;

pub(super) use {adx::Adx, avx2::Avx2, avx512::Avx512, avx512f::Avx512F, fma::Fma, ifma::Ifma};
