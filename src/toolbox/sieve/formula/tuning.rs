//! The counting formula.

/// The formula's y, from the cube root of x. A larger y sieves less and sums more. The greatest
/// keeps the tables within the promised 64 MiB.
pub(crate) fn y(cube_root: u64) -> u64 {
    let bits = u64::from(cube_root.ilog2());
    (cube_root * bits.pow(3) / 400).min(10 << 20)
}

/// The formula's z. A larger z shortens the sieve of the hard leaves, and makes more of them.
pub(crate) fn z(y: u64) -> u64 {
    2 * y
}

/// How many quotients a task from `low` takes, of those up to `last`. Tasks are long enough to
/// repay their start, and many enough to keep the threads level.
pub(crate) fn task_len(low: u64, last: u64) -> u64 {
    (low / 2).clamp(1, (last / 512).max(1 << 25))
}

/// How many leaves are divided together, in lanes. A power of two.
pub(crate) const LEAVES_AT_ONCE: usize = 256;
