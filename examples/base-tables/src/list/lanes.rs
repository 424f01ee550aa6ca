//! Many modular powers at once, in exact floating point, as loops that the compiler vectorizes.

use super::signature::Binomial;
use std::array;

/// Enough independent products to hide their latency, with eight to a vector.
pub const LANES: usize = 64;

/// [`product`] is exact for moduli below this.
pub const MODULUS_LIMIT: u64 = 1 << 49;

/// Adding this rounds anything below 2^51 in size to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// An integer congruent to x y modulo q and at most 3q/4 in size, given |x y| <= 2^50 q.
///
/// `high + low` is x y exactly, and |low| <= q/8. The quotient is within 1/2 + 1/8 of high / q,
/// since the reciprocal is good to 53 bits. So both sums are integers below q, and exact.
#[inline(always)]
fn product(x: f64, y: f64, q: f64, reciprocal: f64) -> f64 {
    let high = x * y;
    let low = x.mul_add(y, -high);
    let quotient = high.mul_add(reciprocal, ROUNDER) - ROUNDER;
    (-quotient).mul_add(q, high) + low
}

/// Each base^exponent modulo its modulus, for a base up to 5 and moduli above that.
pub fn powers(base: u64, exponents: &[u32], moduli: &[u32]) -> Vec<u32> {
    let mut powers = Vec::with_capacity(moduli.len() + LANES);
    for (some_exponents, some_moduli) in exponents.chunks(LANES).zip(moduli.chunks(LANES)) {
        let (mut exponents, mut moduli) = ([0; LANES], [7; LANES]);
        exponents[..some_exponents.len()].copy_from_slice(some_exponents);
        moduli[..some_moduli.len()].copy_from_slice(some_moduli);
        let q = moduli.map(f64::from);
        let reciprocal = q.map(f64::recip);

        let mut x = [1.0; LANES];
        for bit in (0..=exponents.iter().fold(1, |all, e| all | e).ilog2()).rev() {
            for i in 0..LANES {
                let y = if exponents[i] & 1 << bit == 0 { x[i] } else { x[i] * base as f64 };
                x[i] = product(x[i], y, q[i], reciprocal[i]);
            }
        }
        // After adding ROUNDER, an integer lies in the low bits of its own representation.
        let least = |i: usize| if x[i] < 0.0 { x[i] + q[i] } else { x[i] };
        powers.extend((0..LANES).map(|i| (least(i) + ROUNDER).to_bits() as u32));
    }
    powers.truncate(moduli.len());
    powers
}

/// Tests which numbers divide a binomial in base 2.
pub struct DivisorTest {
    binomial: Binomial,
    /// 2 to the power of the exponent's leading bits.
    start: f64,
    /// How many bits follow those.
    steps: u32,
}

impl DivisorTest {
    /// For numbers from `least`, which is at least 7, up to [`MODULUS_LIMIT`].
    pub fn new(binomial: Binomial, least: u64) -> Self {
        // The start is at most q, as `product` needs, and at least one step reduces it.
        let mut steps = 1;
        while binomial.exponent >> steps > least.ilog2().into() {
            steps += 1;
        }
        Self { binomial, start: (1u64 << (binomial.exponent >> steps)) as f64, steps }
    }

    pub fn for_each_divisor(&self, q: &[f64; LANES], mut found: impl FnMut(u64)) {
        let reciprocal: [f64; LANES] = array::from_fn(|i| q[i].recip());
        let mut x = [self.start; LANES];
        for bit in (0..self.steps).rev() {
            if self.binomial.exponent >> bit & 1 == 0 {
                x = array::from_fn(|i| product(x[i], x[i], q[i], reciprocal[i]));
            } else {
                x = array::from_fn(|i| product(x[i], x[i] + x[i], q[i], reciprocal[i]));
            }
        }
        // Within 3q/4 of zero, 1 and -1 have no other form.
        let residue = f64::from(self.binomial.residue);
        if x.iter().fold(false, |any, &x| any | (x == residue)) {
            (0..LANES).filter(|&i| x[i] == residue).for_each(|i| found(q[i] as u64));
        }
    }
}
