//! Montgomery arithmetic for a `u128` modulus, with R = 2^128.

use super::digitwise::Digitwise;
use super::{HasRing, Residue, Ring, Uint};
use crate::target::NARROW_WORDS;
use crate::uint::limbs::{self, word};
use core::array;

type Element = Residue<u128>;

/// The form that suits this machine. Both give the same residues.
pub(crate) type Ring128 = Ring128In<NARROW_WORDS>;

/// The integers mod any odd `u128`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ring128In<const NARROW: bool> {
    modulus: u128,
    /// 1/n mod 2^64.
    inverse: u64,
    digitwise: Digitwise,
    /// R mod n.
    one: u128,
    /// R^2 mod n.
    r_squared: u128,
}

/// The low and high halves of `a * b`.
#[inline(always)]
fn full_product(a: u128, b: u128) -> (u128, u128) {
    let ((a0, a1), (b0, b1)) = (word::split(a), word::split(b));
    let (p0, carry) = word::mul(a0, b0);
    let (p1, p2) = word::mul_add(a1, b0, carry, 0);
    let (p1, carry) = word::mul_add(a0, b1, p1, 0);
    let (p2, p3) = word::mul_add(a1, b1, p2, carry);
    (word::join(p0, p1), word::join(p2, p3))
}

impl<const NARROW: bool> Ring128In<NARROW> {
    #[inline]
    fn new(odd: u128) -> Self {
        // Setting the bit shows the compiler that the divisor is not zero.
        let modulus = odd | 1;
        let inverse = word::inverse(modulus as u64);
        let digitwise = Digitwise::new(inverse as u32);
        let mut ring = Self { modulus, inverse, digitwise, one: 0, r_squared: 0 };
        if NARROW {
            // It doubles its way to R, and squares its way to R^2: no division of a `u128`.
            let top_bit = ring.sub(&Residue(1 << modulus.ilog2()), &Residue(modulus));
            let one = (modulus.ilog2()..u128::BITS).fold(top_bit, |x, _| ring.double(&x));
            let r = (0..u128::BITS.ilog2()).fold(ring.double(&one), |x, _| ring.square(&x));
            (ring.one, ring.r_squared) = (one.0, r.0);
        } else {
            ring.one = modulus.wrapping_neg() % modulus;
            let mut shifted = [0, 0, ring.one as u64, (ring.one >> 64) as u64];
            limbs::div_rem(&mut shifted, &[modulus as u64, (modulus >> 64) as u64], &mut []);
            ring.r_squared = word::join(shifted[0], shifted[1]);
        }
        ring
    }

    /// `a * b / R mod n` for a caller that keeps n and 1/n mod 2^64 itself.
    #[inline(always)]
    pub(super) fn product(a: u128, b: u128, modulus: u128, inverse: u64) -> u128 {
        let digitwise = Digitwise::new(inverse as u32);
        Self { modulus, inverse, digitwise, one: 0, r_squared: 0 }.mul(&Residue(a), &Residue(b)).0
    }

    /// The product on 32-bit digits. It is long, so there is one copy.
    #[inline(never)]
    fn mul_narrow(&self, a: &Element, b: &Element) -> Element {
        let digits = |value: u128| array::from_fn::<_, 4, _>(|i| (value >> (32 * i)) as u32);
        let value =
            |[a, b, c, d]: [u32; 4]| word::join(word::from_halves(a, b), word::from_halves(c, d));
        let (high, multiple) =
            self.digitwise.high_halves(&digits(a.0), &digits(b.0), &digits(self.modulus));
        self.sub(&Residue(value(high)), &Residue(value(multiple)))
    }

    /// `(high * R + low) / R mod n`, for `high` below n.
    ///
    /// As in the `u64` ring, it subtracts the multiple q n whose low half is `low`. The limbs of
    /// q come one by one, each from the lowest limb that is still to be matched.
    #[inline(always)]
    fn reduce(&self, low: u128, high: u128) -> Element {
        let ((low0, low1), (n0, n1)) = (word::split(low), word::split(self.modulus));
        // q0 * n has the limbs low0, `second` and `third`.
        let q0 = low0.wrapping_mul(self.inverse);
        let (second, third) = word::mul_add(q0, n1, word::mul(q0, n0).1, 0);
        // q1 * n, one place up, starts with what `second` lacks of low1. If that wraps, their sum
        // carries into `third`, which is at most 2^64 - 2.
        let (lacking, carry) = low1.overflowing_sub(second);
        let q1 = lacking.wrapping_mul(self.inverse);
        let (m0, m1) = word::mul_add(q1, n1, third + u64::from(carry), word::mul(q1, n0).1);
        self.sub(&Residue(high), &Residue(word::join(m0, m1)))
    }
}

impl Uint for u128 {}

impl HasRing for u128 {
    type Ring = Ring128;

    #[inline(always)]
    fn ring(&self) -> Ring128 {
        Ring128::new(*self)
    }
}

impl<const NARROW: bool> Ring for Ring128In<NARROW> {
    type Int = u128;

    #[inline(always)]
    fn modulus(&self) -> &u128 {
        &self.modulus
    }

    #[inline]
    fn residue(&self, value: &u128) -> Element {
        self.mul(&Residue(*value), &Residue(self.r_squared))
    }

    #[inline]
    fn value(&self, x: &Element) -> u128 {
        self.mul(x, &Residue(1)).0
    }

    #[inline(always)]
    fn one(&self) -> Element {
        Residue(self.one)
    }

    #[inline(always)]
    fn mul(&self, a: &Element, b: &Element) -> Element {
        if NARROW {
            return self.mul_narrow(a, b);
        }
        let (low, high) = full_product(a.0, b.0);
        self.reduce(low, high)
    }

    #[inline(always)]
    fn mul_sub(&self, a: &Element, b: &Element, c: &Element) -> Element {
        if NARROW {
            return self.sub(&self.mul_narrow(a, b), c);
        }
        let (low, high) = full_product(a.0, b.0);
        self.reduce(low, self.sub(&Residue(high), c).0)
    }

    #[inline(always)]
    fn square_sub(&self, x: &Element, c: &Element) -> Element {
        self.mul_sub(x, x, c)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_bigint::BigUint;

    fn matches_the_oracle<const NARROW: bool>() {
        let golden = 0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835;
        let moduli =
            [1, 3, u64::MAX.into(), 1 << 64 | 1, u128::MAX >> 1, 1 << 127 | 1, golden, u128::MAX];
        for n in moduli {
            let ring = Ring128In::<NARROW>::new(n);
            let value =
                |x: Element| Some(BigUint::from(ring.value(&x))).filter(|_| x.0 < n).unwrap();
            // Taken as they stand, so that the extreme patterns reach the products.
            let forms = moduli.map(|form| Residue((form - 1) % n));
            assert_eq!(value(ring.one()), (1 % n).into());
            for (a, b) in forms.into_iter().flat_map(|a| forms.map(|b| (a, b))) {
                assert_eq!(value(ring.residue(&(a.0 | b.0))), ((a.0 | b.0) % n).into());
                assert_eq!((value(a) << 128) % n, a.0.into());
                assert_eq!(value(ring.mul(&a, &b)), value(a) * value(b) % n, "{n}");
                let bare = Ring128In::<NARROW>::product(a.0, b.0, n, ring.inverse);
                assert_eq!(Residue(bare), ring.mul(&a, &b));
                assert_eq!(
                    value(ring.mul_sub(&a, &b, &a)),
                    (value(a) * value(b) + n - value(a)) % n
                );
            }
        }
    }

    #[test]
    fn both_forms_match_the_oracle() {
        matches_the_oracle::<false>();
        matches_the_oracle::<true>();
    }
}
