use super::*;
use crate::arch::{CpuPath, VectorUnit};
use crate::factor::{ecm, factor_with_effort};
use crate::montgomery::Wide;
use crate::montgomery::tests::on_each_path;
use crate::tuning::MAX_LANE_NUMBERS;
use crate::uint::U;
use core::ops::ControlFlow::Continue;
use std::vec::Vec;

// From PARI's `ellorder` on Suyama's form: the order of one curve's point mod each prime. On the
// rest of the first eight curves, over 800,000 of the order is left after a first bound of 500.
/// Curve 0: 2^2 5^2 19 71 107 139 223.
const SMOOTH_ON_0: u64 = 16_107_115_698_269;
/// Curve 2: 2 3^3 113 443 16231.
const NEARLY_SMOOTH_ON_2: u64 = 15_795_150_485_659;
/// Curve 5: 2^2 3 13 19 79 167 179 269.
const SMOOTH_ON_5: u64 = 15_063_186_605_471;
/// Curve 7: 3^2 11 89 241 349 1367.
const NEARLY_SMOOTH_ON_7: u64 = 16_208_992_781_321;

/// The product of `primes` and of the power of the prime 2^127 - 1 that fills `U<N>` best.
fn multiple_of<const N: usize>(primes: &[u64]) -> U<N> {
    let mut n = primes.iter().fold(U::ONE, |n, &p| n * U::from(p));
    while n.bits() + 127 <= U::<N>::BITS {
        n *= U::from_u128((1 << 127) - 1);
    }
    n
}

/// What the first eight curves find and spend, which must be the same on each path.
fn outcome<const N: usize>(n: &U<N>, bounds: (u64, u64), effort: u64) -> (Search<U<N>>, u64) {
    let mut first = None;
    on_each_path(|path| {
        let watch = &mut Watch::none();
        let lanes = choose::<Wide<N>>(n.bits(), 8, bounds, watch);
        assert!(lanes.is_some() || path != CpuPath::Software, "{n} does not fit the room");
        watch.status.total = effort;
        let outcome = (ecm::search(&Wide::new(n), 0, bounds, watch), watch.status.done);
        assert_eq!(outcome, *first.get_or_insert(outcome), "{path}: {n} at {effort}");
    });
    first.unwrap()
}

#[test]
fn the_first_curve_whose_order_is_smooth_gives_its_prime_on_each_path() {
    let found = |primes: &[u64], second_bound| {
        let stop = outcome(&multiple_of::<4>(primes), (500, second_bound), u64::MAX).0.err()?;
        Some(stop.found().unwrap().low())
    };
    assert_eq!(found(&[SMOOTH_ON_5, SMOOTH_ON_0], 600), Some(SMOOTH_ON_0));
    assert_eq!(found(&[SMOOTH_ON_5, NEARLY_SMOOTH_ON_7], 1400), Some(SMOOTH_ON_5));
    assert_eq!(found(&[NEARLY_SMOOTH_ON_7], 1400), Some(NEARLY_SMOOTH_ON_7));
    assert_eq!(found(&[NEARLY_SMOOTH_ON_7], 1200), None);
    // The second stage of an earlier curve comes before the first stage of a later one.
    assert_eq!(found(&[SMOOTH_ON_5, NEARLY_SMOOTH_ON_2], 16_231), Some(NEARLY_SMOOTH_ON_2));
    assert_eq!(found(&[SMOOTH_ON_5, NEARLY_SMOOTH_ON_2], 15_000), Some(SMOOTH_ON_5));

    let (wide, p) = (multiple_of::<16>(&[NEARLY_SMOOTH_ON_2]), NEARLY_SMOOTH_ON_2.into());
    assert_eq!(outcome(&wide, (500, 21_000), u64::MAX).0, Err(Stop::Found(p)));
}

/// The count is the same at any length, so a short modulus serves, with the other places taken.
/// Each second bound is high enough to fill the tables.
#[test]
fn the_curves_of_each_width_fit_in_the_numbers_that_each_unit_has_room_for() {
    let p = U::<2>::from(NEARLY_SMOOTH_ON_2);
    let ring = &Wide::new(&(p * U::from((1 << 61) - 1)));
    for unit in VectorUnit::detected() {
        for (bytes, second) in [(32, 620_000), (64, 170_000), (128, 35_000), (256, 21_000)] {
            let (room, bounds) = (stage_room(bytes), (500, second));
            // Eight lanes of short digits would take twice the stack, so AVX2's four stand in.
            let stand_in = VectorUnit::detected().find(|other| other.spec().path == CpuPath::Avx2);
            let at_full_width = stand_in.filter(|_| unit.spec().path == CpuPath::Avx512F);
            let at_full_width = at_full_width.unwrap_or(unit);
            assert!(NumberLanes::on(at_full_width, 8 * bytes as u32, numbers(room)).is_some());
            let lanes = NumberLanes::on(unit, ring.modulus().bits(), numbers(room)).unwrap();
            let (others, count) = (MAX_LANE_NUMBERS - numbers(room), lanes.count());
            lanes.with(&ring.modulus().0, &mut |numbers| {
                let _taken: Vec<_> = (0..others).map(|_| numbers.bit(false)).collect();
                let (curves, watch) = (&Curves { numbers, room }, &mut Watch::none());
                let point = load(ring, curves, 2, count);
                let outcome = search_from(ring, curves, point, count, bounds, watch);
                assert_eq!(outcome, Err(Stop::Found(p)), "{unit:?}, {bytes} bytes");
            });
        }
    }
}

#[test]
fn an_effort_that_runs_out_among_the_lanes_gives_one_outcome_on_each_path() {
    let (n, bounds) = (multiple_of::<4>(&[NEARLY_SMOOTH_ON_7]), (500, 1400));
    let (found, needed) = outcome(&n, bounds, u64::MAX);
    assert_eq!(outcome(&n, bounds, needed), (found, needed));
    for effort in [needed - 1, 8 * cost(bounds), needed / 2, 4 * cost(bounds), needed / 7] {
        assert_eq!(outcome(&n, bounds, effort).0, Err(Stop::Cancelled), "{effort} of {needed}");
    }
}

#[test]
fn an_effort_gives_the_same_factors_on_each_path() {
    let primes = [1_000_000_007, 4_294_967_291, 68_719_476_731, 1_099_511_627_689, SMOOTH_ON_5];
    let (n, mut counts) = (multiple_of::<8>(&primes), Vec::new());
    for effort in [20_000, 60_000, 150_000] {
        let mut first = None;
        on_each_path(|path| {
            let factors = factor_with_effort(&n, effort, |_| Continue(()));
            assert_eq!(&factors, first.get_or_insert(factors.clone()), "{path} at {effort}");
        });
        counts.push(first.unwrap().iter().count());
    }
    assert!(counts[0] < counts[2], "{counts:?}");
}
