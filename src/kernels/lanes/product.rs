//! Montgomery products of several numbers at once, a number to a vector lane.
//!
//! Digits are narrower than a lane, so columns add up without carries until the end. With R at
//! least 8n, values stay below 2n and no step compares or subtracts (Walter 1999). No branch or
//! index depends on a value.

use crate::kernels::Simd;
use crate::uint::limbs::arrays_mut;
use core::array;

/// How many digits of one factor stay in registers while the other passes by.
pub(super) const BAND: usize = 6;

/// Evaluates `$body` for each band of `$len` digits, with its width as the constant `$W`.
macro_rules! for_each_band {
    ($len:expr, |$start:ident, $W:ident| $body:expr) => {
        for_each_band!($len, |$start, $W| $body, while BAND, if 3, if 2, if 1)
    };
    ($len:expr, |$start:ident, $W:ident| $body:expr, $($repeat:tt $width:tt),*) => {{
        let mut $start = 0;
        $($repeat $len - $start >= $width {
            const $W: usize = $width;
            $body;
            $start += $W;
        })*
        debug_assert!($start == $len);
    }};
}
pub(super) use for_each_band;

/// A modulus in each lane, and scratch for the columns of a product.
pub(crate) struct LaneRing<'a, S: Simd> {
    pub(crate) simd: S,
    pub(crate) digit_bits: u32,
    pub(crate) modulus: &'a [S::Vector],
    /// -1/n mod 2^`digit_bits`.
    pub(crate) neg_inverse: S::Vector,
    /// Twice as long as the modulus, and zero between products.
    pub(crate) columns: &'a mut [S::Vector],
}

impl<S: Simd> LaneRing<'_, S> {
    /// `x = x * y / R`.
    #[allow(dead_code, reason = "powers have a reduction of their own")]
    pub(super) fn mul(&mut self, x: &mut [S::Vector], y: &[S::Vector]) {
        self.fill_with_product(x, y);
        self.reduce(x);
    }

    /// `x = x * x / R`, doubled in the lanes where `double` is all ones.
    #[allow(dead_code, reason = "powers have a reduction of their own")]
    pub(super) fn square(&mut self, x: &mut [S::Vector], double: &S::Vector) {
        self.fill_with_square(x, double);
        self.reduce(x);
    }

    /// `columns = x * y`.
    pub(super) fn fill_with_product(&mut self, x: &[S::Vector], y: &[S::Vector]) {
        self.simd.enter(
            #[inline(always)]
            || self.add_product(x, y),
        );
    }

    /// `columns = x * x`, doubled in the lanes where `double` is all ones.
    #[inline(never)]
    pub(super) fn fill_with_square(&mut self, x: &[S::Vector], double: &S::Vector) {
        let simd = self.simd;
        simd.enter(
            #[inline(always)]
            || {
                if const { S::MULTIPLIES_WIDER_DIGITS } {
                    return for_each_band!(x.len(), |start, W| add_square_band::<S, W>(
                        simd,
                        &mut self.columns[2 * start..],
                        &x[start..],
                        *double
                    ));
                }
                self.add_cross_products(x);
                for ([even, odd], &digit) in arrays_mut(self.columns).zip(x) {
                    let low = simd.add_low(simd.add(*even, *even), digit, digit);
                    let high = simd.add_high(simd.add(*odd, *odd), digit, digit);
                    *even = simd.add(low, simd.and(low, *double));
                    *odd = simd.add(high, simd.and(high, *double));
                }
            },
        );
    }

    /// `columns += x * y`. Call it, and the next, within [`Simd::enter`].
    #[inline(always)]
    pub(crate) fn add_product(&mut self, x: &[S::Vector], y: &[S::Vector]) {
        let simd = self.simd;
        for_each_band!(y.len(), |start, W| add_band::<S, W>(
            simd,
            &mut self.columns[start..],
            x,
            digits(&y[start..])
        ));
    }

    /// Adds each product of two different digits of `x` to the columns, once.
    #[inline(always)]
    pub(crate) fn add_cross_products(&mut self, x: &[S::Vector]) {
        let simd = self.simd;
        for_each_band!(x.len(), |start, W| add_cross_products::<S, W>(
            simd,
            &mut self.columns[2 * start..],
            &x[start..]
        ));
    }

    /// `out = columns / R`, in digits, and clears the columns.
    #[inline(never)]
    pub(crate) fn reduce(&mut self, out: &mut [S::Vector]) {
        self.simd.enter(
            #[inline(always)]
            || self.reduce_inline(out),
        );
    }

    #[inline(always)]
    fn reduce_inline(&mut self, out: &mut [S::Vector]) {
        let (simd, n) = (self.simd, self.modulus);
        let (zero, shift) = (simd.splat(0), simd.splat(self.digit_bits.into()));
        let mask = simd.splat((1 << self.digit_bits) - 1);
        let mut carry = zero;
        for_each_band!(n.len(), |start, W| {
            // Each quotient digit clears a column, and so depends on the one before it.
            let columns = &mut self.columns[start..];
            let mut block = [digits::<_, W>(columns), digits(&columns[W..])];
            let (sums, n_low) = (block.as_flattened_mut(), digits::<_, W>(n));
            let mut quotient = [zero; W];
            for i in 0..W {
                sums[i] = simd.add(sums[i], carry);
                quotient[i] = simd.and(simd.add_low(zero, sums[i], self.neg_inverse), mask);
                for (j, &digit) in n_low.iter().enumerate() {
                    add_product(simd, sums, i + j, quotient[i], digit);
                }
                carry = simd.shr(sums[i], shift);
            }
            set_digits(columns, [zero; W]);
            set_digits(&mut columns[W..], block[1]);
            add_band(simd, &mut columns[W..], &n[W..], quotient)
        });
        for (digit, column) in out.iter_mut().zip(&mut self.columns[n.len()..]) {
            let sum = simd.add(core::mem::replace(column, zero), carry);
            (*digit, carry) = (simd.and(sum, mask), simd.shr(sum, shift));
        }
    }
}

#[inline(always)]
pub(super) fn digits<V: Copy, const W: usize>(number: &[V]) -> [V; W] {
    let number = &number[..W];
    array::from_fn(|i| number[i])
}

/// With debug assertions `copy_from_slice` compares addresses, which keeps `digits` out of registers.
#[inline(always)]
pub(super) fn set_digits<V: Copy, const W: usize>(number: &mut [V], digits: [V; W]) {
    if let Some(first) = number[..W].first_chunk_mut() {
        *first = digits;
    }
}

#[inline(always)]
pub(super) fn add_product<S: Simd>(
    simd: S,
    columns: &mut [S::Vector],
    place: usize,
    a: S::Vector,
    b: S::Vector,
) {
    columns[place] = simd.add_low(columns[place], a, b);
    columns[place + 1] = simd.add_high(columns[place + 1], a, b);
}

/// `columns += a * band`, with a window of `W` columns in registers.
#[inline(always)]
pub(super) fn add_band<S: Simd, const W: usize>(
    simd: S,
    columns: &mut [S::Vector],
    a: &[S::Vector],
    band: [S::Vector; W],
) {
    let columns = &mut columns[..a.len() + W];
    let mut window: [_; W] = digits(columns);
    for (place, &digit) in a.iter().enumerate() {
        let incoming = columns[place + W];
        columns[place] = simd.add_low(window[0], digit, band[0]);
        for i in 1..W {
            window[i - 1] =
                simd.add_high(simd.add_low(window[i], digit, band[i]), digit, band[i - 1]);
        }
        window[W - 1] = simd.add_high(incoming, digit, band[W - 1]);
    }
    set_digits(&mut columns[a.len()..], window);
}

/// Adds each product of one of the first `W` digits of `a` and a higher digit.
#[inline(always)]
fn add_cross_products<S: Simd, const W: usize>(
    simd: S,
    columns: &mut [S::Vector],
    a: &[S::Vector],
) {
    let band: [_; W] = digits(a);
    let mut block = [digits::<_, W>(columns), digits(&columns[W..])];
    for i in 1..W {
        for j in 0..i {
            add_product(simd, block.as_flattened_mut(), i + j, band[i], band[j]);
        }
    }
    set_digits(columns, block[0]);
    set_digits(&mut columns[W..], block[1]);
    add_band(simd, &mut columns[W..], &a[W..], band);
}

/// Adds what the first `W` digits of `a` give to its square, with the doublings in the factors.
#[inline(always)]
fn add_square_band<S: Simd, const W: usize>(
    simd: S,
    columns: &mut [S::Vector],
    a: &[S::Vector],
    double: S::Vector,
) {
    let own: [_; W] = digits(a);
    let (mut band, mut block) = (own, [digits::<_, W>(columns), digits(&columns[W..])]);
    for (i, &digit) in own.iter().enumerate() {
        let once = simd.add(digit, simd.and(digit, double));
        add_product(simd, block.as_flattened_mut(), 2 * i, digit, once);
        for (j, &twice) in band[..i].iter().enumerate() {
            add_product(simd, block.as_flattened_mut(), i + j, digit, twice);
        }
        band[i] = simd.add(once, once);
    }
    set_digits(columns, block[0]);
    set_digits(&mut columns[W..], block[1]);
    add_band(simd, &mut columns[W..], &a[W..], band);
}
