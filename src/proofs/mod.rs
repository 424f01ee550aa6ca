//! Certificates, the provers that make them, and proofs for numbers of special form.

pub mod certificate;
pub(crate) mod curve;
pub mod forms;
mod methods;
pub(crate) mod poly;
pub mod prove;
mod residues;
pub(crate) mod tuning;
