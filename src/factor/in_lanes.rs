//! Several curves at once, one to a vector lane.
//!
//! Each lane computes what the ring would, times a unit, and so has the same gcds. They are taken in
//! the order of the curves, and effort is charged as if each curve had run alone.

use super::arithmetic::Arithmetic;
use super::ecm::{cost, starting_point};
use super::edwards::Point;
use super::effort::{Search, try_gcd};
use super::stage_one;
use super::stage_two::{self, MOST_BABIES, SHORT_BLOCK};
use crate::arch::MAX_LANES;
use crate::montgomery::lanes::numbers::{Number, NumberLanes, Numbers};
use crate::montgomery::{Element, Residue, Ring};
use crate::tuning::factoring::{DIFFERENCE_CHAINS, StageRoom, stage_room};
use crate::uint::Integer;
use crate::watch::{Cancelled, Stop, Watch};
use core::array;

/// The most numbers that a stage holds beside its tables. The first has three points, and the second
/// two, with its products and a denominator. A sum or a double works on up to eleven more.
const WORKING_NUMBERS: usize = 2 * 4 + DIFFERENCE_CHAINS + 1 + 11;

/// The most numbers that a curve holds at a time.
const fn numbers(room: StageRoom) -> usize {
    let (first, second) = (4 * room.multiples, room.babies + 2 * room.block);
    WORKING_NUMBERS + if first > second { first } else { second }
}

/// The lanes for the next of so many `curves`, if they beat the ring and can be filled.
pub(super) fn choose<R: Ring>(
    bits: u32,
    curves: u32,
    bounds: (u64, u64),
    watch: &Watch,
) -> Option<NumberLanes> {
    let lanes = NumberLanes::quickest(bits, numbers(stage_room(size_of::<R::Int>())))?;
    let count = lanes.count() as u32;
    let is_full = count <= curves && watch.can_afford(u64::from(count) * cost(bounds));
    (is_full && R::chains(bits) > 1).then_some(lanes)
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
            let curves = Curves { numbers, room: ring.room() };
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
    room: StageRoom,
}

impl<'a> Arithmetic for Curves<'a> {
    type Number = Number<'a>;
    const BLANK: Number<'a> = Number::BLANK;

    fn room(&self) -> StageRoom {
        self.room
    }

    /// A product in all lanes takes about as long as three in the ring, so reports are due sooner.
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

    fn neg(&self, x: &Number<'a>) -> Number<'a> {
        self.numbers.sub(&self.numbers.bit(false), x)
    }
}

#[cfg(test)]
mod tests;
