//! [`Signed`] against num-bigint.

use super::*;
use alloc::{format, string::ToString};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

fn both((negative, limbs): (bool, Vec<u64>)) -> (Signed, BigInt) {
    let limbs = &limbs[..limbs.len() % 6];
    let magnitude = limbs.iter().rev().fold(BigUint::ZERO, |high, &limb| (high << 64) + limb);
    (Signed::new(negative, limbs.to_vec()), BigInt::from(magnitude) * if negative { -1 } else { 1 })
}

fn oracle(value: &Signed) -> BigInt {
    value.to_string().parse().unwrap()
}

quickcheck::quickcheck! {
    fn arithmetic_agrees_with_num_bigint(a: (bool, Vec<u64>), b: (bool, Vec<u64>)) -> () {
        let ((a, x), (b, y)) = (both(a), both(b));
        let same = |ours: Signed, theirs: BigInt| assert_eq!(ours.to_string(), theirs.to_string());
        assert_eq!(format!("{a:X}"), format!("{:X}", x.magnitude()));
        assert_eq!(a.cmp(&b), x.cmp(&y));
        same(&a + &b, &x + &y);
        same(&a - &b, &x - &y);
        same(&a * &b, &x * &y);
        if b > 0 {
            same(&a / &b, x.div_floor(&y));
            same(&a % &b, x.mod_floor(&y));
        } else {
            assert_eq!(a.div_rem(&b), (0.into(), a));
        }
    }

    fn work_on_words_agrees_with_num_bigint(a: (bool, Vec<u64>), word: u64) -> () {
        let ((a, x), word) = (both(a), word.max(2));
        assert_eq!((a.is_odd(), a.is_zero()), (x.is_odd(), x == BigInt::ZERO));
        assert_eq!(a.low(), x.iter_u64_digits().next().unwrap_or(0));
        assert_eq!(BigUint::from(a.rem_word(word)), x.magnitude() % word);
        let mut longer = a.abs();
        longer.push_digit(word, 1);
        assert_eq!(oracle(&longer), (x.magnitude() * word + 1u8).into());
    }

    fn a_square_is_told_from_its_neighbours(root: (bool, Vec<u64>)) -> bool {
        let square = both(root).0.squared();
        let neighbours = [&square - 1, &square + 1, -square.clone()];
        square.is_square() && (square < 2 || !neighbours.iter().any(Signed::is_square))
    }

    fn every_power_of_a_factor_is_removed(exponent: u8) -> bool {
        let multiple = (0..exponent).fold(Signed::from(35), |value, _| value * 3);
        let mut in_place = multiple.clone();
        in_place.remove(3);
        multiple.without_factor(&3.into()) == 35 && in_place == 35
    }

    fn shifts_and_roots_agree_with_num_bigint(negative: bool, limbs: Vec<u64>, shift: u8) -> () {
        let (a, shift) = (Signed::new(negative, limbs), u32::from(shift));
        let x = oracle(&a);
        assert_eq!(oracle(&(a.clone() << shift)), &x << shift);
        assert_eq!(oracle(&(&a >> shift)), &x / (BigInt::from(1) << shift));
        assert_eq!(oracle(&a.div_word(u64::from(shift) + 1)), &x / (shift + 1));
        for value in [a.squared() - 1, a.squared(), a.squared() << shift] {
            assert!(value < 0 || oracle(&value.isqrt()) == oracle(&value).sqrt());
        }
    }
}
