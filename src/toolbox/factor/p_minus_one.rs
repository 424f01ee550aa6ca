//! Pollard's p - 1 method: it finds p, of any size, when p - 1 has only small factors.

use super::effort::{Search, try_gcd};
use super::stage_one;
use super::stage_two::{self, Group};
use crate::montgomery::Power;
use crate::montgomery::{Element, Ring};
use crate::watch::Watch;

/// The base of the powers. Base b has the same order mod all the large factors of b^k - 1, and so
/// would find them all at once. That rules out 2 and 3.
const BASE: u64 = 1_000_003;

/// About how many products the search takes.
#[inline]
pub(super) fn cost((first, second): (u64, u64)) -> u64 {
    2 * first + stage_two::cost(second)
}

/// Looks for a p where p - 1 is made of prime powers up to the first bound, and one prime up to
/// the second.
pub(super) fn search<R: Ring>(ring: &R, bounds: (u64, u64), watch: &mut Watch) -> Search<R::Int> {
    let try_power = |power: &Element<R>| try_gcd(&ring.sub(power, &ring.one()).0, ring.modulus());
    let (mut power, mut done) = (ring.small(BASE), 1);
    for (piece, last_prime) in stage_one::pieces(bounds.0) {
        // A power takes a square for each bit, and about a quarter as many other products.
        watch.spend(u64::from(piece.bits()) * 5 / 4)?;
        let next = ring.pow_watched(&power, &piece, watch)?;
        if next == ring.one() {
            // The power is 1 mod every prime of n, so the gcd would be n. Redo this piece one prime
            // at a time, and stop at the first gcd above 1.
            for (prime, prime_power) in stage_one::prime_powers(done + 1, bounds.0) {
                for _ in 0..prime_power.ilog(prime) {
                    try_power(&power)?;
                    power = ring.pow(&power, &prime);
                }
            }
            return try_power(&power);
        }
        (power, done) = (next, last_prime);
    }
    try_power(&power)?;
    stage_two::search(ring, &Unit(power), bounds, watch)
}

/// A member of the multiplicative group.
#[derive(Clone, Copy)]
struct Unit<R: Ring>(Element<R>);

impl<R: Ring> Group<R> for Unit<R> {
    type Step = Self;
    const STEP_COST: u64 = 2;

    fn as_step(&self, _: &R) -> Self {
        *self
    }

    fn twice(&self, ring: &R) -> Self {
        Self(ring.square(&self.0))
    }

    fn plus(&self, ring: &R, step: &Self) -> Self {
        Self(ring.mul(&self.0, &step.0))
    }

    /// x + 1/x.
    fn coordinate(&self, ring: &R) -> (Element<R>, Element<R>) {
        (ring.add(&ring.square(&self.0), &ring.one()), self.0)
    }
}
