//! Montgomery arithmetic for a `u32` modulus.
//!
//! With 64-bit words R is -2^64. A product fits one limb, so its high limb is zero and a reduction
//! by 2^64 gives minus the high limb of `quotient * n`. Taking R negative absorbs the sign: no
//! correction is left. With 32-bit words R is 2^32, and the steps are those of the `u64` ring.

use super::{HasRing, Residue, Ring, Uint};
use crate::target::NARROW_WORDS;
use crate::uint::limbs::word;

type Element = Residue<u32>;

/// The form that suits this machine.
pub(crate) type Ring32 = Ring32In<NARROW_WORDS>;

/// The integers mod any odd `u32`. The inherent methods are those needed at compile time.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ring32In<const NARROW: bool> {
    modulus: u32,
    /// 1/n mod R.
    inverse: u64,
    /// R mod n.
    one: u32,
    /// R^2 mod n.
    r_squared: u32,
}

impl<const NARROW: bool> Ring32In<NARROW> {
    #[inline(always)]
    pub(crate) const fn new(odd: u32) -> Self {
        // Setting the bit shows the compiler that the divisor is not zero.
        let modulus = odd | 1;
        if NARROW {
            return Self::new_narrow(modulus);
        }
        let n = modulus as u64;
        let one = n - 1 - u64::MAX % n;
        let r_squared = (one * one % n) as u32;
        Self { modulus, inverse: word::inverse(n), one: one as u32, r_squared }
    }

    /// R^2 stands for 2^32, which is 2 squared five times: no 64-bit division.
    #[inline(always)]
    const fn new_narrow(modulus: u32) -> Self {
        let (inverse, one) = (word::half_inverse(modulus) as u64, modulus.wrapping_neg() % modulus);
        let mut ring = Self { modulus, inverse, one, r_squared: 0 };
        let (mut power, mut exponent) = (ring.difference(one, modulus - one), 1);
        while exponent < u32::BITS {
            (power, exponent) = (ring.square(&power), 2 * exponent);
        }
        ring.r_squared = power.0;
        ring
    }

    /// `a - b mod n`, for `a - b` from -n to n - 1.
    #[inline(always)]
    const fn difference(&self, a: u32, b: u32) -> Element {
        Residue(a.wrapping_sub(b).wrapping_add(if a < b { self.modulus } else { 0 }))
    }

    /// `product / R mod n`, for a product below 2^32 n.
    #[inline(always)]
    const fn reduce(&self, product: u64) -> Element {
        if NARROW {
            let (low, high) = word::halves(product);
            let quotient = low.wrapping_mul(self.inverse as u32);
            return self.difference(high, word::half_mul_add(quotient, self.modulus, 0, 0).1);
        }
        Residue(word::mul(product.wrapping_mul(self.inverse), self.modulus as u64).1 as u32)
    }

    #[inline(always)]
    pub(crate) const fn mul(&self, a: &Element, b: &Element) -> Element {
        self.reduce(a.0 as u64 * b.0 as u64)
    }

    #[inline(always)]
    pub(crate) const fn square(&self, x: &Element) -> Element {
        self.mul(x, x)
    }

    #[inline(always)]
    pub(crate) const fn one(&self) -> Element {
        Residue(self.one)
    }

    #[inline(always)]
    pub(crate) const fn minus_one(&self) -> Element {
        Residue(self.modulus - self.one)
    }

    #[inline(always)]
    pub(crate) const fn small(&self, value: u64) -> Element {
        let ((low, high), r_squared) = (word::halves(value), Residue(self.r_squared));
        if high == 0 {
            self.mul(&Residue(low), &r_squared)
        } else if NARROW {
            let high = self.mul(&self.mul(&Residue(high), &r_squared), &r_squared);
            self.difference(self.mul(&Residue(low), &r_squared).0, self.modulus - high.0)
        } else {
            self.mul(&Residue((value % (self.modulus | 1) as u64) as u32), &r_squared)
        }
    }
}

impl Uint for u32 {}

impl HasRing for u32 {
    type Ring = Ring32;

    #[inline(always)]
    fn ring(&self) -> Ring32 {
        Ring32::new(*self)
    }
}

impl<const NARROW: bool> Ring for Ring32In<NARROW> {
    type Int = u32;

    #[inline(always)]
    fn modulus(&self) -> &u32 {
        &self.modulus
    }

    #[inline(always)]
    fn residue(&self, value: &u32) -> Element {
        self.small(u64::from(*value))
    }

    #[inline(always)]
    fn value(&self, x: &Element) -> u32 {
        self.reduce(u64::from(x.0)).0
    }

    #[inline(always)]
    fn one(&self) -> Element {
        self.one()
    }

    #[inline(always)]
    fn mul(&self, a: &Element, b: &Element) -> Element {
        self.mul(a, b)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn matches_plain_remainders<const NARROW: bool>() {
        let values =
            [0, 1, 2, 0x7fff_ffff, 0x9e37_79b9, 0xffff_ffff, 1 << 32, u64::MAX << 32, u64::MAX];
        for n in [1, 3, 65_537, 0x7fff_ffff, 0x8000_0001, 0xffff_fffb, u32::MAX] {
            let ring = Ring32In::<NARROW>::new(n);
            for (a, b) in values.into_iter().flat_map(|a| values.map(|b| (a, b))) {
                let product = ring.mul(&ring.small(a), &ring.small(b));
                let expected = u128::from(a) * u128::from(b) % u128::from(n);
                assert!(product.0 < n);
                assert_eq!(u128::from(ring.value(&product)), expected, "{a} * {b} mod {n}");
            }
            assert_eq!(ring.value(&ring.minus_one()), n - 1);
        }
    }

    #[test]
    fn both_forms_match_plain_remainders() {
        matches_plain_remainders::<false>();
        matches_plain_remainders::<true>();
    }
}
