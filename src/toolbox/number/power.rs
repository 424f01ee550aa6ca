//! Modular powers of words, as a `const fn`.

/// `base` to the power `exponent`, mod `modulus`; `None` if that is 0. 0^0 is 1.
///
/// It is made for constants, and cannot panic. At run time [`Modulus`](crate::Modulus) is quicker.
///
/// ```
/// use primekit::number::pow_mod_u64;
///
/// // A root of unity of order 2^23.
/// const ROOT: u64 = pow_mod_u64(3, 119, 998_244_353).unwrap();
/// assert_eq!(ROOT, 15_311_432);
/// assert_eq!(pow_mod_u64(3, 119, 0), None);
/// ```
#[inline]
#[must_use]
pub const fn pow_mod_u64(base: u64, mut exponent: u64, modulus: u64) -> Option<u64> {
    if modulus == 0 {
        return None;
    }
    let modulus = modulus as u128;
    let (mut power, mut square) = (1 % modulus, base as u128);
    while exponent > 0 {
        if exponent % 2 == 1 {
            power = power * square % modulus;
        }
        (square, exponent) = (square * square % modulus, exponent / 2);
    }
    Some(power as u64)
}
