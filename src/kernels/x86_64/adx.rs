//! Sums and Montgomery products on `mulx`, `adcx` and `adox`: the twins of `limbs::modular`.
//!
//! No branch or index here depends on a value. Every loop over limbs is in assembly, and the Rust
//! around it uses no iterators, so this is the kernel that keeps unoptimized builds quick.

use super::band::{self, Adx, MAX_WIDTH};
use crate::kernels::halving::{self, Halving};
use crate::kernels::karatsuba::{ShortProducts, ShortReductions};
use crate::kernels::{CpuPath, OddModulus, Rows, Scratch, cost::Cost};
use core::arch::asm;

cpufeatures::new!(has_adx, "bmi2", "adx");

pub(super) const COST: Cost = Cost { per_pair: 235, per_digit: 1800, fixed: 1300 };

/// Evaluates `$body` with the constant `$W` equal to `$width`, or to `MAX_WIDTH` if that is less.
macro_rules! with_width {
    ($width:expr, |$W:ident| $body:expr) => {
        with_width!($width, |$W| $body, 1 2 3 4 5 6 7)
    };
    ($width:expr, |$W:ident| $body:expr, $($narrow:literal)*) => {
        match $width {
            $($narrow => {
                const $W: usize = $narrow;
                $body
            })*
            _ => {
                const $W: usize = MAX_WIDTH;
                $body
            }
        }
    };
}

/// A loop that runs each step on limb `{i}`, from minus the length up to -1. It keeps the carry.
macro_rules! each_limb {
    ($($step:literal),*) => {
        concat!("mov {i}, {minus_len}\n 2:\n", $($step, "\n",)* "inc {i}\n jnz 2b")
    };
}

/// Runs `$code` with each named slice as the address just past its first `$len` limbs.
macro_rules! on_limbs {
    ($len:expr, $out:ident, [$($name:ident),*], [$($code:expr),*] $(, $($operand:tt)*)?) => {{
        let len: usize = $len;
        assert!(0 < len && len <= $out.len() $(&& len <= $name.len())*);
        // SAFETY: the token proves that the CPU has BMI2 and ADX. The code reaches the slices only
        // through `each_limb`, which the assertion puts in bounds, and writes only to `$out`.
        unsafe {
            asm!(
                "lea {out}, [{out} + 8 * {minus_len}]",
                $(concat!("lea {", stringify!($name), "}, [{", stringify!($name), "} + 8 * {minus_len}]"),)*
                "neg {minus_len}",
                $($code,)*
                out = inout(reg) $out as *mut [u64] as *mut u64 => _,
                $($name = inout(reg) $name as *const [u64] as *const u64 => _,)*
                minus_len = inout(reg) len => _,
                i = out(reg) _,
                x = out(reg) _,
                $($($operand)*,)?
                options(nostack),
            );
        }
    }};
}

/// `out += n * rdx`, for an `rdx` of 0 or 1. A product leaves the carry alone, as a mask would not.
macro_rules! add_n_if_rdx {
    () => {
        concat!(
            "clc\n",
            each_limb!(
                "mulx {spare}, {x}, [{n} + 8 * {i}]",
                "adc {x}, [{out} + 8 * {i}]",
                "mov [{out} + 8 * {i}], {x}"
            )
        )
    };
}

impl Adx {
    /// For a token that contains this one. It must not be used before [`detect`](Self::detect) succeeds.
    pub(super) const UNCHECKED: Self = Self(());

    pub(in crate::kernels) fn detect<T: crate::uint::Integer>() -> Option<&'static dyn Rows> {
        has_adx::get().then_some(if const { halving::is_for::<T>() } {
            &Halving(Self::UNCHECKED)
        } else {
            &Self::UNCHECKED
        })
    }

    /// `sum += a * b`, where `sum` has twice the length of `a`. Returns the carry.
    fn add_bands(&self, sum: &mut [u64], a: &[u64], b: &[u64]) -> u64 {
        let (mut start, mut carry) = (0, 0);
        while start < a.len() {
            let product = with_width!(a.len() - start, |W| band::product::<W>);
            carry = product(self, &mut sum[start..], a, &b[start..], carry);
            start += MAX_WIDTH;
        }
        carry
    }

    /// `sum = a * a`, for a zeroed `sum` of twice the length.
    #[inline(always)]
    fn square_bands(&self, sum: &mut [u64], a: &[u64]) {
        let mut start = 0;
        while start < a.len() {
            let cross_products = with_width!(a.len() - start, |W| band::cross_products::<W>);
            cross_products(self, &mut sum[2 * start..], &a[start..]);
            start += MAX_WIDTH;
        }
        self.finish_square(sum, a);
    }

    /// Doubles the cross products in `sum`, and adds the square of each limb of `a`.
    #[inline(always)]
    fn finish_square(&self, sum: &mut [u64], a: &[u64]) {
        assert!(!a.is_empty() && 2 * a.len() <= sum.len());
        // SAFETY: the token proves that the CPU has BMI2 and ADX. The loop runs once for each limb
        // of `a` and takes two of `sum`, which the assertion puts in bounds.
        unsafe {
            asm!(
                "lea {a}, [{a} + 8 * rcx]", "neg rcx", "xor edx, edx",
                "2:", "mov rdx, [{a} + 8 * rcx]", "mulx rdx, {low}, rdx",
                "mov {x}, [{sum}]", "adcx {x}, {x}", "adox {x}, {low}", "mov [{sum}], {x}",
                "mov {x}, [{sum} + 8]", "adcx {x}, {x}", "adox {x}, rdx", "mov [{sum} + 8], {x}",
                "lea {sum}, [{sum} + 16]", "lea rcx, [rcx + 1]", "jrcxz 3f", "jmp 2b", "3:",
                a = inout(reg) a as *const [u64] as *const u64 => _,
                sum = inout(reg) sum as *mut [u64] as *mut u64 => _,
                low = out(reg) _, x = out(reg) _, out("rdx") _,
                inout("rcx") a.len() => _,
                options(nostack),
            );
        }
    }

    /// Adds the multiple of n that clears the low half of `sum`. Returns the carry.
    #[inline(always)]
    fn clear_bands(&self, sum: &mut [u64], n: &OddModulus) -> u64 {
        let (len, mut start, mut overflow) = (n.limbs.len(), 0, 0);
        while start < len {
            let reduction = with_width!(len - start, |W| band::reduction::<W>);
            overflow = reduction(self, &mut sum[start..], n, overflow);
            start += MAX_WIDTH;
        }
        overflow
    }

    /// `out = sum / R mod n`, for a sum below `n * R`.
    fn reduce_bands(&self, out: &mut [u64], sum: &mut [u64], n: &OddModulus) {
        let (len, overflow) = (n.limbs.len(), self.clear_bands(sum, n));
        // What is left is below 2n. It stands if subtracting n borrows from its top bit too.
        let (high, n) = (&sum[len..], n.limbs);
        on_limbs!(len, out, [high, n], [
            "clc",
            each_limb!("mov {x}, [{high} + 8 * {i}]", "sbb {x}, [{n} + 8 * {i}]", "mov [{out} + 8 * {i}], {x}"),
            "sbb {overflow}, 0",
            each_limb!("mov {x}, [{out} + 8 * {i}]", "cmovc {x}, [{high} + 8 * {i}]", "mov [{out} + 8 * {i}], {x}")
        ], overflow = inout(reg) overflow => _);
    }

    /// The same for an `n` of one band, with no loop.
    #[inline(always)]
    fn reduce_one_band<const W: usize>(&self, out: &mut [u64], sum: &mut [u64], n: &OddModulus) {
        let overflow = band::reduction::<W>(self, sum, n, 0);
        assert!(W <= out.len() && W <= n.limbs.len() && 2 * W <= sum.len());
        // SAFETY: it reads W limbs of n and the second W of `sum`, and writes W of `out`, which
        // the assertion puts in bounds.
        unsafe {
            asm!(
                "clc",
                ".irp k, 0, 1, 2, 3, 4, 5, 6, 7", ".if \\k < {W}",
                "mov {x}, [{sum} + 8 * ({W} + \\k)]", "sbb {x}, [{n} + 8 * \\k]", "mov [{out} + 8 * \\k], {x}",
                ".endif", ".endr",
                "sbb {overflow}, 0",
                ".irp k, 0, 1, 2, 3, 4, 5, 6, 7", ".if \\k < {W}",
                "mov {x}, [{out} + 8 * \\k]", "cmovc {x}, [{sum} + 8 * ({W} + \\k)]", "mov [{out} + 8 * \\k], {x}",
                ".endif", ".endr",
                W = const W,
                out = in(reg) out as *mut [u64] as *mut u64,
                sum = in(reg) sum as *const [u64] as *const u64,
                n = in(reg) n.limbs as *const [u64] as *const u64,
                overflow = inout(reg) overflow => _,
                x = out(reg) _,
                options(nostack),
            );
        }
    }
}

impl Rows for Adx {
    fn path(&self) -> CpuPath {
        CpuPath::Adx
    }

    fn cycles(&self, limbs: usize) -> Option<u64> {
        Some(COST.cycles(limbs as u32))
    }

    fn hides_secrets(&self) -> bool {
        true
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], n: &OddModulus, scratch: &mut Scratch) {
        let len = n.limbs.len();
        if len <= MAX_WIDTH {
            return with_width!(len, |W| {
                let sum = scratch.zeroed(2 * W);
                band::product::<W>(self, sum, &a[..W], b, 0);
                self.reduce_one_band::<W>(out, sum, n);
            });
        }
        let sum = scratch.zeroed(2 * len);
        self.add_bands(sum, &a[..len], b);
        self.reduce_bands(out, sum, n);
    }

    fn square(&self, out: &mut [u64], a: &[u64], n: &OddModulus, scratch: &mut Scratch) {
        let (len, a) = (n.limbs.len(), &a[..n.limbs.len()]);
        if len <= MAX_WIDTH {
            return with_width!(len, |W| {
                let sum = scratch.zeroed(2 * W);
                band::cross_products::<W>(self, sum, a);
                self.finish_square(sum, a);
                self.reduce_one_band::<W>(out, sum, n);
            });
        }
        let sum = scratch.zeroed(2 * len);
        self.square_bands(sum, a);
        self.reduce_bands(out, sum, n);
    }

    fn add(&self, out: &mut [u64], a: &[u64], b: &[u64], n: &[u64]) {
        // n goes back on if subtracting it borrows from the sum's carry too.
        on_limbs!(n.len(), out, [a, b, n], [
            "xor edx, edx", "xor {spare}, {spare}",
            each_limb!("mov {x}, [{a} + 8 * {i}]", "adc {x}, [{b} + 8 * {i}]", "mov [{out} + 8 * {i}], {x}"),
            "adc {spare}, 0",
            each_limb!("mov {x}, [{out} + 8 * {i}]", "sbb {x}, [{n} + 8 * {i}]", "mov [{out} + 8 * {i}], {x}"),
            "sbb {spare}, 0", "setc dl",
            add_n_if_rdx!()
        ], spare = out(reg) _, out("rdx") _);
    }

    fn sub(&self, out: &mut [u64], a: &[u64], b: &[u64], n: &[u64]) {
        on_limbs!(n.len(), out, [a, b, n], [
            "xor edx, edx",
            each_limb!("mov {x}, [{a} + 8 * {i}]", "sbb {x}, [{b} + 8 * {i}]", "mov [{out} + 8 * {i}], {x}"),
            "setc dl",
            add_n_if_rdx!()
        ], spare = out(reg) _, out("rdx") _);
    }

    #[cfg(feature = "alloc")]
    fn add_product(&self, sum: &mut [u64], a: &[u64], b: &[u64]) -> bool {
        self.add_bands(sum, a, b) == 1
    }

    #[cfg(feature = "alloc")]
    fn whole_square(&self, product: &mut [u64], a: &[u64]) {
        self.square_bands(product, a);
    }

    #[cfg(feature = "alloc")]
    fn reduce(&self, out: &mut [u64], sum: &mut [u64], n: &OddModulus) {
        self.reduce_bands(out, sum, n);
    }
}

impl ShortProducts for Adx {
    const MAX_LIMBS: [usize; 2] = [31, 63];

    fn mul(&self, product: &mut [u64], a: &[u64], b: &[u64]) {
        self.add_bands(product, a, b);
    }

    fn square(&self, product: &mut [u64], a: &[u64]) {
        self.square_bands(product, a);
    }

    fn add_to(&self, out: &mut [u64], b: &[u64]) -> bool {
        let carry: u8;
        on_limbs!(b.len(), out, [b], [
            "clc",
            each_limb!("mov {x}, [{out} + 8 * {i}]", "adc {x}, [{b} + 8 * {i}]", "mov [{out} + 8 * {i}], {x}"),
            "setc {carry}"
        ], carry = out(reg_byte) carry);
        carry == 1
    }

    fn sub_from(&self, out: &mut [u64], b: &[u64]) -> bool {
        let borrow: u8;
        on_limbs!(b.len(), out, [b], [
            "clc",
            each_limb!("mov {x}, [{out} + 8 * {i}]", "sbb {x}, [{b} + 8 * {i}]", "mov [{out} + 8 * {i}], {x}"),
            "setc {borrow}"
        ], borrow = out(reg_byte) borrow);
        borrow == 1
    }
}

impl ShortReductions for Adx {
    fn clear_low_half(&self, sum: &mut [u64], n: &[u64], neg_inverse: u64) -> u64 {
        self.clear_bands(sum, &OddModulus { limbs: n, neg_inverse })
    }
}
