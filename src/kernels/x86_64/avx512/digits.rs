//! Limbs to and from 52-bit digits, eight at a time in AVX-512.

use core::arch::x86_64::*;
use core::mem::transmute;

pub(super) const DIGIT_BITS: usize = 52;
pub(super) const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;

/// Writes the digits of `limbs << shift`, for a shift below 64.
#[inline]
#[target_feature(enable = "avx512f")]
pub(super) fn cut(digits: &mut [__m512i], limbs: &[u64], shift: usize) {
    for (v, digits) in digits.iter_mut().enumerate() {
        // Eight digits lie within eight limbs.
        let start = (8 * DIGIT_BITS * v) as isize - shift as isize;
        let window = load(limbs, start >> 6);
        let places = _mm512_add_epi64(lanes(|i| DIGIT_BITS * i), splat(start as u64 % 64));
        let (index, offset) = (_mm512_srli_epi64::<6>(places), _mm512_and_si512(places, splat(63)));
        let low = _mm512_srlv_epi64(_mm512_permutexvar_epi64(index, window), offset);
        let high = _mm512_permutexvar_epi64(_mm512_add_epi64(index, splat(1)), window);
        let high = _mm512_sllv_epi64(high, _mm512_sub_epi64(splat(64), offset));
        *digits = _mm512_and_si512(_mm512_or_si512(low, high), splat(DIGIT_MASK));
    }
}

/// `out` = the value of `columns`, which is below `2n`, mod `n`. It has the length of `n`.
/// Each of `results` is scratch for as many vectors as the columns have.
#[inline]
#[target_feature(enable = "avx512f")]
pub(super) fn join_and_reduce(
    out: &mut [u64],
    columns: &[__m512i],
    n: &[u64],
    results: [&mut [__m512i]; 2],
) {
    let (mut carry, mut borrow) = (0, 0);
    // One limb past the modulus holds the top bit.
    let [differences, sums] = results;
    for v in (0..columns.len()).take_while(|v| 8 * v <= n.len()) {
        let [x, y] = limb_terms(as_words(columns), v);
        let (sum, ones) = (_mm512_add_epi64(x, y), splat(u64::MAX));
        let (starts, passes) =
            (_mm512_cmplt_epu64_mask(sum, x), _mm512_cmpeq_epu64_mask(sum, ones));
        let sum = _mm512_mask_sub_epi64(sum, ripple(starts, passes, &mut carry), sum, ones);

        let n = load(n, 8 * v as isize);
        let difference = _mm512_sub_epi64(sum, n);
        let (starts, passes) = (_mm512_cmplt_epu64_mask(sum, n), _mm512_cmpeq_epu64_mask(sum, n));
        let borrowers = ripple(starts, passes, &mut borrow);
        differences[v] = _mm512_mask_add_epi64(difference, borrowers, difference, ones);
        sums[v] = sum;
    }
    let result = core::hint::select_unpredictable(borrow == 0, &*differences, &*sums);
    for (out, &limbs) in out.chunks_mut(8).zip(result) {
        let mask = ((1u16 << out.len()) - 1) as u8;
        // SAFETY: the mask admits only the limbs of the chunk.
        unsafe { _mm512_mask_storeu_epi64(out.as_mut_ptr().cast(), mask, limbs) };
    }
}

/// The same two, out of line.
pub(super) mod shared {
    use core::arch::x86_64::__m512i;

    #[inline(never)]
    #[target_feature(enable = "avx512f")]
    pub(in super::super) fn cut(digits: &mut [__m512i], limbs: &[u64], shift: usize) {
        super::cut(digits, limbs, shift);
    }

    #[inline(never)]
    #[target_feature(enable = "avx512f")]
    pub(in super::super) fn join_and_reduce(
        out: &mut [u64],
        columns: &[__m512i],
        n: &[u64],
        results: [&mut [__m512i]; 2],
    ) {
        super::join_and_reduce(out, columns, n, results);
    }
}

/// Digits and limbs line up again after 13 limbs, and so after 13 vectors of them.
const PERIOD: usize = 13;

/// For each limb of those vectors, its first column counted from the vector's, and its bit there.
static PLACES: [[[u8; 8]; 2]; PERIOD] = {
    let (mut places, mut limb) = ([[[0; 8]; 2]; PERIOD], 0);
    while limb < 8 * PERIOD {
        let (v, i) = (limb / 8, limb % 8);
        places[v][0][i] = (64 * limb / DIGIT_BITS - 64 * 8 * v / DIGIT_BITS) as u8;
        places[v][1][i] = (64 * limb % DIGIT_BITS) as u8;
        limb += 1;
    }
    places
};

/// Two values whose sum is the columns' share of vector `v` of the limbs.
///
/// A column of 64 bits overlaps its neighbours but not theirs, and a limb meets at most four.
#[inline]
#[target_feature(enable = "avx512f")]
fn limb_terms(columns: &[u64], v: usize) -> [__m512i; 2] {
    let start = (64 * 8 * v / DIGIT_BITS) as isize - 1;
    let window = [load(columns, start), load(columns, start + 8)];
    let widen = |bytes| _mm512_cvtepu8_epi64(_mm_cvtsi64_si128(i64::from_le_bytes(bytes)));
    let (index, offset) = (widen(PLACES[v % PERIOD][0]), widen(PLACES[v % PERIOD][1]));
    let column =
        |k| _mm512_permutex2var_epi64(window[0], _mm512_add_epi64(index, splat(k)), window[1]);
    // A shift of 64 or more gives zero.
    let down =
        |k, by: usize| _mm512_srlv_epi64(column(k), _mm512_add_epi64(splat(by as u64), offset));
    let up =
        |k, by: usize| _mm512_sllv_epi64(column(k), _mm512_sub_epi64(splat(by as u64), offset));
    [
        _mm512_or_si512(down(0, DIGIT_BITS), up(2, DIGIT_BITS)),
        _mm512_or_si512(down(1, 0), up(3, 2 * DIGIT_BITS)),
    ]
}

/// Which of eight limbs receive a carry, given those that start one and those that pass one on.
/// Adding the masks as numbers lets the carries run.
#[inline(always)]
fn ripple(starts: u8, passes: u8, carry: &mut u32) -> u8 {
    let sum = 2 * u32::from(starts) + u32::from(passes) + *carry;
    *carry = sum >> 8;
    sum as u8 ^ passes
}

/// Eight words from `start` on, which is at least -1. Those outside the slice read as zero.
#[inline]
#[target_feature(enable = "avx512f")]
fn load(words: &[u64], start: isize) -> __m512i {
    assert!(start >= -1);
    let before_end = (1u16 << (words.len() as isize - start).clamp(0, 8)) - 1;
    let mask = before_end as u8 & !u8::from(start < 0);
    // SAFETY: the mask admits only words of the slice, and the others are not accessed.
    unsafe { _mm512_maskz_loadu_epi64(mask, words.as_ptr().wrapping_offset(start).cast()) }
}

#[inline]
#[target_feature(enable = "avx512f")]
pub(super) fn splat(word: u64) -> __m512i {
    _mm512_set1_epi64(word as i64)
}

#[inline(always)]
fn lanes(value: impl Fn(usize) -> usize) -> __m512i {
    // SAFETY: both types are 64 bytes in which every pattern is valid.
    unsafe { transmute::<[usize; 8], _>([0, 1, 2, 3, 4, 5, 6, 7].map(value)) }
}

#[inline(always)]
pub(super) fn words(vector: __m512i) -> [u64; 8] {
    // SAFETY: both types are 64 bytes in which every pattern is valid.
    unsafe { transmute(vector) }
}

#[inline(always)]
pub(super) fn as_words(vectors: &[__m512i]) -> &[u64] {
    // SAFETY: a vector is eight initialized words, and more strictly aligned.
    unsafe { core::slice::from_raw_parts(vectors.as_ptr().cast(), 8 * vectors.len()) }
}
