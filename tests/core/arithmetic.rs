//! `U<N>` and `Modulus` against num-bigint, on values that stress carries.

use crate::common::{big, fixed};
use num_bigint::BigUint;
use primekit::{Modulus, ParseError, U, U64, U128, U256};
use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

/// A value of any length whose limbs are often all ones, zero, or nearly so.
#[derive(Clone, Copy, Debug)]
pub struct Skewed<const N: usize>(pub U<N>);

impl<const N: usize> Arbitrary for Skewed<N> {
    fn arbitrary(g: &mut Gen) -> Self {
        let len = if bool::arbitrary(g) { N } else { 1 + usize::arbitrary(g) % N };
        let all_ones = u8::arbitrary(g) % 4 == 0;
        Self(U::from_limbs(std::array::from_fn(|i| {
            let (random, tiny) = (u64::arbitrary(g), u64::from(u8::arbitrary(g) % 4));
            match i {
                _ if i >= len => 0,
                0 if all_ones => !(random % 1024),
                _ if all_ones => u64::MAX,
                _ => *g
                    .choose(&[random, random, random, tiny, !tiny, u64::MAX, 1 << 63, random >> 40])
                    .unwrap(),
            }
        })))
    }
}

pub fn holds(cases: u64, property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 1)).tests(cases).quickcheck(property);
}

/// Runs a generic property at even and odd widths, with fewer cases at the wider ones.
macro_rules! at_all_widths {
    ($cases:expr, $property:ident($($argument:tt),*)) => {
        at_all_widths!(@each $cases, $property as fn($($argument),*), 1 2 3 4 5 7 8 9 16 17 33);
    };
    (@each $cases:expr, $property:ident as $type:ty, $($n:literal)*) => {
        $(holds($cases / $n, $property::<$n> as $type);)*
    };
}

fn fitting<const N: usize>(value: BigUint) -> Option<U<N>> {
    (value.bits() <= 64 * N as u64).then(|| fixed(&value))
}

#[test]
fn sums_products_and_quotients_match_the_oracle() {
    fn property<const N: usize>(Skewed(a): Skewed<N>, Skewed(b): Skewed<N>) {
        let (x, y, wrap) = (big(&a), big(&b), BigUint::from(1u8) << (64 * N));
        assert_eq!(a.cmp(&b), x.cmp(&y));
        assert_eq!(a.checked_add(b), fitting(&x + &y));
        assert_eq!(a.checked_sub(b), (x >= y).then(|| fixed(&(&x - &y))));
        assert_eq!(a.checked_mul(b), fitting(&x * &y));
        assert_eq!(big(&a.overflowing_add(b).0), (&x + &y) % &wrap);
        assert_eq!(big(&a.overflowing_sub(b).0), (&x + &wrap - &y) % &wrap);
        assert_eq!(big(&a.overflowing_mul(b).0), &x * &y % &wrap);
        let (low, high) = a.widening_mul(b);
        assert_eq!(big(&high) * &wrap + big(&low), &x * &y);
        assert_eq!(big(&a.abs_diff(b)), (&x).max(&y) - (&x).min(&y));
        assert_eq!(
            a.checked_div_rem(b),
            (y.bits() > 0).then(|| (fixed(&(&x / &y)), fixed(&(&x % &y))))
        );
        assert_eq!(
            [a & b, a | b, a ^ b, !a].map(|r| big(&r)),
            [&x & &y, &x | &y, &x ^ &y, &wrap - 1u8 - &x]
        );
    }
    at_all_widths!(20_000, property(_, _));
}

#[test]
fn shifts_bits_roots_and_powers_match_the_oracle() {
    fn property<const N: usize>(Skewed(a): Skewed<N>, place: u32) {
        let (x, place) = (big(&a), place % U::<N>::BITS);
        assert_eq!(big(&(a << place)), (&x << place) % (BigUint::from(1u8) << (64 * N)));
        assert_eq!(big(&(a >> place)), &x >> place);
        assert_eq!(a.bit(place), x.bit(place.into()));
        assert_eq!(u64::from(a.bits()), x.bits());
        assert_eq!(u64::from(a.trailing_zeros()), x.trailing_zeros().unwrap_or(64 * N as u64));
        assert_eq!(
            big(&a.with_bit(place, !a.bit(place)).unwrap()),
            &x ^ BigUint::from(1u8) << place
        );
        assert_eq!(u64::from(a.count_ones()), x.count_ones());
        assert_eq!(u64::from(a.leading_zeros()), 64 * N as u64 - x.bits());
        assert_eq!(big(&a.isqrt()), x.sqrt());
        let square = a.isqrt() * a.isqrt();
        assert_eq!(square.isqrt(), a.isqrt());
        if let Some(below) = square.checked_sub(U::ONE) {
            assert_eq!(below.isqrt(), a.isqrt() - U::ONE);
        }
        assert_eq!((a >> place).checked_pow(place % 7), fitting((&x >> place).pow(place % 7)));
    }
    at_all_widths!(5_000, property(_, _));
}

#[test]
fn text_and_bytes_match_the_oracle() {
    fn property<const N: usize>(Skewed(a): Skewed<N>, radix: u32) {
        let (x, radix) = (big(&a), 2 + radix % 35);
        assert_eq!(
            format!("{a} {a:x} {a:#X} {a:>40} {a:#050x} {a:#b} {a:#o}"),
            format!("{x} {x:x} {x:#X} {x:>40} {x:#050x} {x:#b} {x:#o}")
        );
        assert_eq!(U::from_str_radix(&x.to_str_radix(radix), radix), Ok(a));
        assert_eq!(U::parse(&format!("0x_{x:x}")), Some(a));
        let too_large = (&x + (BigUint::from(1u8) << (64 * N))).to_str_radix(radix);
        assert_eq!(
            U::<N>::from_str_radix(&too_large, radix),
            Err(ParseError::TooWide { max_bits: 64 * N as u32 })
        );
        let (be, le) = (x.to_bytes_be(), x.to_bytes_le());
        assert_eq!((U::from_be_bytes(&be), U::from_le_bytes(&le)), (Some(a), Some(a)));
        assert_eq!(a.write_be_bytes(&mut vec![7; be.len()]), Some(&be[..]));
        assert_eq!(a.write_le_bytes(&mut vec![7; le.len()]), Some(&le[..]));
        assert_eq!(a.write_be_bytes(&mut vec![7; be.len() - 1]).is_some(), a.is_zero());
        let mut padded = le.clone();
        padded.resize(8 * N, 0);
        assert_eq!(*a.to_le_bytes(), *padded);
        assert!(a.to_be_bytes().into_iter().eq(padded.into_iter().rev()));
        assert_eq!(a.resize::<3>(), fitting(x.clone()));
        assert_eq!((a.to_u64(), a.to_u128()), ((&x).try_into().ok(), (&x).try_into().ok()));
    }
    at_all_widths!(2_000, property(_, _));
}

/// The sum, difference, product and power of `a` and `b` mod `n`, by the oracle.
fn modular_results(n: &BigUint, a: &BigUint, b: &BigUint) -> [BigUint; 4] {
    [(a + b) % n, (a + n - b % n) % n, a * b % n, a.modpow(b, n)]
}

pub fn modular_arithmetic_matches<const N: usize>(
    Skewed(n): Skewed<N>,
    Skewed(a): Skewed<N>,
    Skewed(b): Skewed<N>,
) {
    for n in [n | U::ONE, n] {
        let Some(modulus) = Modulus::new(n) else { return assert!(n.is_zero()) };
        let results =
            [Modulus::add, Modulus::sub, Modulus::mul, Modulus::pow].map(|op| op(&modulus, &a, &b));
        assert_eq!(results.map(|r| big(&r)), modular_results(&big(&n), &big(&a), &big(&b)));
        assert_eq!(a.pow_mod(&b, &n), Some(results[3]));
    }
}

#[test]
fn wide_modular_arithmetic_matches_the_oracle() {
    at_all_widths!(400, modular_arithmetic_matches(_, _, _));
}

#[test]
fn word_modular_arithmetic_matches_the_oracle() {
    fn matches<T: primekit::Uint + Into<BigUint>>(n: T, a: T, b: T) {
        let Some(modulus) = Modulus::new(n) else { return assert_eq!(n.into(), BigUint::ZERO) };
        let results = [Modulus::add, Modulus::sub, Modulus::mul, Modulus::pow]
            .map(|op| op(&modulus, &a, &b).into());
        assert_eq!(results, modular_results(&n.into(), &a.into(), &b.into()));
    }
    fn property(n: Skewed<2>, a: Skewed<2>, b: Skewed<2>) {
        let [n, a, b] = [n, a, b].map(|x| x.0.to_u128().unwrap());
        for n in [n, n | 1] {
            matches(n, a, b);
            matches(n as u64, a as u64, b as u64);
            matches(n as u32, a as u32, b as u32);
        }
    }
    holds(5_000, property as fn(_, _, _));
}

#[test]
fn malformed_text_is_refused_with_its_cause() {
    assert_eq!("".parse::<U256>(), Err(ParseError::Empty));
    assert_eq!("+".parse::<U256>(), Err(ParseError::Empty));
    assert_eq!("-1".parse::<U256>(), Err(ParseError::InvalidDigit { offset: 0 }));
    assert_eq!("1_0".parse::<U256>(), Err(ParseError::InvalidDigit { offset: 1 }));
    assert_eq!("12é".parse::<U256>(), Err(ParseError::InvalidDigit { offset: 2 }));
    assert_eq!(U256::from_str_radix("1", 1), Err(ParseError::InvalidRadix));
    assert_eq!(U256::from_str_radix("1", 37), Err(ParseError::InvalidRadix));
    assert_eq!(format!("+{}7", "0".repeat(500)).parse(), Ok(U64::from(7)));
    assert_eq!([U256::parse("0x"), U256::parse("_"), U256::parse("0xg")], [None; 3]);
}

#[test]
fn what_does_not_fit_is_none() {
    assert_eq!(U64::from_be_bytes(&[1; 9]), None);
    assert_eq!(U64::from_be_bytes(&[0; 99]), Some(U64::ZERO));
    assert_eq!(
        [U128::ONE.checked_shl(128), U128::ONE.checked_shr(128), U128::ONE.with_bit(128, true)],
        [None; 3]
    );
    assert_eq!([U128::ONE.checked_div(U128::ZERO), U128::ONE.checked_rem(U128::ZERO)], [None; 2]);
    assert_eq!(U128::ONE.pow_mod(&U128::ONE, &U128::ZERO), None);
    assert_eq!(U128::from(2).checked_pow(u32::MAX), None);
    assert_eq!(U128::ONE.checked_pow(u32::MAX), Some(U128::ONE));
}

#[test]
fn operators_overflow_as_those_of_u128_do() {
    macro_rules! same {
        ($a:expr, $op:tt, $b:expr, $ours:expr) => {
            let a: u128 = std::hint::black_box($a);
            let expected = std::panic::catch_unwind(|| a $op std::hint::black_box($b)).ok();
            let result = std::panic::catch_unwind(|| U128::from_u128(a) $op $ours).ok();
            assert_eq!(result, expected.map(U128::from_u128));
        };
    }
    same!(u128::MAX, +, 2u128, U128::from(2));
    same!(1, -, 2u128, U128::from(2));
    same!(u128::MAX, *, 2u128, U128::from(2));
    same!(1, /, 0u128, U128::ZERO);
    same!(1, %, 0u128, U128::ZERO);
    same!(5, <<, 129u32, 129);
    same!(5, >>, 129u32, 129);
    same!(u128::MAX, <<, 127u32, 127);
}

#[test]
#[cfg(feature = "zeroize")]
fn zeroize_clears_every_limb() {
    let mut value = U256::MAX;
    zeroize::Zeroize::zeroize(&mut value);
    assert_eq!(value.as_limbs(), &[0; 4]);
}
