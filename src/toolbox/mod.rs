//! What stands around the core and needs no heap: ranges, counts, factors, groups, the classical tests.

mod bit_instructions;
pub mod estimate;
pub mod explain;
pub(crate) mod factor;
pub mod group;
pub mod methods;
pub mod number;
#[cfg(feature = "alloc")]
pub(crate) mod pool;
pub(crate) mod search;
pub(crate) mod sieve;
