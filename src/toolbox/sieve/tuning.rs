//! The segmented sieve.

/// Roughly the time to start the sieve: its patterns, the primes up to `root`, and the first
/// multiples of those that it keeps.
pub(crate) fn start_nanoseconds(root: u64) -> u64 {
    100_000 + root / 2 + 4 * root.min(ALWAYS_TIERED)
}

/// Roughly what windows take instead, for each odd number of this length.
pub(crate) fn window_nanoseconds(bits: u32) -> u64 {
    (bits.max(16) / 2).into()
}

/// Roughly what the running sieve takes for each number of this length, prime or not.
pub(crate) fn number_picoseconds(bits: u32) -> u64 {
    u64::from(bits.max(30)).pow(3) / 256
}

/// A range is counted by formula if it is longer than this, and than `formula_numbers`.
pub(crate) const LEAST_FORMULA_RANGE: u64 = 1 << 22;

/// Roughly how many numbers of this length are sieved in the time of two counts by formula.
pub(crate) fn formula_numbers(bits: u32) -> u64 {
    (1 << (2 * bits / 3 + 15)) / u64::from(bits.max(32)).pow(3)
}

/// The greatest prime of each tier, which is the length of its cycle.
pub(crate) const TIER_LIMITS: [u64; 4] = [8 << 10, 96 << 10, 384 << 10, LAST_TIERED];
pub(crate) const LAST_TIERED: u64 = 4 << 20;

/// Up to this, a prime joins the tiers even if its cycle is longer than the span.
pub(crate) const ALWAYS_TIERED: u64 = 1 << 20;

/// The shortest span, below which finding each prime's first multiple takes most of the time.
pub(crate) const MIN_SPAN_BYTES: u64 = 256 << 10;

/// The greatest step of a progression that may repay sieving every number.
pub(crate) const MAX_STEP: u64 = 256;

/// The greatest offset of a tuple that the sieve takes. Each span is sieved that much further.
pub(crate) const MAX_REACH: u64 = MIN_SPAN_BYTES * 15;
