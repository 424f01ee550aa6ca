//! The bases that a composite passes: found one by one, built from its factors, or counted.

use super::Criterion;
use crate::montgomery::{ByDivision, Uint};
use crate::primality::is_probable_prime;
use crate::target::out_of_line;
use crate::toolbox::factor::{Factors, factor};
use crate::toolbox::group::check_factors;
use crate::toolbox::methods::round::Round;
use crate::toolbox::number::{NumberError, gcd};
use crate::uint::narrow;
use core::iter;

/// The liars of `n` from 2 to n - 2, in rising order: the bases that pass, though `n` is composite.
///
/// It tries every base, so the whole list takes n modular powers. A number below 4 or one that
/// passes [`is_probable_prime`] has no liars, and an even one has only Fermat liars.
///
/// ```
/// use primekit::explain::{Criterion, liars};
///
/// assert!(liars(&221u32, Criterion::Strong).eq([21, 47, 174, 200]));
/// ```
pub fn liars<T: Uint>(n: &T, criterion: Criterion) -> impl Iterator<Item = T> + use<T> {
    let (n, first) = (*n, can_have_liars(n, criterion).then(|| T::small(2)));
    let next =
        move |base: &T| narrow!(T, &n, |n| next_base(&base.cast(), n).map(|next| next.cast()));
    let bases = iter::successors(first, next);
    bases.filter(passes(n, criterion))
}

/// The same list as [`liars`], built from the caller's factors of `n`. Needs the `alloc` feature.
///
/// Its time and memory go with the number of Fermat liars, not with `n`. It gives `None` if there
/// are more than `limit` of those.
///
/// # Errors
/// [`NumberError::Zero`] if `n` is 0; [`NumberError::WrongFactors`].
///
/// ```
/// use primekit::explain::{Criterion, liars_with_factors};
///
/// let n = (1u64 << 32) + 1;
/// let liars = liars_with_factors(&n, &primekit::factor(&n), Criterion::Strong, 1 << 20)?.unwrap();
/// assert_eq!((liars.len(), liars[0]), (5460, 2));
/// # Ok::<(), primekit::number::NumberError>(())
/// ```
#[cfg(feature = "alloc")]
pub fn liars_with_factors<T: Uint>(
    n: &T,
    factors: &Factors<T>,
    criterion: Criterion,
    limit: u32,
) -> Result<Option<alloc::vec::Vec<T>>, NumberError> {
    use crate::montgomery::Modulus;
    use crate::toolbox::group::root_of_unity;
    use crate::toolbox::methods::is_trivial;
    use crate::toolbox::number::chinese_remainder;

    if count_liars_with_factors(n, factors, criterion)?.is_zero() {
        return Ok(Some(alloc::vec::Vec::new()));
    }
    if count_liars_with_factors(n, factors, Criterion::Fermat)? > T::small(limit.into()) {
        return Ok(None);
    }
    // The Fermat liars are a product of cyclic groups, of order gcd(n - 1, p - 1) mod each p^k.
    let (modulus, mut group) = (Modulus::new(*n).ok_or(NumberError::Zero)?, alloc::vec![T::ONE]);
    for (p, k) in factors.iter() {
        let (order, lift) = (gcd(&(*n - T::ONE), &(p - T::ONE)), (1..k).fold(T::ONE, |x, _| x * p));
        let root = root_of_unity(&order, &p)?.ok_or(NumberError::WrongFactors)?;
        let parts = [(modulus.pow(&root, &lift), lift * p), (T::ONE, *n / (lift * p))];
        let (generator, _) = chinese_remainder(parts)?;
        for earlier in 0..group.len() * (order.low() as usize - 1) {
            group.push(modulus.mul(&group[earlier], &generator));
        }
    }
    let passes = passes(*n, criterion);
    group.retain(|base| !is_trivial(base, n) && passes(base));
    group.sort_unstable();
    Ok(Some(group))
}

/// How many values [`liars`] yields, by Monier's formulas (1980). It factors `n`.
///
/// Books count 1 and n - 1 too, and so have two more for an odd composite.
///
/// # Errors
/// [`NumberError::Zero`] if `n` is 0.
///
/// ```
/// use primekit::explain::{Criterion, count_liars};
///
/// assert_eq!(count_liars(&561u32, Criterion::Fermat), Ok(318));
/// assert_eq!(count_liars(&561u32, Criterion::Strong), Ok(8));
/// ```
pub fn count_liars<T: Uint>(n: &T, criterion: Criterion) -> Result<T, NumberError> {
    if !n.is_zero() && !criterion.applies_to(n) {
        return Ok(T::ZERO);
    }
    narrow!(T, n, |n| out_of_line(
        || Ok(count_liars_with_factors(n, &factor(n), criterion)?.cast())
    ))
}

/// [`count_liars`] from the caller's factors of `n`.
///
/// # Errors
/// [`NumberError::Zero`] if `n` is 0; [`NumberError::WrongFactors`].
///
/// ```
/// use primekit::Factors;
/// use primekit::explain::{Criterion, count_liars_with_factors};
///
/// let factors = Factors::from_powers([(13u32, 1), (17, 1)])?;
/// assert_eq!(count_liars_with_factors(&221, &factors, Criterion::Strong), Ok(4));
/// # Ok::<(), primekit::FactorsError>(())
/// ```
pub fn count_liars_with_factors<T: Uint>(
    n: &T,
    factors: &Factors<T>,
    criterion: Criterion,
) -> Result<T, NumberError> {
    check_factors(n, factors)?;
    Ok(narrow!(T, n, |n| count_at_width(n, &factors.cast(), criterion).cast()))
}

#[inline(never)]
fn count_at_width<T: Uint>(n: &T, factors: &Factors<T>, criterion: Criterion) -> T {
    if !criterion.applies_to(n) || factors.iter().any(|(p, _)| p == *n) {
        return T::ZERO;
    }
    // How many x have x^exponent = 1 mod n, for an exponent that divides n - 1.
    let roots_of_one = |exponent: T| {
        factors.iter().fold(T::ONE, |count, (p, _)| count * gcd(&exponent, &(p - T::ONE)))
    };
    let twos_below = |x: T| (x - T::ONE).trailing_zeros();
    let twos = twos_below(*n);
    let fewest_twos = factors.iter().map(|(p, _)| twos_below(p)).min().unwrap_or(twos);
    let all = match criterion {
        Criterion::Fermat => roots_of_one(*n - T::ONE),
        Criterion::Euler if fewest_twos == twos => roots_of_one(*n >> 1) << 1,
        Criterion::Euler => {
            let is_halved = factors.iter().any(|(p, k)| k % 2 == 1 && twos_below(p) < twos);
            roots_of_one(*n >> 1) >> u32::from(is_halved)
        }
        Criterion::Strong => {
            // For each base whose chain starts with 1, there are 2^(r * primes) bases whose chain
            // meets -1 at place r.
            let primes = factors.iter().count() as u32;
            let shapes = (0..fewest_twos).fold(T::ONE, |sum, r| sum + (T::ONE << (r * primes)));
            shapes * roots_of_one(*n >> twos)
        }
    };
    // 1 always passes, and -1 does for an odd n.
    all - T::small(1 + u64::from(n.is_odd()))
}

/// The base after this one, if it is below n - 1.
fn next_base<T: Uint>(base: &T, n: &T) -> Option<T> {
    Some(*base + T::ONE).filter(|&next| next < *n - T::ONE)
}

fn can_have_liars<T: Uint>(n: &T, criterion: Criterion) -> bool {
    criterion.applies_to(n) && !is_probable_prime(n)
}

/// Whether a base passes, for an `n` to which the criterion applies.
fn passes<T: Uint>(n: T, criterion: Criterion) -> impl Fn(&T) -> bool {
    let odd_ring = (n.is_odd() && n != T::ONE).then(|| n.ring());
    let is_word = n.bits() <= u64::BITS;
    move |base| match &odd_ring {
        _ if const { T::BITS > 256 } && is_word => passes(n.low(), criterion)(&base.low()),
        Some(ring) => criterion.accepts(&Round::new(ring, base)),
        None => criterion.accepts(&Round::new(&ByDivision(n), base)),
    }
}
