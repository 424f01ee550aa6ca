//! Factoring. These decide what a limited effort finds.

use crate::target::SMALL_DEVICE;

/// The curves that suit factors of one length.
pub(crate) struct Level {
    pub(crate) factor_bits: u32,
    /// The bounds of the two stages.
    pub(crate) bounds: (u64, u64),
    /// How many curves to try before the next level.
    pub(crate) curves: u32,
}

const fn level(factor_bits: u32, first_bound: u64, ratio: u64, curves: u32) -> Level {
    Level { factor_bits, bounds: (first_bound, first_bound * ratio), curves }
}

/// The bounds that find a factor of each length soonest, and about the curves that it then takes.
pub(crate) const LEVELS: [Level; 16] = [
    level(22, 47, 25, 2),
    level(27, 100, 30, 2),
    level(32, 200, 35, 6),
    level(38, 450, 40, 8),
    level(44, 1_000, 50, 12),
    level(50, 2_000, 60, 20),
    level(58, 5_000, 70, 36),
    level(66, 11_000, 80, 70),
    level(75, 25_000, 80, 140),
    level(83, 50_000, 90, 280),
    level(92, 120_000, 90, 450),
    level(100, 250_000, 100, 800),
    level(116, 1_000_000, 100, 2_400),
    level(133, 3_000_000, 100, 7_000),
    level(150, 11_000_000, 100, 16_000),
    level(166, 43_000_000, 100, 30_000),
];

/// The first bound of p - 1 over that of a curve. It then costs about four curves.
pub(crate) const P_MINUS_ONE_SCALE: u64 = 20;

/// The same for its second bound, whose stage gains less from the cheaper group.
pub(crate) const P_MINUS_ONE_SECOND_SCALE: u64 = 5;
/// Below this first bound a level has only so many curves, which would leave the lanes empty.
pub(crate) const LANE_CURVE_BOUND: u64 = 200;
pub(crate) const FEW_CURVES: u32 = 2;

/// How many products of differences grow side by side in the second stage, to fill the multiplier.
pub(crate) const DIFFERENCE_CHAINS: usize = 4;

/// How many values the two stages keep.
#[derive(Clone, Copy)]
pub(crate) struct StageSizes {
    /// Odd multiples of a point: 4, 8 or 16.
    pub(crate) multiples: usize,
    /// More baby steps mean fewer giant steps.
    pub(crate) babies: usize,
    /// The steps that get one denominator together. Each such block costs a product for every baby.
    pub(crate) block: usize,
}

/// The space for values of so many bytes. A word's bounds are too low to gain from more, and wide
/// values would take too much stack. From 17 to 256 bytes it is what fits in the lanes. It decides
/// what a curve finds, so it is the same without them.
pub(crate) const fn stage_sizes(bytes: usize) -> StageSizes {
    let (multiples, babies, block) = match bytes {
        _ if SMALL_DEVICE => (4, 12, 12),
        ..=8 => (8, 24, 24),
        9..=16 => (16, 240, 240),
        17..=32 => (16, 240, 60),
        33..=64 => (16, 120, 54),
        65..=128 => (16, 72, 14),
        129..=256 => (8, 24, 6),
        257..=512 => (16, 24, 24),
        513..=1024 => (4, 24, 24),
        _ => (4, 12, 12),
    };
    StageSizes { multiples, babies, block }
}

/// From this product of the first bound and the squared length, curves pay for starting threads.
#[cfg(feature = "std")]
pub(crate) const THREADED_CURVE_WORK: u64 = 1 << 26;

/// How many searches by curves a thread gets before all wait for the slowest.
#[cfg(feature = "std")]
pub(crate) const CURVE_CALLS_PER_THREAD: usize = 4;
