//! Single-limb steps, from which the slice loops are built.

use crate::target::NARROW_WORDS;

/// Whether a carry is worked out from the top bits. On a small 32-bit core such as the Cortex-M0,
/// comparing two limbs takes a branch, which would show a secret.
const CARRY_BY_BITS: bool =
    NARROW_WORDS && cfg!(all(target_os = "none", not(primekit_carrying_mul_add)));

/// `a + b + carry`, and the carry out.
#[inline(always)]
pub(crate) const fn add(a: u64, b: u64, carry: bool) -> (u64, bool) {
    if CARRY_BY_BITS {
        let sum = a.wrapping_add(b).wrapping_add(carry as u64);
        return (sum, (a & b | (a | b) & !sum) >> 63 == 1);
    }
    let (sum, first) = a.overflowing_add(b);
    let (sum, second) = sum.overflowing_add(carry as u64);
    (sum, first | second)
}

/// `a - b - borrow`, and the borrow out.
#[inline(always)]
pub(crate) const fn sub(a: u64, b: u64, borrow: bool) -> (u64, bool) {
    if CARRY_BY_BITS {
        let difference = a.wrapping_sub(b).wrapping_sub(borrow as u64);
        return (difference, (!a & b | (!a | b) & difference) >> 63 == 1);
    }
    let (difference, first) = a.overflowing_sub(b);
    let (difference, second) = difference.overflowing_sub(borrow as u64);
    (difference, first | second)
}

/// The low and high limbs of `a * b`.
#[inline(always)]
pub(crate) const fn mul(a: u64, b: u64) -> (u64, u64) {
    mul_add(a, b, 0, 0)
}

/// The low and high limbs of `a * b + c + d`, which is at most 2^128 - 1.
#[inline(always)]
pub(crate) const fn mul_add(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    if NARROW_WORDS {
        return mul_add_narrow(a, b, c, d);
    }
    let product = (a as u128).wrapping_mul(b as u128);
    split(product.wrapping_add(c as u128).wrapping_add(d as u128))
}

/// [`mul_add`] from four 32-bit products, where one of `u128` would be a library call.
///
/// No sum can overflow. It calls nothing, since rustc limits the calls behind a constant, and a
/// wide prime that is tested at compile time must stay within that limit on every target.
#[inline(always)]
const fn mul_add_narrow(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    const LOW: u64 = u32::MAX as u64;
    let (a0, a1, b0, b1) = (a & LOW, a >> 32, b & LOW, b >> 32);
    let low = a0 * b0 + (c & LOW) + (d & LOW);
    let first = a1 * b0 + (c >> 32) + (low >> 32);
    let second = a0 * b1 + (first & LOW) + (d >> 32);
    (second << 32 | low & LOW, a1 * b1 + (first >> 32) + (second >> 32))
}

/// The low and high halves of `a * b + c + d`.
#[inline(always)]
pub(crate) const fn half_mul_add(a: u32, b: u32, c: u32, d: u32) -> (u32, u32) {
    halves((a as u64).wrapping_mul(b as u64).wrapping_add(c as u64).wrapping_add(d as u64))
}

/// The low and high halves of `limb`.
#[inline(always)]
pub(crate) const fn halves(limb: u64) -> (u32, u32) {
    (limb as u32, (limb >> 32) as u32)
}

/// The limb with these halves.
#[inline(always)]
pub(crate) const fn from_halves(low: u32, high: u32) -> u64 {
    (high as u64) << 32 | low as u64
}

/// The low and high limbs of `value`.
#[inline(always)]
pub(crate) const fn split(value: u128) -> (u64, u64) {
    (value as u64, (value >> 64) as u64)
}

/// The value of two limbs.
#[inline(always)]
pub(crate) const fn join(low: u64, high: u64) -> u128 {
    (high as u128) << 64 | low as u128
}

/// Defines the inverse of `odd` mod 2^BITS.
///
/// `3 * odd ^ 2` is right to 5 bits, and each step squares the error (Hurchalla 2022).
macro_rules! inverse {
    ($name:ident, $Word:ty) => {
        #[inline(always)]
        pub(crate) const fn $name(odd: $Word) -> $Word {
            let mut inverse = odd.wrapping_mul(3) ^ 2;
            let mut error = <$Word>::wrapping_sub(1, odd.wrapping_mul(inverse));
            let mut bits = 5;
            while bits < <$Word>::BITS {
                inverse = inverse.wrapping_mul(error.wrapping_add(1));
                error = error.wrapping_mul(error);
                bits *= 2;
            }
            inverse
        }
    };
}

inverse!(inverse, u64);
inverse!(half_inverse, u32);

/// All ones if `set`, else zero, hidden from the optimizer so that it cannot become a branch.
#[inline(always)]
pub(crate) fn mask(set: bool) -> u64 {
    core::hint::black_box((set as u64).wrapping_neg())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_product_from_halves_is_that_of_u128() {
        let halves = [0, 1, 0x8000_0000, 0x9e37_79b9, 0xffff_ffff];
        let limbs = halves.map(|high| halves.map(|low| high << 32 | low));
        let pairs = || {
            limbs
                .as_flattened()
                .iter()
                .flat_map(|&a| limbs.as_flattened().iter().map(move |&b| (a, b)))
        };
        for ((a, b), (c, d)) in pairs().flat_map(|first| pairs().map(move |second| (first, second)))
        {
            let sum = u128::from(a) * u128::from(b) + u128::from(c) + u128::from(d);
            assert_eq!(mul_add_narrow(a, b, c, d), split(sum));
        }
    }
}
