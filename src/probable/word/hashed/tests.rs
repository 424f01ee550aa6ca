use super::*;
use num_bigint::BigUint;

/// The strong test, from its definition.
fn passes(n: u64, base: u64) -> bool {
    let twos = (n - 1).trailing_zeros();
    let power = |shift: u32| BigUint::from(base).modpow(&((n - 1) >> shift).into(), &n.into());
    power(twos) == 1u8.into() || (1..=twos).any(|shift| power(shift) == (n - 1).into())
}

#[test]
fn one_base_passes_just_what_the_definition_does() {
    for n in [257, 2047, 65_537, 25_326_001, 3_215_031_751, 3 << 30 | 1, u32::MAX - 4, u32::MAX] {
        for base in 2..=u8::MAX {
            assert_eq!(pass_one_base([n], [base]), [passes(n.into(), base.into())], "{n} {base}");
        }
    }
}

#[test]
fn each_of_the_four_bases_is_heard() {
    // Pseudoprimes to just 2 and 3, 2 and 5, and 3 and 5, and then some to all three.
    let two_of_three = [1_373_653, 1_907_851, 112_141];
    let all_three = [25_326_001, 2_152_302_898_747, 341_550_071_728_321, 3_825_123_056_546_413_051];
    for (n, failed) in two_of_three.into_iter().zip([5, 3, 2]) {
        assert!([2, 3, 5].into_iter().all(|base| passes(n, base) == (base != failed)), "{n}");
        assert!(!passes_2_3_5_and(n, 1), "{n}");
    }
    for n in all_three {
        for base in (1..100).chain(u16::MAX - 100..=u16::MAX) {
            assert_eq!(passes_2_3_5_and(n, base), passes(n, base.into()), "{n} {base}");
        }
    }
}

#[test]
fn exponents_of_every_length_and_shape_are_read() {
    let shapes = (1..64).flat_map(|twos| (1..40u64).filter_map(move |k| k.checked_mul(1 << twos)));
    for n in shapes.flat_map(|even| [even + 1, even - 1]).filter(|&n| n > 7) {
        let expected = [2, 3, 5, 7].into_iter().all(|base| passes(n, base));
        assert_eq!(passes_2_3_5_and(n, 7), expected, "{n}");
    }
}
