//! One Montgomery product across all the lanes of AVX-512 IFMA: a twin of `limbs::modular::mul`.
//!
//! The operands are cut into 52-bit digits, eight to a vector. Each round adds a digit's multiple
//! of `a` and the multiple of `n` that clears the lowest column, then moves all columns down one.
//! A column gains four terms below 2^52 a round, so for 1024 rounds it needs no carry.
//!
//! Its time depends on the result, so it is not for secrets.

use super::Avx512;
use super::digits::{self, DIGIT_BITS, DIGIT_MASK, as_words, splat, words};
use crate::kernels::x86_64::Adx;
use crate::kernels::{CpuPath, OddModulus, Rows, Scratch, cost::Cost};
use crate::target::OPTIMIZED;
use crate::uint::limbs::word;
use core::arch::x86_64::*;

/// The bits of a word above a digit.
const SPARE_BITS: usize = 64 - DIGIT_BITS;
/// Enough for 1024 bits.
const SHORT_VECTORS: usize = 3;
const UNROLLED_VECTORS: usize = 5;
const MAX_LIMBS: usize = 512;
const MAX_VECTORS: usize = vectors(MAX_LIMBS);

/// How many vectors hold the digits of so many limbs.
const fn vectors(limbs: usize) -> usize {
    (64 * limbs).div_ceil(8 * DIGIT_BITS)
}

/// By limbs. It overtakes ADX at about 10.
const COST: Cost = Cost { per_pair: 52, per_digit: 2100, fixed: 15_600 };

/// Proof that the CPU has AVX-512 F and IFMA, and ADX for all but the products. A program that
/// has only short numbers links only the products for `UP_TO` vectors.
pub(in crate::kernels) struct Ifma<const UP_TO: usize = MAX_VECTORS>(Adx);

impl Ifma {
    pub(in crate::kernels) fn detect<T: crate::uint::Integer>() -> Option<&'static dyn Rows> {
        Avx512::detect().and(Adx::detect::<T>())?;
        Some(if const { T::BITS as usize <= 8 * DIGIT_BITS * SHORT_VECTORS } {
            &Ifma::<SHORT_VECTORS>(Adx::UNCHECKED)
        } else {
            &Ifma::<MAX_VECTORS>(Adx::UNCHECKED)
        })
    }
}

impl<const UP_TO: usize> Rows for Ifma<UP_TO> {
    fn path(&self) -> CpuPath {
        CpuPath::Avx512
    }

    fn cycles(&self, limbs: usize) -> Option<u64> {
        (OPTIMIZED && limbs <= MAX_LIMBS && vectors(limbs) <= UP_TO)
            .then(|| COST.cycles(limbs as u32))
    }

    fn hides_secrets(&self) -> bool {
        false
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], n: &OddModulus, _: &mut Scratch) {
        let len = n.limbs.len();
        let kernel = match vectors(len) {
            ..=2 => mul::<2>,
            3 => mul::<3>,
            _ if const { UP_TO <= SHORT_VECTORS } => unreachable!("it states no cost for this"),
            4 => mul::<4>,
            5 => mul::<5>,
            6 => mul::<6>,
            7..=8 => mul::<8>,
            9..=10 => mul::<10>,
            11..=15 => mul::<15>,
            16..=20 => mul::<20>,
            _ => mul::<MAX_VECTORS>,
        };
        // SAFETY: `self` proves that the CPU has both features.
        unsafe { kernel(&mut out[..len], [&a[..len], &b[..len]], n.limbs, n.neg_inverse) }
    }

    fn square(&self, out: &mut [u64], a: &[u64], n: &OddModulus, scratch: &mut Scratch) {
        self.mul(out, a, a, n, scratch);
    }

    fn add(&self, out: &mut [u64], a: &[u64], b: &[u64], n: &[u64]) {
        self.0.add(out, a, b, n);
    }

    fn sub(&self, out: &mut [u64], a: &[u64], b: &[u64], n: &[u64]) {
        self.0.sub(out, a, b, n);
    }

    #[cfg(feature = "alloc")]
    fn add_product(&self, sum: &mut [u64], a: &[u64], b: &[u64]) -> bool {
        self.0.add_product(sum, a, b)
    }

    #[cfg(feature = "alloc")]
    fn whole_square(&self, product: &mut [u64], a: &[u64]) {
        self.0.whole_square(product, a);
    }

    #[cfg(feature = "alloc")]
    fn reduce(&self, out: &mut [u64], sum: &mut [u64], n: &OddModulus) {
        self.0.reduce(out, sum, n);
    }
}

/// With a constant count of vectors, the columns stay in registers. The widest has too many for
/// that, and uses only those that the modulus needs.
#[target_feature(enable = "avx512f,avx512ifma")]
fn mul<const V: usize>(out: &mut [u64], [a, b]: [&[u64]; 2], n: &[u64], neg_inverse: u64) {
    let (zero, rounds) = (_mm512_setzero_si512(), (64 * n.len()).div_ceil(DIGIT_BITS));
    /// Only a short product is worth its own unrolled copy of a conversion.
    macro_rules! convert {
        ($conversion:ident($($argument:expr),*)) => {
            if const { V <= UNROLLED_VECTORS } {
                digits::$conversion($($argument),*)
            } else {
                digits::shared::$conversion($($argument),*)
            }
        };
    }
    let used = if V < MAX_VECTORS { V } else { vectors(n.len()).min(V) };
    let [a_digits, b_digits, modulus] = &mut [[zero; V]; 3];
    convert!(cut(&mut a_digits[..used], a, 0));
    convert!(cut(&mut modulus[..used], n, 0));
    // The rounds divide by a little more than R, so `b` is scaled up by as much.
    convert!(cut(&mut b_digits[..used], b, rounds * DIGIT_BITS - 64 * n.len()));
    let (a, b) = (&*a_digits, as_words(b_digits));
    let (a0, [n0, n1, ..]) = (words(a[0])[0], words(modulus[0]));

    let mut columns = [zero; V];
    for v in 0..used {
        columns[v] = _mm512_madd52lo_epu64(zero, a[v], splat(b[0]));
    }
    // Each quotient digit waits for the lowest column, and the way through a vector is slow. So
    // that column is kept in a scalar, and what its lane holds is never used.
    let mut lowest = low_half(a0, b[0] << SPARE_BITS);
    for round in 0..rounds {
        let (digit, next_digit) = (b[round], b.get(round + 1).copied().unwrap_or(0));
        let raised_quotient = lowest.wrapping_mul(neg_inverse << SPARE_BITS);
        let from_a = high_half(a0, digit << SPARE_BITS) + low_half(a0, next_digit << SPARE_BITS);
        let from_n = high_half(n0, raised_quotient) + low_half(n1, raised_quotient);
        // The cleared column is the next multiple of 2^52.
        lowest = ((lowest + DIGIT_MASK) >> DIGIT_BITS) + from_a + from_n + words(columns[0])[1];

        let (quotient, mut above) = (splat(raised_quotient >> SPARE_BITS), zero);
        for v in (0..used).rev() {
            let stays = _mm512_madd52lo_epu64(columns[v], modulus[v], quotient);
            let joins = _mm512_madd52lo_epu64(zero, a[v], splat(next_digit));
            let joins = _mm512_madd52hi_epu64(joins, a[v], splat(digit));
            let joins = _mm512_madd52hi_epu64(joins, modulus[v], quotient);
            columns[v] = _mm512_add_epi64(_mm512_alignr_epi64::<1>(above, stays), joins);
            above = stays;
        }
    }
    columns[0] = _mm512_mask_set1_epi64(columns[0], 1, lowest as i64);
    let finished = columns;
    convert!(join_and_reduce(out, &finished[..used], n, [a_digits, b_digits]));
}

/// The low digit of a product of two digits, of which one stands at the top of its word.
#[inline(always)]
fn low_half(digit: u64, raised: u64) -> u64 {
    digit.wrapping_mul(raised) >> SPARE_BITS
}

/// The high digit of such a product.
#[inline(always)]
fn high_half(digit: u64, raised: u64) -> u64 {
    word::mul(digit, raised).1
}
