//! Miller-Rabin on the published base sets. `check` rests on these alone, and names their witnesses.

use super::chain_passes;
use crate::montgomery::{Ring32, Ring64};
use crate::tuning::SMALL_DEVICE;

/// Where three bases stop being enough.
pub(super) const THREE_BASES_BELOW: u64 = 350_269_456_337;

/// The smallest published base set that decides `n`.
///
/// Each range ends just below the first composite that passes its set. The sets are those of
/// Jaeschke (2, 7, 61), Sinclair (the last), and the records of Izykowski, Panasiuk and Worley.
#[inline(always)]
#[rustfmt::skip]
const fn base_set(n: u64) -> &'static [u64] {
    match n {
        585_226_005_592_931_977.. => &[2, 325, 9375, 28178, 450775, 9780504, 1795265022],
        7_999_252_175_582_851.. => &[
            2, 123635709730000, 9233062284813009, 43835965440333360, 761179012939631437,
            1263739024124850375,
        ],
        55_245_642_489_451.. => &[
            2, 4130806001517, 149795463772692060, 186635894390467037, 3967304179347715805,
        ],
        THREE_BASES_BELOW.. => &[2, 141889084524735, 1199124725622454117, 11096072698276303650],
        4_759_123_141.. => &[4230279247111683200, 14694767155120705706, 16641139526367750375],
        1_050_535_501.. => &[2, 7, 61],
        341_531.. => &[336781006125, 9639812373923155],
        _ => &[9345883071009581737],
    }
}

/// The first base of its set that proves an odd `n` above 1 composite, or `None` if it is prime.
pub(crate) const fn witness(n: u64) -> Option<u64> {
    if n >> 32 == 0 {
        return witness_below_2_to_the_32(n as u32);
    }
    if SMALL_DEVICE {
        return witness_base_by_base(n);
    }
    if n < THREE_BASES_BELOW {
        return witness_among_three(n);
    }
    let ring = Ring64::new(n);
    match *base_set(n) {
        // These sets start with 2, which alone rejects nearly every composite at little cost.
        _ if !passes_base_two(&ring, n) => Some(2),
        [2, a, b, c] => first_witness64(&ring, n, [a, b, c]),
        [2, a, b, c, d] => first_witness64(&ring, n, [a, b, c, d]),
        [2, a, b, c, d, e] => first_witness64(&ring, n, [a, b, c, d, e]),
        [2, a, b, c, d, e, f] => first_witness64(&ring, n, [a, b, c, d, e, f]),
        _ => witness_base_by_base(n),
    }
}

const fn witness_below_2_to_the_32(n: u32) -> Option<u64> {
    let (ring, n) = (Ring32::new(n), n as u64);
    match *base_set(n) {
        [a, b] if !SMALL_DEVICE => first_witness32(&ring, n, [a, b]),
        [a, b, c] if !SMALL_DEVICE => first_witness32(&ring, n, [a, b, c]),
        ref bases => {
            let mut bases = bases;
            while let [base, rest @ ..] = bases {
                if let Some(witness) = first_witness32(&ring, n, [*base]) {
                    return Some(witness);
                }
                bases = rest;
            }
            None
        }
    }
}

/// [`witness`], from 2^32 up to [`THREE_BASES_BELOW`].
pub(super) const fn witness_among_three(n: u64) -> Option<u64> {
    match *base_set(n) {
        [a, b, c] => first_witness64(&Ring64::new(n), n, [a, b, c]),
        _ => witness_base_by_base(n),
    }
}

/// [`witness`] in the fewest products and the least code, for cores that gain nothing from lock step.
pub(super) const fn witness_base_by_base(n: u64) -> Option<u64> {
    let (ring, mut bases) = (Ring64::new(n), base_set(n));
    if let [2, rest @ ..] = bases {
        if !passes_base_two(&ring, n) {
            return Some(2);
        }
        bases = rest;
    }
    let windows = Windows::of(n);
    while let [base, rest @ ..] = bases {
        if !windows.pass(&ring, *base) {
            return Some(*base % (n | 1));
        }
        bases = rest;
    }
    None
}

/// The strong test to base 2, whose products by the base are doublings.
#[inline(never)]
pub(super) const fn passes_base_two(ring: &Ring64, n: u64) -> bool {
    let (ring, twos) = (*ring, (n - 1).trailing_zeros());
    // The first six bits of the exponent take no squaring.
    let odd = n >> (twos % 64);
    let mut place = (odd | 32).ilog2() - 5;
    let (mut power, mut bits) = (ring.small(1 << (odd >> place)), odd << 1 << (63 - place));
    while place > 0 {
        power = ring.square_and_double_up_to_sign(&power, bits >> 63 == 1);
        (place, bits) = (place - 1, bits << 1);
    }
    chain_passes!(ring, power, twos)
}

/// The odd part of n - 1 as sliding windows of up to three bits, read once for all the bases.
struct Windows {
    /// From the top: how many squarings to do, and then which odd power to multiply by.
    steps: [(u8, u8); 22],
    /// Where the top window is. It takes no squaring.
    first: usize,
    twos: u32,
}

impl Windows {
    #[inline(always)]
    const fn of(n: u64) -> Self {
        let (twos, mut steps) = ((n - 1).trailing_zeros(), [(0, 0); 22]);
        let (mut odd, mut first) = (n >> (twos % 64), steps.len());
        while odd != 0 && first > 0 {
            let (power, mut squarings) = (odd as u8 % 8 / 2, 3);
            odd >>= 3;
            while odd != 0 && odd.is_multiple_of(2) {
                (odd, squarings) = (odd >> 1, squarings + 1);
            }
            first -= 1;
            steps[first] = (squarings, power);
        }
        Self { steps, first, twos }
    }

    /// The strong test to `base`.
    #[inline(never)]
    const fn pass(&self, ring: &Ring64, base: u64) -> bool {
        let (ring, mut odd_powers, mut i) = (*ring, [ring.small(base); 4], 1);
        // A multiple of n proves nothing, so it is skipped.
        if odd_powers[0].0 == 0 {
            return true;
        }
        let square = ring.mul_up_to_sign(&odd_powers[0], &odd_powers[0]);
        while i < odd_powers.len() {
            odd_powers[i] = ring.mul_up_to_sign(&odd_powers[i - 1], &square);
            i += 1;
        }

        let Some((_, [(_, top), steps @ ..])) = self.steps.split_at_checked(self.first) else {
            return true;
        };
        let (mut power, mut steps) = (odd_powers[*top as usize % 4], steps);
        while let [(squarings, factor), rest @ ..] = steps {
            // There are always at least three.
            power = ring.mul_up_to_sign(&power, &power);
            power = ring.mul_up_to_sign(&power, &power);
            let mut squarings = *squarings as u32;
            loop {
                power = ring.mul_up_to_sign(&power, &power);
                squarings -= 1;
                if squarings == 2 {
                    break;
                }
            }
            (power, steps) = (ring.mul_up_to_sign(&power, &odd_powers[*factor as usize % 4]), rest);
        }
        chain_passes!(ring, power, self.twos)
    }
}

/// Defines Miller-Rabin on `K` bases in lock step, as a `const fn` for one word ring.
///
/// The powers go by Yao's method, from the low end: the squares of a base form the only long
/// chain, and each is multiplied, off that chain, into the bucket of its two-bit digit.
macro_rules! first_witness {
    ($name:ident, $Ring:ty) => {
        #[inline(always)]
        const fn $name<const K: usize>(ring: &$Ring, n: u64, bases: [u64; K]) -> Option<u64> {
            let mut squares = [ring.one(); K];
            let mut k = 0;
            while k < K {
                // A multiple of n proves nothing, so it is skipped: 1 always passes.
                let base = ring.small(bases[k]);
                if base.0 != 0 {
                    squares[k] = base;
                }
                k += 1;
            }

            let twos = (n - 1).trailing_zeros();
            let (mut buckets, mut exponent) = ([[ring.one(); K]; 4], n >> (twos % 64));
            while exponent != 0 {
                let bucket = &mut buckets[exponent as usize % 4];
                let mut k = 0;
                while k < K {
                    bucket[k] = ring.mul(&bucket[k], &squares[k]);
                    squares[k] = ring.square(&ring.square(&squares[k]));
                    k += 1;
                }
                exponent >>= 2;
            }

            let [_, ones, seconds, thirds] = buckets;
            let mut k = 0;
            while k < K {
                let upper = ring.mul(&seconds[k], &thirds[k]);
                let start = ring.mul(&ring.square(&upper), &ring.mul(&ones[k], &thirds[k]));
                if !chain_passes!(ring, start, twos) {
                    return Some(bases[k] % (n | 1));
                }
                k += 1;
            }
            None
        }
    };
}

first_witness!(first_witness32, Ring32);
first_witness!(first_witness64, Ring64);

#[cfg(test)]
mod tests {
    use super::*;

    /// Odd numbers of every length, and those with the shortest odd parts.
    fn samples() -> impl Iterator<Item = u64> {
        let hard = [1_050_535_501, 4_759_123_141, THREE_BASES_BELOW, 3_825_123_056_546_413_051];
        let near_powers = (1..64).flat_map(|bits| (0..300).map(move |i| (1 << bits) + 2 * i + 1));
        let short = (1..58).flat_map(|twos| (1..64).map(move |odd| (odd << twos) + 1));
        near_powers.chain(short).chain(hard).chain((u64::MAX - 400..=u64::MAX).step_by(2))
    }

    #[test]
    fn the_small_form_names_the_same_witness() {
        for n in samples() {
            assert_eq!(witness_base_by_base(n), witness(n), "{n}");
        }
    }

    #[test]
    fn base_two_by_doubling_agrees_with_base_two_by_products() {
        for n in samples() {
            let ring = Ring64::new(n);
            assert_eq!(passes_base_two(&ring, n), first_witness64(&ring, n, [2]).is_none(), "{n}");
        }
    }
}
