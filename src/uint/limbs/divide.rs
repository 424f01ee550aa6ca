//! Division, in variable time.

use super::{add, limb, sub_product, trim, word};

/// A non-zero one-limb divisor with its reciprocal, so that dividing takes two multiplications.
///
/// Möller and Granlund, "Improved division by invariant integers", 2011.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Divisor {
    /// The divisor, shifted left until its top bit is set.
    normalized: u64,
    shift: u32,
    /// floor((2^128 - 1) / normalized) - 2^64.
    reciprocal: u64,
}

impl Divisor {
    #[inline]
    pub(crate) const fn new(divisor: u64) -> Self {
        debug_assert!(divisor != 0);
        let shift = divisor.leading_zeros() % 64;
        let normalized = divisor << shift | 1 << 63;
        let reciprocal = (word::join(u64::MAX, !normalized) / normalized as u128) as u64;
        Self { normalized, shift, reciprocal }
    }

    /// Divides two limbs by the normalized divisor, which must exceed `high`.
    #[inline(always)]
    const fn step(&self, low: u64, high: u64) -> (u64, u64) {
        let estimate = (self.reciprocal as u128 * high as u128).wrapping_add(word::join(low, high));
        let (fraction, quotient) = word::split(estimate);
        let mut quotient = quotient.wrapping_add(1);
        let mut remainder = low.wrapping_sub(quotient.wrapping_mul(self.normalized));
        if remainder > fraction {
            quotient = quotient.wrapping_sub(1);
            remainder = remainder.wrapping_add(self.normalized);
        }
        if remainder >= self.normalized {
            quotient += 1;
            remainder -= self.normalized;
        }
        (quotient, remainder)
    }

    /// Brings down the next limb of a long division. Remainders are kept normalized.
    #[inline(always)]
    const fn bring_down(&self, remainder: u64, next: u64) -> (u64, u64) {
        let (low, high) = word::split((next as u128) << self.shift);
        self.step(low, remainder | high)
    }

    /// `a /= self`. Returns the remainder.
    pub(crate) const fn divide(&self, a: &mut [u64]) -> u64 {
        let (mut remainder, mut i) = (0, trim(a).len());
        while i > 0 {
            i -= 1;
            (a[i], remainder) = self.bring_down(remainder, a[i]);
        }
        remainder >> self.shift
    }

    /// `a % self`.
    pub(crate) const fn remainder(&self, a: &[u64]) -> u64 {
        let (mut remainder, mut rest) = (0, trim(a));
        while let [lower @ .., top] = rest {
            remainder = self.bring_down(remainder, *top).1;
            rest = lower;
        }
        remainder >> self.shift
    }
}

/// `a % divisor`, for a divisor above 0 that is used once.
#[inline(never)]
pub(crate) const fn remainder(a: &[u64], divisor: u64) -> u64 {
    Divisor::new(divisor).remainder(a)
}

/// Limb `index` of `a << shift`, for a shift below 64.
#[inline(always)]
const fn shifted(a: &[u64], index: usize, shift: u32) -> u64 {
    word::split(word::join(limb(a, index.wrapping_sub(1)), limb(a, index)) << shift).1
}

/// Divides `a` by a non-zero `divisor`, leaving the remainder in `a`.
///
/// As many limbs of the quotient as fit go to the zeroed `quotient`, which may be empty.
/// This is Knuth's Algorithm D (TAOCP 4.3.1). Only the limbs that an estimate reads are
/// normalized, so it needs no scratch space.
pub(crate) const fn div_rem(a: &mut [u64], divisor: &[u64], quotient: &mut [u64]) {
    let divisor = trim(divisor);
    let len = divisor.len();
    let shift = divisor[len - 1].leading_zeros();
    let top = Divisor::new(shifted(divisor, len - 1, shift));
    let second = shifted(divisor, len.wrapping_sub(2), shift);

    let mut place = (trim(a).len() + 1).saturating_sub(len);
    while place > 0 {
        place -= 1;
        let end = place + len;
        let (high, middle) = (shifted(a, end, shift), shifted(a, end - 1, shift));
        let low = shifted(a, end.wrapping_sub(2), shift);

        // D3: an estimate from the top limbs, corrected until it is at most one too large.
        let (mut digit, mut rest) = if high == top.normalized {
            (u64::MAX, middle as u128 + high as u128)
        } else {
            let (digit, rest) = top.step(middle, high);
            (digit, rest as u128)
        };
        while rest >> 64 == 0 && digit as u128 * second as u128 > word::join(low, rest as u64) {
            digit -= 1;
            rest += top.normalized as u128;
        }

        // D4 to D6: subtract, and add back if the estimate was too large.
        let above = limb(a, end);
        let window = a.split_at_mut(end).0.split_at_mut(place).1;
        if sub_product(window, divisor, digit) > above {
            add(window, divisor);
            digit -= 1;
        }
        if end < a.len() {
            a[end] = 0;
        }
        if place < quotient.len() {
            quotient[place] = digit;
        }
    }
}
