//! The squares mod a prime. Each function tests the modulus first.

use crate::montgomery::{Ring, Uint};
use crate::primality::is_probable_prime;
use crate::toolbox::number::{NumberError, SquareRoots, jacobi};
use crate::uint::narrow;
use crate::watch::unwatched_search;

/// The Legendre symbol (a/p): 1 if `a` is a non-zero square mod the odd prime `p`, -1 if it is no
/// square, and 0 if `p` divides it.
///
/// Testing `p` takes most of the time. For a known prime, [`jacobi`](crate::number::jacobi()) gives the
/// same value.
///
/// # Errors
/// [`NumberError::NotPrime`] if `p` fails [`is_probable_prime`];
/// [`NumberError::EvenModulus`] if it is 2.
///
/// ```
/// use primekit::{group::legendre, number::NumberError};
///
/// assert_eq!(legendre(&2u32, &7), Ok(1));
/// assert_eq!(legendre(&2u32, &15), Err(NumberError::NotPrime));
/// ```
pub fn legendre<T: Uint>(a: &T, p: &T) -> Result<i8, NumberError> {
    if is_probable_prime(p) { jacobi(a, p) } else { Err(NumberError::NotPrime) }
}

/// The smaller square root of `a` mod the prime `p`, or `None` if `a` is no square. The other
/// root is `p` minus this one.
///
/// It costs a few modular powers, however large a power of two divides p - 1.
///
/// # Errors
/// [`NumberError::NotPrime`] if `p` fails [`is_probable_prime`].
///
/// ```
/// use primekit::group::sqrt_mod;
///
/// assert_eq!(sqrt_mod(&2u32, &113), Ok(Some(51)));
/// assert_eq!(sqrt_mod(&3u32, &113), Ok(None));
/// ```
pub fn sqrt_mod<T: Uint>(a: &T, p: &T) -> Result<Option<T>, NumberError> {
    match legendre(a, p) {
        Ok(-1) => Ok(None),
        Ok(0) => Ok(Some(T::ZERO)),
        Ok(_) => {
            let a = *a % *p;
            // A square with no root would show that p is composite after all.
            let root = narrow!(T, p, |p| smaller_root(&a.cast(), p).map(|root| root.cast()));
            root.map(Some).ok_or(NumberError::NotPrime)
        }
        // Mod 2, each value is its own root.
        Err(NumberError::EvenModulus) => Ok(Some(*a & T::ONE)),
        Err(error) => Err(error),
    }
}

#[inline(never)]
fn smaller_root<T: Uint>(a: &T, p: &T) -> Option<T> {
    let ring = &p.ring();
    let root = unwatched_search(|watch| SquareRoots::new(ring, watch)?.of(&ring.residue(a), watch));
    root.ok().map(|root| ring.value(&root)).map(|root| root.min(*p - root))
}
