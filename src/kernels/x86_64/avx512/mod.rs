//! The AVX-512 kernels. Compilers before Rust 1.89 have no such instructions, and leave them out.
#![allow(clippy::incompatible_msrv, reason = "only newer compilers see this folder")]

mod digits;
mod lanes;
mod lanes_ifma;
mod rows_ifma;

pub(in crate::kernels) use {lanes::Avx512F, lanes_ifma::Avx512, rows_ifma::Ifma};
