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
//! plus the `high` of the column below, over B, plus two digits is an integer below 2^53. A square
//! has half the products and no addend, so its sum is a multiple of 1/2 below 2^52, and scales
//! exactly. One round of carries, all side by side, then gives such digits again.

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

/// A loop over the rows up to `$end`. Each adds a digit of `a` times a block of `b` to the sums, as
/// `$product` says. In assembly it needs fewer copies, and is quick in a debug build too.
macro_rules! rows {
    ($end:literal, $product:ident $(, $step:literal)?) => {
        concat!(
            "cmp {a}, ", $end, "\n jae 3f\n .p2align 4\n 2:\n",
            ".if {COUNT} == 4\n vmovupd {x}, [{a}]\n",
            ".elseif {COUNT} == 2\n vbroadcastf128 {x}, xmmword ptr [{a}]\n",
            ".else\n vbroadcastsd {x}, qword ptr [{a}]\n .endif\n",
            rows!(@$product 0), rows!(@$product 1), rows!(@$product 2), rows!(@$product 3),
            $($step, "\n",)?
            "sub {b}, 8 * {COUNT}\n add {a}, 8 * {COUNT}\n cmp {a}, ", $end, "\n jb 2b\n 3:"
        )
    };
    (@plain $k:literal) => {
        concat!("vmovupd {y}, [{b} + 32 * ", $k, "]\n", rows!(@add $k))
    };
    (@weighted $k:literal) => {
        concat!(
            "vmovupd {y}, [{b} + 32 * ", $k, "]\n vmulpd {y}, {y}, [{weights} + 32 * ", $k, "]\n",
            rows!(@add $k)
        )
    };
    (@add $k:literal) => {
        concat!(
            "vmovapd {rest}, {high", $k, "}\n vfmadd231pd {high", $k, "}, {x}, {y}\n",
            "vsubpd {rest}, {rest}, {high", $k, "}\n vfmadd231pd {rest}, {x}, {y}\n",
            "vaddpd {low", $k, "}, {low", $k, "}, {rest}\n"
        )
    };
}

impl Layout {
    /// The words of the numbers.
    pub(super) fn words(&self) -> usize {
        self.count * self.digits
    }

    /// Writes the digits of `product`. Floats must round to nearest.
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
#[allow(unsafe_op_in_unsafe_fn, reason = "before Rust 1.87, arithmetic intrinsics are unsafe too")]
unsafe fn columns<const COUNT: isize>(layout: &Layout, out: &mut [u64], of: &Product) {
    let (len, block) = (COUNT * layout.digits as isize, BLOCK as isize);
    let span = ((of.end as isize - of.start).max(0) as usize).next_multiple_of(BLOCK);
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
    let (a, b) = (of.a.as_ptr(), of.b.as_ptr());
    let (out, addend) = (out.as_mut_ptr(), of.addend.as_ptr());

    let (mut last_high, mut last_carry, mut done) = (zero, zero, 0);
    while done < span {
        let start = of.start + done as isize;
        let first = (start + COUNT - len).max(0);
        let (plain_end, end) = match is_square {
            true => (len.min(start >> 1), len.min((start + block) >> 1)),
            false => (len.min(start + block), 0),
        };
        let (mut high, mut low) = ([rounder; VECTORS], [zero; VECTORS]);
        // SAFETY: a row is a multiple of COUNT from 0 to below `len`, so it reads within `a`. It is
        // above `start - len` and below `start + block`, so a block from `start - row` is within
        // `b` and its margins. On the diagonal, `start - 2 * row` is from `-block` to 0, which is
        // within the weights. The assertion checks the lengths.
        unsafe {
            asm!(
                rows!("{plain_end}", plain),
                rows!("{end}", weighted, "sub {weights}, 16 * {COUNT}"),
                COUNT = const COUNT,
                a = inout(reg) a.wrapping_offset(first) => _,
                b = inout(reg) b.wrapping_offset(block + start - first) => _,
                plain_end = in(reg) a.wrapping_offset(plain_end.max(0)),
                end = in(reg) a.wrapping_offset(end),
                weights = inout(reg) weights.as_ptr().wrapping_offset(block + start - 2 * first.max(plain_end)) => _,
                high0 = inout(ymm_reg) high[0], low0 = inout(ymm_reg) low[0],
                high1 = inout(ymm_reg) high[1], low1 = inout(ymm_reg) low[1],
                high2 = inout(ymm_reg) high[2], low2 = inout(ymm_reg) low[2],
                high3 = inout(ymm_reg) high[3], low3 = inout(ymm_reg) low[3],
                x = out(ymm_reg) _, y = out(ymm_reg) _, rest = out(ymm_reg) _,
                options(readonly, nostack),
            );
        }
        /// Turns the sums of each vector into digits.
        macro_rules! carry {
            ($($k:literal)*) => {
                if !of.addend.is_empty() {$(
                    // SAFETY: the assertion checks that `addend` holds all the blocks.
                    let extra = unsafe { (*addend.wrapping_add(done + 4 * $k).cast::<Unaligned>()).0 };
                    low[$k] = _mm256_add_pd(low[$k], extra);
                )*}
                $(
                    let above = _mm256_fmsub_pd(high[$k], over_base, integer_rounder);
                    let sum = _mm256_add_pd(low[$k], below::<COUNT>(last_high, above));
                    let carry = _mm256_sub_pd(_mm256_fmadd_pd(sum, scale, rounder), rounder);
                    let rest = _mm256_fmsub_pd(sum, scale, carry);
                    let digit = _mm256_fmadd_pd(below::<COUNT>(last_carry, carry), over_base, rest);
                    // What is skipped goes to the first place, and is overwritten.
                    let place = out.wrapping_add((done + 4 * $k).saturating_sub(skipped));
                    // SAFETY: the assertion checks that `out` holds that place and all the others.
                    unsafe { *place.cast() = Unaligned(digit) };
                    (last_high, last_carry) = (above, carry);
                )*
            };
        }
        carry!(0 1 2 3);
        done += BLOCK;
    }
}

/// A vector at any address. A debug build would check each of the intrinsics' copies.
#[repr(C, packed)]
struct Unaligned(__m256d);

/// What each column of `this` has one place below it.
#[inline]
#[target_feature(enable = "avx2")]
#[allow(unsafe_op_in_unsafe_fn, reason = "before Rust 1.87, arithmetic intrinsics are unsafe too")]
unsafe fn below<const COUNT: isize>(last: __m256d, this: __m256d) -> __m256d {
    match COUNT {
        4 => last,
        2 => _mm256_permute2f128_pd::<0x21>(last, this),
        _ => _mm256_shuffle_pd::<0b0101>(_mm256_permute2f128_pd::<0x21>(last, this), this),
    }
}
