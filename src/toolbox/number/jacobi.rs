//! The Jacobi symbol (a/n), for odd n.

use super::NumberError;
use crate::montgomery::Uint;
use crate::uint::jacobi_odd;
use crate::uint::narrow;

/// The Jacobi symbol (a/n): 1 or -1, or 0 where `a` and `n` share a factor. (a/1) is 1.
///
/// -1 shows that `a` is no square mod `n`. Mod a composite, 1 does not show that it is one.
///
/// # Errors
/// [`NumberError::EvenModulus`] if `n` is even, as 0 is.
///
/// ```
/// assert_eq!(primekit::number::jacobi(&1001u32, &9907), Ok(-1));
/// ```
pub fn jacobi<T: Uint>(a: &T, n: &T) -> Result<i8, NumberError> {
    if !n.is_odd() {
        return Err(NumberError::EvenModulus);
    }
    let a = *a % *n;
    Ok(narrow!(T, n, |n| jacobi_odd(a.cast(), *n)))
}
