//! Miller-Rabin on a published set, base by base: the least code and the fewest products, for
//! devices that have no flash for the hashed table and gain nothing from chains side by side.

use super::chain::chain_passes;
use crate::montgomery::Ring64;
use crate::primality::base_sets::base_set;

/// Whether an odd `n` above 1 passes every base of its set.
#[inline]
pub(crate) const fn passes_its_set(n: u64) -> bool {
    let (ring, mut bases) = (Ring64::new(n), base_set(n));
    if let [2, rest @ ..] = bases {
        if !passes_base_two(&ring, n) {
            return false;
        }
        bases = rest;
    }
    let windows = Windows::of(n);
    while let [base, rest @ ..] = bases {
        if !windows.pass(&ring, *base) {
            return false;
        }
        bases = rest;
    }
    true
}

/// The strong test to base 2, whose products by the base are doublings.
#[inline]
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
            while odd != 0 && odd % 2 == 0 {
                (odd, squarings) = (odd >> 1, squarings + 1);
            }
            first -= 1;
            steps[first] = (squarings, power);
        }
        Self { steps, first, twos }
    }

    /// The strong test to `base`. It takes slices apart by patterns, which leaves no path to a panic.
    #[inline]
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

        // n - 1 is not zero, so there is a top window.
        let Some((_, [(_, top), steps @ ..])) = self.steps.split_at_checked(self.first) else {
            return true;
        };
        let (mut power, mut steps) = (odd_powers[*top as usize % 4], steps);
        while let &[(mut squarings, entry), ref rest @ ..] = steps {
            while squarings > 0 {
                (power, squarings) = (ring.mul_up_to_sign(&power, &power), squarings - 1);
            }
            (power, steps) = (ring.mul_up_to_sign(&power, &odd_powers[entry as usize % 4]), rest);
        }
        chain_passes!(ring, power, self.twos)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::primality::{check::evidence_for_word, miller_rabin::is_witness};
    use crate::watch::unwatched;

    /// Odd numbers of every length, and those with the shortest odd parts.
    fn samples() -> impl Iterator<Item = u64> {
        let hard = [1_050_535_501, 4_759_123_141, 350_269_456_337, 3_825_123_056_546_413_051];
        let near_powers = (1..64).flat_map(|bits| (0..300).map(move |i| (1 << bits) + 2 * i + 1));
        let short = (1..58).flat_map(|twos| (1..64).map(move |odd| (odd << twos) + 1));
        near_powers.chain(short).chain(hard).chain((u64::MAX - 400..=u64::MAX).step_by(2))
    }

    #[test]
    fn each_form_agrees_with_the_plain_test() {
        for n in samples() {
            let (ring, windows) = (Ring64::new(n), Windows::of(n));
            let passes = |base| !unwatched(|watch| is_witness(&ring, &base, watch));
            assert_eq!(passes_base_two(&ring, n), passes(2), "{n}");
            for base in [3, n - 1, n, u64::MAX] {
                assert_eq!(windows.pass(&ring, base), passes(base), "{n} {base}");
            }
            assert_eq!(passes_its_set(n), evidence_for_word(n).is_none(), "{n}");
        }
    }
}
