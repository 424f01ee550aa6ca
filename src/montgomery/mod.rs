//! Arithmetic mod n: one private [`Ring`] trait, its forms, and which form a value gets.

mod const_ring;
mod digitwise;
mod form;
pub(crate) mod ladder;
pub(crate) mod lanes;
mod modulus;
mod plain;
mod pointer_sized;
pub(crate) mod power;
mod ring;
mod ring128;
mod ring32;
mod ring64;
mod runner;
mod uint;
mod wide;
pub(crate) mod wipe;

pub(crate) use const_ring::ConstRing;
pub use form::Montgomery;
pub(crate) use ladder::narrow;
pub use modulus::Modulus;
pub(crate) use modulus::{plain_power, pow_on_rung};
pub(crate) use plain::Plain;
pub use ring::Residue;
pub(crate) use ring::{Element, Ring};
pub(crate) use ring32::Ring32;
pub(crate) use ring64::Ring64;
pub(crate) use ring128::Ring128;
pub(crate) use uint::HasRing;
pub use uint::Uint;
pub(crate) use wide::Wide;

#[cfg(test)]
pub(crate) mod tests;
