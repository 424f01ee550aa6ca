//! Elliptic curves y^2 = x^3 + ax + b mod an odd n that may be composite.
//!
//! Points are in Jacobian coordinates, x = X/Z^2 and 2y = Y/Z^3, and no formula has a branch for the
//! exceptional cases. Take any prime p that divides n, and operands with Z != 0 mod p. A doubling
//! gives Z = YZ and a sum gives Z = Z1 Z2 (x2 - x1) times a unit, so the result is either right
//! mod p, or has Z = 0 mod p: that happens exactly when a point of order 2 is doubled, or a point is
//! added to itself or to its negative. Each Z is a multiple of its operands' Z, so such a zero stays
//! for good. Hence **a result whose Z is prime to n is right, and finite, mod every prime factor of
//! n**; and nothing may be concluded from Z = 0, which is why an order is never tested that way.

use crate::montgomery::{Element, Ring};
use crate::uint::Integer;
use crate::uint::binary_gcd;
use crate::uint::limbs::windows::sliding_window;
use crate::uint::limbs::windows::{Window, sliding_windows};
use crate::watch::{Cancelled, Stop, Watch};
use alloc::vec::Vec;

/// About how many products a doubling takes.
const DOUBLING_COST: u32 = 8;

/// The curves with one coefficient a. The group law does not use b, which a point implies.
pub(crate) struct Curve<'a, R: Ring> {
    ring: &'a R,
    a: Element<R>,
}

#[derive(Clone, Copy)]
struct Point<R: Ring> {
    x: Element<R>,
    y: Element<R>,
    z: Element<R>,
}

/// Why sP was not shown to have order q.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OrderFault<I> {
    /// sP, or a multiple on the way to it, is at infinity. Another point may do.
    CofactorVanishes,
    /// q sP is not at infinity, or a smaller multiple is.
    WrongOrder,
    /// A coordinate has no inverse, which shows this proper factor of n.
    Factor(I),
}

impl<'a, R: Ring> Curve<'a, R> {
    pub(crate) fn new(ring: &'a R, a: Element<R>) -> Self {
        Self { ring, a }
    }

    /// Checks that, mod every prime factor of n, sP is finite and q sP is at infinity, for
    /// P = (x, y), a cofactor s of at least 1 and a q of at least 2. The curve must not be singular.
    ///
    /// The second is shown as (q - 1) sP = -sP. If n and q are prime and s < q, a true claim always
    /// passes: each sum on the way is of two different multiples that add up to less than q.
    pub(crate) fn check_order(
        &self,
        (x, y): (Element<R>, Element<R>),
        cofactor: &R::Int,
        q: &R::Int,
        watch: &mut Watch,
    ) -> Result<(), Stop<OrderFault<R::Int>>> {
        let ring = self.ring;
        let point =
            self.multiple(&Point { x, y: ring.double(&y), z: ring.one() }, cofactor, watch)?;
        if point.z == ring.zero() {
            return Err(Stop::Found(OrderFault::CofactorVanishes));
        }
        // This Z is a multiple of the last, so one gcd serves both.
        let last = self.multiple(&point, &(*q - Integer::ONE), watch)?;
        if last.z == ring.zero() {
            return Err(Stop::Found(OrderFault::WrongOrder));
        }
        let common = binary_gcd(last.z.0, *ring.modulus());
        if common != Integer::ONE {
            return Err(Stop::Found(OrderFault::Factor(common)));
        }
        let (point, last) = (self.rescale(&point, &last.z), self.rescale(&last, &point.z));
        if point.0 == last.0 && point.1 == ring.neg(&last.1) {
            Ok(())
        } else {
            Err(Stop::Found(OrderFault::WrongOrder))
        }
    }

    /// kP for k of at least 1, by sliding windows.
    fn multiple(
        &self,
        point: &Point<R>,
        k: &R::Int,
        watch: &mut Watch,
    ) -> Result<Point<R>, Cancelled> {
        let width = sliding_window(k.bits());
        let twice = self.doubled(point, 1, watch)?;
        let odd_multiples: Vec<_> =
            core::iter::successors(Some(*point), |last| Some(self.sum(last, &twice)))
                .take(1 << (width - 1))
                .collect();

        let k = k.limbs();
        let mut windows = sliding_windows(k.as_ref(), width);
        let mut total = odd_multiples[windows.next().and_then(|first| first.entry).unwrap_or(0)];
        for Window { squarings: doublings, entry } in windows {
            total = self.doubled(&total, doublings, watch)?;
            if let Some(entry) = entry {
                total = self.sum(&total, &odd_multiples[entry]);
            }
        }
        Ok(total)
    }

    /// 2^times P. It carries aZ^4 along (Cohen, Miyaji and Ono 1998).
    fn doubled(
        &self,
        point: &Point<R>,
        times: u32,
        watch: &mut Watch,
    ) -> Result<Point<R>, Cancelled> {
        let ring = self.ring;
        let Point { mut x, mut y, mut z } = *point;
        let has_a = self.a != ring.zero();
        let mut a_z4 =
            if has_a { ring.mul(&self.a, &ring.square(&ring.square(&z))) } else { self.a };
        for left in (0..times).rev() {
            let (xx, yy) = (ring.square(&x), ring.square(&y));
            let (xyy, y4) = (ring.mul(&x, &yy), ring.square(&yy));
            let slope = ring.add(&ring.double(&xx), &ring.add(&xx, &a_z4));
            z = ring.mul(&y, &z);
            x = ring.square_sub(&slope, &ring.double(&xyy));
            y = ring.mul_sub(&ring.double(&slope), &ring.sub(&xyy, &x), &y4);
            if has_a && left > 0 {
                a_z4 = ring.mul(&y4, &a_z4);
            }
            watch.charge(DOUBLING_COST, ring.modulus())?;
        }
        Ok(Point { x, y, z })
    }

    /// The sum by the chord rule.
    fn sum(&self, first: &Point<R>, second: &Point<R>) -> Point<R> {
        let ring = self.ring;
        let ((x1, y1), (x2, y2)) = (self.rescale(first, &second.z), self.rescale(second, &first.z));
        let (run, rise) = (ring.sub(&x2, &x1), ring.sub(&y2, &y1));
        // Y holds twice y, so the slope is the rise over twice the run.
        let scale = ring.double(&run);
        let squared = ring.square(&scale);
        let (run, x1) = (ring.mul(&squared, &run), ring.mul(&squared, &x1));
        let x = ring.square_sub(&rise, &ring.add(&run, &ring.double(&x1)));
        let y = ring.double(&ring.mul_sub(&rise, &ring.sub(&x1, &x), &ring.mul(&y1, &run)));
        Point { x, y, z: ring.mul(&ring.mul(&first.z, &second.z), &scale) }
    }

    /// The X and Y that `point` has when its Z is multiplied by `scale`.
    fn rescale(&self, point: &Point<R>, scale: &Element<R>) -> (Element<R>, Element<R>) {
        let ring = self.ring;
        let squared = ring.square(scale);
        (ring.mul(&point.x, &squared), ring.mul(&point.y, &ring.mul(&squared, scale)))
    }
}

#[cfg(test)]
mod tests;
