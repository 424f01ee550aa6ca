//! Every threshold and size that trades one cost against another. None can make a verdict wrong.
//!
//! What a CPU kernel costs is stated by that kernel, in `arch`.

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

/// Factoring. These decide what a limited effort finds.
pub(crate) mod factoring {
	use super::SMALL_DEVICE;

	/// Up to this length a primality test is over before anyone would cancel it.
	pub(crate) const QUICK_TEST_BITS: u32 = 4096;

	/// Up to this length rho alone is quickest.
	pub(crate) const RHO_ONLY_BITS: u32 = 32;

	/// How far rho goes on a number past a word, before the curves take over.
	pub(crate) const RHO_REACH: u64 = 128;

	/// Rho's first span: shorter ones find too little to pay for a gcd.
	pub(crate) const RHO_FIRST_SPAN: u64 = 32;

	/// Rho's steps between gcds, mod a word and mod a wide value. A gcd costs about 40 and 200 of them.
	pub(crate) const RHO_STEPS_PER_GCD: [u64; 2] = [128, 512];

	/// How many trial primes share one branch, on a word: few divide, so most strides are skipped whole.
	pub(crate) const TRIAL_STRIDE: usize = 8;

	/// How far trial division goes on a number of this length. Each factor that is left for the search
	/// costs a primality test of the rest, and going this far costs a fraction of one.
	pub(crate) const fn trial_bound(bits: u32) -> u64 {
		(bits as u64).pow(2) / 128
	}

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
	/// From this level on, a level costs more than p - 1 does.
	pub(crate) const FIRST_P_MINUS_ONE_LEVEL: usize = 3;

	/// How many curves mod a word go through the first stage in lock step, to fill the multiplier.
	pub(crate) const WORD_CURVES: usize = if SMALL_DEVICE { 1 } else { 2 };
	/// How many curves mod a value for lanes are tried in one go: a multiple of every unit's lanes.
	pub(crate) const WIDE_CURVES: u32 = 8;
	/// The widest value, in bytes, whose curves fit in the lanes' room.
	pub(crate) const LANE_CURVE_BYTES: usize = if SMALL_DEVICE { 0 } else { 256 };
	/// Below this first bound a level has only so many curves, which would leave the lanes empty.
	pub(crate) const LANE_CURVE_BOUND: u64 = 200;
	pub(crate) const FEW_CURVES: u32 = 2;

	/// How many odd multiples of a point pay for themselves over an exponent of this length.
	pub(crate) const fn odd_multiples(exponent_bits: u32) -> usize {
		match exponent_bits {
			..200 => 4,
			200..700 => 8,
			_ => 16,
		}
	}

	/// The limbs of the first stage's exponent that are taken at once. A longer piece shares its table of
	/// multiples among more bits, and takes more stack.
	pub(crate) const PIECE_LIMBS: usize = if SMALL_DEVICE { 4 } else { 16 };

	/// Up to this second bound most pairs hold a prime, and it costs more to pick them than to try all.
	pub(crate) const DENSE_BOUND: u64 = 20_000;

	/// How many products of differences grow side by side in the second stage, to fill the multiplier.
	pub(crate) const DIFFERENCE_CHAINS: usize = 4;

	/// How many values the two stages keep.
	#[derive(Clone, Copy)]
	pub(crate) struct StageRoom {
		/// Odd multiples of a point: 4, 8 or 16.
		pub(crate) multiples: usize,
		/// More baby steps mean fewer giant steps.
		pub(crate) babies: usize,
		/// The steps that get one denominator together. Each such block costs a product for every baby.
		pub(crate) block: usize,
	}

	/// The room for values of so many bytes. A word's bounds are too low to gain from more, and wide
	/// values would take too much stack. From 17 to 256 bytes it is what fits in the lanes. It decides
	/// what a curve finds, so it is the same without them.
	pub(crate) const fn stage_room(bytes: usize) -> StageRoom {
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
		StageRoom { multiples, babies, block }
	}

	/// From this product of the first bound and the squared length, curves pay for starting threads.
	#[cfg(feature = "std")]
	pub(crate) const THREADED_CURVE_WORK: u64 = 1 << 26;

	/// How many searches by curves a thread gets before all wait for the slowest.
	#[cfg(feature = "std")]
	pub(crate) const CURVE_CALLS_PER_THREAD: usize = 4;
}

/// The quadratic sieve.
pub(crate) mod quadratic {
	/// A small device has too little stack for it.
	pub(crate) const HAS_SIEVE: bool = !super::SMALL_DEVICE;

	/// Up to this length the curves are quicker.
	pub(crate) const CURVES_ONLY_BITS: u32 = 66;

	/// Past this length it would take hours, and its numbers would outgrow their types.
	#[cfg(feature = "alloc")]
	pub(crate) const MOST_BITS: u32 = 300;

	/// About the effort of a whole search. It doubles every 11 bits.
	pub(crate) const fn cost(bits: u32) -> u64 {
		(11 + bits as u64 % 11) << (bits / 11 + 5)
	}

	/// The effort that curves get first. Twice the effort reaches about 3 bits past `factor_bits`,
	/// and so finds a factor, which saves the sieve, with a chance of 3 / `factor_bits`.
	pub(crate) const fn curves_before_sieve(bits: u32, factor_bits: u32) -> u64 {
		cost(bits) * 3 / factor_bits as u64
	}

	/// What suits a number of one length.
	#[derive(Clone, Copy)]
	pub(crate) struct Sizes {
		/// The odd primes of the base: a multiple of 32.
		pub(crate) primes: usize,
		/// The length of the interval: whole blocks, or less than one.
		pub(crate) cells: usize,
		/// How many of the smallest primes, up to 128, are not sieved: they take the longest and
		/// tell the least.
		pub(crate) unsieved: usize,
		/// How far a large prime may go, as a multiple of the last in the base. Larger ones seldom
		/// find a partner.
		pub(crate) large_ratio: u64,
		/// The longest product of two large primes that is worth splitting, or 0. Up to 250 bits,
		/// finding the other factors of such values costs what they save.
		pub(crate) pair_bits: u32,
		/// How many bits the sieve may miss of a value that is worth a look: its unsieved primes,
		/// and what it lacks of the longest.
		pub(crate) slack_bits: u8,
	}

	/// The most bits of n; runs of 32 primes; KiB of cells; and the other fields of [`Sizes`].
	const SIZES: [(u16, u16, u16, u8, u8, u8, u8); 25] = [
		(76, 2, 4, 6, 20, 0, 5),
		(86, 3, 8, 8, 30, 0, 7),
		(94, 4, 8, 8, 40, 0, 9),
		(102, 5, 8, 9, 60, 0, 11),
		(110, 7, 16, 14, 60, 0, 13),
		(116, 9, 16, 18, 60, 0, 15),
		(122, 12, 16, 24, 60, 0, 18),
		(128, 15, 16, 28, 60, 0, 19),
		(140, 22, 16, 32, 60, 0, 22),
		(150, 34, 32, 32, 60, 0, 23),
		(160, 52, 32, 32, 70, 0, 24),
		(170, 76, 32, 64, 80, 0, 30),
		(180, 104, 64, 64, 80, 0, 31),
		(190, 144, 64, 64, 100, 0, 31),
		(200, 200, 64, 96, 100, 0, 35),
		(210, 270, 96, 96, 100, 0, 35),
		(220, 370, 96, 96, 100, 0, 36),
		(230, 500, 128, 96, 100, 0, 36),
		(240, 680, 160, 96, 120, 0, 36),
		(250, 900, 192, 96, 120, 0, 37),
		(260, 740, 192, 128, 100, 46, 27),
		(270, 950, 192, 128, 100, 48, 27),
		(280, 1200, 256, 128, 100, 49, 28),
		(290, 1500, 256, 128, 100, 50, 28),
		(300, 1900, 256, 128, 100, 51, 28),
	];

	pub(crate) const fn sizes(bits: u32) -> Sizes {
		let mut row = 0;
		while (SIZES[row].0 as u32) < bits {
			row += 1;
		}
		let (_, runs, kib, unsieved, large_ratio, pair_bits, slack_bits) = SIZES[row];
		Sizes {
			primes: 32 * runs as usize,
			cells: 1024 * kib as usize,
			unsieved: unsieved as usize,
			large_ratio: large_ratio as u64,
			pair_bits: pair_bits as u32,
			slack_bits,
		}
	}

	/// The cells that are sieved at once: the first-level cache.
	pub(crate) const BLOCK: usize = 1 << 15;

	/// From here a prime hits a block so seldom that starting it there costs more than cache misses.
	pub(crate) const SHORT_PRIME_BOUND: u32 = 6000;

	/// How many bits a closer look may still miss, in powers of primes and in rounding.
	pub(crate) const ESTIMATE_SLACK_BITS: i32 = 2;

	/// How many small primes score a multiplier, for a base of so many. More would cost more than
	/// a better one saves.
	pub(crate) const fn multiplier_primes(primes: usize) -> usize {
		8 + primes / 16
	}

	/// The place in a base of a typical prime of `a`. Smaller ones would give larger families, but a
	/// prime of `a` is not sieved, and a small one is a greater loss.
	pub(crate) const fn typical_term(primes: usize) -> usize {
		if primes < 1500 { primes / 5 + 8 } else { 300 }
	}

	/// How many places to each side of the best the primes of `a` come from. Families that share
	/// most of them can find a relation twice.
	pub(crate) const fn pool_reach(primes: usize) -> usize {
		if primes < 5000 { 10 + primes / 128 } else { 50 }
	}

	/// How many draws in a row may give no new family before the sieve gives up.
	pub(crate) const DRAWS_PER_FAMILY: u32 = 1000;

	/// For counting effort: the products that a square root mod a small prime is worth, and the
	/// cells that a prime is worth, for each family and for each polynomial.
	pub(crate) const PRODUCTS_PER_ROOT: u64 = 16;
	pub(crate) const CELLS_PER_START: usize = 64;
	pub(crate) const CELLS_PER_PRIME: usize = 4;

	/// The largest search on the stack, and the most primes in its `a`.
	pub(crate) const STACK_SIZES: Sizes = sizes(128);
	pub(crate) const STACK_TERMS: usize = 7;
	/// Its room for relations and for large primes, which is most of its stack.
	pub(crate) const STACK_RECORD_WORDS: usize = 40 << 10;
	pub(crate) const STACK_VERTICES: usize = 2048;
	/// Its cycles beyond the number of primes. Each halves the chance of failure.
	pub(crate) const STACK_SPARE_CYCLES: usize = 12;

	#[cfg(feature = "alloc")]
	pub(crate) mod on_heap {
		/// The cycles beyond the number of primes: with those that no relation has, a block's worth.
		pub(crate) const HEAP_SPARE_CYCLES: usize = 48;

		/// The room for relations, for each prime of the base: about half as much again as is used.
		pub(crate) const fn relations_per_prime(sizes: &super::Sizes) -> usize {
			if sizes.pair_bits == 0 { 10 } else { 22 }
		}

		/// About the words of a relation, mod a number of this length.
		pub(crate) const fn record_words(bits: u32) -> usize {
			10 + bits as usize / 10
		}

		/// With pairs of large primes, cycles end up coming faster than the square of the time
		/// says, by one and this much.
		pub(crate) const PAIR_GROWTH: f32 = 1.5;

		/// How many families a thread gets before all wait for the slowest.
		#[cfg(feature = "std")]
		pub(crate) const FAMILIES_PER_THREAD: usize = 32;

		/// For counting effort: the fresh bytes, and the entries of the matrix, that a product is worth.
		pub(crate) const BYTES_PER_PRODUCT: usize = 32;
		pub(crate) const ENTRIES_PER_PRODUCT: u64 = 32;

		/// How many random starts block Lanczos gets before the relations are given up.
		pub(crate) const LANCZOS_STARTS: u64 = 4;
	}
}

/// Ranges by windows, with no heap. `search::cost` weighs sieving against testing.
pub(crate) mod ranges {
	/// Up to this length, testing the neighbours of a number in turn finds a prime sooner than a
	/// window does.
	pub(crate) const ONE_BY_ONE_BITS: u32 = 60;

	/// How many mean gaps a window spans: three hold a prime 19 times in 20.
	pub(crate) const GAPS_PER_WINDOW: u32 = 3;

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

	/// Dividing by a progression's step mod a prime is done by halvings, in place of an inverse, if
	/// it takes no more than this many.
	pub(crate) const MAX_HALVINGS: u32 = 15;

	/// The most sieving primes that share one pass over a number's limbs: few more fit a word together.
	pub(crate) const PRIMES_PER_PASS: usize = 6;

	/// The stack of the sieve that needs no heap. Each refill costs a division for every sieving prime.
	pub(crate) const SMALL_SIEVE_BYTES: usize = 1024;
}

/// The segmented sieve.
#[cfg(feature = "alloc")]
pub(crate) mod sieve {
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
}

/// The counting formula.
#[cfg(feature = "alloc")]
pub(crate) mod formula {
	/// Below this, sieving is quicker.
	pub(crate) const LEAST_X: u64 = 1 << 22;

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

	/// The most numbers that are sieved for primes at a time, which bounds each thread's memory.
	pub(crate) const MAX_SWEPT_SPAN: u64 = 30 << 22;

	/// A segment of the sieve of the hard leaves: a power of two that fits the first cache.
	pub(crate) const SEGMENT_BYTES: usize = 1 << 15;

	/// How many bytes of it share a running count. Fewer make a query quicker and a total slower.
	pub(crate) const GROUP_BYTES: usize = 128;

	/// Up to this prime, masking and counting a whole segment is quicker than striking each multiple.
	pub(crate) const LAST_MASKED_PRIME: u64 = 163;

	/// From so many leaves of one prime in a segment, it pays to count up to every word first.
	pub(crate) const MANY_LEAVES: usize = 200;

	/// How many leaves are divided together, in lanes. A power of two.
	pub(crate) const LEAVES_AT_ONCE: usize = 256;
}

/// Long products.
#[cfg(feature = "alloc")]
pub(crate) mod products {
	/// Up to so many limbs, a row kernel's product and its square beat Karatsuba's three halves.
	pub(crate) const SCHOOLBOOK_LIMBS: [usize; 2] = [48, 96];

	/// From this length a transform beats Karatsuba's method, on a kernel with fused products or on
	/// the portable one. It never does without the optimizer or, as a rule, on a small device.
	pub(crate) const fn least_transform_bits(is_fused: bool) -> Option<u32> {
		if !super::OPTIMIZED || super::SMALL_DEVICE {
			return None;
		}
		Some(if is_fused { 9_000 } else { 12_000 })
	}

	/// The cycles of a step of a power on transforms of 2^`levels` points, fitted on a Zen 3.
	pub(crate) const fn transform_step_cycles(levels: u32, is_fused: bool) -> u64 {
		((levels as u64) << levels) * if is_fused { 5 } else { 11 }
	}

	/// A block of a transform of up to so many vectors, with its roots, fits the first cache.
	pub(crate) const CACHED_VECTORS: usize = 256;
}

/// Numbers k * 2^n + 1 and k * 2^n - 1.
#[cfg(feature = "alloc")]
pub(crate) mod forms {
	/// How far the sieve goes for a number of this length. It then takes about a hundredth of the
	/// time of the test, and going twice as far would spare a fiftieth of the tests.
	pub(crate) fn sieve_bound(bits: u32) -> u64 {
		(u64::from(bits).pow(2) / 2048).clamp(1 << 10, 1 << 30)
	}

	/// Where all factors lie in one progression, a term stands for so many numbers of that bound:
	/// about the gap between primes.
	pub(crate) const NUMBERS_PER_TERM: u64 = 16;

	/// Roughly the time of one such trial, and of a product of so many limbs, in products of two limbs.
	pub(crate) const TRIAL_LIMB_PRODUCTS: u64 = 128;
	pub(crate) fn limb_products(limbs: usize) -> u64 {
		(limbs * limbs.min(128)) as u64
	}

	/// The squarings between two checks, in a test of `total`. A fault loses that many. Jacobi's
	/// check costs about a hundredth of a test, and Gerbicz's twice the root of this.
	pub(crate) fn squarings_per_check(total: u32) -> u32 {
		(total / 4).max(1 << 17)
	}

	/// After so many failed checks in a row, the fault is no passing one.
	pub(crate) const ATTEMPTS: u32 = 3;
}

/// Proofs. These decide which certificate a prime gets, never whether it is valid.
#[cfg(feature = "alloc")]
pub(crate) mod proofs {
	/// Up to this length curves are quick too, and are preferred to a step that no format has.
	pub(crate) const ALWAYS_WRITABLE_BITS: u32 = 256;

	/// The efforts that are tried on n - 1 and n + 1 before the full one. Each wastes a sixteenth.
	pub(crate) const LOWER_EFFORTS: [u64; 4] = [1 << 12, 1 << 16, 1 << 20, 1 << 24];
	/// Some seconds' worth of products mod a number of this length.
	pub(crate) const fn default_effort(bits: u32) -> u64 {
		(1 << 33) / ((bits as u64 / 64).pow(2) + 16)
	}

	/// How many traces share a pass. Their sums just fit the registers.
	pub(crate) const TRACES_PER_PASS: usize = 4;

	/// The primes up to this are tried one by one on the orders mod a number of `bits` bits. Doubling
	/// it gains a bit a step, which is about what it then costs.
	pub(crate) fn smoothness_bound(bits: u32) -> u64 {
		(u64::from(bits).pow(2) / 4).clamp(1 << 10, 1 << 22)
	}

	/// From this length, a gcd with the product of the small primes beats trying each.
	pub(crate) const PRIMORIAL_BITS: u32 = 1100;

	/// The bound for the orders of a descent, by either method. The largest product takes 46 MiB.
	pub(crate) fn order_bound(bits: u32) -> u64 {
		match bits {
			..PRIMORIAL_BITS => smoothness_bound(bits),
			_ => (u64::from(bits).pow(3) / 1200).min(1 << 28),
		}
	}

	/// The primes of so many numbers share a product, which is a task for one thread. A power of two.
	pub(crate) const PRIME_STRETCH: u64 = 1 << 22;

	/// The most limbs of orders that share a remainder. A longer product takes narrower digits in the
	/// transform, and leaves the cache. It is just below a padded length.
	pub(crate) const BATCH_LIMBS: usize = 15_000;

	/// Below this length an operand is not worth padding for a kernel.
	pub(crate) const PLAIN_PRODUCT_LIMBS: usize = 12;

	/// The length to pad an operand to. A transform takes as long for every length up to the next
	/// power of two, of which its digits lose up to a sixteenth.
	pub(crate) fn padded_limbs(len: usize) -> usize {
		if len <= 128 { len } else { (len + len / 15 + 2).next_power_of_two() / 16 * 15 - 1 }
	}

	/// The first level, which has none to go back to, may use discriminants up to this size.
	pub(crate) const LARGEST_DISCRIMINANT: u32 = 1 << 22;

	/// The discriminants that a descent starts with: as a rule enough for every level.
	pub(crate) fn first_discriminant_limit(bits: u32) -> u32 {
		(bits.pow(2) / 32 * (bits / 1000).max(1)).clamp(1 << 10, LARGEST_DISCRIMINANT / 4)
	}

	/// How much that limit grows when the first level has used them all.
	pub(crate) const DISCRIMINANT_GROWTH: u32 = 4;

	/// A round takes so many orders, which as a rule puts a prime among them. More would give a
	/// better link, but take more square roots than that saves. A primorial serves more at no cost.
	pub(crate) fn orders_per_round(bits: u32) -> u32 {
		bits / if bits < PRIMORIAL_BITS { 36 } else { 22 }
	}

	/// A round ends on a multiple of so many square roots, which fills most vector units. It cannot
	/// ask the CPU, since every CPU must find the same links.
	pub(crate) const ROOTS_PER_BATCH: usize = 4;

	/// After so many rounds of orders, another link from the level above is the better bet.
	pub(crate) const ROUNDS_BEFORE_BACKTRACKING: u32 = 12;

	/// What a link that gains one more bit saves, in powers mod n: a step's cost over its gain.
	pub(crate) fn powers_per_bit(bits: u32) -> i32 {
		(bits / 600 + 2) as i32
	}

	/// A link that gains fewer bits waits for a further round, since its tests and its curve would
	/// cost more than they save. Each round is dearer than the last, so the bar sinks.
	pub(crate) fn least_gain(bits: u32, rounds: u32) -> i32 {
		2 * (order_bound(bits).ilog2() as i32 / 3 - rounds as i32)
	}

	/// Most discriminants have some of these factors. So the next level takes fewer square roots if
	/// they are squares mod q, and more if not. Each has what that is worth, in half bits of gain.
	pub(crate) const COMMON_FACTORS: [(i32, i32); 9] =
		[(-3, 6), (-4, 3), (5, 5), (-7, 4), (8, 2), (-11, 2), (13, 2), (17, 2), (-19, 2)];

	/// About how many powers mod n it takes to find a root of a polynomial of this prime degree.
	pub(crate) fn root_cost(degree: u32) -> u32 {
		match degree {
			2 => 2,
			3 => 6,
			_ => degree * degree + 4,
		}
	}

	/// About how many powers mod a number of `bits` bits it takes to compute a class polynomial.
	/// `root` is that of the discriminant's size, over its invariant's gain on j. A class takes some
	/// hundred products, and a short one costs as one of `OVERHEAD` bits does, for its memory.
	pub(crate) fn polynomial_cost(root: u32, classes: u32, degree: u32, bits: u32) -> u32 {
		const OVERHEAD: u64 = 600;
		let precision = u64::from(root * (5 + degree.ilog2()) + 7 * degree + 80);
		let products = 4 * u64::from(classes) * (precision.isqrt() + u64::from(degree) + 25);
		let power = u64::from(bits) * u64::from(bits + 200).pow(2);
		(products * (precision.pow(2) + OVERHEAD.pow(2)) / power).min(1 << 20) as u32
	}

	/// Below the first level, a discriminant whose polynomial costs more powers is passed over.
	pub(crate) const DEAREST_POLYNOMIAL: u32 = 100;

	/// Discriminants are used in this order. Those with small primes share their square roots, and
	/// a high degree or cost makes them worth less.
	pub(crate) fn discriminant_rank(largest_prime: u32, degree: u32, cost: u32) -> u32 {
		largest_prime + degree / 2 + 3 * cost
	}

	/// Cornacchia's algorithm takes about as long as so many products mod n.
	pub(crate) const CORNACCHIA_PRODUCTS: u64 = 16;

	/// The share of a proof's time that the descent takes. The curves take the rest.
	pub(crate) const DESCENT_SHARE: f64 = 0.7;

	/// Below this length a round is over too soon to pay for starting threads.
	pub(crate) const THREADED_BITS: u32 = 512;

	/// A link to a prime below 2^64 ends the chain, so it is ranked as if that prime had this
	/// length.
	pub(crate) const LAST_LINK_BITS: u32 = 32;

	/// What it costs, in powers mod n, to verify the wrong twist of a curve half of the time.
	pub(crate) const TWIST_COST: u32 = 5;

	/// What a step with no curve saves, in powers mod n.
	pub(crate) const CURVE_COST: i32 = 16;

	/// How many bases APR-CL tries for a root of unity mod n. Without one, the proof is only slower.
	pub(crate) const BASES_FOR_A_ROOT: usize = 32;

	/// How many of APR-CL's last divisors are tried between reports: about a millisecond's worth.
	pub(crate) const DIVISORS_PER_REPORT: u32 = 1 << 12;

	/// An r that needs more than this many times r for |S| is passed over, which keeps the divisions
	/// of condition 3 few.
	pub(crate) const AKS_SIZE_RATIO: u64 = 8;

	/// The first r that AKS tries. No r much below log2(n)^2 / 100 is usable.
	pub(crate) fn aks_first_r(log2_n: u32) -> usize {
		(log2_n.pow(2) / 160).max(3) as usize
	}

	/// How many usable r AKS compares. The cheapest is nearly always among the first few.
	pub(crate) const AKS_CANDIDATES: usize = 5;
}
