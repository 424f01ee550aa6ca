//! A proof by curves that is not finished, as data to keep.

mod error;
#[cfg(feature = "std")]
mod file;
mod text;

pub use error::CheckpointError;

use super::ecpp::Link;
use crate::montgomery::Uint;
use crate::uint::Signed;
use alloc::vec::Vec;
use core::cell::RefCell;

/// How far a proof by curves has come, for [`Prover::resume`](super::Prover::resume) to go on from.
/// It proves nothing, and nothing in it is trusted.
///
/// It displays as a text that [`parse`](Self::parse) reads, in this release and in every later one.
///
/// ```
/// use core::ops::ControlFlow;
/// use primekit::U256;
/// use primekit::prove::{Checkpoint, NoProof, Prover};
///
/// let p = (U256::ONE << 255) - U256::from(19);
/// let mut checkpoint = Checkpoint::new(&p);
/// let stopped = Prover::new().resume(&p, &mut checkpoint, |progress, _| match progress.bits() {
///     ..200 => ControlFlow::Break(()),
///     _ => ControlFlow::Continue(()),
/// });
/// assert_eq!(stopped, Err(NoProof::Cancelled));
///
/// let mut read = Checkpoint::parse(checkpoint.to_string())?;
/// let resumed = Prover::new().resume(&p, &mut read, |_, _| ControlFlow::Continue(()));
/// assert_eq!(resumed, primekit::prove(&p));
/// # Ok::<(), primekit::prove::CheckpointError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Checkpoint {
    pub(super) n: Signed,
    /// The first is for n, and each other for the q of the one before.
    pub(super) links: Vec<Link>,
}

/// The prover changes it between reports, and the caller's callback reads it during them.
pub(super) type SharedCheckpoint<'a> = RefCell<&'a mut Checkpoint>;

impl Checkpoint {
    /// The start of a proof of `n`.
    ///
    /// ```
    /// # use primekit::prove::Checkpoint;
    /// assert!(Checkpoint::new(&97u32).to_string().starts_with("primekit checkpoint 1\nn 97\n"));
    /// ```
    pub fn new<T: Uint>(n: &T) -> Self {
        Self { n: Signed::of(n), links: Vec::new() }
    }

    /// n, and then the q of each link.
    pub(super) fn numbers(&self) -> impl Iterator<Item = &Signed> {
        [&self.n].into_iter().chain(self.links.iter().map(|link| &link.q))
    }
}

impl core::str::FromStr for Checkpoint {
    type Err = CheckpointError;

    fn from_str(text: &str) -> Result<Self, CheckpointError> {
        Self::parse(text)
    }
}
