//! Integer roots and perfect powers.

use crate::montgomery::{HasRing, Power, Ring, Uint};
use crate::primality::trial;
use crate::uint::Integer;
use crate::uint::narrow;

/// How many primes a number must be a k-th power modulo, before its k-th root is computed. Each
/// lets about one number in k through.
const POWER_TEST_PRIMES: usize = 3;

/// `n` as (root, exponent) with the largest exponent, if that is 2 or more. `None` for 0 and 1.
///
/// The answer is exact, and a perfect power is composite. It costs far less than a test of
/// primality, so it can go before any of them.
///
/// ```
/// use primekit::number::perfect_power;
///
/// assert_eq!(perfect_power(&1_000_000u32), Some((10, 6)));
/// assert_eq!(perfect_power(&72u32), None);
/// ```
#[must_use]
pub fn perfect_power<T: Uint>(n: &T) -> Option<(T, u32)> {
    narrow!(T, n, |n| as_perfect_power(n).map(|(root, exponent)| (root.cast(), exponent)))
}

/// The `k`-th root of `n`, rounded down, for `k` of at least 1.
fn nth_root<T: Integer>(n: &T, k: u32) -> T {
    let root_bits = n.bits().div_ceil(k);
    if k == 1 || root_bits <= 1 {
        return if k == 1 { *n } else { T::ONE.min(*n) };
    }
    // Newton's method converges fast only within 1/k of the root, so the leading bits are found
    // one by one, and the rest from the root of the leading half.
    if root_bits <= k.ilog2() + 3 {
        return (0..root_bits).rev().fold(T::ZERO, |root, place| {
            let larger = root | T::ONE << place;
            if larger.checked_pow(k).is_some_and(|power| power <= *n) { larger } else { root }
        });
    }
    let dropped = (root_bits - k.ilog2()) / 2;
    let mut root = (nth_root(&(*n >> (dropped * k)), k) + T::ONE) << dropped;
    loop {
        let quotient = root.checked_pow(k - 1).map_or(T::ZERO, |power| *n / power);
        if quotient >= root {
            return root;
        }
        // The mean of k - 1 roots and the quotient, rounded down, without a sum that could overflow.
        root = root - ((root - quotient - T::ONE) / T::small(k.into()) + T::ONE);
    }
}

/// Whether `n` is a `k`-th power mod a few primes q = 1 mod k. Only one unit in k is, so this rules
/// out most numbers without computing a root.
fn may_be_power(n: &impl Integer, k: u32) -> bool {
    let is_prime = |q: &u64| (3..).step_by(2).take_while(|d| d * d <= *q).all(|d| q % d != 0);
    (1..).map(|i| 2 * i * u64::from(k) + 1).filter(is_prime).take(POWER_TEST_PRIMES).all(|q| {
        let ring = q.ring();
        ring.value(&ring.pow(&ring.residue(&n.rem_word(q)), &((q - 1) / u64::from(k)))) <= 1
    })
}

/// `n` as root^exponent with the largest exponent, if that is 2 or more. `None` for 0 and 1.
#[inline(never)]
pub(crate) fn as_perfect_power<T: Integer>(n: &T) -> Option<(T, u32)> {
    match trial::small_factor(n) {
        Some(p) if n.rem_word(p.low().pow(2)) != 0 => None,
        Some(_) => as_power_of_long_root(n, 1),
        // At any length, the primes below 2^7 have been tried.
        None => as_power_of_long_root(n, 7),
    }
}

/// The same for an `n` with no prime factor below 2^`root_bits`, which leaves fewer exponents to try.
#[inline(never)]
pub(crate) fn as_power_of_long_root<T: Integer>(n: &T, root_bits: u32) -> Option<(T, u32)> {
    let (mut root, mut exponent) = (*n, 1);
    // Past the table, trying composite exponents too is harmless.
    let odd_primes = trial::ODD_PRIMES.iter().map(|&p| u32::from(p));
    let beyond = (u32::from(trial::LARGEST) + 2..).step_by(2);
    for k in [2].into_iter().chain(odd_primes).chain(beyond) {
        if k * root_bits >= root.bits() {
            break;
        }
        while root.trailing_zeros() % k == 0 && may_be_power(&root, k) {
            let smaller = nth_root(&root, k);
            if smaller.checked_pow(k) != Some(root) {
                break;
            }
            (root, exponent) = (smaller, exponent * k);
        }
    }
    (exponent > 1).then_some((root, exponent))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::uint::U512;

    fn assert_is_floor_of_root<T: Integer>(n: T, k: u32) {
        let root = nth_root(&n, k);
        assert!(root.checked_pow(k).is_some_and(|power| power <= n), "{n} {k}");
        let above = root.checked_add(T::ONE).and_then(|next| next.checked_pow(k));
        assert!(above.is_none_or(|power| power > n), "{n} {k}");
    }

    #[test]
    fn a_root_is_the_largest_value_whose_power_fits() {
        for k in 1..=130 {
            (0..300u32).for_each(|n| assert_is_floor_of_root(n, k));
            for shift in 0..128 {
                assert_is_floor_of_root(u32::MAX >> (shift % 32), k);
                assert_is_floor_of_root(u128::MAX >> shift, k);
                assert_is_floor_of_root(1u128 << shift, k);
                assert_is_floor_of_root(U512::MAX >> (3 * shift), k);
            }
        }
    }
}
