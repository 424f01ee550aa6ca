//! The self-initializing quadratic sieve (Contini's thesis, 1997).
//!
//! It gathers values u^2 - kn that have only small prime factors, and multiplies some of them to a
//! square. That gives x^2 = y^2 mod n, and half the time gcd(x - y, n) is a proper divisor. Its time
//! depends on the size of n alone.
//!
//! It works in slices. Up to 128 bits they take about 170 KiB of stack, and past that `heap` lends them.

mod base;
mod candidate;
mod dense;
mod family;
mod gather;
#[cfg(feature = "alloc")]
pub(super) mod heap;
#[cfg(feature = "alloc")]
mod lanczos;
mod lanes;
mod logarithm;
#[cfg(feature = "alloc")]
mod matrix;
mod polynomial;
mod relations;
mod sieve;
#[cfg(feature = "alloc")]
mod sparse;
mod stack;
#[cfg(test)]
mod tests;
pub(crate) mod tuning;

pub(super) use base::Wide;
pub(super) use stack::search;
