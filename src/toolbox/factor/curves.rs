//! The family of curves that the elliptic-curve method tries, and what one costs.

use super::edwards::Point;
use super::stage_two;
use crate::montgomery::{Element, Ring};

/// The products of the first stage for each unit of its bound. The exponent has 1.44 bits for each
/// unit, and a bit takes a doubling and a share of a sum.
const FIRST_STAGE_COST: u64 = 12;

/// About how many products one curve takes.
#[inline]
pub(super) fn cost((first, second): (u64, u64)) -> u64 {
    FIRST_STAGE_COST * first + stage_two::cost(second)
}

/// A point on curve number `curve` of a family whose orders are multiples of 12.
///
/// Suyama's curve for s has u = s^2 - 5, v = 4s and a point with abscissa u^3/v^3. It has the
/// Edwards form that we need when (u - v)(3u + v) is a square w^2. With s = 5 + 120/x and
/// w = 240y/x^2, that condition is the curve of [`parameter`]. The point then maps to
/// (2sw / ((u + v)(s^2 + 5)), (u^3 - v^3) / (u^3 + v^3)).
pub(super) fn starting_point<R: Ring>(ring: &R, curve: u32) -> Point<R> {
    let mul = |a: Element<R>, b: Element<R>| product(ring, &a, &b);
    // The first multiple gives s = 1, which is singular.
    let [x, y, z] = parameter(ring, curve + 2);
    // From here, s is scaled by x, and u and v by x^2.
    let z_120 = mul(z, ring.small(120));
    let x_5 = ring.add(&ring.double(&ring.double(&x)), &x);
    let s = ring.add(&x_5, &z_120);
    let (ss, xx_5) = (mul(s, s), mul(x, x_5));
    let (u, v) = (ring.sub(&ss, &xx_5), ring.double(&ring.double(&mul(s, x))));
    let (uuu, vvv) = (mul(mul(u, u), u), mul(mul(v, v), v));
    Point {
        x: (mul(mul(y, z_120), v), mul(ring.add(&u, &v), ring.add(&ss, &xx_5))),
        y: (ring.sub(&uuu, &vvv), ring.add(&uuu, &vvv)),
    }
}

/// `multiple` times the point (-30, 30), of infinite order, on y^2 = (x + 15)(x + 20)(x + 36),
/// in projective coordinates.
fn parameter<R: Ring>(ring: &R, multiple: u32) -> [Element<R>; 3] {
    let mul = |a: Element<R>, b: Element<R>| product(ring, &a, &b);
    let (add, sub) = (|a, b| ring.add(&a, &b), |a, b| ring.sub(&a, &b));
    // The curve is y^2 = x^3 + 71 x^2 + 1560 x + 10800.
    let [thirty, a2, a4] = [30, 71, 1560].map(|value| ring.small(value));
    // The sum of a point and the one with abscissa other/z on the line of slope rise/run through it.
    let sum = |[x, y, z]: [Element<R>; 3], other, rise, run| {
        let run_squared = mul(run, run);
        let run_cubed = mul(run_squared, run);
        let new_x = sub(mul(mul(rise, rise), z), mul(run_squared, add(add(x, other), mul(a2, z))));
        let new_y = sub(mul(rise, sub(mul(run_squared, x), new_x)), mul(run_cubed, y));
        [mul(new_x, run), new_y, mul(run_cubed, z)]
    };
    let mut point = [ring.neg(&thirty), thirty, ring.one()];
    for place in (0..multiple.ilog2()).rev() {
        let [x, y, z] = point;
        let inner = add(x, ring.double(&add(x, mul(a2, z))));
        point = sum(point, x, add(mul(x, inner), mul(a4, mul(z, z))), ring.double(&mul(y, z)));
        if multiple >> place & 1 == 1 {
            let [x, y, z] = point;
            let z_30 = mul(thirty, z);
            point = sum(point, ring.neg(&z_30), sub(y, z_30), add(x, z_30));
        }
    }
    point
}

/// A product outside the hot loops, where inlining would only add code.
#[inline(never)]
fn product<R: Ring>(ring: &R, a: &Element<R>, b: &Element<R>) -> Element<R> {
    ring.mul(a, b)
}
