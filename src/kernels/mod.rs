//! The machine boundary: CPU kernels, what they cost, and which can run. All `unsafe` is here.
//!
//! A kernel is a method of a token, and only detection makes a token, so callers stay safe. There
//! are four kinds: [`Rows`] computes one product at a time, [`Simd`] several side by side,
//! [`Chains`] a whole power in digits of its own, and `Floats` the transform of a very long product.
//!
//! To add one, implement its trait in a new file, name its [`CpuPath`], and list it in `units.rs`. The
//! tests and the fuzzers then hold it against the oracle, and it is chosen where it costs least.
#![allow(unsafe_code)]

#[cfg(all(target_arch = "aarch64", target_pointer_width = "64", not(miri)))]
mod aarch64;
mod chains;
mod choice;
mod cost;
#[cfg(feature = "alloc")]
pub(crate) mod product;
// Arm and x86 have too few registers for its bands.
#[cfg(all(target_pointer_width = "32", not(any(target_arch = "arm", target_arch = "x86"))))]
mod digits32;
#[cfg(feature = "alloc")]
mod floats;
mod halving;
pub(crate) mod karatsuba;
pub(crate) mod lanes;
mod path;
mod portable;
mod rounding;
mod rows;
mod runner;
mod simd;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;
#[cfg(any(test, fuzzing, primekit_software_lanes))]
mod software;
#[cfg(all(primekit_carrying_mul_add, not(miri)))]
mod umaal;
mod units;
// Targets without vector state, such as kernels and UEFI, do not have SSE2.
#[cfg(all(
    target_arch = "x86_64",
    target_pointer_width = "64",
    target_feature = "sse2",
    not(miri)
))]
mod x86_64;

#[allow(unused_imports, reason = "a target may have no such kernel")]
pub(crate) use chains::{ChainKernel, ChainPlan, ChainWork, Chains};
pub(crate) use choice::{RowChoice, SecretRows};
#[cfg(feature = "alloc")]
pub(crate) use floats::{FLOAT_LANES, FloatJob, Floats};
pub use path::{CpuPath, UnknownCpuPath};
#[allow(unused_imports, reason = "a build may have no code on floats")]
pub(crate) use rounding::rounds_to_nearest;
pub(crate) use rows::{OddModulus, Rows, Scratch};
pub(crate) use runner::{Runner, Work};
#[allow(unused_imports, reason = "a target may have no unit")]
use simd::Spec;
pub(crate) use simd::{MAX_LANES, Simd, SimdJob};
#[cfg(feature = "alloc")]
pub(crate) use units::FloatUnit;
pub(crate) use units::{VectorUnit, chain_kernel, with_bit_instructions};
#[cfg(all(test, feature = "alloc", target_arch = "x86_64"))]
pub(crate) use x86_64::FloatMode;
