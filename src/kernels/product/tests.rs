//! Each method against num-bigint.

use super::transform::Shape;
use super::*;
use num_bigint::BigUint;

pub(crate) fn big(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

/// The limbs of `value`, filled up to those of a number of `bits` bits.
pub(crate) fn limbs_of(value: &BigUint, bits: u32) -> Vec<u64> {
    let mut limbs = value.to_u64_digits();
    limbs.resize(bits.div_ceil(64) as usize, 0);
    limbs
}

/// A number below 2^`bits` whose digits of `width` bits are given by their places.
fn from_digits(bits: u32, width: u32, mut digit: impl FnMut(u32) -> u64) -> Vec<u64> {
    let mut limbs = vec![0; bits.div_ceil(64) as usize];
    for place in 0..bits.div_ceil(width) {
        let digit = digit(place);
        for bit in place * width..bits.min((place + 1) * width) {
            limbs[bit as usize / 64] |= (digit >> (bit % width) & 1) << (bit % 64);
        }
    }
    limbs
}

fn noise(seed: u32) -> u64 {
    (u64::from(seed) + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_pow(3) >> 32
}

pub(crate) fn random(bits: u32, seed: u32) -> Vec<u64> {
    from_digits(bits, 32, |place| noise(place ^ seed << 16))
}

/// Numbers whose signed digits are all as large as they can be: positive, negative, in turns, and
/// with random signs. Then all ones, which carries the furthest, and noise.
fn hard_operands(bits: u32, width: u32) -> [Vec<u64>; 6] {
    let half = 1 << (width - 1);
    let with_signs = |is_negative: fn(u32) -> bool| {
        let borrow = |place: u32| u64::from(place > 0 && is_negative(place - 1));
        from_digits(bits, width, |place| half - u64::from(!is_negative(place)) - borrow(place))
    };
    [
        with_signs(|_| false),
        with_signs(|_| true),
        with_signs(|place| place % 2 == 0),
        with_signs(|place| noise(place) & 1 == 0),
        from_digits(bits, 1, |_| 1),
        random(bits, 1),
    ]
}

/// Holds all of `multipliers` to the square of each operand, and to its product with the next.
fn assert_exact(multipliers: &mut [Multiplier], operands: &[Vec<u64>]) {
    for (i, a) in operands.iter().enumerate() {
        for b in [None, operands.get(i + 1).map(Vec::as_slice)] {
            let expected = big(a) * big(b.unwrap_or(a));
            for multiplier in &mut *multipliers {
                let mut product = vec![u64::MAX; 2 * a.len()];
                multiplier.mul(&mut product, a, b);
                assert!(big(&product) == expected, "operand {i} of {} limbs", a.len());
            }
        }
    }
}

fn assert_transforms_are_exact(bits: u32, operands: usize) {
    let on = |unit| Multiplier(Method::Transform(Transform::new(bits, unit).unwrap()));
    let hard = hard_operands(bits, Shape::new(bits).unwrap().digit_bits);
    assert_exact(&mut [FloatUnit::Portable, FloatUnit::best()].map(on), &hard[..operands]);
}

#[test]
fn karatsuba_is_exact_at_every_length_when_it_halves_down_to_single_limbs() {
    struct Single;
    impl ShortProducts for Single {
        const MAX_LIMBS: [usize; 2] = [1; 2];
        fn mul(&self, product: &mut [u64], a: &[u64], b: &[u64]) {
            crate::uint::limbs::mul(product, a, b);
        }
        fn square(&self, product: &mut [u64], a: &[u64]) {
            crate::uint::limbs::square(product, a);
        }
    }
    for len in 1..=24 {
        let extremes = |seed: u32| {
            (0..len).map(move |i| [0, 1, u64::MAX, u64::MAX][noise(seed << 8 | i) as usize % 4])
        };
        let (mut product, mut scratch) =
            (vec![7; 2 * len as usize], vec![7; karatsuba::scratch_len(len as usize)]);
        for seed in 0..50 {
            let (a, b): (Vec<_>, Vec<_>) = extremes(seed).zip(extremes(seed + 50)).unzip();
            for b in [None, Some(&b[..])] {
                karatsuba::mul(&Single, &mut product, &a, b, &mut scratch);
                assert_eq!(big(&product), big(&a) * big(b.unwrap_or(&a)));
            }
        }
    }
}

#[test]
fn karatsuba_is_exact_on_a_row_kernel() {
    for len in [1, 7, 8, 9, 48, 49, 96, 97, 193, 401] {
        assert_exact(&mut [Multiplier::by_karatsuba(len)], &hard_operands(64 * len as u32, 64));
    }
}

#[test]
fn transforms_are_exact_on_the_largest_digits_at_both_ends_of_each_length() {
    for bits in (4..=12).flat_map(|levels| [(16 << levels) - 2, (16 << levels) - 1]).chain(1..130) {
        assert_transforms_are_exact(bits, 6);
    }
}

#[test]
fn transforms_are_exact_where_the_bound_first_narrows_the_digits() {
    // 18,396 digits of 16 bits, on 15 levels: 18,396 * 2^30 * 228 is the last below 2^52.
    assert_eq!([294_334, 294_335].map(|bits| Shape::new(bits).unwrap().digit_bits), [16, 15]);
    assert_transforms_are_exact(294_334, 2);
    assert_transforms_are_exact(294_335, 2);
}

#[test]
#[ignore = "num-bigint takes some seconds"]
fn transforms_are_exact_up_to_the_longest_form() {
    for bits in [262_142, 294_334, 491_518, 983_038, 983_039, 1_835_006, 1 << 21] {
        assert_transforms_are_exact(bits, 6);
    }
}
