//! Montgomery arithmetic for a `u64` modulus, with R = 2^64.
//!
//! Some multiple of n has the same low limb as `a * b`, so their high limbs differ by exactly
//! `a * b / R mod n`. Nothing is added, so nothing overflows, whatever the size of n.

use super::digitwise::{Digitwise, rarely};
use super::{HasRing, Residue, Ring, Uint};
use crate::target::{NARROW_WORDS, SMALL_DEVICE};
use crate::uint::limbs::word;

type Element = Residue<u64>;

/// The form that suits this machine. Both give the same residues.
pub(crate) type Ring64 = Ring64In<NARROW_WORDS>;

/// The integers mod any odd `u64`. The inherent methods are those needed at compile time.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ring64In<const NARROW: bool> {
    modulus: u64,
    /// 1/n mod R.
    inverse: u64,
    digitwise: Digitwise,
    /// R mod n.
    one: u64,
    /// R^2 mod n.
    r_squared: u64,
}

impl<const NARROW: bool> Ring64In<NARROW> {
    #[inline(always)]
    pub(crate) const fn new(odd: u64) -> Self {
        // Setting the bit shows the compiler that the divisor is not zero.
        let modulus = odd | 1;
        let (inverse, one) = (word::inverse(modulus), modulus.wrapping_neg() % modulus);
        let digitwise = Digitwise::new(inverse as u32);
        let mut ring = Self { modulus, inverse, digitwise, one, r_squared: 0 };
        ring.r_squared = match NARROW {
            true => ring.r_by_squaring().0,
            false => (word::join(0, one) % modulus as u128) as u64,
        };
        ring
    }

    /// `a * b / R mod n` for a caller that keeps n and 1/n mod 2^64 itself.
    #[inline(always)]
    pub(super) const fn product(a: u64, b: u64, modulus: u64, inverse: u64) -> u64 {
        let digitwise = Digitwise::new(inverse as u32);
        Self { modulus, inverse, digitwise, one: 0, r_squared: 0 }.mul(&Residue(a), &Residue(b)).0
    }

    /// The residue of R, which is 2 squared six times: no division of a `u128`.
    #[inline(always)]
    const fn r_by_squaring(&self) -> Element {
        let (mut power, mut exponent) = (self.double(&self.one()), 1);
        while exponent < u64::BITS {
            (power, exponent) = (self.square(&power), 2 * exponent);
        }
        power
    }

    /// `a - b mod n`, for `a - b` from -n to n - 1.
    #[inline(always)]
    const fn difference(&self, a: u64, b: u64) -> u64 {
        if SMALL_DEVICE {
            let (difference, borrow) = a.overflowing_sub(b);
            return if borrow { rarely(difference.wrapping_add(self.modulus)) } else { difference };
        }
        let wrapped = a.wrapping_add(self.modulus).wrapping_sub(b);
        if a < b { wrapped } else { a.wrapping_sub(b) }
    }

    #[inline(always)]
    const fn double(&self, x: &Element) -> Element {
        Residue(self.difference(x.0, self.modulus - x.0))
    }

    /// The high limbs of `a * b` and of its multiple of n. Both are below n, if `a` or `b` is.
    #[inline(always)]
    const fn high_limbs(&self, a: u64, b: u64) -> (u64, u64) {
        if NARROW {
            const fn digits(limb: u64) -> [u32; 2] {
                [limb as u32, (limb >> 32) as u32]
            }
            let (high, multiple) =
                self.digitwise.high_halves(&digits(a), &digits(b), &digits(self.modulus));
            return (
                word::from_halves(high[0], high[1]),
                word::from_halves(multiple[0], multiple[1]),
            );
        }
        let (low, high) = word::mul(a, b);
        (high, word::mul(low.wrapping_mul(self.inverse), self.modulus).1)
    }

    /// The same for `x * x`, doubled if `bit` is set. Doubling the product, and not the result,
    /// keeps it off the critical path.
    #[inline(always)]
    const fn high_limbs_of_doubled_square(&self, x: u64, bit: bool) -> (u64, u64) {
        let (low, high) = word::mul(x, x);
        let mask = (bit as u64).wrapping_neg();
        let extra = (high + (low >> 63)) & mask;
        let quotient = low.wrapping_mul(self.inverse.wrapping_add(self.inverse & mask));
        (self.difference(high, self.modulus - extra), word::mul(quotient, self.modulus).1)
    }

    #[inline(always)]
    pub(crate) const fn mul(&self, a: &Element, b: &Element) -> Element {
        let (high, multiple) = self.high_limbs(a.0, b.0);
        Residue(self.difference(high, multiple))
    }

    #[inline(always)]
    pub(crate) const fn square(&self, x: &Element) -> Element {
        self.mul(x, x)
    }

    /// 1/n mod R.
    #[inline(always)]
    pub(super) const fn inverse(&self) -> u64 {
        self.inverse
    }

    /// `value / R mod n`, for a value below nR.
    #[inline(always)]
    pub(super) const fn reduce(&self, value: u128) -> Element {
        let (low, high) = word::split(value);
        Residue(self.difference(high, word::mul(low.wrapping_mul(self.inverse), self.modulus).1))
    }

    /// `a * b` or its negative, which takes a step less. The strong test begins by asking for 1 or
    /// -1, and squares from there on, so it cannot tell. `b` need not be reduced.
    #[inline(always)]
    pub(crate) const fn mul_up_to_sign(&self, a: &Element, b: &Element) -> Element {
        let (high, multiple) = self.high_limbs(a.0, b.0);
        // The multiple is usually the greater, so this way round a small device seldom branches.
        Residue(if SMALL_DEVICE {
            self.difference(multiple, high)
        } else {
            high.abs_diff(multiple)
        })
    }

    /// `x * x`, doubled if `bit` is set, or its negative.
    #[inline(always)]
    pub(crate) const fn square_and_double_up_to_sign(&self, x: &Element, bit: bool) -> Element {
        if SMALL_DEVICE {
            let square = self.mul_up_to_sign(x, x);
            return if bit { self.double(&square) } else { square };
        }
        let (high, multiple) = self.high_limbs_of_doubled_square(x.0, bit);
        Residue(high.abs_diff(multiple))
    }

    #[inline(always)]
    pub(crate) const fn one(&self) -> Element {
        Residue(self.one)
    }

    #[inline(always)]
    pub(crate) const fn minus_one(&self) -> Element {
        Residue(self.difference(0, self.one))
    }

    #[inline(always)]
    pub(crate) const fn small(&self, value: u64) -> Element {
        self.mul(&Residue(value), &Residue(self.r_squared))
    }
}

impl Uint for u64 {}

impl HasRing for u64 {
    type Ring = Ring64;

    #[inline(always)]
    fn ring(&self) -> Ring64 {
        Ring64::new(*self)
    }
}

impl<const NARROW: bool> Ring for Ring64In<NARROW> {
    type Int = u64;

    #[inline(always)]
    fn modulus(&self) -> &u64 {
        &self.modulus
    }

    #[inline(always)]
    fn residue(&self, value: &u64) -> Element {
        self.small(*value)
    }

    #[inline(always)]
    fn value(&self, x: &Element) -> u64 {
        self.mul(x, &Residue(1)).0
    }

    #[inline(always)]
    fn one(&self) -> Element {
        self.one()
    }

    #[inline(always)]
    fn mul(&self, a: &Element, b: &Element) -> Element {
        self.mul(a, b)
    }

    #[inline(always)]
    fn mul_sub(&self, a: &Element, b: &Element, c: &Element) -> Element {
        let (high, multiple) = self.high_limbs(a.0, b.0);
        Residue(self.difference(self.sub(&Residue(high), c).0, multiple))
    }

    #[inline(always)]
    fn square_sub(&self, x: &Element, c: &Element) -> Element {
        self.mul_sub(x, x, c)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const MODULI: [u64; 8] = [
        1,
        3,
        0xffff_ffff,
        1 << 32 | 1,
        (1 << 63) - 1,
        (1 << 63) + 1,
        0x9e37_79b9_7f4a_7c15,
        u64::MAX,
    ];

    fn matches_plain_remainders<const NARROW: bool>() {
        for n in MODULI {
            let (ring, wide) = (Ring64In::<NARROW>::new(n), u128::from(n));
            let value = |x: Element| Some(u128::from(ring.value(&x))).filter(|_| x.0 < n).unwrap();
            let up_to_sign = |value: u128| (value % wide).min(wide - value % wide);
            // Taken as they stand, so that the extreme patterns reach the products.
            let forms = MODULI.map(|form| Residue((form - 1) % n));
            for (a, b) in forms.into_iter().flat_map(|a| forms.map(|b| (a, b))) {
                let (product, square) = (value(a) * value(b) % wide, value(a).pow(2) % wide);
                assert_eq!(value(ring.small(a.0 | b.0)), u128::from(a.0 | b.0) % wide);
                assert_eq!((value(a) << 64) % wide, a.0.into());
                assert_eq!(value(ring.mul(&a, &b)), product, "{n}");
                let bare = Ring64In::<NARROW>::product(a.0, b.0, n, ring.inverse());
                let reduced = ring.reduce(u128::from(a.0) * u128::from(b.0));
                assert_eq!([Residue(bare), reduced].map(value), [product; 2]);
                assert_eq!(value(ring.mul_sub(&a, &b, &a)), (product + wide - value(a)) % wide);
                assert_eq!(up_to_sign(value(ring.mul_up_to_sign(&a, &b))), up_to_sign(product));
                for (bit, expected) in [(false, square), (true, 2 * square % wide)] {
                    let either = value(ring.square_and_double_up_to_sign(&a, bit));
                    assert_eq!(up_to_sign(either), up_to_sign(expected));
                }
            }
        }
    }

    #[test]
    fn both_forms_match_plain_remainders() {
        matches_plain_remainders::<false>();
        matches_plain_remainders::<true>();
    }
}
