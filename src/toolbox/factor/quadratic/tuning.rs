//! The quadratic sieve.

/// A small device has too little stack for it.
pub(crate) const HAS_SIEVE: bool = !crate::target::SMALL_DEVICE;

/// Past this length it would take hours, and its numbers would outgrow their types.
#[cfg(feature = "alloc")]
pub(crate) const MOST_BITS: u32 = 300;

/// About the effort of a whole search. It doubles every 11 bits.
pub(crate) const fn cost(bits: u32) -> u64 {
    (11 + bits as u64 % 11) << (bits / 11 + 5)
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

#[inline]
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

/// For counting effort: the products that a square root mod a small prime is worth, and the
/// cells that a prime is worth, for each family and for each polynomial.
pub(crate) const PRODUCTS_PER_ROOT: u64 = 16;
pub(crate) const CELLS_PER_START: usize = 64;
pub(crate) const CELLS_PER_PRIME: usize = 4;

/// The largest search on the stack, and the most primes in its `a`.
pub(crate) const STACK_SIZES: Sizes = sizes(128);
pub(crate) const STACK_TERMS: usize = 7;
/// Its space for relations and for large primes, which is most of its stack.
pub(crate) const STACK_RECORD_WORDS: usize = 40 << 10;
pub(crate) const STACK_VERTICES: usize = 2048;
#[cfg(feature = "alloc")]
pub(crate) mod on_heap {
    /// The cycles beyond the number of primes: with those that no relation has, a block's worth.
    pub(crate) const HEAP_SPARE_CYCLES: usize = 48;

    /// The space for relations, for each prime of the base: about half as much again as is used.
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
