//! Rows on 32-bit digits in plain Rust, for WebAssembly and other machines with no wider product.
//!
//! A band of two limbs of one factor stays in registers while the other passes by, so four products
//! share a load and a store. An odd count of limbs ends in a band whose upper half is zero.

use super::cost::Cost;
use super::{CpuPath, OddModulus, Rows, Scratch};
use crate::uint::limbs::{self, modular, word};
use core::slice;

/// In the unit of the portable kernel's on such a machine. Under V8 it wins from 6 limbs.
const COST: Cost = Cost { per_pair: 2400, per_digit: 7000, fixed: 17_000 };

/// Where a limb's two digits lie in memory.
const LOW: usize = cfg!(target_endian = "big") as usize;
const HIGH: usize = 1 - LOW;

pub(super) struct Digits32;

impl Digits32 {
    pub(super) fn detect<T: crate::uint::Integer>() -> Option<&'static dyn Rows> {
        Some(&Self)
    }
}

impl Rows for Digits32 {
    fn path(&self) -> CpuPath {
        CpuPath::Digits32
    }

    fn cycles(&self, limbs: usize) -> Option<u64> {
        (limbs >= 2).then(|| COST.cycles(limbs as u32))
    }

    fn hides_secrets(&self) -> bool {
        true
    }

    super::rows::multiply_then_reduce!();
}

/// Four digits of one factor, and the four columns that their next products go to.
struct Band {
    digits: [u32; 4],
    window: [u32; 4],
}

/// The digits of the first two limbs, or of the only one.
#[inline(always)]
fn four_digits(a: &[u64]) -> [u32; 4] {
    let (low, high) = (word::halves(a[0]), word::halves(limbs::limb(a, 1)));
    [low.0, low.1, high.0, high.1]
}

impl Band {
    #[inline(always)]
    fn of(a: &[u64]) -> Self {
        Self { digits: four_digits(a), window: [0; 4] }
    }

    /// Adds `column` and the band times `digit` to the window, and moves its first column out.
    #[inline(always)]
    fn step(&mut self, column: u32, digit: u32) -> u32 {
        let ([b0, b1, b2, b3], [w0, w1, w2, w3]) = (self.digits, self.window);
        let (done, carry) = word::half_mul_add(digit, b0, w0, column);
        let (w0, carry) = word::half_mul_add(digit, b1, w1, carry);
        let (w1, carry) = word::half_mul_add(digit, b2, w2, carry);
        let (w2, w3) = word::half_mul_add(digit, b3, w3, carry);
        self.window = [w0, w1, w2, w3];
        done
    }

    /// `columns += a * band`, over the length of `a`. Returns the two limbs above that.
    #[inline(always)]
    fn pass(mut self, columns: &mut [u64], a: &[u64]) -> [u64; 2] {
        // SAFETY: a limb is two digits, which need no more alignment and take any bits.
        let (columns, a): (&mut [[u32; 2]], &[[u32; 2]]) = unsafe {
            let columns = slice::from_raw_parts_mut(columns.as_mut_ptr().cast(), columns.len());
            (columns, slice::from_raw_parts(a.as_ptr().cast(), a.len()))
        };
        for (column, limb) in columns.iter_mut().zip(a) {
            column[LOW] = self.step(column[LOW], limb[LOW]);
            column[HIGH] = self.step(column[HIGH], limb[HIGH]);
        }
        let [w0, w1, w2, w3] = self.window;
        [word::from_halves(w0, w1), word::from_halves(w2, w3)]
    }

    /// For a band of n: adds the multiple that clears the window's first column, and returns it.
    #[inline(always)]
    fn clear_column(&mut self, neg_inverse: u32) -> u32 {
        let quotient = self.window[0].wrapping_mul(neg_inverse);
        self.step(0, quotient);
        quotient
    }
}

/// `sum += a * b`, over both lengths. Returns the carry.
#[inline(never)]
fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    let mut carry = false;
    for (i, band) in b.chunks(2).enumerate() {
        let (columns, above) = sum[2 * i..].split_at_mut(a.len());
        let [low, high] = Band::of(band).pass(columns, a);
        (above[0], carry) = word::add(above[0], low, carry);
        if band.len() == 2 {
            (above[1], carry) = word::add(above[1], high, carry);
        }
    }
    carry
}

/// `product = a * a`, for a zeroed `product`.
#[inline(never)]
fn square(product: &mut [u64], a: &[u64]) {
    for (i, band) in a.chunks(2).enumerate() {
        let (columns, above) = product[2 * i..].split_at_mut(2 * i);
        [above[0], above[1]] = Band::of(band).pass(columns, a);
        if let [first, second] = *band {
            (above[1], above[2]) = word::mul_add(first, second, above[1], 0);
        }
    }
    limbs::double_and_add_squares(product, a);
}

/// `out = t / R mod n`. Each band's last window waits in the columns that the band has cleared, and
/// one sum of the two halves of `t` ends the work.
#[inline(never)]
fn reduce(out: &mut [u64], t: &mut [u64], modulus: &OddModulus) {
    let (n, inverse) = (modulus.limbs, modulus.neg_inverse as u32);
    for start in (0..n.len()).step_by(2) {
        let (cleared, columns) = t[start..].split_at_mut(2);
        let mut band = Band { digits: four_digits(n), window: four_digits(cleared) };
        let (q0, q1) = (band.clear_column(inverse), band.clear_column(inverse));
        let is_whole = start + 1 < n.len();
        if is_whole {
            band.digits = [q0, q1, band.clear_column(inverse), band.clear_column(inverse)];
        } else {
            let [w0, w1, w2, w3] = band.window;
            cleared[1] = word::from_halves(w0, w1);
            band = Band { digits: [q0, q1, 0, 0], window: [w2, w3, 0, 0] };
        }
        let [low, high] = band.pass(columns, &n[2..]);
        cleared[0] = low;
        if is_whole {
            cleared[1] = high;
        }
    }
    modular::add(out, &t[n.len()..], t, n);
}
