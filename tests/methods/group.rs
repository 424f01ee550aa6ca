//! The group of units, against brute force and published constants.

use crate::common::{big, is_prime_by_division};
use crate::naive;
use primekit::group::*;
use primekit::number::NumberError;
use primekit::{Factors, U256, factor, factor_with_effort};
use std::ops::ControlFlow;

#[test]
fn phi_orders_and_primitive_roots_are_those_of_a_search() {
    for n in 1..330u64 {
        let units = naive::units(n);
        let size = units.len() as u64;
        assert_eq!(phi(&n), Ok(size));
        for a in 0..n + 3 {
            let expected = units.contains(&(a % n)).then(|| naive::order(a, n));
            assert_eq!(order(&a, &n), expected.ok_or(NumberError::NotCoprime), "{a} {n}");
            assert_eq!(order_with_factors(&a, &n, &factor(&(6 * size))).ok(), expected);
        }
        let generator = units.iter().copied().find(|&a| naive::order(a, n) == size);
        assert_eq!(primitive_root(&n), Ok(generator), "{n}");
        assert_eq!(primitive_root_with_factors(&n, &factor(&size)), Ok(generator));
    }
    assert_eq!(phi(&12u32), Ok(4));
    // 5 generates the units mod 40487 but not mod its square.
    assert_eq!([40_487, 40_487u64.pow(2)].map(|n| primitive_root(&n)), [Ok(Some(5)), Ok(Some(10))]);
}

#[test]
fn a_root_of_unity_has_exactly_the_order_asked_for() {
    for (p, k) in (0..200u64).flat_map(|p| (1..=p + 1).map(move |k| (p, k))) {
        let order = root_of_unity(&k, &p).map(|root| root.map(|root| naive::order(root, p)));
        let expected = is_prime_by_division(p).then(|| ((p - 1) % k == 0).then_some(k));
        assert_eq!(order, expected.ok_or(NumberError::NotPrime), "{k} {p}");
        assert_eq!(root_of_unity_with_factors(&k, &p, &factor(&k)), root_of_unity(&k, &p));
    }
}

#[test]
fn the_square_roots_of_one_are_those_of_a_search() {
    for n in 1..2100u32 {
        let mut roots: Vec<_> = square_roots_of_one(&n).unwrap().collect();
        roots.sort();
        assert_eq!(roots, (0..n).filter(|x| x * x % n == 1 % n).collect::<Vec<_>>(), "{n}");
    }
}

#[test]
fn the_top_of_a_type_overflows_nothing() {
    // 2^64 - 1 = 3 * 5 * 17 * 257 * 641 * 65537 * 6700417.
    assert_eq!(phi(&u64::MAX), Ok(2 * 4 * 16 * 256 * 640 * 65_536 * 6_700_416));
    assert_eq!(order(&2, &u64::MAX), Ok(64));
    assert_eq!(order(&3, &(1u64 << 63)), Ok(1 << 61));
    assert_eq!(order(&(u128::MAX - 2), &(u128::MAX - 1)), Ok(2));
    assert_eq!(primitive_root(&(u32::MAX - 4)), Ok(Some(2)));
    let roots: std::collections::HashSet<_> = square_roots_of_one(&u64::MAX).unwrap().collect();
    assert_eq!(roots.len(), 128);
    assert!(roots.iter().all(|&x| naive::pow(x, 2, u64::MAX) == 1));
}

const BN254: &str = "0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001";
const BLS12_381: &str = "0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001";

#[test]
fn well_known_fields_have_their_two_adicity_and_least_primitive_root() {
    for (p, twos, generator) in [
        ("998244353", 23, 3),
        ("2013265921", 27, 31),
        ("18446744069414584321", 32, 7),
        (BN254, 28, 5),
        (BLS12_381, 32, 7),
    ] {
        let p = U256::parse(p).unwrap();
        assert_eq!(primitive_root(&p), Ok(Some(generator.into())));
        let root = root_of_unity(&(U256::ONE << twos), &p).unwrap().unwrap();
        assert_eq!(big(&root).modpow(&(1u64 << (twos - 1)).into(), &big(&p)), big(&p) - 1u8);
        assert_eq!(root_of_unity(&(U256::ONE << (twos + 1)), &p), Ok(None));
    }
}

#[test]
fn zero_and_wrong_factors_are_refused() {
    let (zero, wrong) = (Some(NumberError::Zero), Some(NumberError::WrongFactors));
    assert_eq!([phi(&0u32).err(), order(&1u32, &0).err(), primitive_root(&0u32).err()], [zero; 3]);
    assert_eq!([root_of_unity(&0u32, &7).err(), square_roots_of_one(&0u32).err()], [zero; 2]);
    for other in [factor(&0u32), factor(&1), factor(&20), factor(&41)] {
        assert_eq!(phi_with_factors(&40, &other).err(), wrong);
        assert_eq!(order_with_factors(&6, &41, &other).err(), wrong);
        assert_eq!(primitive_root_with_factors(&41, &other).err(), wrong);
        assert_eq!(root_of_unity_with_factors(&40, &41, &other).err(), wrong);
        assert_eq!(square_roots_of_one_with_factors(&40, &other).err(), wrong);
    }
}

#[test]
fn a_number_that_is_hard_to_factor_needs_the_callers_factors_or_none() {
    let (p, q) = (U256::from_u128((1 << 107) - 1), U256::from_u128((1 << 127) - 1));
    let (n, factors) = (p * q, Factors::from_powers([(p, 1), (q, 1)]).unwrap());
    assert_eq!(phi_with_factors(&n, &factors), Ok((p - U256::ONE) * (q - U256::ONE)));
    let partial = factor_with_effort(&n, 0, |_| ControlFlow::Continue(()));
    assert_eq!(phi_with_factors(&n, &partial), Err(NumberError::WrongFactors));
    assert_eq!((primitive_root(&n), is_carmichael(&n)), (Ok(None), false));
    assert_eq!(order(&p, &n), Err(NumberError::NotCoprime));
}

#[test]
fn the_carmichael_numbers_below_100000_are_the_known_sixteen() {
    let known = [
        561, 1105, 1729, 2465, 2821, 6601, 8911, 10585, 15841, 29341, 41041, 46657, 52633, 62745,
        63973, 75361,
    ];
    assert_eq!((0..100_000u32).filter(is_carmichael).collect::<Vec<_>>(), known);
    for primes in [&[7u32, 11, 13, 41][..], &[5, 7, 17, 19, 73], &[5, 19, 23, 29, 37, 137]] {
        let n = primes.iter().product();
        assert!([41041, 825_265, 321_197_185].contains(&n) && is_carmichael(&n));
    }
    assert!(!is_carmichael(&(1093u32 * 1093)) && !is_carmichael(&(1093u64 * 1093 * 4733)));
}

#[test]
fn a_carmichael_number_with_three_wide_factors_is_recognized() {
    // Chernick: (6k + 1)(12k + 1)(18k + 1), where all three are prime.
    let parts = |k: u128| [6, 12, 18].map(|m| m * k + 1);
    let k = (1u128 << 80..).find(|&k| parts(k).iter().all(primekit::is_probable_prime)).unwrap();
    let [p, q, r] = parts(k).map(U256::from_u128);
    assert!(is_carmichael(&(p * q * r)));
    assert!(!is_carmichael(&(p * q)));
}

#[test]
fn the_moebius_function_sums_to_zero_over_the_divisors_of_all_but_one() {
    for n in 1..700u32 {
        let sum: i8 = (1..=n).filter(|&d| n % d == 0).map(|d| moebius(&d).unwrap()).sum();
        assert_eq!(sum, i8::from(n == 1), "{n}");
    }
    assert_eq!(moebius(&0u32), Err(NumberError::Zero));
    assert_eq!(moebius_with_factors(&15u32, &factor(&30)), Err(NumberError::WrongFactors));
}
