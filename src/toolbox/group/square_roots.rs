//! The square roots of 1 mod any number.

use super::check_factors;
use crate::montgomery::Uint;
use crate::toolbox::factor::{Factors, factor};
use crate::toolbox::number::{NumberError, chinese_remainder};
use crate::uint::narrow;

/// Every x below `n` with x^2 = 1 mod `n`, once each, starting with 1 but not in order of size.
/// It factors `n`.
///
/// An odd `n` with k distinct primes has 2^k of them. Any but 1 and n - 1 shows `n` composite.
///
/// # Errors
/// [`NumberError::Zero`] if `n` is 0.
///
/// ```
/// let mut roots: Vec<u32> = primekit::group::square_roots_of_one(&15)?.collect();
/// roots.sort();
/// assert_eq!(roots, [1, 4, 11, 14]);
/// # Ok::<(), primekit::number::NumberError>(())
/// ```
pub fn square_roots_of_one<T: Uint>(
    n: &T,
) -> Result<impl Iterator<Item = T> + use<T>, NumberError> {
    square_roots_of_one_with_factors(n, &factor(n))
}

/// [`square_roots_of_one`] from the caller's factors of `n`.
///
/// # Errors
/// [`NumberError::Zero`] if `n` is 0; [`NumberError::WrongFactors`].
///
/// ```
/// use primekit::{factor, group::square_roots_of_one_with_factors};
///
/// assert_eq!(square_roots_of_one_with_factors(&561u32, &factor(&561))?.count(), 8);
/// # Ok::<(), primekit::number::NumberError>(())
/// ```
pub fn square_roots_of_one_with_factors<T: Uint>(
    n: &T,
    factors: &Factors<T>,
) -> Result<impl Iterator<Item = T> + use<T>, NumberError> {
    check_factors(n, factors)?;
    let (n, factors) = (*n, factors.clone());
    Ok((0..=u128::MAX).map_while(move |index| {
        narrow!(T, &n, |n| root_at(n, &factors.cast(), index).map(|root| root.cast()))
    }))
}

/// The root with this index, whose bits choose one mod each prime power. `None` past the last.
#[inline(never)]
fn root_at<T: Uint>(_n: &T, factors: &Factors<T>, mut index: u128) -> Option<T> {
    let roots = factors.iter().map(|(p, k)| take_root(&mut index, p, k));
    let (root, _) = chinese_remainder(roots).ok()?;
    (index == 0).then_some(root)
}

/// The root mod p^k that the low bits of `index` choose, and p^k. It uses those bits up.
///
/// The roots are 1 and -1, which coincide mod 2. Mod 2^k from 8 up, 2^(k-1) + 1 and its negative
/// are roots too.
fn take_root<T: Uint>(index: &mut u128, p: T, k: u32) -> (T, T) {
    let power = (1..k).fold(p, |power, _| power * p);
    let bits = if p.is_odd() { 1 } else { (k - 1).min(2) };
    let choice = *index % (1 << bits);
    *index >>= bits;
    let root = if choice & 2 == 0 { T::ONE } else { (power >> 1) + T::ONE };
    (if choice & 1 == 0 { root } else { power - root }, power)
}
