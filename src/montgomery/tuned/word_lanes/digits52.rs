//! A word as two digits of 52 bits, with R = 2^104.
//!
//! R is so far above n that nothing is ever compared with it: values stay below 4n, and the scalar
//! ring reduces them when they leave.

use super::{Residues, WordLanes, gather, select};
use crate::kernels::{MAX_LANES, Simd};
use crate::montgomery::{Residue, Ring, Ring64};

const DIGIT: u32 = 52;
/// By how many bits R exceeds that of the scalar ring.
const EXCESS: u32 = 2 * DIGIT - u64::BITS;

/// A value for each lane, low digit first.
type Digits<S> = [<S as Simd>::Vector; 2];

pub(crate) struct Digits52<'a, S: Simd> {
    simd: S,
    rings: &'a [Ring64],
    modulus: Digits<S>,
    /// -1/n, mod a digit.
    inverse: S::Vector,
}

impl<'a, S: Simd> WordLanes<'a, S> for Digits52<'a, S> {
    type Value = Digits<S>;
    /// It is below n.
    type Addend = Digits<S>;

    #[inline(always)]
    fn new(simd: S, rings: &'a [Ring64]) -> Self {
        let zero = simd.splat(0);
        let mut lanes = Self { simd, rings, modulus: [zero; 2], inverse: zero };
        lanes.modulus = lanes.carried(gather(simd, rings, |ring, _| *ring.modulus()), zero);
        lanes.inverse =
            lanes.low_digit(gather(simd, rings, |ring, _| ring.inverse().wrapping_neg()));
        lanes
    }

    #[inline(always)]
    fn import(&self, residues: Residues) -> Digits<S> {
        let scaled =
            |ring: &Ring64, lane: usize| ring.mul(&residues[lane], &ring.small(1 << EXCESS)).0;
        self.carried(gather(self.simd, self.rings, scaled), self.simd.splat(0))
    }

    #[inline(always)]
    fn addend(&self, residues: Residues) -> Digits<S> {
        self.import(residues)
    }

    #[inline(always)]
    fn export(&self, [low, high]: Digits<S>) -> Residues {
        let (low, high, mut residues) =
            (self.simd.unpack(low), self.simd.unpack(high), [Residue(0); MAX_LANES]);
        for (lane, (residue, ring)) in residues.iter_mut().zip(self.rings).enumerate() {
            let value = u128::from(high[lane]) << DIGIT | u128::from(low[lane]);
            *residue = ring.reduce(value << (u64::BITS - EXCESS));
        }
        residues
    }

    #[inline(always)]
    fn select(&self, mask: S::Vector, a: Digits<S>, b: Digits<S>) -> Digits<S> {
        [select(self.simd, mask, a[0], b[0]), select(self.simd, mask, a[1], b[1])]
    }

    /// The high digits are so short that their product is one digit.
    #[inline(always)]
    fn mul_add(&self, a: Digits<S>, b: Digits<S>, c: Digits<S>) -> Digits<S> {
        let (simd, zero) = (self.simd, self.simd.splat(0));
        let mut columns = [zero, zero, simd.add_low(c[0], a[1], b[1])];
        self.add_product(&mut columns[0..], a[0], b[0]);
        self.add_product(&mut columns[1..], a[0], b[1]);
        self.add_product(&mut columns[1..], a[1], b[0]);
        let [low, high] = self.reduced(columns, c[1]);
        self.carried(low, high)
    }

    #[inline(always)]
    fn square_add(&self, x: Digits<S>, c: Digits<S>) -> Digits<S> {
        let [low, high] = self.square_columns(x, c);
        self.carried(low, high)
    }

    #[inline(always)]
    fn square_and_double(&self, x: Digits<S>, mask: S::Vector) -> Digits<S> {
        let (simd, [low, high]) = (self.simd, self.square_columns(x, [self.simd.splat(0); 2]));
        self.carried(simd.add(low, simd.and(low, mask)), simd.add(high, simd.and(high, mask)))
    }
}

impl<S: Simd> Digits52<'_, S> {
    #[inline(always)]
    fn square_columns(&self, x: Digits<S>, c: Digits<S>) -> [S::Vector; 2] {
        let (simd, zero) = (self.simd, self.simd.splat(0));
        let mut columns = [zero, zero, simd.add_low(c[0], x[1], x[1])];
        self.add_product(&mut columns[0..], x[0], x[0]);
        self.add_product(&mut columns[1..], x[0], simd.add(x[1], x[1]));
        self.reduced(columns, c[1])
    }

    /// Four columns over R, as two.
    #[inline(always)]
    fn reduced(&self, [a, b, c]: [S::Vector; 3], top: S::Vector) -> [S::Vector; 2] {
        let (simd, mut columns) = (self.simd, [a, b, c, top]);
        for i in 0..2 {
            let quotient = self.low_digit(simd.add_low(
                simd.splat(0),
                self.low_digit(columns[i]),
                self.inverse,
            ));
            // The lowest part of `quotient * n` only rounds this column up to a whole carry.
            let carry = self.carry(simd.add(columns[i], simd.splat((1 << DIGIT) - 1)));
            columns[i + 1] =
                simd.add_high(simd.add(columns[i + 1], carry), quotient, self.modulus[0]);
            self.add_product(&mut columns[i + 1..], quotient, self.modulus[1]);
        }
        [columns[2], columns[3]]
    }

    #[inline(always)]
    fn add_product(&self, columns: &mut [S::Vector], a: S::Vector, b: S::Vector) {
        columns[0] = self.simd.add_low(columns[0], a, b);
        columns[1] = self.simd.add_high(columns[1], a, b);
    }

    #[inline(always)]
    fn carried(&self, low: S::Vector, high: S::Vector) -> Digits<S> {
        [self.low_digit(low), self.simd.add(high, self.carry(low))]
    }

    #[inline(always)]
    fn low_digit(&self, column: S::Vector) -> S::Vector {
        self.simd.and(column, self.simd.splat((1 << DIGIT) - 1))
    }

    #[inline(always)]
    fn carry(&self, column: S::Vector) -> S::Vector {
        self.simd.shr(column, self.simd.splat(DIGIT.into()))
    }
}
