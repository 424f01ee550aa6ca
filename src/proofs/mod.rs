//! Certificates, the provers that make them, and proofs for numbers of special form.

pub mod certificate;
pub(crate) mod curve;
pub mod forms;
mod methods;
pub(crate) mod poly;
pub mod prove;
mod residues;
#[cfg(all(test, target_arch = "x86_64"))]
mod tests;
pub(crate) mod tuning;
