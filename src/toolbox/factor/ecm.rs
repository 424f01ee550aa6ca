//! Lenstra's elliptic-curve method: it finds p when a curve's order mod p has only small factors.

use super::curves::{cost, starting_point};
use super::edwards::Point;
use super::effort::Search;
#[cfg(feature = "kernels")]
use super::in_lanes;
use super::unreduced::Unreduced;
use super::{stage_one, stage_two};
use crate::montgomery::{Element, Residue, Ring};
use crate::target::NARROW_WORDS;
use crate::target::SMALL_DEVICE;
use crate::toolbox::factor::tuning::{FEW_CURVES, LANE_CURVE_BOUND, stage_sizes};
use crate::uint::Integer;
use crate::watch::Watch;
use core::array;

/// How many curves mod a word go through the first stage in lock step, to fill the multiplier.
const WORD_CURVES: usize = if SMALL_DEVICE { 1 } else { 2 };
/// How many curves mod a value for lanes are tried in one go: a multiple of every unit's lanes.
const WIDE_CURVES: u32 = 8;
/// The widest value, in bytes, whose curves fit in the lanes' space.
const LANE_CURVE_BYTES: usize = if SMALL_DEVICE { 0 } else { 256 };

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
        match Unreduced::new(ring.modulus().low()).filter(|_| !NARROW_WORDS) {
            Some(signed) => search_unreduced(ring, &signed, curve, bounds, watch),
            None => search_in_step::<R, WORD_CURVES, 8>(ring, curve, bounds, watch),
        }
    } else {
        search_in_step::<R, 1, 16>(ring, curve, bounds, watch)
    }
}

/// Tries `K` curves in lock step, each with space for `TABLE` odd multiples of its point.
fn search_in_step<R: Ring, const K: usize, const TABLE: usize>(
    ring: &R,
    curve: u32,
    bounds: (u64, u64),
    watch: &mut Watch,
) -> Search<R::Int> {
    let mut points: [_; K] = array::from_fn(|k| starting_point(ring, curve + k as u32));
    stage_one::run::<R, K, TABLE>(ring, &mut points, bounds.0, watch)?;
    // The points of order 1 and 2 have x = 0.
    stage_two::conclude(ring, &(ring.one(), points.each_ref().map(|point| point.x.0)))?;
    points.iter().try_for_each(|point| stage_two::search(ring, point, bounds, watch))
}

/// The same curves mod a word that has bits to spare.
fn search_unreduced<R: Ring>(
    ring: &R,
    signed: &Unreduced,
    curve: u32,
    bounds: (u64, u64),
    watch: &mut Watch,
) -> Search<R::Int> {
    let as_signed = |(a, b): (Element<R>, Element<R>)| (a.0.low() as i64, b.0.low() as i64);
    // Neither a sign nor a unit changes a gcd.
    let reduced = |x: i64| Residue(ring.value(&Residue(R::Int::small(x.unsigned_abs()))));
    let mut points: [_; WORD_CURVES] = array::from_fn(|k| {
        let Point { x, y } = starting_point(ring, curve + k as u32);
        Point { x: as_signed(x), y: as_signed(y) }
    });
    stage_one::run::<_, WORD_CURVES, 8>(signed, &mut points, bounds.0, watch)?;
    stage_two::conclude(ring, &(ring.one(), points.each_ref().map(|point| reduced(point.x.0))))?;
    for point in &points {
        let (common, products) =
            stage_two::run::<_, Point<_>, 24, 24>(signed, point, bounds, watch)?;
        stage_two::conclude(ring, &(reduced(common), products.map(reduced)))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::stage_one::{Chain, multiply};
    use super::*;
    use crate::montgomery::Ring64;
    use crate::toolbox::factor::edwards::Point;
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
