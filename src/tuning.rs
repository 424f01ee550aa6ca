//! Every threshold and size that trades one cost against another. None can make a verdict wrong.
//!
//! What a CPU kernel costs is stated by that kernel, in `arch`.
//! This file has the core's; each other area has its own.

/// Whether stack and flash count for more than speed: the default on bare metal.
///
/// `--cfg primekit_device="small"` or `--cfg primekit_device="large"` in `RUSTFLAGS` overrides it.
pub(crate) const SMALL_DEVICE: bool =
    cfg!(any(primekit_device = "small", all(target_os = "none", not(primekit_device = "large"))));

/// Whether the compiler optimizes this build. If not, only kernels that are all assembly are quick.
pub(crate) const OPTIMIZED: bool = !cfg!(primekit_unoptimized);

/// Whether the powers of `Modulus`, the batches of a range and the factoring of words are compiled
/// in this crate too. They are where it is an optimized dependency of a debug build, whose own
/// copies would be slow. Elsewhere a program compiles those that it calls.
pub(crate) const PRECOMPILES_SEARCHES: bool = OPTIMIZED && cfg!(debug_assertions) && !SMALL_DEVICE;
/// The widest rung for which the tests are compiled in this crate. Each adds to every clean build,
/// and past 4096 bits nearly all the time is in the kernels anyway.
pub(crate) const PRECOMPILED_BITS: u32 = if SMALL_DEVICE { 0 } else { 4096 };

/// About a millisecond's worth of products of two limbs: the time between reports of progress.
pub(crate) const LIMB_PRODUCTS_PER_REPORT: u64 = 1 << 20;

// Rings and powers.

/// Whether a 32-bit a * b + c + d is one instruction. Its kernel needs half those of the compiler.
const CARRYING_MUL_ADD: bool = cfg!(primekit_carrying_mul_add);
/// Up to this many limbs, products that the compiler unrolls beat a call to any kernel.
pub(crate) const UNROLLED_PRODUCT_LIMBS: usize = if CARRYING_MUL_ADD { 2 } else { 4 };
/// The same for sums, which have less work to hide the call behind.
pub(crate) const UNROLLED_SUM_LIMBS: usize = if CARRYING_MUL_ADD { 2 } else { 8 };

/// Up to this width, dividing every limb of a type by the small primes costs less than finding
/// which are in use.
pub(crate) const UNTRIMMED_BITS: u32 = 256;

/// How many chains of word products fill the multiplier: its latency over its throughput.
pub(crate) const WORD_CHAINS: usize = 4;
/// The most numbers, or bases, that are tested at once. It fills the widest vector unit; a small
/// device has no lanes and little stack.
pub(crate) const BATCH: usize = if SMALL_DEVICE { 1 } else { 8 };
/// Moduli share lanes only if their lengths differ by no more than this, which keeps the lanes' R
/// within a limb of each one's own.
pub(crate) const LANE_SPREAD_BITS: u32 = 8;

/// The most stack for a table of 32 powers. Where they do not fit, there are 8.
pub(crate) const POWER_TABLE_BYTES: usize = if SMALL_DEVICE { 1 << 10 } else { 16 << 10 };
/// The most stack that lanes take where a smaller table can make up for it. It holds 8 entries at
/// 4096 bits, and leaves the callers room in a thread of 128 KiB.
pub(crate) const LANE_STACK_BYTES: usize = 68 << 10;
/// The sizes of the lanes' room, in vectors. The second and third are that budget in vectors of 64
/// and 32 bytes, and the last holds the longest modulus in the narrowest digits.
pub(crate) const LANE_ROOMS: [usize; 5] = [256, 1088, 2176, 4352, 12_610];
/// The room for the numbers of elliptic curves, in vectors of up to four lanes and of eight: 64 numbers
/// of 2048 bits, which is about the stack that factoring takes anyway.
pub(crate) const LANE_NUMBER_VECTORS: [usize; 2] = [4736, 2560];
/// The most numbers in that room, however short they are.
pub(crate) const MAX_LANE_NUMBERS: usize = 400;
/// The sizes of the room for chains of fused products, in words. They hold a Lucas ladder at 1024
/// bits, a table of 16 powers at 4096 and at 8192, the lanes' budget, and a ladder at 32,768 bits.
#[allow(dead_code, reason = "a target may have no such kernel")]
pub(crate) const CHAIN_ROOMS: [usize; 5] = [512, 2176, 4352, LANE_STACK_BYTES / 8, 12_400];
/// The entries that a table of powers should have there. Twice as many save under 3%.
pub(crate) const CHAIN_TABLE_ENTRIES: usize = 16;
/// A shorter power does not repay a chain's inverse of the modulus and its conversions.
pub(crate) const LEAST_CHAIN_STEPS: u32 = 64;
/// Up to this many limbs, no kernel for chains beats the rows on a lone power or ladder.
pub(crate) const UNCHAINED_LIMBS: usize = 8;
/// Above this many, Karatsuba's method beats the rows on a Montgomery product, and with a heap,
/// transforms may.
pub(crate) const HALVED_LIMBS: usize = 80;

/// The fixed window that needs the fewest products for an exponent of this length: a bit more of
/// width doubles the table, and spreads each product over one more bit.
pub(crate) const fn fixed_window(exponent_bits: u32) -> u32 {
    match exponent_bits {
        0..=6 => 1,
        7..=32 => 2,
        33..=128 => 3,
        129..=384 => 4,
        _ => 5,
    }
}

/// The same for a sliding window, which has half the table and spans a bit more on average.
pub(crate) const fn sliding_window(exponent_bits: u32) -> u32 {
    match exponent_bits {
        0..=12 => 1,
        13..=24 => 2,
        25..=80 => 3,
        81..=240 => 4,
        241..=672 => 5,
        _ => 6,
    }
}

// Secrets.

/// The widest window of a secret power outside lanes. Each step reads its whole table.
pub(crate) const SECRET_WINDOW: u32 = if SMALL_DEVICE { 3 } else { 4 };
/// The most secret powers that share lanes. A small device has the stack for one.
pub(crate) const SECRET_POWERS: usize = if SMALL_DEVICE { 1 } else { 4 };
/// The most numbers that a secret search holds at once: that table, those bases, 4 candidates, and 5
/// for the ring, the exponent and the factor at hand.
pub(crate) const SECRET_NUMBERS: usize = (1 << SECRET_WINDOW) - 1 + SECRET_POWERS + 9;
/// Past this width a small device takes room only for a window of 2, which keeps 1024 bits in 4 KiB.
pub(crate) const FULL_SECRET_TABLE_BITS: u32 = if SMALL_DEVICE { 512 } else { 1 << 30 };
pub(crate) const FEWEST_SECRET_NUMBERS: usize = 3 + SECRET_POWERS + 9;
/// How much stack `zeroize` clears below a secret search, in numbers of the caller's type and in words.
#[cfg(feature = "zeroize")]
pub(crate) const WIPED_NUMBERS: usize = 8;
#[cfg(feature = "zeroize")]
pub(crate) const WIPED_WORDS: usize = if SMALL_DEVICE { 320 } else { 1024 };

// Words: `is_prime` and the rings of u32, u64 and u128.

/// Whether the machine multiplies only 32 bits by 32, as all with 32-bit pointers are taken to.
/// A product of two `u64` is then built from halves, and a division of a `u128` is avoided.
pub(crate) const NARROW_WORDS: bool = usize::BITS < 64;

/// Whether one chain of word products leaves the multiplier idle, so that others come cheaply
/// beside it. Otherwise each test runs alone, and the first that fails spares the rest.
pub(crate) const WORDS_IN_STEP: bool = !NARROW_WORDS && !SMALL_DEVICE;

/// Whether trial division of a word goes by 16-bit products with no branch, which the compiler puts
/// in vector lanes. Without lanes, a 32-bit product and a branch for each prime cost less.
pub(crate) const TRIAL_IN_LANES: bool = OPTIMIZED && !NARROW_WORDS && !SMALL_DEVICE;

/// How many primes are tried on every word, 2 among them. Five numbers in six fail there.
pub(crate) const TINY_PRIMES: usize = 8;

/// How many more are tried in lanes on a `u32`, and in two stages on a `u64`. A prime p spares 1/p
/// of a test, and costs half a cycle on a `u32`, or one on a `u64`.
pub(crate) const LANE_PRIMES_32: usize = 64;
pub(crate) const LANE_PRIMES_64: [usize; 2] = [32, 72];
/// The same for a `u128`, from 3 up.
pub(crate) const LANE_PRIMES_128: [usize; 2] = [16, 128];

/// How many fours of odd primes are tried without lanes, on a `u32` and on a `u64`.
pub(crate) const TRIAL_FOURS: [usize; 2] = [6, 13];

/// How many numbers `mark_primes` sifts at a time: enough that those left still fill their batches.
pub(crate) const MARKED_AT_ONCE: usize = if SMALL_DEVICE { 64 } else { 2048 };

/// How many of a range's sieved terms go to it at once, which trades stack for full batches.
pub(crate) const MARKED_TERMS: usize = if SMALL_DEVICE { 8 } else { 480 };

/// How many tests of a `u32` share a loop. Each is two chains, and a few keep the multiplier busy.
pub(crate) const SHORT_WORDS_IN_STEP: usize = if SMALL_DEVICE { 1 } else { 4 };

/// How many words share a loop in lanes: three vectors of eight, or six of four, cover a product's
/// latency.
pub(crate) const WORDS_IN_LANES: usize = 24;
/// With fewer lanes than this, words are quicker in the scalar ring.
pub(crate) const LEAST_WORD_LANES: usize = 4;

// Roots.

/// Cipolla's method takes over from that of Tonelli and Shanks where the square of the twos in
/// p - 1 is above this many times the length of p.
pub(crate) const CIPOLLA_RATIO: u64 = 20;

/// How many primes a number must be a k-th power modulo, before its k-th root is computed. Each
/// lets about one number in k through.
pub(crate) const POWER_TEST_PRIMES: usize = 3;
