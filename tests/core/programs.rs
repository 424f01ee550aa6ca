//! Programs that compile against release 0.1.0 and that a careless addition would break: one more
//! `impl` spoils an inference, one more name on a trait makes a call ambiguous.
//!
//! Nothing here may use a later item.

use primekit::rand_core::TryCryptoRng;
use primekit::*;
use std::fmt::{Debug, Display};
use std::ops::{Add, Mul};

#[test]
fn literals_and_into_need_no_type() {
    let mut p = U256::from(97);
    p += 3.into();
    p <<= 1;
    assert_eq!((p + 3.into()) * 2.into() % 400.into(), 6.into());
    assert_eq!(p >> 3 & 9.into(), "9".parse().unwrap());
    assert!(p > 199.into() && p != Default::default());
    assert_eq!(p.add(1.into()), U::from(201));
    assert_eq!([2, 3].map(U256::from).into_iter().fold(1.into(), U256::mul), 6.into());
}

#[test]
fn primitives_infer_as_they_do_without_the_crate() {
    assert_eq!(7u64, 7u8.into());
    assert_eq!(factor(&1u64).iter().map(|(prime, _)| prime).collect::<Vec<_>>(), []);
    assert_eq!(factor(&360u64).iter().map(|(_, exponent)| exponent).sum::<u32>(), 6);
    assert_eq!(1u64 + u64::try_from(U64::ONE.to_u128().unwrap()).unwrap(), 2u8.into());
}

#[test]
fn num_traits_names_are_not_ambiguous() {
    use num_traits::{ConstOne, ConstZero, FromPrimitive, One, PrimInt, ToPrimitive, Zero};
    fn generic<T: Uint + PrimInt + ConstZero + ConstOne + FromPrimitive>(n: T) -> Option<u64> {
        assert!(T::zero() == T::ZERO && T::one() == T::ONE && !n.is_zero());
        (n.pow(2) + T::from_u64(1)?).to_u64()
    }
    assert_eq!(generic(3u32), Some(10));
    assert_eq!([u64::ZERO, u64::ONE, u64::zero(), u64::one()], [0, 1, 0, 1]);
    assert_eq!((5u32.to_u64(), u32::from_u64(5)), (Some(5), Some(5)));
}

#[test]
fn a_users_own_trait_over_uint_keeps_its_names() {
    trait Number: Uint {
        const ZERO: Self;
        const MAX: Self;
        fn try_from_u64(value: u64) -> Self;
    }
    impl Number for u64 {
        const ZERO: Self = 0;
        const MAX: Self = 9;
        fn try_from_u64(value: u64) -> Self {
            value
        }
    }
    fn generic<T: Number>() -> [T; 3] {
        [T::ZERO, T::MAX, T::try_from_u64(4)]
    }
    assert_eq!(generic::<u64>(), [0, 9, 4]);
    assert_eq!((u64::ZERO, u64::try_from_u64(4)), (0, 4));
}

#[test]
#[allow(clippy::unnecessary_fallible_conversions, reason = "a bound on Uint could capture it")]
fn a_users_conversion_bound_decides_the_literal() {
    fn generic<T: Uint + From<u32>>(small: u32) -> T {
        T::from(2) + 3.into() + T::try_from(small).unwrap()
    }
    assert_eq!(generic::<u128>(4), 9);
}

#[test]
fn uint_alone_gives_the_operators() {
    fn generic<T: Uint>(a: T, b: T) -> String {
        format!("{0} {0:x} {1:?}", (((a + b) * a - b) / b % a) << 2 >> 1 | a & b, a.max(b))
    }
    assert_eq!([generic(11u32, 3), generic(U256::from(11), U256::from(3))], ["15 f 11"; 2]);
}

#[test]
fn errors_are_errors_for_any_cause() {
    fn report(error: &dyn std::error::Error) -> String {
        error.to_string()
    }
    fn of_any_generator<R: TryCryptoRng>(rng: &mut R) -> String {
        let error = check(&(u128::MAX >> 1), rng).unwrap_err();
        report(&error) + &report(&parameters::ParameterError::Unchecked(error))
    }
    assert!(of_any_generator(&mut crate::common::BrokenRng(None)).contains("failed"));
    assert_eq!(report(&Error::Rng("no")), "the random generator failed: no");

    #[derive(Debug)]
    struct Wrapper<E>(Error<E>);
    impl<E: Display> Display for Wrapper<E> {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            Display::fmt(&self.0, f)
        }
    }
    impl<E: std::error::Error> std::error::Error for Wrapper<E> {
        fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
            self.0.source()
        }
    }
    assert_eq!(report(&Wrapper::<std::fmt::Error>(Error::Cancelled)), "cancelled");
}

#[test]
fn a_users_names_win_over_a_glob_import() {
    struct Bytes(u8);
    type Residue = u64;
    let residue: Residue = Modulus::new(7).unwrap().mul(&3, &Bytes(5).0.into());
    assert_eq!(residue, 1);
}
