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

/// An iterator is expected to be read for this many times as long as it has been so far.
pub(crate) const READ_AHEAD_RATIO: u32 = 4;

/// A range is counted by formula if it is longer than this, and than `formula_numbers`.
pub(crate) const LEAST_FORMULA_RANGE: u64 = 1 << 22;

/// Roughly how many numbers of this length are sieved in the time of two counts by formula.
pub(crate) fn formula_numbers(bits: u32) -> u64 {
    (1 << (2 * bits / 3 + 15)) / u64::from(bits.max(32)).pow(3)
}

/// The fewest numbers that are worth handing to a thread.
#[cfg(feature = "std")]
pub(crate) const LEAST_SHARED_NUMBERS: u64 = 1 << 20;

/// A span's bytes for each unit of the root of its height, so that even the largest sieving
/// prime strikes it hundreds of times.
pub(crate) const SPAN_BYTES_PER_ROOT: u64 = 48;

/// The block of each tier of sieving primes: a multiple of the one before. A prime's last cycle
/// runs on past the block, and the two together should fit a cache.
pub(crate) const TIER_BYTES: [usize; 4] = [24 << 10, 96 << 10, 384 << 10, 3 << 20];

/// The greatest prime of each tier, which is the length of its cycle.
pub(crate) const TIER_LIMITS: [u64; 4] = [8 << 10, 96 << 10, 384 << 10, LAST_TIERED];
pub(crate) const LAST_TIERED: u64 = 4 << 20;

/// Up to this, a prime joins the tiers even if its cycle is longer than the span.
pub(crate) const ALWAYS_TIERED: u64 = 1 << 20;

/// The shortest span, below which finding each prime's first multiple takes most of the time.
pub(crate) const MIN_SPAN_BYTES: u64 = 256 << 10;

/// The longest span, which keeps the sieve within its promised 48 MiB.
pub(crate) const MAX_SPAN_BYTES: u64 = 32 << 20;

/// How many large primes advance together, so that no branch waits on any one of them.
pub(crate) const LARGE_QUEUE_LEN: usize = 1024;

/// The part of a span whose strikes share a bucket. It fits the second cache.
pub(crate) const BUCKET_BLOCK_BYTES: usize = 1 << 18;

/// The strikes that a bucket holds: off a power of two, lest all the buckets' ends share a cache set.
pub(crate) const BUCKET_LEN: usize = (1 << 14) + 16;

/// The greatest step of a progression that may repay sieving every number.
pub(crate) const MAX_STEP: u64 = 256;

/// The greatest offset of a tuple that the sieve takes. Each span is sieved that much further.
pub(crate) const MAX_REACH: u64 = MIN_SPAN_BYTES * 15;

/// How many bytes are searched for tuples at a time. Three such blocks fit the first cache.
pub(crate) const SELECTED_BYTES: usize = 2048;
