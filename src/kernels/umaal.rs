//! Rows on 32-bit words, for the Arm cores that have `umaal`. `build.rs` tells which do.
//!
//! `umaal x, y, a, b` leaves the low and high words of a * b + x + y in x and y. A band of four
//! words of one factor stays in r4-r7 while the other passes by, with a window of four columns in
//! r8-r11. An odd count of limbs ends in a band whose upper half is zero. Only lengths decide a
//! branch or an address, and the text assembles both as Thumb-2 and as Arm.

use super::cost::Cost;
use super::{CpuPath, OddModulus, Rows, Scratch};
use core::arch::asm;

/// In instructions on a Cortex-M4.
const COST: Cost = Cost { per_pair: 1100, per_digit: 4500, fixed: 12_000 };

pub(super) struct Umaal;

impl Umaal {
    pub(super) fn detect<T: crate::uint::Integer>() -> Option<&'static dyn Rows> {
        Some(&Self)
    }
}

impl Rows for Umaal {
    fn path(&self) -> CpuPath {
        CpuPath::Umaal
    }

    fn cycles(&self, limbs: usize) -> Option<u64> {
        (limbs >= 2).then(|| COST.cycles(limbs as u32))
    }

    fn hides_secrets(&self) -> bool {
        true
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], n: &OddModulus, scratch: &mut Scratch) {
        let len = n.limbs.len();
        let product = scratch.zeroed(2 * len);
        add_product(product, &a[..len], b);
        reduce(out, product, n);
    }

    fn square(&self, out: &mut [u64], a: &[u64], n: &OddModulus, scratch: &mut Scratch) {
        let len = n.limbs.len();
        reduce(out, square(scratch, &a[..len]), n);
    }

    fn add(&self, out: &mut [u64], a: &[u64], b: &[u64], n: &[u64]) {
        add(out, a, b, 1, n);
    }

    fn double_if(&self, out: &mut [u64], a: &[u64], mask: u64, n: &[u64]) {
        add(out, a, a, mask as u32 & 1, n);
    }

    fn sub(&self, out: &mut [u64], a: &[u64], b: &[u64], n: &[u64]) {
        sub(out, a, b, n);
    }

    #[cfg(feature = "alloc")]
    fn add_product(&self, sum: &mut [u64], a: &[u64], b: &[u64]) -> bool {
        add_product(sum, a, b)
    }

    #[cfg(feature = "alloc")]
    fn whole_square(&self, product: &mut [u64], a: &[u64]) {
        square(&mut Scratch::new(product), a);
    }

    #[cfg(feature = "alloc")]
    fn reduce(&self, out: &mut [u64], sum: &mut [u64], n: &OddModulus) {
        reduce(out, sum, n);
    }
}

/// Lines of assembly as one string.
macro_rules! lines {
    ($($line:expr),* $(,)?) => { concat!($($line, "\n"),*) };
}

/// Assembly that uses every register. The three that cannot be operands are saved by hand.
macro_rules! with_all_registers {
    ($text:expr, $($operands:tt)*) => {
        asm!(
            "push {{r6, r7, r11}}", $text, "pop {{r6, r7, r11}}", $($operands)*
            out("r4") _, out("r5") _, out("r8") _, out("r9") _, out("r10") _,
        )
    };
}

/// Takes the next band from r2, counts it off the limbs in r3, saves r0-r3 and clears the window.
/// The count is then negative if the band is a half.
#[rustfmt::skip]
macro_rules! next_band { () => { lines!(
    "ldm r2!, {{r4, r5}}", "movs r6, #0", "movs r7, #0",
    "subs r3, #2", "it pl", "ldmpl r2!, {{r6, r7}}",
    "push {{r0-r3}}",
    "mov r8, #0", "mov r9, #0", "mov r10, #0", "mov r11, #0",
) } }

/// Adds the band times the words from r1 up to lr, which are not none, to the columns from r0.
#[rustfmt::skip]
macro_rules! pass_band { () => { lines!(
    "9:", "ldrd r2, r3, [r0]",
    "ldr r12, [r1], #4",
    "umaal r2, r8, r12, r4", "umaal r8, r9, r12, r5", "umaal r9, r10, r12, r6", "umaal r10, r11, r12, r7",
    "ldr r12, [r1], #4",
    "umaal r3, r8, r12, r4", "umaal r8, r9, r12, r5", "umaal r9, r10, r12, r6", "umaal r10, r11, r12, r7",
    "stm r0!, {{r2, r3}}", "cmp r1, lr", "bne 9b",
) } }

/// Finds the word `$q` whose multiple of n clears the window's first column, adds that of the four
/// words at r1, and moves the window on. lr is -1/n, and r12 is and stays zero.
#[rustfmt::skip]
macro_rules! clear_column { ($q:literal) => { concat!(
    "mul ", $q, ", r8, lr\n",
    "ldrd r2, r3, [r1]\n", "umaal r12, r8, r2, ", $q, "\n", "umaal r8, r9, r3, ", $q, "\n",
    "ldrd r2, r3, [r1, #8]\n", "umaal r9, r10, r2, ", $q, "\n", "umaal r10, r11, r3, ", $q,
) } }

/// Adds n to the result if r12 is -1. r0 and lr are the ends of the two, and r1 is their bytes.
#[rustfmt::skip]
macro_rules! add_back { () => { lines!(
    "subs r0, r0, r1", "sub r3, lr, r1", "and r12, r12, #1", "movs r2, #0",
    "tst r1, #8", "beq 9f",
    "ldrd r4, r5, [r0]", "ldm r3!, {{r8, r9}}",
    "umaal r4, r2, r8, r12", "umaal r5, r2, r9, r12", "stm r0!, {{r4, r5}}",
    "9:", "ldm r0, {{r4-r7}}", "ldm r3!, {{r8-r11}}",
    "umaal r4, r2, r8, r12", "umaal r5, r2, r9, r12", "umaal r6, r2, r10, r12", "umaal r7, r2, r11, r12",
    "stm r0!, {{r4-r7}}", "cmp r3, lr", "bne 9b",
) } }

/// To the limb in two registers, adds r10 times the next from r2, and takes the next from r3.
/// r12 carries the sum, and the flags the borrow.
#[rustfmt::skip]
macro_rules! add_and_take { ($low:literal, $high:literal) => { concat!(
    "ldm r2!, {{r8, r9}}\n", "umaal ", $low, ", r12, r8, r10\n", "umaal ", $high, ", r12, r9, r10\n",
    "ldm r3!, {{r8, r9}}\n", "sbcs ", $low, ", r8\n", "sbcs ", $high, ", r9",
) } }

/// `sum += a * b`, over twice the length of `a`. Returns the carry.
#[inline(always)]
#[rustfmt::skip]
fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    assert!(!a.is_empty() && b.len() >= a.len() && sum.len() >= 2 * a.len());
    let carry: u32;
    // SAFETY: it reads `a` and as much of `b`, and changes twice that of `sum`.
    unsafe {
        with_all_registers!(lines!(
            "2:", "push {{r12}}", next_band!(), pass_band!(),
            // The window joins the columns above, with the carry of the band before.
            "ldrd r4, r5, [sp, #12]", "cmp r5, #1",
            "ldrd r2, r3, [r0]", "adcs r2, r8", "adcs r3, r9", "stm r0!, {{r2, r3}}",
            "tst r4, r4", "bmi 3f",
            "ldrd r2, r3, [r0]", "adcs r2, r10", "adcs r3, r11", "stm r0!, {{r2, r3}}",
            "3:", "pop {{r0-r4}}", "mov r12, #0", "adc r12, r12, #0",
            "adds r0, #16", "cmp r3, #0", "bgt 2b"),
            inout("r0") sum.as_mut_ptr() => _, inout("r1") a.as_ptr() => _,
            inout("r2") b.as_ptr() => _, inout("r3") a.len() => _,
            inout("r12") 0u32 => carry, inout("lr") a.as_ptr_range().end => _,
        );
    }
    carry != 0
}

/// `a * a`, in `scratch`.
#[inline(always)]
#[rustfmt::skip]
fn square<'a>(scratch: &'a mut Scratch, a: &[u64]) -> &'a mut [u64] {
    assert!(!a.is_empty());
    let product = scratch.unfilled(2 * a.len());
    // SAFETY: it reads `a`, and writes every limb of `product` before it reads it.
    unsafe {
        // Each band times the words below it, and then the six products within it.
        with_all_registers!(lines!(
            "2:", "mov lr, r2", next_band!(), "cmp r1, lr", "beq 3f", pass_band!(),
            "3:", "movs r2, #0", "movs r3, #0", "mov r12, #0", "mov lr, #0",
            "umaal r9, r2, r4, r5", "umaal r10, r2, r4, r6", "umaal r11, r2, r4, r7",
            "umaal r11, r3, r5, r6", "umaal r2, r3, r5, r7", "umaal r3, r12, r6, r7",
            "stm r0!, {{r8-r11}}",
            "ldr r4, [sp, #12]", "cmp r4, #0", "it pl", "stmpl r0, {{r2, r3, r12, lr}}",
            "pop {{r0-r3}}", "add r0, r0, #16", "bgt 2b"),
            inout("r0") product.cast::<u64>() => _, inout("r1") a.as_ptr() => _,
            inout("r2") a.as_ptr() => _, inout("r3") a.len() => _, out("r12") _, out("lr") _,
        );
        // The flags carry the doubling, and r12 the squares of the words.
        asm!(
            "adds r12, r10, #0",
            "2:", "ldm r0, {{r2-r5}}", "ldm r1!, {{r8, r9}}",
            "adcs r2, r2", "adcs r3, r3", "adcs r4, r4", "adcs r5, r5",
            "umaal r2, r12, r8, r8", "umaal r3, r12, r10, r10",
            "umaal r4, r12, r9, r9", "umaal r5, r12, r10, r10",
            "stm r0!, {{r2-r5}}", "teq r1, lr", "bne 2b",
            inout("r0") product.cast::<u64>() => _, inout("r1") a.as_ptr() => _,
            in("r10") 0u32, in("lr") a.as_ptr_range().end,
            out("r2") _, out("r3") _, out("r4") _, out("r5") _, out("r8") _, out("r9") _, out("r12") _,
            options(nostack),
        );
        &mut *product
    }
}

/// `out = t / R mod n`. Each band's last window waits in the columns that the band has cleared, and
/// one sum of the two halves of `t` ends the work.
#[inline(always)]
#[rustfmt::skip]
fn reduce(out: &mut [u64], t: &mut [u64], modulus: &OddModulus) {
    let n = modulus.limbs;
    assert!(n.len() >= 2 && t.len() >= 2 * n.len());
    // SAFETY: it reads `n`, which has the four words that `clear_column` takes, and changes twice
    // its length of `t`.
    unsafe {
        with_all_registers!(lines!(
            "2:", "subs r3, #2", "push {{r0-r3, lr}}", "ldm r0!, {{r8-r11}}",
            clear_column!("r4"), clear_column!("r5"), "bmi 5f",
            clear_column!("r6"), clear_column!("r7"),
            "3:", "ldr lr, [sp, #8]", "adds r1, #16", "cmp r1, lr", "beq 4f", pass_band!(),
            "4:", "pop {{r0-r3, lr}}", "cmp r3, #0", "bmi 6f",
            "stm r0!, {{r8-r11}}", "mov r12, #0", "bne 2b", "b 7f",
            // A half band leaves two columns of its first window standing.
            "5:", "strd r8, r9, [r0, #-8]", "mov r8, r10", "mov r9, r11",
            "movs r6, #0", "movs r7, #0", "mov r10, #0", "mov r11, #0", "b 3b",
            "6:", "strd r8, r9, [r0]", "7:"),
            inout("r0") t.as_mut_ptr() => _, inout("r1") n.as_ptr() => _,
            inout("r2") n.as_ptr_range().end => _, inout("r3") n.len() => _,
            inout("r12") 0u32 => _, inout("lr") modulus.neg_inverse as u32 => _,
        );
    }
    add(out, &t[n.len()..], t, 1, n);
}

/// `out = a + b * times mod n`, for `times` of 0 or 1 and a sum below 2n.
#[inline(always)]
#[rustfmt::skip]
fn add(out: &mut [u64], a: &[u64], b: &[u64], times: u32, n: &[u64]) {
    assert!(n.len() >= 2 && out.len() >= n.len() && a.len() >= n.len() && b.len() >= n.len());
    // SAFETY: it touches the length of `n` in each slice, an odd limb and then at least one pair,
    // and writes only `out`.
    unsafe {
        with_all_registers!(lines!(
            "mov r10, r12", "sub r11, lr, r3", "subs r12, r3, r3", "tst r11, #8", "beq 2f",
            "ldm r1!, {{r4, r5}}", add_and_take!("r4", "r5"), "stm r0!, {{r4, r5}}",
            "2:", "ldm r1!, {{r4-r7}}", add_and_take!("r4", "r5"), add_and_take!("r6", "r7"),
            "stm r0!, {{r4-r7}}", "teq r3, lr", "bne 2b",
            "sbc r12, r12, #0", "mov r1, r11", add_back!()),
            inout("r0") out.as_mut_ptr() => _, inout("r1") a.as_ptr() => _,
            inout("r2") b.as_ptr() => _, inout("r3") n.as_ptr() => _,
            inout("r12") times => _, in("lr") n.as_ptr_range().end,
        );
    }
}

/// `out = a - b mod n`.
#[inline(always)]
#[rustfmt::skip]
fn sub(out: &mut [u64], a: &[u64], b: &[u64], n: &[u64]) {
    assert!(n.len() >= 2 && out.len() >= n.len() && a.len() >= n.len() && b.len() >= n.len());
    // SAFETY: as in `add`.
    unsafe {
        with_all_registers!(lines!(
            "add r12, r2, r3", "cmp r0, r0", "tst r3, #8", "beq 2f",
            "ldm r1!, {{r4, r5}}", "ldm r2!, {{r8, r9}}", "sbcs r4, r8", "sbcs r5, r9", "stm r0!, {{r4, r5}}",
            "2:", "ldm r1!, {{r4-r7}}", "ldm r2!, {{r8-r11}}",
            "sbcs r4, r8", "sbcs r5, r9", "sbcs r6, r10", "sbcs r7, r11",
            "stm r0!, {{r4-r7}}", "teq r2, r12", "bne 2b",
            "sbc r12, r12, r12", "mov r1, r3", add_back!()),
            inout("r0") out.as_mut_ptr() => _, inout("r1") a.as_ptr() => _,
            inout("r2") b.as_ptr() => _, inout("r3") size_of_val(n) => _,
            out("r12") _, in("lr") n.as_ptr_range().end,
        );
    }
}
