//! Ranges by windows, with no heap. `search::cost` weighs sieving against testing.

/// Up to this length, testing the neighbours of a number in turn finds a prime sooner than a
/// window does.
pub(crate) const ONE_BY_ONE_BITS: u32 = 60;

/// After so many terms a reader is likely to go on, and whole windows are tested at once.
pub(crate) const TERMS_BEFORE_BATCHES: u32 = WINDOW_TERMS / 8;

/// How much deeper a sieve goes if that completes it, and so spares the tests of the primes
/// themselves, which cost the most.
pub(crate) const COMPLETE_SIEVE_WORTH: u64 = 16;

/// Rough times on a 64-bit desktop, of which only the ratios count: to strike with one prime,
/// and to invert a progression's step mod that prime. Each limb adds one to both.
pub(crate) const STRIKE_NANOSECONDS: u64 = 8;
pub(crate) const INVERSE_NANOSECONDS: u64 = 60;

/// The same for each bit of a test.
pub(crate) const fn step_nanoseconds(limbs: u64) -> u64 {
    2 + limbs * limbs * 3 / 4
}

/// The least depth of a window of tuples. The model is too coarse for the smallest primes.
pub(crate) const LEAST_TUPLE_DEPTH: u64 = 100;

/// The most terms in a window. Its 512 bytes of marks are a part of every `Primes`.
pub(crate) const WINDOW_TERMS: u32 = 4096;

/// Past this, finding the sieving primes costs more than the model allows for.
pub(crate) const MAX_SIEVE_DEPTH: u64 = 1 << 30;
