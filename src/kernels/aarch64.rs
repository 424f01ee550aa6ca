//! Rows for 64-bit Arm, four limbs at a time, with the carries kept in the flags.
//!
//! The compiler picks the registers, and so leaves alone those that a platform reserves.

use super::cost::Cost;
use super::{CpuPath, OddModulus, Rows, Scratch};
use crate::uint::limbs::{self, modular, word};
use core::arch::asm;

/// The portable kernel's, scaled by counts of instructions. It has not been timed.
const COST: Cost = Cost { per_pair: 380, per_digit: 2600, fixed: 3200 };

pub(super) struct Aarch64;

impl Aarch64 {
    pub(super) fn detect<T: crate::uint::Integer>() -> Option<&'static dyn Rows> {
        Some(&Self)
    }
}

impl Rows for Aarch64 {
    fn path(&self) -> CpuPath {
        CpuPath::Aarch64
    }

    fn cycles(&self, limbs: usize) -> Option<u64> {
        Some(COST.cycles(limbs as u32))
    }

    fn hides_secrets(&self) -> bool {
        true
    }

    super::rows::multiply_then_reduce!();
}

/// `sum += a * factor`, over the length of `a`. Returns the carry limb.
#[inline(always)]
#[rustfmt::skip]
fn add_row(sum: &mut [u64], a: &[u64], factor: u64) -> u64 {
    let (sum, mut carry) = (&mut sum[..a.len()], 0);
    // SAFETY: it reads `a` and changes `sum`, which is as long: first the limbs that make no four,
    // and then the fours.
    unsafe {
        asm!(
            "tst {len}, #3", "b.eq 3f",
            "2:", "ldr {a0}, [{a}], #8", "ldr {s0}, [{sum}]", "sub {len}, {len}, #1",
            "mul {low}, {a0}, {factor}", "umulh {a0}, {a0}, {factor}",
            "adds {s0}, {s0}, {low}", "adc {a0}, {a0}, xzr",
            "adds {s0}, {s0}, {carry}", "adc {carry}, {a0}, xzr",
            "str {s0}, [{sum}], #8", "tst {len}, #3", "b.ne 2b",
            "3:", "cbz {len}, 5f",
            "4:", "ldp {a2}, {a3}, [{a}, #16]", "ldp {a0}, {a1}, [{a}], #32",
            "ldp {s0}, {s1}, [{sum}]", "ldp {s2}, {s3}, [{sum}, #16]",
            // The low halves go first, since they do not wait for the carry.
            "mul {low}, {a0}, {factor}", "mul {next}, {a1}, {factor}",
            "adds {s0}, {s0}, {low}", "mul {low}, {a2}, {factor}",
            "adcs {s1}, {s1}, {next}", "mul {next}, {a3}, {factor}",
            "umulh {a0}, {a0}, {factor}", "umulh {a1}, {a1}, {factor}",
            "umulh {a2}, {a2}, {factor}", "umulh {a3}, {a3}, {factor}",
            "adcs {s2}, {s2}, {low}", "adcs {s3}, {s3}, {next}", "sub {len}, {len}, #4",
            "adc {a3}, {a3}, xzr",
            "adds {s0}, {s0}, {carry}", "adcs {s1}, {s1}, {a0}", "adcs {s2}, {s2}, {a1}",
            "adcs {s3}, {s3}, {a2}", "adc {carry}, {a3}, xzr",
            "stp {s2}, {s3}, [{sum}, #16]", "stp {s0}, {s1}, [{sum}], #32", "cbnz {len}, 4b",
            "5:",
            sum = inout(reg) sum.as_mut_ptr() => _, a = inout(reg) a.as_ptr() => _,
            len = inout(reg) a.len() => _, factor = in(reg) factor, carry = inout(reg) carry,
            a0 = out(reg) _, a1 = out(reg) _, a2 = out(reg) _, a3 = out(reg) _,
            s0 = out(reg) _, s1 = out(reg) _, s2 = out(reg) _, s3 = out(reg) _,
            low = out(reg) _, next = out(reg) _,
            options(nostack),
        );
    }
    carry
}

/// `sum += a * b`, over both lengths. Returns the carry.
#[inline(never)]
fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    let mut carry = false;
    for (i, &factor) in b.iter().enumerate() {
        let row = &mut sum[i..];
        let high = add_row(row, a, factor);
        (row[a.len()], carry) = word::add(row[a.len()], high, carry);
    }
    carry
}

/// `product = a * a`, for a zeroed `product`.
#[inline(never)]
fn square(product: &mut [u64], a: &[u64]) {
    for i in 1..a.len() {
        product[2 * i] = add_row(&mut product[i..], &a[..i], a[i]);
    }
    limbs::double_and_add_squares(product, a);
}

/// `out = t / R mod n`. Each row's carry waits in the limb that the row has cleared, and one sum of
/// the two halves of `t` ends the work.
#[inline(never)]
fn reduce(out: &mut [u64], t: &mut [u64], modulus: &OddModulus) {
    let n = modulus.limbs;
    for i in 0..n.len() {
        let row = &mut t[i..];
        row[0] = add_row(row, n, row[0].wrapping_mul(modulus.neg_inverse));
    }
    modular::add(out, &t[n.len()..], t, n);
}
