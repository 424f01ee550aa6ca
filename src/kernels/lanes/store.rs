//! The digits of [`Numbers`](super::numbers::Numbers), and the work on them in one vector unit.

use super::product::LaneRing;
use super::{short, unit::Lanes};
use crate::kernels::{MAX_LANES, Simd, SimdJob};
use crate::uint::limbs::{self, word};
use core::cell::RefCell;

/// The stack for the numbers of elliptic curves, in vectors of up to four lanes and of eight: 64 numbers
/// of 2048 bits, which is about the stack that factoring takes anyway.
pub(super) const STORED_VECTORS: [usize; 2] = [4736, 2560];
/// The modulus, and two for the columns.
pub(super) const FIXED_NUMBERS: usize = 3;

/// Numbers by their places. A result is not in the place of an operand.
pub(super) trait Store {
    fn fill(&self, out: u16, is_one: bool);
    fn load(&self, out: u16, values: [&[u64]; MAX_LANES]);
    /// One lane of `x`, into an `out` that is zero and long enough.
    fn store(&self, out: &mut [u64], x: u16, lane: usize);
    fn mul(&self, out: u16, a: u16, b: u16);
    fn add(&self, out: u16, a: u16, b: u16);
    /// `out = a - b + multiple * n`, which must not be negative.
    fn sub(&self, out: u16, a: u16, b: u16, multiple: u16);
}

/// Calls `work` with a store on the stack.
#[inline]
pub(super) fn with(lanes: &Lanes, modulus: &[u64], work: &mut dyn FnMut(&dyn Store)) {
    lanes.unit.run(Job { lanes, modulus, work });
}

struct Job<'a> {
    lanes: &'a Lanes,
    modulus: &'a [u64],
    work: &'a mut dyn FnMut(&dyn Store),
}

impl SimdJob for Job<'_> {
    type Output = ();

    fn run<S: Simd>(self, simd: S) {
        if const { size_of::<S::Vector>() > 4 * size_of::<u64>() } {
            self.run_on_stack::<S, { STORED_VECTORS[1] }>(simd);
        } else {
            self.run_on_stack::<S, { STORED_VECTORS[0] }>(simd);
        }
    }
}

impl Job<'_> {
    #[inline(never)]
    fn run_on_stack<S: Simd, const VECTORS: usize>(self, simd: S) {
        let (len, digit_bits) = (self.lanes.digits as usize, self.lanes.digit_bits);
        let mut vectors = [simd.splat(0); VECTORS];
        let (fixed, numbers) = vectors.split_at_mut(FIXED_NUMBERS * len);
        let (modulus, columns) = fixed.split_at_mut(len);
        cut(simd, modulus, [self.modulus; MAX_LANES], digit_bits);
        let neg_inverse = simd.splat(word::inverse(self.modulus[0]).wrapping_neg());
        let ring = LaneRing { simd, digit_bits, modulus, neg_inverse, columns };
        (self.work)(&RefCell::new(Digits { ring, numbers }));
    }
}

#[inline(never)]
fn cut<S: Simd>(simd: S, out: &mut [S::Vector], values: [&[u64]; MAX_LANES], digit_bits: u32) {
    for (start, out) in (0..).step_by(digit_bits as usize).zip(out) {
        let mut digits = [0; MAX_LANES];
        for (digit, value) in digits.iter_mut().zip(&values[..simd.spec().lanes]) {
            *digit = limbs::bits_from(value, start) & ((1 << digit_bits) - 1);
        }
        *out = simd.pack(digits);
    }
}

struct Digits<'a, S: Simd> {
    ring: LaneRing<'a, S>,
    numbers: &'a mut [S::Vector],
}

/// The digits at one place.
#[inline(always)]
fn at<V>(numbers: &mut [V], len: usize, place: u16) -> &mut [V] {
    &mut numbers[usize::from(place) * len..][..len]
}

/// Those of a result and of its operands.
#[inline(always)]
fn apart<V>(numbers: &mut [V], len: usize, [out, a, b]: [u16; 3]) -> (&mut [V], &[V], &[V]) {
    let (below, rest) = numbers.split_at_mut(usize::from(out) * len);
    let (result, above) = rest.split_at_mut(len);
    let (below, above) = (&*below, &*above);
    let operand = |place: u16| {
        let (side, place) = if place < out { (below, place) } else { (above, place - out - 1) };
        &side[usize::from(place) * len..][..len]
    };
    (result, operand(a), operand(b))
}

impl<S: Simd> Store for RefCell<Digits<'_, S>> {
    fn fill(&self, out: u16, is_one: bool) {
        let Digits { ring, numbers } = &mut *self.borrow_mut();
        let out = at(numbers, ring.modulus.len(), out);
        out.fill(ring.simd.splat(0));
        out[0] = ring.simd.splat(is_one.into());
    }

    fn load(&self, out: u16, values: [&[u64]; MAX_LANES]) {
        let Digits { ring, numbers } = &mut *self.borrow_mut();
        cut(ring.simd, at(numbers, ring.modulus.len(), out), values, ring.digit_bits);
    }

    fn store(&self, out: &mut [u64], x: u16, lane: usize) {
        let Digits { ring, numbers } = &mut *self.borrow_mut();
        for &digit in at(numbers, ring.modulus.len(), x).iter().rev() {
            limbs::scale(out, 1 << ring.digit_bits, ring.simd.unpack(digit)[lane]);
        }
    }

    fn mul(&self, out: u16, a: u16, b: u16) {
        let Digits { ring, numbers } = &mut *self.borrow_mut();
        let (out, x, y) = apart(numbers, ring.modulus.len(), [out, a, b]);
        match out.len() {
            6 => short::mul::<S, 6>(ring, out, x, y),
            7 => short::mul::<S, 7>(ring, out, x, y),
            9 => short::mul::<S, 9>(ring, out, x, y),
            10 => short::mul::<S, 10>(ring, out, x, y),
            _ => {
                out.copy_from_slice(x);
                if a == b { ring.square(out, &ring.simd.splat(0)) } else { ring.mul(out, y) }
            }
        }
    }

    fn add(&self, out: u16, a: u16, b: u16) {
        let Digits { ring, numbers } = &mut *self.borrow_mut();
        let (simd, (out, a, b)) = (ring.simd, apart(numbers, ring.modulus.len(), [out, a, b]));
        simd.enter(
            #[inline(always)]
            || {
                let (mask, shift) = mask_and_shift(ring);
                let mut carry = simd.splat(0);
                for ((out, &a), &b) in out.iter_mut().zip(a).zip(b) {
                    let sum = simd.add(simd.add(a, b), carry);
                    (*out, carry) = (simd.and(sum, mask), simd.shr(sum, shift));
                }
            },
        );
    }

    /// Complementing every digit gives R - 1 - b. The first carry is the 1, and the last is the R.
    fn sub(&self, out: u16, a: u16, b: u16, multiple: u16) {
        let Digits { ring, numbers } = &mut *self.borrow_mut();
        let (simd, (out, a, b)) = (ring.simd, apart(numbers, ring.modulus.len(), [out, a, b]));
        simd.enter(
            #[inline(always)]
            || {
                let ((mask, shift), multiple) = (mask_and_shift(ring), simd.splat(multiple.into()));
                let mut carry = simd.splat(1);
                for (((out, &a), &b), &n) in out.iter_mut().zip(a).zip(b).zip(ring.modulus) {
                    // The mask is -1 mod the base, so this is -1 - b.
                    let complement = simd.and(simd.add_low(mask, b, mask), mask);
                    let sum = simd.add(simd.add_low(simd.add(a, complement), n, multiple), carry);
                    *out = simd.and(sum, mask);
                    carry = simd.add_high(simd.shr(sum, shift), n, multiple);
                }
            },
        );
    }
}

#[inline(always)]
fn mask_and_shift<S: Simd>(ring: &LaneRing<S>) -> (S::Vector, S::Vector) {
    (ring.simd.splat((1 << ring.digit_bits) - 1), ring.simd.splat(ring.digit_bits.into()))
}
