//! Why a proof cannot go on from a checkpoint.

use core::fmt;

/// Why a proof cannot go on from a checkpoint. It says nothing about whether the number is prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CheckpointError {
    /// The text does not start as a checkpoint does.
    NotACheckpoint,
    /// Its version is not one that this release reads.
    UnknownVersion,
    /// It has been cut short or changed, or is not laid out as a checkpoint is.
    Damaged,
    /// What it says of a link of the chain is not true.
    #[non_exhaustive]
    WrongLink {
        /// The link's place in the chain, counted from 1.
        link: usize,
    },
    /// It is for another number than the one to prove.
    OtherNumber,
    /// It has n - 1 or n + 1 steps, and the method or the format takes only curves.
    NotOnlyCurves,
}

impl fmt::Display for CheckpointError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotACheckpoint => "this is no checkpoint",
            Self::UnknownVersion => "the checkpoint has a version that this release does not read",
            Self::Damaged => "the checkpoint is damaged: it has been cut short or changed",
            Self::WrongLink { link } => {
                return write!(f, "the checkpoint is damaged: link {link} does not hold");
            }
            Self::OtherNumber => "the checkpoint is for another number",
            Self::NotOnlyCurves => {
                "the checkpoint has n - 1 or n + 1 steps, and this method or format takes only curves"
            }
        })
    }
}

impl core::error::Error for CheckpointError {}
