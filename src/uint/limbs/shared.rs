//! One copy of each slice loop for all wide types.
//!
//! Inlined at a constant length, a loop is unrolled or vectorized afresh at every use. That pays for
//! a few limbs, and for more only costs code and compile time.

use core::cmp::Ordering;

/// Up to this many limbs, a loop that the compiler unrolls beats a call. Where a 32-bit
/// a * b + c + d is one instruction, its kernel needs half those of the compiler.
pub(crate) const UNROLLED_LIMBS: usize = if cfg!(primekit_carrying_mul_add) { 2 } else { 4 };

macro_rules! out_of_line {
    ($($name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        #[inline(never)]
        pub(crate) const fn $name($($argument: $type),*) $(-> $result)? {
            super::$name($($argument),*)
        }
    )*};
}

out_of_line! {
    add(a: &mut [u64], b: &[u64]) -> bool;
    bits(a: &[u64]) -> u32;
    compare(a: &[u64], b: &[u64]) -> Ordering;
    copy(out: &mut [u64], a: &[u64]);
    mul_in_halves(low: &mut [u64], high: &mut [u64], a: &[u64], b: &[u64]);
    shl(a: &mut [u64], shift: u32);
    shr(a: &mut [u64], shift: u32);
    sub(a: &mut [u64], b: &[u64]) -> bool;
    trailing_zeros(a: &[u64]) -> u32;
}

/// Calls a slice function for a type of `$N` limbs: inline if that is few, or else the shared copy.
macro_rules! for_limbs {
    ($N:expr, $name:ident($($argument:expr),*)) => {
        if const { $N <= $crate::uint::limbs::shared::UNROLLED_LIMBS } {
            $crate::uint::limbs::$name($($argument),*)
        } else {
            $crate::uint::limbs::shared::$name($($argument),*)
        }
    };
}
pub(crate) use for_limbs;
