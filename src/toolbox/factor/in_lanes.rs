//! Several curves at once, one to a vector lane.
//!
//! Each lane computes what the ring would, times a unit, and so has the same gcds. They are taken in
//! the order of the curves, and effort is charged as if each curve had run alone.

use super::arithmetic::Arithmetic;
use super::curves::{cost, starting_point};
use super::edwards::Point;
use super::effort::{Search, try_gcd};
use super::stage_one;
use super::stage_two::{self, MOST_BABIES, SHORT_BLOCK};
use crate::kernels::MAX_LANES;
use crate::kernels::lanes::numbers::{Number, NumberLanes, Numbers};
use crate::montgomery::batch::at_once;
use crate::montgomery::{Element, Residue, Ring};
use crate::toolbox::factor::tuning::{DIFFERENCE_CHAINS, StageSizes, stage_sizes};
use crate::uint::Integer;
use crate::watch::{Cancelled, Stop, Watch};
use core::array;

/// The most numbers that a stage holds beside its tables. The first has three points, and the second
/// two, with its products and a denominator. A sum or a double works on up to eleven more.
const WORKING_NUMBERS: usize = 2 * 4 + DIFFERENCE_CHAINS + 1 + 11;

/// The most numbers that a curve holds at a time.
const fn numbers(sizes: StageSizes) -> usize {
    let (first, second) = (4 * sizes.multiples, sizes.babies + 2 * sizes.block);
    WORKING_NUMBERS + if first > second { first } else { second }
}

/// The lanes for the next of so many `curves`, if they beat the ring and can be filled.
pub(super) fn choose<R: Ring>(
    bits: u32,
    curves: u32,
    bounds: (u64, u64),
    watch: &Watch,
) -> Option<NumberLanes> {
    let lanes = NumberLanes::quickest(bits, numbers(stage_sizes(size_of::<R::Int>())))?;
    let count = lanes.count() as u32;
    let is_full = count <= curves && watch.can_afford(u64::from(count) * cost(bounds));
    (is_full && at_once::<R::Int>(bits) > 1).then_some(lanes)
}

/// Tries a curve in each lane, from number `curve` on. Tells how many of them the effort allowed.
#[inline(never)]
pub(super) fn search<R: Ring>(
    ring: &R,
    lanes: &NumberLanes,
    curve: u32,
    bounds: (u64, u64),
    watch: &mut Watch,
) -> Result<u32, Stop<R::Int>> {
    let (mut outcome, count) = (Ok(0), lanes.count());
    ring.modulus().with_limbs(|modulus| {
        lanes.with(modulus, &mut |numbers| {
            let curves = Curves { numbers, sizes: ring.sizes() };
            let point = load(ring, &curves, curve, count);
            outcome = search_from(ring, &curves, point, count, bounds, watch);
        });
    });
    outcome
}

/// The starting points of `count` curves.
#[inline(never)]
fn load<'a, R: Ring>(ring: &R, curves: &Curves<'a>, curve: u32, count: usize) -> Point<Curves<'a>> {
    let mut starts = [[R::Int::ZERO; 4]; MAX_LANES];
    for (curve, start) in (curve..).zip(&mut starts[..count]) {
        let Point { x, y } = starting_point(ring, curve);
        *start = [x.0.0, x.1.0, y.0.0, y.1.0];
    }
    let load = |i: usize| {
        let limbs = starts.each_ref().map(|start| start[i].limbs());
        curves.numbers.load(|lane| limbs[lane].as_ref())
    };
    Point { x: (load(0), load(1)), y: (load(2), load(3)) }
}

fn search_from<'a, R: Ring>(
    ring: &R,
    curves: &Curves<'a>,
    mut point: Point<Curves<'a>>,
    count: usize,
    bounds: (u64, u64),
    watch: &mut Watch,
) -> Result<u32, Stop<R::Int>> {
    let read = |x: &Number<'a>, lane| -> Element<R> {
        let mut value = R::Int::ZERO;
        value.with_limbs_mut(|out| curves.numbers.store(out, x, lane));
        Residue(value)
    };
    // The stages charge for the first curve alone.
    let start = watch.status.done;
    stage_one::run::<_, 1, 16>(curves, array::from_mut(&mut point), bounds.0, watch)?;
    let first_cost = watch.status.done - start;
    let try_point = |lane| -> Search<R::Int> { try_gcd(&read(&point.x.0, lane).0, ring.modulus()) };
    let early = (0..count).find_map(|lane| Some((lane, try_point(lane).err()?)));
    if let Some((0, stop)) = early {
        return Err(stop);
    }
    let (denominator, products) =
        stage_two::run::<_, Point<_>, MOST_BABIES, SHORT_BLOCK>(curves, point, bounds, watch)?;
    let whole_cost = watch.status.done - start;

    for lane in 0..count {
        if lane > 0 {
            // Where the effort might run out, the ring shows how far this curve would get.
            if !watch.can_afford(whole_cost.max(cost(bounds))) {
                return Ok(lane as u32);
            }
            if let Some((_, stop)) = early.filter(|&(first, _)| first == lane) {
                watch.status.done += first_cost;
                return Err(stop);
            }
            watch.status.done += whole_cost;
        }
        let totals = (read(&denominator, lane), products.each_ref().map(|x| read(x, lane)));
        stage_two::conclude(ring, &totals)?;
    }
    Ok(count as u32)
}

/// The lanes, as the stages see them: one type, so one copy of each stage, for all widths and units.
#[derive(Clone, Copy)]
struct Curves<'a> {
    numbers: Numbers<'a>,
    sizes: StageSizes,
}

impl<'a> Arithmetic for Curves<'a> {
    type Number = Number<'a>;
    const BLANK: Number<'a> = Number::BLANK;

    fn sizes(&self) -> StageSizes {
        self.sizes
    }

    /// A product in all lanes takes about as long as three in the ring, so reports are due sooner.
    #[inline]
    fn spend(&self, products: u64, watch: &mut Watch) -> Result<(), Cancelled> {
        watch.spend(products)?;
        watch.worked(2 * products, watch.status.bits as usize / 64 + 1)
    }

    fn unit(&self) -> Number<'a> {
        self.numbers.bit(true)
    }

    fn mul(&self, a: &Number<'a>, b: &Number<'a>) -> Number<'a> {
        self.numbers.mul(a, b)
    }

    fn square(&self, x: &Number<'a>) -> Number<'a> {
        self.numbers.mul(x, x)
    }

    fn add(&self, a: &Number<'a>, b: &Number<'a>) -> Number<'a> {
        self.numbers.add(a, b)
    }

    fn sub(&self, a: &Number<'a>, b: &Number<'a>) -> Number<'a> {
        self.numbers.sub(a, b)
    }

    fn double(&self, x: &Number<'a>) -> Number<'a> {
        self.numbers.add(x, x)
    }

    #[inline]
    fn neg(&self, x: &Number<'a>) -> Number<'a> {
        self.numbers.sub(&self.numbers.bit(false), x)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernels::lanes::numbers::MAX_LANE_NUMBERS;
    use crate::kernels::{CpuPath, VectorUnit};
    use crate::montgomery::HasRing;
    use crate::montgomery::tuned::tests::on_each_path;
    use crate::toolbox::factor::{ecm, factor_with_effort};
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
            let lanes = choose::<<U<N> as HasRing>::Ring>(n.bits(), 8, bounds, watch);
            assert!(lanes.is_some() || path != CpuPath::Software, "{n} does not fit the lanes");
            watch.status.total = effort;
            let outcome = (ecm::search(&n.ring(), 0, bounds, watch), watch.status.done);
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
    fn the_curves_of_each_width_fit_in_the_numbers_that_each_unit_holds() {
        let p = U::<2>::from(NEARLY_SMOOTH_ON_2);
        let ring = &(p * U::from((1 << 61) - 1)).ring();
        for unit in VectorUnit::detected() {
            for (bytes, second) in [(32, 620_000), (64, 170_000), (128, 35_000), (256, 21_000)] {
                let (sizes, bounds) = (stage_sizes(bytes), (500, second));
                // Eight lanes of short digits would take twice the stack, so AVX2's four stand in.
                let stand_in =
                    VectorUnit::detected().find(|other| other.spec().path == CpuPath::Avx2);
                let at_full_width = stand_in.filter(|_| unit.spec().path == CpuPath::Avx512F);
                let at_full_width = at_full_width.unwrap_or(unit);
                assert!(NumberLanes::on(at_full_width, 8 * bytes as u32, numbers(sizes)).is_some());
                let lanes = NumberLanes::on(unit, ring.modulus().bits(), numbers(sizes)).unwrap();
                let (others, count) = (MAX_LANE_NUMBERS - numbers(sizes), lanes.count());
                lanes.with(&ring.modulus().0, &mut |numbers| {
                    let _taken: Vec<_> = (0..others).map(|_| numbers.bit(false)).collect();
                    let (curves, watch) = (&Curves { numbers, sizes }, &mut Watch::none());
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
}
