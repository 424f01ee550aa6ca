//! Lenstra's elliptic-curve method: it finds p when a curve's order mod p has only small factors.

use super::edwards::Point;
use super::effort::{Search, try_gcd};
#[cfg(feature = "kernels")]
use super::in_lanes;
use super::{stage_one, stage_two};
use crate::montgomery::{Element, Ring};
use crate::toolbox::factor::tuning::{
    FEW_CURVES, LANE_CURVE_BOUND, LANE_CURVE_BYTES, WIDE_CURVES, WORD_CURVES, stage_sizes,
};
use crate::uint::Integer;
use crate::watch::Watch;
use core::array;

/// Whether curves in this ring go in lanes, on a CPU that has them.
const fn suits_lanes<R: Ring>() -> bool {
    size_of::<R::Int>() > 16 && size_of::<R::Int>() <= LANE_CURVE_BYTES
}

/// How many curves one call of [`search`] stands for, on every CPU.
pub(super) const fn curves_at_once<R: Ring>() -> u32 {
    match size_of::<R::Int>() {
        ..=8 => WORD_CURVES as u32,
        _ if suits_lanes::<R>() => WIDE_CURVES,
        _ => 1,
    }
}

/// The products of the first stage for each unit of its bound. The exponent has 1.44 bits for each
/// unit, and a bit takes a doubling and a share of a sum.
const FIRST_STAGE_COST: u64 = 12;

/// About how many products one curve takes.
#[inline]
pub(super) fn cost((first, second): (u64, u64)) -> u64 {
    FIRST_STAGE_COST * first + stage_two::cost(second)
}

/// Tries the next curves from number `curve` on, with these bounds for the two stages.
///
/// Lanes change neither what it finds nor what it spends.
pub(super) fn search<R: Ring>(
    ring: &R,
    mut curve: u32,
    bounds: (u64, u64),
    watch: &mut Watch,
) -> Search<R::Int> {
    if const { !suits_lanes::<R>() } {
        return search_in_ring(ring, curve, bounds, watch);
    }
    let end = curve + if bounds.0 < LANE_CURVE_BOUND { FEW_CURVES } else { WIDE_CURVES };
    while curve < end {
        #[cfg(feature = "kernels")]
        if let Some(lanes) =
            in_lanes::choose::<R>(ring.modulus().bits(), end - curve, bounds, watch)
        {
            curve += in_lanes::search(ring, &lanes, curve, bounds, watch)?;
            continue;
        }
        search_in_ring(ring, curve, bounds, watch)?;
        curve += 1;
    }
    Ok(())
}

/// Tries one curve, or as many mod a word as fill the multiplier.
#[inline(always)]
fn search_in_ring<R: Ring>(
    ring: &R,
    curve: u32,
    bounds: (u64, u64),
    watch: &mut Watch,
) -> Search<R::Int> {
    // A curve that is cut short would waste its effort, so start one only if it can finish.
    watch.require(cost(bounds))?;
    if const { stage_sizes(size_of::<R::Int>()).multiples == 4 } {
        search_in_step::<R, 1, 4>(ring, curve, bounds, watch)
    } else if const { size_of::<R::Int>() <= 8 } {
        search_in_step::<R, WORD_CURVES, 8>(ring, curve, bounds, watch)
    } else {
        search_in_step::<R, 1, 16>(ring, curve, bounds, watch)
    }
}

/// Tries `K` curves in lock step, each with room for `TABLE` odd multiples of its point.
fn search_in_step<R: Ring, const K: usize, const TABLE: usize>(
    ring: &R,
    curve: u32,
    bounds: (u64, u64),
    watch: &mut Watch,
) -> Search<R::Int> {
    let mut points: [_; K] = array::from_fn(|k| starting_point(ring, curve + k as u32));
    stage_one::run::<R, K, TABLE>(ring, &mut points, bounds.0, watch)?;
    for point in &points {
        // The points of order 1 and 2 have x = 0.
        try_gcd(&point.x.0.0, ring.modulus())?;
        stage_two::search(ring, point, bounds, watch)?;
    }
    Ok(())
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

#[cfg(test)]
mod tests {
    use super::stage_one::{Chain, multiply};
    use super::*;
    use crate::montgomery::Ring64;
    use crate::uint::{invert, jacobi_odd};

    /// The order of the curve through `point` mod a small prime, by counting on its Montgomery form.
    fn order(ring: &Ring64, point: &Point<Ring64>) -> Option<u64> {
        let p = *ring.modulus();
        let ratio = |(a, b)| Some(ring.value(&a) * invert(ring.value(&b), p).ok()? % p);
        let (xx, yy) = (ratio(point.x)?.pow(2) % p, ratio(point.y)?.pow(2) % p);
        let d = (yy + 2 * p - xx - 1) * invert(xx * yy, p).ok()? % p;
        // With a = -1, the curve is v^2 = u^3 + 2(a + d)u^2 + (a - d)^2 u.
        let cubic = |u: u64| (u * u + 2 * (d + p - 1) * u + (d + 1).pow(2)) % p * u % p;
        let points = (0..p).map(|u| (1 + jacobi_odd(cubic(u), p)) as u64);
        (d != 0 && d != p - 1).then(|| 1 + points.sum::<u64>())
    }

    #[test]
    fn every_curve_has_an_order_divisible_by_12_that_takes_its_point_to_zero() {
        let mut checked = 0;
        for (p, curve) in
            [10_007, 10_009, 10_037].into_iter().flat_map(|p| (0..20).map(move |c| (p, c)))
        {
            let ring = Ring64::new(p);
            let mut points = [starting_point(&ring, curve)];
            let Some(order) = order(&ring, &points[0]) else { continue };
            assert_eq!(order % 12, 0, "curve {curve} mod {p}");
            let chain = Chain::new(&order.into(), 4);
            let _ = multiply::<_, 1, 4>(&ring, &mut points, &chain, 4, &mut Watch::none());
            assert_eq!(points[0].x.0, ring.zero(), "curve {curve} mod {p}");
            checked += 1;
        }
        assert!(checked > 50);
    }
}
