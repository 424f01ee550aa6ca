//! A word as two digits of 32 bits, with R = 2^64: the scalar ring's own residues and method.
//!
//! A product reads only the low digit of each operand, so a whole word stands for its low digit.
//! No sum overflows, since none is more than a product of digits and two digits.

use super::{Residues, WordLanes, gather, select};
use crate::kernels::Simd;
use crate::montgomery::{Residue, Ring, Ring64};

const DIGIT: u64 = 32;

pub(crate) struct Digits32<'a, S: Simd> {
    simd: S,
    rings: &'a [Ring64],
    modulus: S::Vector,
    top_digit: S::Vector,
    /// 1/n mod R.
    inverse: S::Vector,
}

impl<'a, S: Simd> WordLanes<'a, S> for Digits32<'a, S> {
    type Value = S::Vector;
    /// The digits of the residue times R, which is added before the reduction.
    type Addend = [S::Vector; 2];

    #[inline(always)]
    fn new(simd: S, rings: &'a [Ring64]) -> Self {
        let modulus = gather(simd, rings, |ring, _| *ring.modulus());
        let inverse = gather(simd, rings, |ring, _| ring.inverse());
        Self { simd, rings, modulus, top_digit: simd.shr(modulus, simd.splat(DIGIT)), inverse }
    }

    #[inline(always)]
    fn import(&self, residues: Residues) -> S::Vector {
        gather(self.simd, self.rings, |_, lane| residues[lane].0)
    }

    #[inline(always)]
    fn addend(&self, residues: Residues) -> Self::Addend {
        let word = gather(self.simd, self.rings, |ring, lane| ring.small(residues[lane].0).0);
        [self.low(word), self.high(word)]
    }

    #[inline(always)]
    fn export(&self, x: S::Vector) -> Residues {
        self.simd.unpack(x).map(Residue)
    }

    #[inline(always)]
    fn select(&self, mask: S::Vector, if_set: S::Vector, if_clear: S::Vector) -> S::Vector {
        select(self.simd, mask, if_set, if_clear)
    }

    /// The sum is at most (n - 1)^2 + n - 1, so its high word is below n.
    #[inline(always)]
    fn mul_add(&self, a: S::Vector, b: S::Vector, c: Self::Addend) -> S::Vector {
        let (simd, a_top, b_top) = (self.simd, self.high(a), self.high(b));
        let first = simd.add_low(c[0], a, b);
        let cross = simd.add_low(simd.add(c[1], self.high(first)), a_top, b);
        let second = simd.add_low(self.low(cross), b_top, a);
        let high = simd.add_low(simd.add(self.high(cross), self.high(second)), a_top, b_top);
        self.difference(high, self.high_word_of_multiple(first, second))
    }

    #[inline(always)]
    fn square_add(&self, x: S::Vector, c: Self::Addend) -> S::Vector {
        self.mul_add(x, x, c)
    }

    #[inline(always)]
    fn square_and_double(&self, x: S::Vector, mask: S::Vector) -> S::Vector {
        let (simd, square) = (self.simd, self.square_add(x, [self.simd.splat(0); 2]));
        self.difference(square, simd.sub(self.modulus, simd.and(square, mask)))
    }
}

impl<S: Simd> Digits32<'_, S> {
    /// Of the multiple of n whose low word has these two digits.
    #[inline(always)]
    fn high_word_of_multiple(&self, first: S::Vector, second: S::Vector) -> S::Vector {
        let (simd, zero) = (self.simd, self.simd.splat(0));
        let quotient = simd.add_low(zero, first, self.inverse);
        let carry = self.high(simd.add_low(zero, quotient, self.modulus));
        let cross = simd.add_low(carry, quotient, self.top_digit);
        let quotient = simd.add_low(zero, simd.sub(second, cross), self.inverse);
        let carry = self.high(simd.add_low(self.low(cross), quotient, self.modulus));
        simd.add_low(simd.add(self.high(cross), carry), quotient, self.top_digit)
    }

    /// `a - b mod n`, for `a - b` from -n to n - 1.
    #[inline(always)]
    fn difference(&self, a: S::Vector, b: S::Vector) -> S::Vector {
        let simd = self.simd;
        simd.add(simd.sub(a, b), simd.and(simd.where_below(a, b), self.modulus))
    }

    #[inline(always)]
    fn low(&self, word: S::Vector) -> S::Vector {
        self.simd.and(word, self.simd.splat((1 << DIGIT) - 1))
    }

    #[inline(always)]
    fn high(&self, word: S::Vector) -> S::Vector {
        self.simd.shr(word, self.simd.splat(DIGIT))
    }
}
