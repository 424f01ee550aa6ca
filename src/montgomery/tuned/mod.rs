//! Quicker ways to the same residues, under the `kernels` feature. Each is a whole operation that
//! has a plain body in the folder above, and says what it buys.

#[cfg(feature = "alloc")]
mod dot;
mod many;
pub(super) mod products;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod wide;
pub(crate) mod word_lanes;
pub(crate) mod words;

#[cfg(feature = "alloc")]
pub(crate) use dot::dot;
pub(super) use many::{at_once, pow_each, powers_of_two};
