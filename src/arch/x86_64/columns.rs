//! Columns of a long product, exactly, on signed digits of up to 50 bits in `f64`.
//!
//! Let B be the base. A column's `high` sum starts at 1.5 * 2^52 B, where the doubles are the
//! multiples of B, so a fused product adds a b to it rounded to such a multiple. A second one gives
//! what the rounding dropped, at most B / 2, for the `low` sum. That is two fused products and two
//! sums, which fill four ports.
//!
//! # Why it is exact
//! A digit is at most B / 2 + 2^55 / B in size, B is at least 2^40, and a column has d products,
//! with (d + 2) B at most 2^53. So `high` moves by less than 2^51 B and keeps its exponent, and `low`
//! plus the `high` of the column below, over B, plus two digits is an integer below 2^53. Doubling
//! that is exact too. One round of carries, all side by side, then gives such digits again.

use super::Fma;
use core::arch::{asm, x86_64::*};

/// How many vectors of columns are summed at a time: the latency of a fused product. More would
/// waste more at a product's edges than they gain.
const VECTORS: usize = 4;
/// The words in such a block.
pub(super) const BLOCK: usize = 4 * VECTORS;

/// How numbers lie in memory: word `count * i + lane` has digit i of number `lane`, as an `f64`. So
/// a vector holds one digit of four numbers, two of two, or four of one.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub(super) count: usize,
    pub(super) digits: usize,
    pub(super) digit_bits: u32,
}

/// Some columns of `a * b + addend`. Places are counted in words.
pub(super) struct Product<'a> {
    pub(super) a: &'a [u64],
    /// It has a [`BLOCK`] of zeros on either side.
    pub(super) b: &'a [u64],
    /// If `a` is `b` and the start is zero: 2 in a lane for its square, or 4 for twice that.
    pub(super) square_scale: Option<[f64; 4]>,
    /// It starts at the first column, or is empty.
    pub(super) addend: &'a [u64],
    /// The first column, into which nothing is carried. It may be below zero.
    pub(super) start: isize,
    /// How many vectors from there on are only computed for their carries.
    pub(super) skipped: usize,
    /// The columns go on to the end of the block that reaches this.
    pub(super) end: usize,
}

/// `high + low += x * y`. The compiler would spend a further copy on it, which costs a fifth more.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn add_product(high: &mut __m256d, low: &mut __m256d, x: __m256d, y: __m256d) {
    // SAFETY: AVX and FMA instructions, on registers only.
    unsafe {
        asm!(
            "vmovapd {rest}, {high}", "vfmadd231pd {high}, {x}, {y}",
            "vsubpd {rest}, {rest}, {high}", "vfmadd231pd {rest}, {x}, {y}",
            "vaddpd {low}, {low}, {rest}",
            high = inout(ymm_reg) *high, low = inout(ymm_reg) *low, rest = out(ymm_reg) _,
            x = in(ymm_reg) x, y = in(ymm_reg) y,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
}

impl Layout {
    /// The words of the numbers.
    pub(super) fn words(&self) -> usize {
        self.count * self.digits
    }

    /// Writes the digits of `product`.
    #[inline(always)]
    pub(super) fn write(&self, _: Fma, out: &mut [u64], product: &Product) {
        let columns = match self.count {
            1 => columns::<1>,
            2 => columns::<2>,
            _ => columns::<4>,
        };
        // SAFETY: the token proves that the CPU has AVX2 and FMA.
        unsafe { columns(self, out, product) }
    }
}

#[target_feature(enable = "avx2,fma")]
fn columns<const COUNT: isize>(layout: &Layout, out: &mut [u64], of: &Product) {
    let (len, block) = (COUNT * layout.digits as isize, BLOCK as isize);
    let span = (of.end as isize - of.start).max(0).cast_unsigned().next_multiple_of(BLOCK);
    let (is_square, skipped) = (of.square_scale.is_some(), 4 * of.skipped);
    assert!(
        span <= out.len() + skipped
            && 4 <= out.len()
            && (of.addend.is_empty() || span <= of.addend.len())
            && len as usize <= of.a.len()
            && len as usize + 2 * BLOCK <= of.b.len()
            && of.start % COUNT == 0
            && (of.start == 0 || !is_square)
    );

    let power = |exponent: u32| _mm256_set1_pd(f64::from_bits(u64::from(exponent) << 52));
    let (base, over_base) = (power(1023 + layout.digit_bits), power(1023 - layout.digit_bits));
    let integer_rounder = _mm256_set1_pd((3u64 << 51) as f64);
    let (rounder, zero) = (_mm256_mul_pd(integer_rounder, base), _mm256_setzero_pd());
    let [s0, s1, s2, s3] = of.square_scale.unwrap_or([1.0; 4]);
    let scale = _mm256_setr_pd(s0, s1, s2, s3);
    // A square takes the products on one side of the diagonal, and half of those on it.
    let weights = &const {
        let (mut weights, mut i) = ([0.0; 2 * BLOCK], 0);
        while i < BLOCK {
            weights[BLOCK + i] = if i < COUNT as usize { 0.5 } else { 1.0 };
            i += 1;
        }
        weights
    };
    // What each column of `this` has one place below it.
    let below = |last, this| match COUNT {
        4 => last,
        2 => _mm256_permute2f128_pd::<0x21>(last, this),
        _ => _mm256_shuffle_pd::<0b0101>(_mm256_permute2f128_pd::<0x21>(last, this), this),
    };
    let (a, b) = (of.a.as_ptr().cast::<f64>(), of.b.as_ptr().cast::<f64>());
    let (out, addend) = (out.as_mut_ptr().cast::<f64>(), of.addend.as_ptr().cast::<f64>());

    let (mut last_high, mut last_carry, mut done) = (zero, zero, 0);
    while done < span {
        let start = of.start + done as isize;
        let (mut high, mut low) = ([rounder; VECTORS], [zero; VECTORS]);
        // SAFETY: `row` is a multiple of COUNT from 0 to below `len`, so it reads within `a`. It is
        // above `start - len` and below `start + block`, so a block from `start - row` is within
        // `b` and its margins. On the diagonal, `start - 2 * row` is from `-block` to 0. `out` and
        // `addend` hold all the blocks. The assertion checks each of these lengths.
        unsafe {
            let digit = |row| match COUNT {
                4 => _mm256_loadu_pd(a.offset(row)),
                2 => _mm256_loadu2_m128d(a.offset(row), a.offset(row)),
                _ => _mm256_set1_pd(*a.offset(row)),
            };
            let vector = |from: *const f64, place: isize, k: usize| {
                _mm256_loadu_pd(from.offset(BLOCK as isize + place).add(4 * k))
            };
            let mut row = (start + COUNT - len).max(0);
            while row < len.min(if is_square { start >> 1 } else { start + block }) {
                let x = digit(row);
                for k in 0..VECTORS {
                    add_product(&mut high[k], &mut low[k], x, vector(b, start - row, k));
                }
                row += COUNT;
            }
            while is_square && row < len.min((start + block) >> 1) {
                for k in 0..VECTORS {
                    let x = _mm256_mul_pd(digit(row), vector(weights.as_ptr(), start - 2 * row, k));
                    add_product(&mut high[k], &mut low[k], x, vector(b, start - row, k));
                }
                row += COUNT;
            }
            if !of.addend.is_empty() {
                for (k, low) in low.iter_mut().enumerate() {
                    *low = _mm256_add_pd(*low, _mm256_loadu_pd(addend.add(done + 4 * k)));
                }
            }
            for k in 0..VECTORS {
                let high = _mm256_fmsub_pd(high[k], over_base, integer_rounder);
                let sum = _mm256_add_pd(low[k], below(last_high, high));
                let carry = _mm256_sub_pd(_mm256_fmadd_pd(sum, scale, rounder), rounder);
                let rest = _mm256_fmsub_pd(sum, scale, carry);
                let digit = _mm256_fmadd_pd(below(last_carry, carry), over_base, rest);
                // What is skipped goes to the first place, and is overwritten.
                _mm256_storeu_pd(out.add((done + 4 * k).saturating_sub(skipped)), digit);
                (last_high, last_carry) = (high, carry);
            }
        }
        done += BLOCK;
    }
}
