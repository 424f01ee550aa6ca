//! Powers in vector lanes: several bases for one modulus, or base 2 for several moduli.
//!
//! It works on slices and on any [`Simd`](crate::kernels::Simd), so there is one copy for each unit.

mod fold;
mod lane;
pub(crate) mod numbers;
mod power;
pub(crate) mod product;
mod short;
mod store;
mod unit;

pub(crate) use lane::{Lane, SPREAD_BITS, Task};
#[allow(unused_imports, reason = "a target may have no kernel for chains")]
pub(super) use power::STACK_BYTES;
pub(crate) use unit::Lanes;
