//! Arithmetic on slices of 64-bit limbs, least significant first. Portable, safe and `const`.
//!
//! Callers own the storage, so one copy of each loop serves every width.

mod basic;
mod divide;
pub(crate) mod karatsuba;
pub(crate) mod modular;
mod root;
pub(crate) mod secret;
pub(crate) mod shared;
pub(crate) mod word;

pub(crate) use basic::*;
pub(crate) use divide::{Divisor, div_rem, remainder};
pub(crate) use root::isqrt;
pub(crate) use shared::for_limbs;
