//! The extra strong Lucas test (Grantham 2001), which BPSW uses, and the strong one.

use super::ladder::{Terms, ladder};
use crate::montgomery::{Element, Ring};
use crate::uint::{Integer, OddPart, binary_gcd, exact_square_root, jacobi_of_word, limbs};
use crate::watch::{Cancelled, Watch};

/// The extra strong test, with Q = 1 and a P from [`parameter`].
///
/// With n + 1 = d * 2^s and d odd, a prime has U(d) = 0 and V(d) = 2 or -2, or else V(d * 2^r) = 0
/// for some r below s - 1.
#[inline(never)]
pub(crate) fn passes_extra_strong<R: Ring>(
    ring: &R,
    p: u64,
    watch: &mut Watch,
) -> Result<bool, Cancelled> {
    let (OddPart { odd: d, twos: s }, p) = (OddPart::above(ring.modulus()), ring.small(p));
    is_prime_sequence(ring, &p, ladder(ring, &p, &d, watch)?, s, watch)
}

/// Whether V(d) and V(d + 1) are ones that a prime could have.
#[inline]
pub(super) fn is_prime_sequence<R: Ring>(
    ring: &R,
    p: &Element<R>,
    [mut v, next]: [Element<R>; 2],
    s: u32,
    watch: &mut Watch,
) -> Result<bool, Cancelled> {
    let two = ring.double(&ring.one());
    // Where V(d) is 2 or -2, U(d) = 0 means that V(d + 1) is P or -P.
    if (v == two && next == *p) || (ring.neg(&v) == two && ring.neg(&next) == *p) {
        return Ok(true);
    }
    for _ in 1..s {
        if v == ring.zero() {
            return Ok(true);
        }
        v = ring.square_sub(&v, &two);
        watch.charge(1, ring.modulus())?;
    }
    Ok(false)
}

/// The first P from 3 up with ((P^2 - 4)/n) = -1, or else a proper factor of the odd `n` above 1.
#[inline(never)]
pub(crate) fn parameter<T: Integer>(n: &T) -> Result<u64, T> {
    // A square has no such P. Every other n has one.
    if let Some(root) = exact_square_root(n) {
        return Err(root);
    }
    n.with_limbs(first_parameter).map_err(|d| T::small(binary_gcd(d, n.rem_word(d))))
}

/// The parameter of an odd non-square `n`, or else a D that shares a proper factor with it.
#[inline]
pub(super) const fn first_parameter(n: &[u64]) -> Result<u64, u64> {
    let mut p = 3;
    loop {
        let d = p * p - 4;
        match jacobi_of_word(d, n) {
            -1 => return Ok(p),
            0 if limbs::bits(n) > 64 || d % n[0] != 0 => return Err(d),
            _ => p += 1,
        }
    }
}

/// The strong Lucas test, for (D/n) = -1: with n + 1 = d * 2^s, a prime that does not divide Q
/// has U(d) = 0, or V(d * 2^r) = 0 for some r below s (Baillie and Wagstaff 1980).
#[inline(never)]
pub(crate) fn passes_strong<R: Ring>(ring: &R, p: i64, q: i64) -> bool {
    let split = OddPart::above(ring.modulus());
    let first = Terms::at(ring, &ring.small(p), &ring.small(q), &split.odd);
    first.scaled_u == ring.zero()
        || core::iter::successors(Some(first), |terms| Some(terms.doubled(ring)))
            .take(split.twos as usize)
            .any(|terms| terms.v == ring.zero())
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_integer::gcd;

    /// (a/n) from its definition: Euler's criterion, by repeated products, for each prime of n.
    fn symbol(a: u64, n: u64) -> i64 {
        let Some(p) = (3..=n).find(|&p| n % p == 0) else { return 1 };
        let power = (0..p / 2).fold(1, |power, _| power * a % p);
        symbol(a, n / p) * if power == p - 1 { -1 } else { power as i64 }
    }

    #[test]
    fn the_parameter_is_the_first_that_fits_unless_a_factor_comes_first() {
        for n in (3..3000u64).step_by(2).filter(|n| n.isqrt().pow(2) != *n) {
            let expected = (3..).find_map(|p: u64| match (p * p - 4, symbol(p * p - 4, n)) {
                (_, -1) => Some(Ok(p)),
                (d, 0) if d % n != 0 => Some(Err(gcd(d, n))),
                _ => None,
            });
            assert_eq!(Some(parameter(&n)), expected, "{n}");
        }
    }

    #[cfg(feature = "kernels")]
    #[test]
    fn wide_ladders_pass_primes_and_fail_composites_on_each_path() {
        use crate::montgomery::HasRing;
        use crate::uint::U;
        use crate::watch::unwatched;
        crate::montgomery::tuned::tests::on_each_path(|path| {
            // 2^1024 - 105 and 2^1279 - 1 are prime. The first has a long ladder, the second none.
            let (first, second) = (U::<20>::ONE << 1024, U::<20>::ONE << 1279);
            for (power, less, is_prime) in
                [(first, 105, true), (first, 107, false), (second, 1, true)]
            {
                let n = power - U::from_u64(less);
                let passes = |p| unwatched(|watch| passes_extra_strong(&n.ring(), p, watch));
                assert_eq!(passes(parameter(&n).unwrap()), is_prime, "{path}, {less}");
            }
        });
    }

    #[test]
    fn a_wide_number_is_not_mistaken_for_its_low_limb() {
        assert_eq!(parameter(&((5u128 << 64) + 5)), Err(5));
    }
}
