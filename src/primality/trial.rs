//! Trial division by the small primes, without dividing.
//!
//! For odd p, x * (1/p mod 2^64) is the quotient x/p exactly when p divides x, so p divides x if
//! and only if that product is at most (2^64 - 1)/p (Granlund and Montgomery 1994, section 9).
//! The tables are computed at compile time and take 4.7 KiB.

use crate::uint::Integer;
use crate::uint::limbs::{self, word};

/// The least prime factor of `n`, if it is small enough to look for. It may be `n` itself.
#[inline]
pub(crate) fn small_factor<T: Integer>(n: &T) -> Option<T> {
    if !n.is_odd() {
        return Some(T::small(2));
    }
    let groups = worthwhile_groups(n.bits());
    // Up to 256 bits, dividing every limb costs less than finding which are in use.
    let divide =
        |n: &[u64]| least_odd_factor(if T::BITS > 256 { limbs::trim(n) } else { n }, groups);
    n.with_limbs(divide).map(|factor| T::small(factor.into()))
}

/// This many of the table's primes multiply to less than 2^64, and share one pass over the limbs.
const GROUP: usize = 5;
/// How many groups the table has.
pub(crate) const GROUPS: usize = 96;

const fn odd_primes<const COUNT: usize>() -> [u16; COUNT] {
    let (mut primes, mut found, mut candidate) = ([3; COUNT], 1, 5);
    while found < COUNT {
        let mut i = 0;
        while primes[i] * primes[i] < candidate && candidate % primes[i] != 0 {
            i += 1;
        }
        if candidate % primes[i] != 0 {
            primes[found] = candidate;
            found += 1;
        }
        candidate += 2;
    }
    primes
}

/// The first odd primes, in order.
pub(crate) static ODD_PRIMES: [u16; GROUP * GROUPS] = odd_primes();
/// The last of [`ODD_PRIMES`].
pub(crate) const LARGEST: u16 = ODD_PRIMES[GROUP * GROUPS - 1];

/// The inverse mod 2^64 of each of [`ODD_PRIMES`].
pub(crate) static INVERSES: [u64; GROUP * GROUPS] = {
    let (mut inverses, mut i) = ([0; GROUP * GROUPS], 0);
    while i < inverses.len() {
        inverses[i] = word::inverse(ODD_PRIMES[i] as u64);
        i += 1;
    }
    inverses
};

/// The primes of one group that divide `n`, as a bit each. It has no branch on `n`.
#[inline]
pub(crate) fn group_divisors(n: &[u64], group: usize) -> u32 {
    let primes = &ODD_PRIMES[GROUP * group..][..GROUP];
    let inverses = &INVERSES[GROUP * group..][..GROUP];
    let product = primes.iter().fold(1u64, |product, &p| product.wrapping_mul(p.into()));
    let inverse = inverses.iter().fold(1u64, |product, &inverse| product.wrapping_mul(inverse));

    // Dividing limb by limb from the low end leaves n times a unit, mod the product. So each prime
    // of the group divides that remainder exactly if it divides n.
    let remainder = n.iter().fold(0, |carry, limb| {
        let (limb, borrow) = word::sub(*limb, carry, false);
        word::mul(limb.wrapping_mul(inverse), product).1.wrapping_add(borrow.into())
    });
    primes.iter().zip(inverses).rev().fold(0, |divisors, (&p, &inverse)| {
        let is_exact = word::mul(remainder.wrapping_mul(inverse), p.into()).1 == 0;
        divisors << 1 | u32::from(is_exact)
    })
}

/// The least prime in the first `groups` groups that divides `n`, which may be `n` itself.
#[inline]
pub(crate) fn least_odd_factor(n: &[u64], groups: usize) -> Option<u16> {
    (0..groups.min(GROUPS)).find_map(|group| match group_divisors(n, group) {
        0 => None,
        divisors => ODD_PRIMES.get(GROUP * group + divisors.trailing_zeros() as usize).copied(),
    })
}

/// How many groups are worth trying before a power mod a value of this length.
///
/// A prime p saves 1/p of a power, whose cost grows two orders faster than that of a remainder.
/// The same on every machine, since it decides which evidence `check` gives.
#[inline]
pub(crate) const fn worthwhile_groups(bits: u32) -> usize {
    match bits {
        0..=64 => 8,
        65..=128 => 16,
        129..=256 => 40,
        _ => GROUPS,
    }
}
