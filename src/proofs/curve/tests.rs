use super::*;
use crate::montgomery::HasRing;
use crate::uint::U2048;
use crate::watch::cancelled_midway;

#[test]
#[expect(clippy::result_large_err, reason = "the error may hold a factor")]
fn a_single_multiple_can_be_cancelled() {
    let ring = U2048::MAX.ring();
    let (curve, point) = (Curve::new(&ring, ring.one()), (ring.small(2), ring.small(7)));
    let outcome =
        cancelled_midway(|watch| curve.check_order(point, &U2048::MAX, &U2048::MAX, watch));
    assert_eq!(outcome, Err(Stop::Cancelled));
}
