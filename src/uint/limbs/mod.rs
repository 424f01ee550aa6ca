//! Arithmetic on slices of 64-bit limbs, least significant first. Portable and safe.
//!
//! Callers own the storage, so one copy of each loop serves every width.

#[cfg(any(feature = "kernels", feature = "toolbox"))]
mod arrays;
mod basic;
mod divide;
pub(crate) mod modular;
mod root;
pub(crate) mod secret;
pub(crate) mod shared;
pub(crate) mod windows;
pub(crate) mod word;

#[cfg(any(feature = "kernels", feature = "toolbox"))]
pub(crate) use arrays::*;
pub(crate) use basic::*;
pub(crate) use divide::{Divisor, div_rem, remainder};
pub(crate) use root::isqrt;
pub(crate) use shared::for_limbs;
