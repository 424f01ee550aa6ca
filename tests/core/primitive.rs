//! `U<2>` against `u128`: the same names and signatures give the same results, and the same panics.

use crate::arithmetic::{Skewed, holds};
use primekit::generic::UintExt;
use primekit::{U128, U256, Uint};
use std::{hint::black_box, panic::catch_unwind};

/// Asserts that an expression in `a` and `b` prints the same, or panics, in both types.
macro_rules! same {
    ($values:expr, |$a:ident, $b:ident| $($expression:expr),+ $(,)?) => {
        let values: [U128; 2] = $values;
        $(
            let ours = catch_unwind(|| {
                #[allow(unused_variables)]
                let [$a, $b] = values;
                format!("{:?}", $expression)
            });
            let theirs = catch_unwind(|| {
                #[allow(unused_variables)]
                let [$a, $b] = black_box(values.map(|value| value.to_u128().unwrap()));
                format!("{:?}", $expression)
            });
            assert_eq!(ours.ok(), theirs.ok(), "{} of {values:?}", stringify!($expression));
        )+
    };
}

const EDGES: [u128; 8] = [0, 1, 2, 3, 1 << 63, 1 << 64, 1 << 127, u128::MAX];

fn edge_pairs() -> impl Iterator<Item = [U128; 2]> {
    EDGES.into_iter().flat_map(|a| EDGES.map(|b| [a, b].map(U128::from_u128)))
}

#[test]
fn methods_that_never_panic_agree() {
    fn agree(values: [U128; 2], count: u32) {
        same! { values, |a, b|
            (a.wrapping_add(b), a.wrapping_sub(b), a.wrapping_mul(b), a.wrapping_neg()),
            (a.saturating_add(b), a.saturating_sub(b), a.saturating_mul(b), a.abs_diff(b)),
            (a.wrapping_shl(count), a.wrapping_shr(count)),
            (a.wrapping_pow(count), a.saturating_pow(count)),
            (a.overflowing_pow(count), a.checked_pow(count)),
            (a.leading_zeros(), a.count_ones(), a.checked_ilog2()),
            (a.to_be_bytes(), a.to_le_bytes()),
        }
    }
    for count in [0, 1, 2, 3, 80, 81, 127, 128, 129, u32::MAX] {
        edge_pairs().for_each(|values| agree(values, count));
    }
    fn property(Skewed(a): Skewed<2>, Skewed(b): Skewed<2>, shift: u32, count: u32) {
        agree([a >> (shift % 128), b], count >> (count % 32));
    }
    holds(3_000, property as fn(_, _, _, _));
}

#[test]
#[allow(clippy::op_ref, reason = "the forms on references are under test")]
fn what_can_overflow_or_divide_by_zero_agrees() {
    for values in edge_pairs() {
        same! { values, |a, b|
            a.pow(2), a.pow(81), a.ilog2(),
            a.wrapping_div(b), a.wrapping_rem(b), a.saturating_div(b),
            &a + &b, &a - &b, &a * &b, &a / &b, &a % &b, &a + b, &a - b, &a * b, &a / b, &a % b,
            (&a & &b, &a | &b, &a ^ &b, &a & b, &a | b, &a ^ b, !&a, &a << 5u32, &a >> &5u32),
            sums([a, b, a]), products([a, b, a]),
        }
    }
}

/// Of none, of values and of references.
fn sums<T: Copy + std::iter::Sum + for<'a> std::iter::Sum<&'a T>>(values: [T; 3]) -> [T; 3] {
    [values[..0].iter().sum(), values.into_iter().sum(), values.iter().sum()]
}

fn products<T>(values: [T; 3]) -> [T; 3]
where
    T: Copy + std::iter::Product + for<'a> std::iter::Product<&'a T>,
{
    [values[..0].iter().product(), values.into_iter().product(), values.iter().product()]
}

#[test]
#[allow(clippy::useless_conversion, reason = "it is useless only for one of the two types")]
fn conversions_to_primitives_agree_at_each_power_of_two() {
    for power in (0..128).map(|place| U128::ONE << place) {
        same! { [power, power - U128::ONE], |a, b|
            [a, b].map(|n| (u8::try_from(n), u16::try_from(n), u32::try_from(n), u64::try_from(n))),
            [a, b].map(|n| (i8::try_from(n), i16::try_from(n), i32::try_from(n), i64::try_from(n))),
            [a, b].map(|n| (usize::try_from(n), isize::try_from(n), i128::try_from(n))),
            u128::try_from(a).ok(),
        }
    }
    assert!(u128::try_from(U256::ONE << 128).is_err() && u8::try_from(U256::ONE << 200).is_err());
}

#[test]
fn the_methods_run_at_compile_time() {
    const TEN: U256 = U256::from_u64(10);
    const HALVES: (U256, U256) = U256::MAX.widening_mul(TEN.pow(3).abs_diff(TEN));
    const SIZES: [u32; 3] = [TEN.ilog2(), TEN.count_ones(), TEN.wrapping_shl(4).leading_zeros()];
    assert_eq!(HALVES, (U256::MAX - U256::from(989), U256::from(989)));
    assert_eq!(SIZES, [3, 2, 248]);
}

#[test]
fn generic_code_names_constants_and_converts() {
    fn facts<T: Uint>() -> String {
        let large = T::try_from_u64(1 << 32);
        format!("{} {} {} {large:?} {:?}", T::ZERO, T::ONE, T::ZERO < T::MAX, T::MAX.to_u64())
    }
    assert_eq!(facts::<u32>(), "0 1 true None Some(4294967295)");
    assert_eq!(facts::<u64>(), "0 1 true Some(4294967296) Some(18446744073709551615)");
    assert_eq!([facts::<u128>(), facts::<U256>()], ["0 1 true Some(4294967296) None"; 2]);
}
