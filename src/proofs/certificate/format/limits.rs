//! The most that a certificate may hold.

/// The longest text that [`Certificate::parse`](crate::certificate::Certificate::parse) reads: 64 MiB.
pub const MAX_BYTES: usize = 64 << 20;

/// A chain of curves for the widest number has about 1,200 steps.
pub(super) const MAX_STEPS: usize = 10_000;

/// The factors that the steps list, in all.
pub(super) const MAX_FACTORS: usize = 100_000;

/// The levels of PARI's certificates within certificates.
pub(super) const MAX_DEPTH: usize = 256;
