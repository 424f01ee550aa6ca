//! The Kronecker symbol: the Jacobi symbol, for even n too (Cohen, Definition 1.4.8).

use super::jacobi;
use crate::montgomery::Uint;
use crate::uint::{jacobi_of_signed, narrow};

/// The Kronecker symbol (a/n): 1 or -1, or 0 where `a` and `n` share a factor.
///
/// For odd `n` it is the [`jacobi`] symbol. (a/2) is 1 for a = ±1 mod 8 and -1 for a = ±3, and
/// (a/0) is 1 only for a = 1.
///
/// ```
/// assert_eq!(primekit::number::kronecker(&5u32, &12), -1);
/// ```
#[must_use]
pub fn kronecker<T: Uint>(a: &T, n: &T) -> i8 {
    if n.is_zero() {
        return (*a == T::ONE).into();
    }
    let twos = n.trailing_zeros();
    let odd_symbol =
        narrow!(T, a.max(n), |larger| jacobi(&a.cast(), &(larger.same_width(n) >> twos)));
    over_power_of_two(a.low(), twos) * odd_symbol.expect("the twos are gone")
}

/// [`kronecker`] with a top that may be negative, as a discriminant is. (-1/0) is 1.
///
/// ```
/// // 2 splits in the field of the root of -7.
/// assert_eq!(primekit::number::kronecker_signed(-7, &2u32), 1);
/// ```
#[must_use]
pub fn kronecker_signed<T: Uint>(a: i64, n: &T) -> i8 {
    if n.is_zero() {
        return (a.unsigned_abs() == 1).into();
    }
    let twos = n.trailing_zeros();
    over_power_of_two(a.unsigned_abs(), twos)
        * narrow!(T, n, |n| jacobi_of_signed(a, &(*n >> twos)))
}

/// (a / 2^twos), which depends only on ±a mod 8.
#[inline]
fn over_power_of_two(a: u64, twos: u32) -> i8 {
    [0i8, 1, 0, -1, 0, -1, 0, 1][(a % 8) as usize].pow(twos)
}
