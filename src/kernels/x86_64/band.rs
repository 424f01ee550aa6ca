//! The inner loop of wide products: a band of up to eight columns, summed in registers.
//!
//! A row multiplies the limb in `rdx` by the `W` limbs at `rcx`, and adds that to a window of `W`
//! limbs in `r8` to `r15`. The lowest limb of the sum is finished, and the others are the next
//! row's window. Low and high halves ride separate carry chains, `adcx` and `adox`, which the
//! compiler does not emit. The sum, with one more limb from memory, always fits `W + 1` limbs.

use crate::kernels::OddModulus;
use core::arch::asm;

/// Proof that the CPU has BMI2 and ADX.
pub(in crate::kernels) struct Adx(pub(super) ());

/// The widest band: as many limbs as there are registers to spare.
pub(super) const MAX_WIDTH: usize = 8;

/// One row of the given width. `$join` may add to the finished limb, in `rbx`.
macro_rules! row {
    ($width:literal, $join:literal) => {
        concat!(
            "xor eax, eax\n mov rbx, r8\n", $join, "\n mulx r8, rax, [rcx]\n adcx rbx, rax\n",
            row!(@columns $width: 1 r8 r9, 2 r9 r10, 3 r10 r11, 4 r11 r12, 5 r12 r13, 6 r13 r14, 7 r14 r15, 8 r15 r15),
        )
    };
    (@columns $width:literal: $($k:literal $below:ident $here:ident),*) => {
        concat!($(
            ".if ", $width, " > ", $k, "\n",
            "adox ", stringify!($below), ", ", stringify!($here), "\n",
            "mulx ", stringify!($here), ", rax, [rcx + 8 * ", $k, "]\n",
            "adcx ", stringify!($below), ", rax\n",
            ".elseif ", $width, " == ", $k, "\n",
            "mov eax, 0\n adox ", stringify!($below), ", rax\n adcx ", stringify!($below), ", rax\n",
            ".endif\n",
        )*)
    };
}

/// A row that multiplies by the limb at `rsi`, adds to the limb at `rdi`, and moves both on.
macro_rules! next_row {
    ($width:literal) => {
        concat!(
            "mov rdx, [rsi]\n",
            row!($width, "adox rbx, [rdi]"),
            "mov [rdi], rbx\n add rsi, 8\n add rdi, 8\n"
        )
    };
}

/// The first rows of a square: each limb of the band times those below it.
macro_rules! triangle {
    ($($width:literal)*) => {
        concat!("add rsi, 8\n add rdi, 8\n", $(".if {W} > ", $width, "\n", next_row!($width), ".endif\n",)*)
    };
}

/// The first rows of a reduction: each finds the multiple of n that clears the lowest limb, and
/// leaves it in that limb's place. Those multiples are then the band.
macro_rules! quotients {
    () => {
        concat!(
            ".rept {W}\n mov rdx, r8\n imul rdx, [rsp]\n mov [rdi], rdx\n add rdi, 8\n",
            row!("{W}", ""),
            ".endr\n add rsi, 8 * {W}\n lea rcx, [rdi - 8 * {W}]\n",
        )
    };
}

/// One of three steps, for each register of the window.
macro_rules! for_the_window {
    ($step:ident) => {
        for_the_window!($step: 0 "r8", 1 "r9", 2 "r10", 3 "r11", 4 "r12", 5 "r13", 6 "r14", 7 "r15")
    };
    ($step:ident: $($k:literal $register:literal),*) => {
        concat!($(".if {W} > ", $k, "\n", for_the_window!(@$step $k $register), "\n.endif\n",)*)
    };
    (@clear $k:literal $register:literal) => {
        concat!("xor ", $register, "d, ", $register, "d")
    };
    (@load $k:literal $register:literal) => {
        concat!("mov ", $register, ", [rdi + 8 * ", $k, "]")
    };
    (@add_to_sum $k:literal $register:literal) => {
        concat!("adc ", $register, ", [rdi + 8 * ", $k, "]\n mov [rdi + 8 * ", $k, "], ", $register)
    };
}

/// Runs `$opening`, then a row for each further limb of `$a`, and adds the last window and `$carry`
/// to the next `W` limbs of `$sum`. It gives the carry out of those.
///
/// It reads `$band[..W]` and `$a`, and reads and writes `$sum[..$a.len() + W]`. All of it is in
/// assembly, so that an unoptimized build runs it at full speed.
macro_rules! band {
    ([$($opening:expr),*], $sum:ident, $a:ident, $band:ident, $word:expr, $carry:expr) => {{
        const { assert!(0 < W && W <= MAX_WIDTH) };
        assert!(W <= $band.len() && W <= $a.len() && $a.len() + W <= $sum.len());
        let carry: u64;
        // SAFETY: the token proves that the CPU has BMI2 and ADX. Each opening takes exactly W
        // limbs of `$a` or none, and the loop stops at its end; `$sum` moves in step with it, and
        // the window takes W more. The assertion puts all of that in bounds. `rbx` and the stack
        // are restored.
        unsafe {
            asm!(
                "lea rax, [rsi + 8 * rax]", "push rbx", "push r8", "push rax", "push rdx",
                $($opening,)*
                "cmp rsi, [rsp + 8]", "je 3f",
                ".p2align 4", "2:", next_row!("{W}"), "cmp rsi, [rsp + 8]", "jne 2b",
                "3:", "add rsp, 16", "pop rax", "pop rbx",
                "neg rax", for_the_window!(add_to_sum), "mov eax, 0", "adc eax, eax",
                W = const W,
                inout("rax") $a.len() as u64 => carry,
                inout("rdx") $word => _,
                inout("rsi") $a as *const [u64] as *const u64 => _,
                inout("rdi") $sum as *mut [u64] as *mut u64 => _,
                inout("rcx") $band as *const [u64] as *const u64 => _,
                inout("r8") $carry => _,
                out("r9") _, out("r10") _, out("r11") _,
                out("r12") _, out("r13") _, out("r14") _, out("r15") _,
            );
        }
        carry
    }};
}

/// Adds `a * b[..W]` to `sum`, and a `carry` of 0 or 1 at limb `a.len()`. Returns the carry.
#[inline(never)]
pub(super) fn product<const W: usize>(
    _: &Adx,
    sum: &mut [u64],
    a: &[u64],
    b: &[u64],
    carry: u64,
) -> u64 {
    band!([for_the_window!(clear)], sum, a, b, 0u64, carry)
}

/// Adds each product of a limb of `a[..W]` and a higher limb of `a` to `sum`, which is zero from
/// limb `a.len()` on.
#[inline(never)]
pub(super) fn cross_products<const W: usize>(_: &Adx, sum: &mut [u64], a: &[u64]) {
    band!([for_the_window!(clear), triangle!(1 2 3 4 5 6 7)], sum, a, a, 0u64, 0u64);
}

/// Adds to `sum` the multiple of `n` that clears its low `W` limbs, and a `carry` of 0 or 1 at the
/// limb past n. Returns the carry. The cleared limbs are left holding the factor.
#[inline(never)]
pub(super) fn reduction<const W: usize>(
    _: &Adx,
    sum: &mut [u64],
    n: &OddModulus,
    carry: u64,
) -> u64 {
    let limbs = n.limbs;
    band!([for_the_window!(load), quotients!()], sum, limbs, limbs, n.neg_inverse, carry)
}
