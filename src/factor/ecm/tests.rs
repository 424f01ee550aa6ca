use super::stage_one::{Chain, multiply};
use super::*;
use crate::montgomery::Ring64;
use crate::number::{invert, jacobi_odd};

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
