//! Square roots mod an odd prime p by Cipolla's method, whose cost does not depend on p - 1.

use crate::montgomery::{Element, Ring};
use crate::uint::Integer;
use crate::uint::jacobi_odd;
use crate::watch::{Stop, Watch};

/// A value is no square, or the modulus turned out not to be prime.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NoRoot;

pub(super) const NO_ROOT: Stop<NoRoot> = Stop::Found(NoRoot);

/// About how many products each bit of the exponent takes.
const COST_PER_BIT: u32 = 7;

/// With t^2 - a = w^2 no square mod p, the norm of t + w is a, so (t + w)^((p + 1)/2) is its root.
/// What it returns is always a root, even mod a composite.
pub(super) fn cipolla<R: Ring>(
    ring: &R,
    a: &Element<R>,
    watch: &mut Watch,
) -> Result<Element<R>, Stop<NoRoot>> {
    let p = *ring.modulus();
    let (t, w_squared) = (1..)
        .map(|t| ring.small(t))
        .map(|t| (t, ring.square_sub(&t, a)))
        .find(|(_, w_squared)| jacobi_odd(ring.value(w_squared), p) != 1)
        .ok_or(NO_ROOT)?;
    if w_squared == ring.zero() {
        return Ok(t);
    }
    // Products of pairs that stand for x + y w.
    let times = |(x, y), (u, v)| {
        let rational = ring.add(&ring.mul(&x, &u), &ring.mul(&ring.mul(&y, &v), &w_squared));
        (rational, ring.add(&ring.mul(&x, &v), &ring.mul(&y, &u)))
    };
    let exponent = (p >> 1) + Integer::ONE;
    let mut power = (ring.one(), ring.zero());
    for place in (0..exponent.bits()).rev() {
        power = times(power, power);
        if exponent.bit(place) {
            power = times(power, (t, ring.one()));
        }
        watch.charge(COST_PER_BIT, ring.modulus())?;
    }
    if ring.square(&power.0) == *a { Ok(power.0) } else { Err(NO_ROOT) }
}
