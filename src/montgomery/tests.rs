//! Every ring against num-bigint, quickly enough to run once for each mutant.

use super::generic::UintExt;
use super::{HasRing, Modulus, Montgomery, Power, Ring, Uint};
use crate::uint::samples::big;
use crate::uint::{Integer, U};
use num_bigint::BigUint;
use std::hash::{BuildHasher, RandomState};
use std::{format, vec::Vec};

/// The oracle's value in a type of ours, if that holds it.
pub(crate) fn fit<T: Integer>(value: &BigUint) -> Option<T> {
    (value.bits() <= T::BITS.into()).then(|| T::from_low_limbs(&value.to_u64_digits()))
}

/// The ends of the type, the ends of its lower half, and two values with no pattern.
fn samples<T: Integer>() -> Vec<T> {
    let (half, dense) = (T::MAX >> (T::BITS / 2), T::MAX / T::small(1019));
    let others = [half, half + T::small(2), dense | T::ONE, dense << 9, T::MAX - T::ONE, T::MAX];
    [0, 1, 10].map(T::small).into_iter().chain(others).collect()
}

fn matches_the_oracle<T: Uint>() {
    let values = samples::<T>();
    assert!(Modulus::new(values[0]).is_none());
    for &n in &values[1..] {
        let (modulus, m) = (Modulus::new(n).unwrap(), big(&n));
        assert_eq!((modulus.get(), modulus.montgomery()), (n, Montgomery::new(n)));
        assert_eq!(modulus.montgomery().map(|ring| ring.modulus()), n.is_odd().then_some(n));
        for (a, b) in values.iter().zip(values.iter().cycle().skip(4)) {
            let (x, y) = (big(a) % &m, big(b) % &m);
            let expected = [&x + &y, &x + &m - &y, &m - &x, &x * &y, &x * &x].map(|z| z % &m);
            let (sum, difference) = (modulus.add(a, b), modulus.sub(a, b));
            let results = [sum, difference, modulus.neg(a), modulus.mul(a, b), modulus.square(a)];
            assert_eq!(results.map(|z| big(&z)), expected, "{a}, {b} mod {n}");

            let Some(ring) = modulus.montgomery() else { continue };
            let (a, b) = (&ring.residue(a), &ring.residue(b));
            let forms =
                [ring.add(a, b), ring.sub(a, b), ring.neg(a), ring.mul(a, b), ring.square(a)];
            assert_eq!(forms.map(|z| ring.value(&z)), results, "mod {n}");
            assert_eq!(forms, results.map(|z| ring.residue(&z)), "mod {n}");
            assert_eq!(ring.0.mul_sub(a, b, a), ring.sub(&forms[3], a));
            assert_eq!(ring.0.square_sub(a, b), ring.sub(&forms[4], b));
        }
        let base = &values[5];
        for exponent in [values[0], values[1], values[2], *base >> (T::BITS - 30), *base] {
            let power = modulus.pow(base, &exponent);
            assert_eq!(big(&power), big(base).modpow(&big(&exponent), &m), "{exponent} mod {n}");
            let Some(ring) = modulus.montgomery() else { continue };
            assert_eq!(ring.pow(&ring.residue(base), &exponent), ring.residue(&power));
            assert_eq!([ring.zero(), ring.one()], [0, 1].map(|i| ring.residue(&values[i])));
        }
    }
}

#[test]
fn arithmetic_matches_the_oracle_in_each_type() {
    matches_the_oracle::<u32>();
    matches_the_oracle::<u64>();
    matches_the_oracle::<usize>();
    matches_the_oracle::<u128>();
    matches_the_oracle::<U<4>>();
}

#[test]
fn a_long_exponent_takes_the_widest_windows() {
    let exponent = U::<12>::MAX / U::from(1019);
    for n in [1_000_003u32, 1_000_000] {
        let expected = BigUint::from(3u8).modpow(&big(&exponent), &n.into());
        assert_eq!(big(&super::ByDivision(n).pow(&super::Residue(3), &exponent).0), expected);
    }
}

#[test]
fn a_power_has_a_value_unless_the_modulus_is_zero() {
    let power = |n| U::<4>::from(2).pow_mod(&U::from(100), &U::from(n));
    assert_eq!([0, 1000, 101].map(power), [None, Some(U::from(376)), Some(U::ONE)]);
}

#[test]
fn just_the_values_prime_to_the_modulus_have_an_inverse() {
    for (a, n) in (0..40).chain([u64::MAX - 2]).flat_map(|a| [1, 10, 15].map(|n| (a, n))) {
        let expected = (0..n).find(|x| a % n * x % n == 1 % n);
        assert_eq!(Modulus::new(n).unwrap().inv(&a), expected, "{a} mod {n}");
        let Some(ring) = Montgomery::new(n) else { continue };
        assert_eq!(ring.inv(&ring.residue(&a)).map(|x| ring.value(&x)), expected, "{a} mod {n}");
    }
}

#[test]
fn a_word_of_either_sign_is_reduced_first() {
    let ring = 1_000_003u32.ring();
    for value in [0, 1, -1, 1_000_003, -1_000_004, 1 << 32, i64::MAX, i64::MIN] {
        assert_eq!(i64::from(ring.value(&Ring::small(&ring, value))), value.rem_euclid(1_000_003));
    }
    assert_eq!(u64::from(ring.value(&Ring::small(&ring, u64::MAX))), u64::MAX % 1_000_003);
}

#[test]
fn squares_start_with_the_value_itself() {
    let ring = 1009u64.ring();
    let squares = ring.squares(ring.small(3)).take(4).map(|x| ring.value(&x));
    assert!(squares.eq([3, 9, 81, 6561 % 1009]));
}

#[test]
fn moduli_compare_hash_and_print_as_their_values() {
    let [a, b] = [97u32, 99].map(|n| Modulus::new(n).unwrap());
    assert!(a == Modulus::new(97).unwrap() && a != b);
    assert!(a.montgomery() == Montgomery::new(97) && a.montgomery() != b.montgomery());
    let state = RandomState::new();
    assert_eq!(state.hash_one(a), state.hash_one(97u32));
    assert_eq!(format!("{a:?} {:?}", b.montgomery().unwrap()), "Modulus(97) Montgomery(99)");
}

#[test]
fn generic_conversions_refuse_what_does_not_fit() {
    assert_eq!([97, 1 << 32].map(u32::try_from_u64), [Some(97), None]);
    assert_eq!([97u128, 1 << 64].map(|n| UintExt::to_u64(&n)), [Some(97), None]);
    let read = [&[0, 255, 0, 0, 1][..], &[1, 0, 0, 0, 0]].map(u32::try_from_be_bytes);
    assert_eq!(read, [Some(0xff00_0001), None]);
    assert_eq!(u32::try_from_le_bytes(&[2, 1]), Some(258));
    assert_eq!(258u32.write_be_bytes(&mut [9; 3]), Some(&[0, 1, 2][..]));
    assert_eq!(258u32.write_le_bytes(&mut [9; 3]), Some(&[2, 1, 0][..]));
    assert_eq!(UintExt::bits(&258u32), 9);
}
