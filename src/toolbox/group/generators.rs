//! Elements of a chosen order: primitive roots, and roots of unity.

use super::check_factors;
use super::phi::factors_of_phi;
use crate::montgomery::{Modulus, Uint};
use crate::primality::is_probable_prime;
use crate::target::out_of_line;
use crate::toolbox::factor::{Factors, factor};
use crate::toolbox::number::{NumberError, gcd, perfect_power};
use crate::uint::narrow;
use core::iter;

/// The least primitive root mod `n`, whose powers are all the units. Mod 1 it is 0.
///
/// There is one only for 1, 2, 4, p^k and 2p^k, with p an odd prime, and then it factors p - 1.
/// Any other `n` gives `None`, with no factoring.
///
/// # Errors
/// [`NumberError::Zero`] if `n` is 0.
///
/// ```
/// use primekit::group::primitive_root;
///
/// assert_eq!(primitive_root(&41u32), Ok(Some(6)));
/// assert_eq!(primitive_root(&15u32), Ok(None));
/// ```
pub fn primitive_root<T: Uint>(n: &T) -> Result<Option<T>, NumberError> {
    narrow!(T, n, |n| out_of_line(|| {
        let Some(power) = cyclic_part(n)? else { return Ok(None) };
        Ok(Some(least_generator(n, &factors_of_phi(iter::once(power))?)?.cast()))
    }))
}

/// [`primitive_root`] from the caller's factors of phi(n), which for a prime is n - 1.
///
/// # Errors
/// [`NumberError::Zero`] if `n` is 0; [`NumberError::WrongFactors`] if `n` has a primitive root
/// and these are not the factors of phi(n).
///
/// ```
/// use primekit::{factor, group::primitive_root_with_factors};
///
/// assert_eq!(primitive_root_with_factors(&41u32, &factor(&40)), Ok(Some(6)));
/// ```
pub fn primitive_root_with_factors<T: Uint>(
    n: &T,
    phi: &Factors<T>,
) -> Result<Option<T>, NumberError> {
    narrow!(T, n, |n| out_of_line(|| {
        let Some((p, k)) = cyclic_part(n)? else { return Ok(None) };
        check_factors(&(1..k).fold(p - n.same_width(&1u32), |phi, _| phi * p).cast(), phi)?;
        Ok(Some(least_generator(n, &phi.cast())?.cast()))
    }))
}

/// A primitive `k`-th root of unity mod the prime `p`: an element of order exactly `k`, whose
/// powers are all the `k`-th roots of 1. `None` unless `k` divides p - 1.
///
/// It is x^((p-1)/k) for the least x that serves, so it factors only `k`. A convention that takes
/// the least primitive root for x may pick another of the roots.
///
/// # Errors
/// [`NumberError::NotPrime`] if `p` fails [`is_probable_prime`]; [`NumberError::Zero`] if `k` is 0.
///
/// ```
/// use primekit::group::root_of_unity;
///
/// assert_eq!(root_of_unity(&(1 << 23), &998_244_353u32), Ok(Some(15_311_432)));
/// assert_eq!(root_of_unity(&(1 << 24), &998_244_353u32), Ok(None));
/// ```
pub fn root_of_unity<T: Uint>(k: &T, p: &T) -> Result<Option<T>, NumberError> {
    element_of_order(k, p, None)
}

/// [`root_of_unity`] from the caller's factors of `k`.
///
/// # Errors
/// As for [`root_of_unity`], and [`NumberError::WrongFactors`].
///
/// ```
/// use primekit::{factor, group::root_of_unity_with_factors};
///
/// assert_eq!(root_of_unity_with_factors(&3u32, &7, &factor(&3)), Ok(Some(4)));
/// ```
pub fn root_of_unity_with_factors<T: Uint>(
    k: &T,
    p: &T,
    factors: &Factors<T>,
) -> Result<Option<T>, NumberError> {
    check_factors(k, factors)?;
    element_of_order(k, p, Some(factors))
}

fn element_of_order<T: Uint>(
    k: &T,
    p: &T,
    factors: Option<&Factors<T>>,
) -> Result<Option<T>, NumberError> {
    narrow!(T, k.max(p), |larger| {
        let root = element_at_width(&larger.same_width(k), &p.cast(), factors)?;
        Ok(root.map(|root| root.cast()))
    })
}

#[inline(never)]
fn element_at_width<T: Uint>(
    k: &T,
    p: &T,
    factors: Option<&Factors<impl Uint>>,
) -> Result<Option<T>, NumberError> {
    if k.is_zero() {
        return Err(NumberError::Zero);
    }
    let modulus = Modulus::new(*p).filter(|_| is_probable_prime(p)).ok_or(NumberError::NotPrime)?;
    let (cofactor, remainder) = (*p - T::ONE).div_rem(*k);
    if !remainder.is_zero() {
        return Ok(None);
    }
    let factors = factors.map_or_else(|| factor(k), Factors::cast);
    let mut roots = values_below(*p).map(|x| modulus.pow(&x, &cofactor));
    Ok(roots.find(|root| has_full_order(root, &modulus, k, &factors)))
}

/// If the units mod `n` form a cyclic group, a prime power with the same phi as `n`.
fn cyclic_part<T: Uint>(n: &T) -> Result<Option<(T, u32)>, NumberError> {
    let odd = match n.try_cast::<u32>() {
        Some(0) => return Err(NumberError::Zero),
        Some(1 | 2) => return Ok(Some((T::small(2), 1))),
        Some(4) => return Ok(Some((T::small(2), 2))),
        _ if n.trailing_zeros() > 1 => return Ok(None),
        _ => *n >> n.trailing_zeros(),
    };
    Ok(Some(perfect_power(&odd).unwrap_or((odd, 1))).filter(|(p, _)| is_probable_prime(p)))
}

fn least_generator<T: Uint>(n: &T, phi: &Factors<T>) -> Result<T, NumberError> {
    let (modulus, size) = (Modulus::new(*n).ok_or(NumberError::Zero)?, phi.product());
    let mut units = values_below(*n).filter(|x| gcd(x, n) == T::ONE);
    // Only mod 1 is there no unit above 0.
    Ok(units.find(|x| has_full_order(x, &modulus, &size, phi)).unwrap_or(T::ZERO))
}

/// Whether `x`, whose order divides `k`, has order `k` itself.
fn has_full_order<T: Uint>(x: &T, n: &Modulus<T>, k: &T, factors: &Factors<T>) -> bool {
    factors.iter().all(|(q, _)| n.pow(x, &(*k / q)) != T::ONE)
}

/// 1 to `n - 1`.
fn values_below<T: Uint>(n: T) -> impl Iterator<Item = T> {
    iter::successors(Some(T::ONE), |x| x.checked_add(T::ONE)).take_while(move |x| *x < n)
}
