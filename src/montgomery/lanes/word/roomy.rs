//! Montgomery arithmetic with a different `u64` modulus in each lane, and R = 2^104.
//!
//! A number is two digits of 52 bits. R is so far above it that nothing is ever compared with n:
//! values stay below 4n, and the scalar ring reduces them when they leave.

use crate::arch::{MAX_LANES, Simd, Spec};
use crate::montgomery::{Residue, Ring, Ring64};

const DIGIT: u32 = 52;
/// By how many bits R exceeds that of the scalar ring.
const EXCESS: u32 = 2 * DIGIT - u64::BITS;

/// Whether a unit has such digits. Three narrower ones are slower than the scalar ring.
pub(crate) fn suits(spec: &Spec) -> bool {
    spec.digit_bits(2 * DIGIT, 4) == Some(DIGIT)
}

/// A value for each lane, low digit first.
pub(crate) type Digits<S> = [<S as Simd>::Vector; 2];

/// A ring for each lane.
pub(crate) struct WordLanes<'a, S: Simd> {
    simd: S,
    rings: &'a [Ring64; MAX_LANES],
    modulus: Digits<S>,
    /// -1/n, mod a digit.
    inverse: S::Vector,
}

impl<'a, S: Simd> WordLanes<'a, S> {
    #[inline(always)]
    pub(crate) fn new(simd: S, rings: &'a [Ring64; MAX_LANES]) -> Self {
        let zero = simd.splat(0);
        let mut lanes = Self { simd, rings, modulus: [zero; 2], inverse: zero };
        lanes.modulus = lanes.carried(simd.pack(rings.map(|ring| *ring.modulus())), zero);
        lanes.inverse = lanes.low_digit(simd.pack(rings.map(|ring| ring.inverse().wrapping_neg())));
        lanes
    }

    /// Residues of the scalar rings, in the lanes' form.
    #[inline(always)]
    pub(crate) fn import(&self, residues: [Residue<u64>; MAX_LANES]) -> Digits<S> {
        let mut words = [0; MAX_LANES];
        for ((word, residue), ring) in words.iter_mut().zip(&residues).zip(self.rings) {
            *word = ring.mul(residue, &ring.small(1 << EXCESS)).0;
        }
        self.carried(self.simd.pack(words), self.simd.splat(0))
    }

    /// Each lane's residue in its scalar ring.
    #[inline(always)]
    pub(crate) fn export(&self, [low, high]: Digits<S>) -> [Residue<u64>; MAX_LANES] {
        let (low, high, mut residues) =
            (self.simd.unpack(low), self.simd.unpack(high), [Residue(0); _]);
        for (lane, (residue, ring)) in residues.iter_mut().zip(self.rings).enumerate() {
            let value = u128::from(high[lane]) << DIGIT | u128::from(low[lane]);
            *residue = ring.reduce(value << (u64::BITS - EXCESS));
        }
        residues
    }

    /// All ones in the lanes where `bits` is clear at `place`, and zero in the others.
    #[inline(always)]
    pub(crate) fn where_clear(&self, bits: S::Vector, place: u32) -> S::Vector {
        let simd = self.simd;
        let bit = simd.and(simd.shr(bits, simd.splat(place.into())), simd.splat(1));
        simd.add(bit, simd.splat(u64::MAX))
    }

    /// The sum of the two values, each in the lanes where its mask is set.
    #[inline(always)]
    pub(crate) fn masked_sum(&self, [a, b]: [Digits<S>; 2], masks: [S::Vector; 2]) -> Digits<S> {
        let simd = self.simd;
        let low = simd.add(simd.and(a[0], masks[0]), simd.and(b[0], masks[1]));
        [low, simd.add(simd.and(a[1], masks[0]), simd.and(b[1], masks[1]))]
    }

    /// `a * b + c`, for `c` below n. The high digits are so short that their product is one digit.
    #[inline(always)]
    pub(crate) fn mul_add(&self, a: Digits<S>, b: Digits<S>, c: Digits<S>) -> Digits<S> {
        let (simd, zero) = (self.simd, self.simd.splat(0));
        let mut columns = [zero, zero, simd.add_low(c[0], a[1], b[1])];
        self.add_product(&mut columns[0..], a[0], b[0]);
        self.add_product(&mut columns[1..], a[0], b[1]);
        self.add_product(&mut columns[1..], a[1], b[0]);
        let [low, high] = self.reduced(columns, c[1]);
        self.carried(low, high)
    }

    /// `x * x + c`, for `c` below n.
    #[inline(always)]
    pub(crate) fn square_add(&self, x: Digits<S>, c: Digits<S>) -> Digits<S> {
        let [low, high] = self.square_columns(x, c);
        self.carried(low, high)
    }

    /// `x * x`, doubled in the lanes where `mask` is set.
    #[inline(always)]
    pub(crate) fn square_and_double(&self, x: Digits<S>, mask: S::Vector) -> Digits<S> {
        let square = self.square_columns(x, [self.simd.splat(0); 2]);
        let [low, high] = self.masked_sum([square; 2], [self.simd.splat(u64::MAX), mask]);
        self.carried(low, high)
    }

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
