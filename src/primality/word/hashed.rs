//! The strong tests behind the two hashed tables.

use super::chain::chain_passes;
use super::hash::bucket;
use super::published::passes_base_two;
use super::tables::{FOURTH_BASES, ONLY_BASES};
use crate::montgomery::{Residue, Ring32, Ring64};
use crate::target::NARROW_WORDS;

/// The base that decides `n`. It is below 256, so never a multiple of `n`, which proves nothing.
#[inline(always)]
pub(crate) const fn only_base(n: u32) -> u8 {
    ONLY_BASES[bucket(n as u64, ONLY_BASES.len())]
}

/// The base that decides an `n` that passes 2, 3 and 5.
#[inline(always)]
pub(super) const fn fourth_base(n: u64) -> u16 {
    FOURTH_BASES[bucket(n, FOURTH_BASES.len())]
}

/// Whether each odd number passes the strong test to its base, which is below it.
///
/// The powers go from the low end, so that the squares, which are the long chain, wait for nothing.
#[inline(always)]
pub(crate) const fn pass_one_base<const K: usize>(numbers: [u32; K], bases: [u8; K]) -> [bool; K] {
    let mut rings = [Ring32::new(numbers[0]); K];
    let (mut powers, mut squares, mut exponents) = ([Residue(0); K], [Residue(0); K], [0; K]);
    let (mut k, mut longest) = (0, 0);
    while k < K {
        let (n, base) = (numbers[k], bases[k] as u32);
        let odd = n >> ((n - 1).trailing_zeros() % 32);
        // The first two bits take no product mod n.
        let first = if odd & 2 == 2 { base * base * base } else { base };
        rings[k] = Ring32::new(n);
        (powers[k], squares[k]) =
            (rings[k].small(first as u64), rings[k].small(base.pow(4) as u64));
        exponents[k] = odd >> 2;
        longest |= odd >> 2;
        k += 1;
    }
    let mut bit = 1;
    while bit <= longest {
        k = 0;
        while k < K {
            let factor = if exponents[k] & bit != 0 { squares[k] } else { rings[k].one() };
            (squares[k], powers[k]) =
                (rings[k].square(&squares[k]), rings[k].mul(&powers[k], &factor));
            k += 1;
        }
        bit <<= 1;
    }
    let (mut passes, mut k) = ([false; K], 0);
    while k < K {
        let twos = (numbers[k] - 1).trailing_zeros();
        passes[k] = chain_passes!(rings[k], powers[k], twos);
        k += 1;
    }
    passes
}

/// Whether an odd `n` above `fourth` passes the strong test to 2, 3, 5 and `fourth`.
#[inline(never)]
pub(super) const fn passes_2_3_5_and(n: u64, fourth: u16) -> bool {
    passes_four::<{ !NARROW_WORDS }>(n, fourth)
}

/// Where one chain of products leaves the multiplier idle, the four share a loop, `IN_STEP`. Base 2
/// runs ahead, or else first, since it alone rejects nearly every composite. Shifts are taken mod 64
/// only to show the compiler that they cannot panic.
#[inline(always)]
const fn passes_four<const IN_STEP: bool>(n: u64, fourth: u16) -> bool {
    let (ring, twos) = (Ring64::new(n), (n - 1).trailing_zeros());
    if !IN_STEP && !passes_base_two(&ring, n) {
        return false;
    }
    let exponent = n >> (twos % 64);
    let fourth_powers = first_powers(&ring, fourth as u64);
    let mut others = Powers::start(&ring, exponent, &fourth_powers);

    if IN_STEP {
        // Each turn takes five bits of the exponent for base 2, and four for the others, so base 2
        // ends a fifth early. It starts as 2 to the power of the top bits, as many (two to six) as
        // leave a multiple of five: that is below 2^64, so it takes no squaring.
        let mut place = ((exponent | 2).ilog2() - 1) / 5 * 5;
        let mut two = ring.small(1 << ((exponent >> place) % 64));
        while place > 0 {
            place -= 5;
            let (bits, mut bit) = (exponent >> (place % 64), 5);
            while bit > 1 {
                bit -= 1;
                two = ring.square_and_double_up_to_sign(&two, bits >> bit & 1 == 1);
                others.square(&ring);
            }
            others.take_digit(&ring);
            two = ring.square_and_double_up_to_sign(&two, bits & 1 == 1);
        }
        if !chain_passes!(ring, two, twos) {
            return false;
        }
    }
    others.pass(&ring, twos)
}

/// The powers of 3, 5 and the fourth base, each up to its sign, on their way by four-bit digits.
///
/// Those of 3 and 5 need no table mod n, because they are held times 16. Four squarings turn that
/// 16 into 2^64, and Montgomery's product with the plain integer 16 b^digit divides 2^64 out.
struct Powers<'a> {
    values: [Residue<u64>; 3],
    fourth_powers: &'a [Residue<u64>; 16],
    exponent: u64,
    /// How many bits of the exponent are still to come.
    place: u32,
}

/// 16 * 3^digit and 16 * 5^digit.
static PLAIN_POWERS: [[u64; 2]; 16] = {
    let (mut powers, mut digit) = ([[0; 2]; 16], 0);
    while digit < 16 {
        powers[digit as usize] = [16 * 3u64.pow(digit), 16 * 5u64.pow(digit)];
        digit += 1;
    }
    powers
};

impl<'a> Powers<'a> {
    #[inline(always)]
    const fn start(ring: &Ring64, exponent: u64, fourth_powers: &'a [Residue<u64>; 16]) -> Self {
        let place = (exponent | 1).ilog2() / 4 * 4;
        let digit = (exponent >> place) as usize % 16;
        let [three, five] = PLAIN_POWERS[digit];
        let values = [ring.small(three), ring.small(five), fourth_powers[digit]];
        Self { values, fourth_powers, exponent, place }
    }

    #[inline(always)]
    const fn multiply(&mut self, ring: &Ring64, [x, y, z]: [Residue<u64>; 3]) {
        let [a, b, c] = &self.values;
        self.values =
            [ring.mul_up_to_sign(a, &x), ring.mul_up_to_sign(b, &y), ring.mul_up_to_sign(c, &z)];
    }

    #[inline(always)]
    const fn square(&mut self, ring: &Ring64) {
        self.multiply(ring, self.values);
    }

    /// Multiplies the next digit in, after four squarings.
    #[inline(always)]
    const fn take_digit(&mut self, ring: &Ring64) {
        self.place -= 4;
        let digit = (self.exponent >> (self.place % 64)) as usize % 16;
        let [three, five] = PLAIN_POWERS[digit];
        self.multiply(ring, [Residue(three), Residue(five), self.fourth_powers[digit]]);
    }

    /// Takes the remaining digits, and says whether all three chains are ones that a prime has.
    #[inline(always)]
    const fn pass(mut self, ring: &Ring64, mut twos: u32) -> bool {
        while self.place > 0 {
            let mut squarings = 0;
            while squarings < 4 {
                self.square(ring);
                squarings += 1;
            }
            self.take_digit(ring);
        }
        let ([three, five, fourth], sixteenth) = (self.values, Residue(1 << 60));
        let mut values = [
            ring.mul_up_to_sign(&three, &sixteenth),
            ring.mul_up_to_sign(&five, &sixteenth),
            fourth,
        ];

        // One loop for the three ends costs one mispredicted branch, not three.
        let mut passed = which_equal(&values, ring.one()) | which_equal(&values, ring.minus_one());
        while twos > 1 {
            values = [ring.square(&values[0]), ring.square(&values[1]), ring.square(&values[2])];
            passed |= which_equal(&values, ring.minus_one());
            twos -= 1;
        }
        passed == 0b111
    }
}

#[inline(always)]
const fn which_equal([a, b, c]: &[Residue<u64>; 3], Residue(value): Residue<u64>) -> u8 {
    (a.0 == value) as u8 | ((b.0 == value) as u8) << 1 | ((c.0 == value) as u8) << 2
}

/// The first 16 powers of a 16-bit `base`, each up to its sign.
#[inline(always)]
const fn first_powers(ring: &Ring64, base: u64) -> [Residue<u64>; 16] {
    let (mut powers, mut plain, mut i) = ([ring.one(); 16], 1, 1);
    // The first four fit a word, so they need not wait for each other.
    while i <= 4 {
        plain *= base;
        powers[i] = ring.small(plain);
        i += 1;
    }
    while i < powers.len() {
        powers[i] = ring.mul_up_to_sign(&powers[i / 2], &powers[i - i / 2]);
        i += 1;
    }
    powers
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::primality::tests::passes_base;

    /// What both forms say.
    fn passes_2_3_5_and(n: u64, fourth: u16) -> bool {
        let in_step = passes_four::<true>(n, fourth);
        assert_eq!(passes_four::<false>(n, fourth), in_step, "{n} {fourth}");
        in_step
    }

    #[test]
    fn one_base_passes_just_what_the_definition_does() {
        for n in [257, 2047, 65_537, 25_326_001, 3_215_031_751, 3 << 30 | 1, u32::MAX - 4, u32::MAX]
        {
            for base in 2..=u8::MAX {
                assert_eq!(pass_one_base([n], [base]), [passes_base(&n, base)], "{n} {base}");
            }
        }
    }

    #[test]
    fn each_of_the_four_bases_is_heard() {
        // Pseudoprimes to just 2 and 3, 2 and 5, and 3 and 5, and then some to all three.
        let two_of_three = [1_373_653, 1_907_851, 112_141];
        let all_three =
            [25_326_001, 2_152_302_898_747, 341_550_071_728_321, 3_825_123_056_546_413_051];
        for (n, failed) in two_of_three.into_iter().zip([5, 3, 2]) {
            assert!(
                [2, 3, 5].into_iter().all(|base: u8| passes_base(&n, base) == (base != failed)),
                "{n}"
            );
            assert!(!passes_2_3_5_and(n, 1), "{n}");
        }
        for n in all_three {
            for base in (1..100).chain(u16::MAX - 100..=u16::MAX) {
                assert_eq!(passes_2_3_5_and(n, base), passes_base(&n, base), "{n} {base}");
            }
        }
    }

    #[test]
    fn exponents_of_every_length_and_shape_are_read() {
        let shapes =
            (1..64).flat_map(|twos| (1..40u64).filter_map(move |k| k.checked_mul(1 << twos)));
        for n in shapes.flat_map(|even| [even + 1, even - 1]).filter(|&n| n > 7) {
            let expected = [2, 3, 5, 7].into_iter().all(|base: u8| passes_base(&n, base));
            assert_eq!(passes_2_3_5_and(n, 7), expected, "{n}");
        }
    }
}
