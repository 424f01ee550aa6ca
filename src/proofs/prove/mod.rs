//! Proofs of primality. Needs the `alloc` feature.
//!
//! [`prove`] returns a [`Certificate`](crate::certificate::Certificate) by the cheapest method, and
//! a [`Prover`] lets you choose the method and the format, watch the work, cancel it, and go on
//! from a [`Checkpoint`]. [`decide`] is quicker, and returns only the verdict.

mod aks;
mod aprcl;
mod checkpoint;
mod classical;
mod decide;
mod ecpp;
mod outcome;
mod progress;
mod prover;
mod smooth;
mod witnesses;

pub use aks::{aks, aks_with_progress};
pub use aprcl::{aprcl, aprcl_with_progress};
pub use checkpoint::{Checkpoint, CheckpointError};
#[cfg(feature = "std")]
pub use decide::decide_on_threads;
pub use decide::{decide, decide_with_progress};
pub use outcome::NoProof;
pub use progress::{Progress, Stage};
pub use prover::{ProofMethod, Prover, prove};

pub(crate) use {aks::AKS_MAX_BITS, aprcl::APRCL_MAX_BITS};
