//! The layout of every sieve here: byte `i` holds the eight numbers from `30 i` to `30 i + 29`
//! that are prime to 30, lowest bit first. A set bit is a number not yet struck out.

/// How many numbers a byte spans.
pub(super) const WHEEL: u64 = 30;

/// The primes that have no bit.
pub(super) const WHEEL_PRIMES: [u64; 3] = [2, 3, 5];

/// What each bit of a byte stands for, modulo 30.
pub(super) const SPOKES: [u8; 8] = [1, 7, 11, 13, 17, 19, 23, 29];

/// The bit of each residue modulo 30, or 0 if it has none.
pub(super) const BIT: [u8; 30] = {
    let mut bits = [0; 30];
    let mut spoke = 0;
    while spoke < 8 {
        bits[SPOKES[spoke] as usize] = 1 << spoke;
        spoke += 1;
    }
    bits
};

/// The number that a bit of eight little-endian bytes stands for, counted from their start.
pub(super) const OFFSET: [u8; 64] = {
    let mut offsets = [0; 64];
    let mut bit = 0;
    while bit < 64 {
        offsets[bit] = 30 * (bit / 8) as u8 + SPOKES[bit % 8];
        bit += 1;
    }
    offsets
};

/// How many numbers eight bytes span.
#[cfg(feature = "alloc")]
pub(super) const WORD: u64 = 8 * WHEEL;

/// The bits of eight little-endian bytes that stand for numbers up to the index.
#[cfg(feature = "alloc")]
pub(super) static BITS_UP_TO: [u64; 256] = {
    let mut masks = [u64::MAX; 256];
    masks[0] = 0;
    let mut n = 1;
    while n < WORD as usize {
        masks[n] = masks[n - 1] | (BIT[n % 30] as u64) << (n / 30 * 8);
        n += 1;
    }
    masks
};

/// The same for `n` modulo [`WORD`].
#[cfg(feature = "alloc")]
#[inline(always)]
pub(super) fn bits_up_to(n: u64) -> u64 {
    BITS_UP_TO[(n % WORD) as usize]
}

/// The fewest whole words of a sieve that reach past 2^16, in bytes.
const FIRST_LEN: usize = (1usize << 16).div_ceil(8 * WHEEL as usize) * 8;

/// The finished sieve up to just past 2^16, which is enough to sieve up to 2^32.
pub(super) static FIRST_BYTES: [u8; FIRST_LEN] = {
    let mut bytes = [0xff; FIRST_LEN];
    bytes[0] &= !BIT[1];
    let end = 30 * bytes.len();
    let mut p = 7;
    while p * p < end {
        if bytes[p / 30] & BIT[p % 30] != 0 {
            let mut multiple = p * p;
            while multiple < end {
                bytes[multiple / 30] &= !BIT[multiple % 30];
                multiple += 2 * p;
            }
        }
        p += 2;
    }
    bytes
};

/// The multiples `p (30 k + spoke)` lie in bytes `p k + offset`, a cycle of `p` bytes for each `k`.
/// Gives each offset, with the mask that clears the multiple's bit.
#[inline(always)]
pub(super) fn cycle(p: u64) -> [(u64, u8); 8] {
    let (turns, residue) = (p / WHEEL, (p % WHEEL) as u32);
    SPOKES.map(|spoke| {
        let product = residue * u32::from(spoke);
        let offset = turns * u64::from(spoke) + u64::from(product / 30);
        (offset, !BIT[(product % 30) as usize])
    })
}

/// Like [`cycle`], but each offset is counted from byte `first`, to the first such multiple at or
/// after it.
#[inline(always)]
pub(super) fn first_hits(p: u64, first: u64) -> [(u64, u8); 8] {
    let phase = first.checked_rem(p).unwrap_or(0);
    cycle(p).map(|(offset, mask)| (offset + if offset < phase { p } else { 0 } - phase, mask))
}

/// Overwrites whatever part of `bytes`, which start at byte `first`, the finished table covers.
#[inline]
pub(super) fn copy_first_bytes(bytes: &mut [u8], first: u64) {
    let known = &FIRST_BYTES[first.min(FIRST_BYTES.len() as u64) as usize..];
    let len = known.len().min(bytes.len());
    bytes[..len].copy_from_slice(&known[..len]);
}

/// Clears the numbers below `low` from the first byte, and those above `high` from the last.
#[inline]
pub(super) fn trim(bytes: &mut [u8], low: u64, high: u64) {
    let bits_below = |residue: u64| BIT.iter().take(residue as usize).fold(0, |all, bit| all | bit);
    if let Some(first) = bytes.first_mut() {
        *first &= !bits_below(low % WHEEL);
    }
    if let Some(last) = bytes.last_mut() {
        *last &= bits_below(high % WHEEL + 1);
    }
}

/// Reads the set bits of a sieve as numbers, in rising order.
#[derive(Clone, Debug, Default)]
pub(super) struct Reader {
    /// How many groups of eight bytes have been loaded.
    loaded: usize,
    /// The unread bits of the last of them.
    bits: u64,
}

impl Reader {
    /// The next number, counted from the start of `bytes`, whose length is a multiple of 8.
    #[inline]
    pub(super) fn next(&mut self, bytes: &[u8]) -> Option<u64> {
        while self.bits == 0 {
            self.bits = u64::from_le_bytes(*bytes.get(8 * self.loaded..)?.first_chunk()?);
            self.loaded += 1;
        }
        let offset = OFFSET[self.bits.trailing_zeros() as usize];
        self.bits &= self.bits - 1;
        Some((self.loaded as u64 - 1) * 8 * WHEEL + u64::from(offset))
    }
}
