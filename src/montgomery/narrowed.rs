//! Powers at the width of the modulus, where that is short for its type.

use super::{ByDivision, Element, Power, Residue, Ring, Uint, power};
use crate::uint::{Integer, narrow};
use crate::watch::unwatched;

/// The residue of `base^exponent`. A modulus that is short for its type moves to a narrower one.
pub(crate) fn pow_at_least_width<R: Ring>(
    ring: &R,
    base: &R::Int,
    exponent: &R::Int,
) -> Element<R> {
    if const { R::Int::BITS > 64 } && ring.modulus().bits() <= R::Int::BITS / 2 {
        return ring.residue(&pow_mod(base, exponent, ring.modulus()));
    }
    ring.pow(&ring.residue(base), exponent)
}

/// `base^exponent` mod a non-zero `n`.
pub(super) fn pow_mod<T: Uint>(base: &T, exponent: &T, n: &T) -> T {
    let (base, exponent) = (*base % *n, exponent.limbs());
    narrow!(T, n, |n| power_at_width(&base.cast(), exponent.as_ref(), n).cast())
}

#[inline(never)]
fn power_at_width<T: Uint>(base: &T, exponent: &[u64], n: &T) -> T {
    if n.is_odd() {
        let ring = n.ring();
        ring.value(&unwatched(|watch| power::pow(&ring, &ring.residue(base), exponent, watch)))
    } else {
        let (ring, base) = (ByDivision(*n), Residue(*base));
        unwatched(|watch| power::by_sliding_windows::<_, 8>(&ring, &base, exponent, watch)).0
    }
}
