//! Lucas sequences, by ladders over the bits of the index.
//!
//! U and V both follow x(k+1) = P x(k) - Q x(k-1), from U = 0, 1 and V = 2, P. With
//! D = P^2 - 4Q, D U(k) = 2 V(k+1) - P V(k), so V alone tells where U vanishes.

use crate::montgomery::{Element, Ring};
use crate::uint::Integer;
use crate::watch::{Cancelled, Watch, unwatched};

/// V(k) and V(k + 1) for Q = 1, by V(2k) = V(k)^2 - 2 and V(2k+1) = V(k) V(k+1) - P.
#[inline]
pub(crate) fn ladder<R: Ring>(
    ring: &R,
    p: &Element<R>,
    k: &R::Int,
    watch: &mut Watch,
) -> Result<[Element<R>; 2], Cancelled> {
    #[cfg(feature = "kernels")]
    if const { R::Int::BITS <= 256 } {
        return Ok(crate::montgomery::tuned::words::ladders(&[*ring], [*p], [*k])[0]);
    } else if let Some(terms) = crate::montgomery::tuned::wide::ladder(ring, p, k, watch)? {
        return Ok(terms);
    }
    let two = ring.double(&ring.one());
    let (mut v, mut next) = (two, *p);
    for place in (0..k.bits()).rev() {
        let between = ring.mul_sub(&v, &next, p);
        let even = ring.square_sub(if k.bit(place) { &next } else { &v }, &two);
        (v, next) = if k.bit(place) { (between, even) } else { (even, between) };
        watch.charge(2, ring.modulus())?;
    }
    Ok([v, next])
}

/// About how many products a step of the general ladder takes.
const STEP_COST: u32 = 5;

/// The k-th terms for any P and Q. No verdict rests on these: they check evidence and certificates.
pub(crate) struct Terms<R: Ring> {
    /// D * U(k).
    pub(crate) scaled_u: Element<R>,
    /// V(k).
    pub(crate) v: Element<R>,
    /// Q^k.
    pub(crate) q_power: Element<R>,
}

impl<R: Ring> Terms<R> {
    /// By the ladder V(2k) = V(k)^2 - 2Q^k, V(2k+1) = V(k) V(k+1) - P Q^k.
    pub(crate) fn at(ring: &R, p: &Element<R>, q: &Element<R>, k: &R::Int) -> Self {
        unwatched(|watch| Self::at_watched(ring, p, q, k, watch))
    }

    #[inline(never)]
    pub(crate) fn at_watched(
        ring: &R,
        p: &Element<R>,
        q: &Element<R>,
        k: &R::Int,
        watch: &mut Watch,
    ) -> Result<Self, Cancelled> {
        let (mut v, mut next, mut q_power) = (ring.double(&ring.one()), *p, ring.one());
        for place in (0..k.bits()).rev() {
            let odd = ring.mul_sub(&v, &next, &ring.mul(p, &q_power));
            if k.bit(place) {
                let next_q_power = ring.mul(&q_power, q);
                (v, next) = (odd, ring.square_sub(&next, &ring.double(&next_q_power)));
                q_power = ring.mul(&q_power, &next_q_power);
            } else {
                (v, next) = (ring.square_sub(&v, &ring.double(&q_power)), odd);
                q_power = ring.square(&q_power);
            }
            watch.charge(STEP_COST, ring.modulus())?;
        }
        Ok(Self { scaled_u: ring.sub(&ring.double(&next), &ring.mul(p, &v)), v, q_power })
    }

    /// The terms at twice the index.
    pub(crate) fn doubled(&self, ring: &R) -> Self {
        Self {
            scaled_u: ring.mul(&self.scaled_u, &self.v),
            v: ring.square_sub(&self.v, &ring.double(&self.q_power)),
            q_power: ring.square(&self.q_power),
        }
    }
}
