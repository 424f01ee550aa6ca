//! `U<N>` and its limbs, and the arithmetic that all the integer types share.

#[cfg(feature = "arbitrary")]
mod arbitrary;
mod arithmetic;
pub(crate) mod bytes;
mod convert;
mod fixed;
mod gcd;
mod integer;
mod jacobi;
pub(crate) mod limbs;
mod odd_part;
mod operators;
#[cfg(test)]
pub(crate) mod samples;
#[cfg(feature = "alloc")]
mod signed;
#[cfg(feature = "serde")]
mod stored;
pub(crate) mod text;
pub(crate) mod width;
mod wrapping;

pub use bytes::Bytes;
pub use fixed::*;
pub(crate) use gcd::*;
pub(crate) use integer::Integer;
pub(crate) use jacobi::*;
pub(crate) use odd_part::OddPart;
#[cfg(feature = "alloc")]
pub(crate) use signed::Signed;
pub use text::ParseError;
pub(crate) use width::narrow;
