//! Arithmetic mod n: the [`Ring`] trait, a ring for each integer type, and powers in any of them.

#[cfg(any(feature = "kernels", feature = "generate", feature = "toolbox"))]
pub(crate) mod batch;
mod digitwise;
mod division;
mod form;
pub mod generic;
mod inverse;
mod modulus;
mod narrowed;
mod pointer_sized;
mod power;
#[cfg(any(not(feature = "kernels"), test))]
mod products;
mod ring;
mod ring128;
mod ring32;
mod ring64;
#[cfg(test)]
pub(crate) mod tests;
#[cfg(feature = "kernels")]
pub(crate) mod tuned;
mod wide;

pub(crate) use division::ByDivision;
pub use form::Montgomery;
pub(crate) use inverse::inverse;
pub use modulus::Modulus;
pub(crate) use narrowed::pow_at_least_width;
pub(crate) use power::Power;
pub(crate) use ring::{Element, HasRing, Ring};
pub use ring::{Residue, Uint};
pub(crate) use ring32::Ring32;
pub(crate) use ring64::Ring64;
