//! Whole powers and Lucas ladders mod wide numbers, handed to the CPU's vector units where those
//! beat one product at a time.

use crate::kernels::lanes::{Lane, SPREAD_BITS, Task};
use crate::kernels::{MAX_LANES, Runner, Work};
use crate::montgomery::ring::{Element, Residue, Ring};
use crate::target::{OPTIMIZED, SMALL_DEVICE};
use crate::uint::Integer;
use crate::uint::limbs::{self, shared};
use crate::watch::{Cancelled, Watch};
use core::slice;

/// Whether a batch mod a `T` may go to a unit.
pub(super) const fn suits<T: Integer>() -> bool {
    T::BITS > 128 && !SMALL_DEVICE
}

/// Whether a unit may beat the rows on a lone power or ladder. None does up to 512 bits.
const fn runs_alone<R: Ring>() -> bool {
    OPTIMIZED && !SMALL_DEVICE && R::Int::BITS > 512
}

/// `base^exponent`, if there is a quicker way than by sliding windows.
#[inline]
pub(crate) fn pow<R: Ring>(
    ring: &R,
    base: &Element<R>,
    exponent: &[u64],
    watch: &mut Watch,
) -> Result<Option<Element<R>>, Cancelled> {
    if *base == ring.double(&ring.one()) {
        return power_of_two(ring, exponent, watch).map(Some);
    }
    if const { runs_alone::<R>() } {
        let mut power = [*base];
        if pow_each(ring, &mut power, exponent, watch)? == 1 {
            return Ok(Some(power[0]));
        }
    }
    Ok(None)
}

/// `2^exponent`. A product by the base is only a sum, which saves a sixth of a power.
#[inline(never)]
fn power_of_two<R: Ring>(
    ring: &R,
    exponent: &[u64],
    watch: &mut Watch,
) -> Result<Element<R>, Cancelled> {
    let (mut power, bits) = (ring.one(), shared::bits(exponent));
    if const { runs_alone::<R>() } {
        let power = slice::from_mut(&mut power);
        if raise_two(slice::from_ref(ring), &[exponent], power, watch)? == 1 {
            return Ok(power[0]);
        }
    }
    for place in (0..bits).rev() {
        power = ring.square(&power);
        if limbs::bits_from(exponent, place) & 1 == 1 {
            power = ring.double(&power);
        }
        watch.charge(1, ring.modulus())?;
    }
    Ok(power)
}

/// How many powers mod a `T` of this length run side by side.
pub(super) fn at_once<T: Integer>(bits: u32) -> usize {
    let runner = Runner::cheapest::<T>(Work::Powers(MAX_LANES), bits, bits);
    runner.map_or(1, |runner| runner.count)
}

/// Raises as many of the first `bases` as go quicker on a unit, and says how many.
#[inline(never)]
pub(super) fn pow_each<R: Ring>(
    ring: &R,
    bases: &mut [Element<R>],
    exponent: &[u64],
    watch: &mut Watch,
) -> Result<usize, Cancelled> {
    let (steps, mut rest, mut done) = (shared::bits(exponent), bases, 0);
    while let Some(runner) = cheapest(ring, Work::Powers(rest.len()), steps) {
        let bases;
        (bases, rest) = rest.split_at_mut(runner.count.min(rest.len()));
        on_unit(ring, &runner, bases, exponent, &mut |lanes| {
            runner.raise(Task::PublicBases, lanes, watch)
        })?;
        done += bases.len();
    }
    Ok(done)
}

/// The same for `powers[i] = 2^exponents[i]` in `rings[i]`.
#[inline]
pub(super) fn powers_of_two<R: Ring>(
    rings: &[R],
    exponents: &[R::Int],
    powers: &mut [Element<R>],
    watch: &mut Watch,
) -> Result<usize, Cancelled> {
    let (count, mut limbs) = (rings.len().min(MAX_LANES), [&[][..]; MAX_LANES]);
    for (limbs, exponent) in limbs.iter_mut().zip(exponents) {
        *limbs = exponent.own_limbs();
    }
    raise_two(&rings[..count], &limbs[..count], powers, watch)
}

#[inline(never)]
fn raise_two<R: Ring>(
    rings: &[R],
    exponents: &[&[u64]],
    powers: &mut [Element<R>],
    watch: &mut Watch,
) -> Result<usize, Cancelled> {
    let bits = |ring: &R| ring.modulus().bits();
    let Some(longest) = rings.iter().max_by_key(|ring| bits(ring)) else { return Ok(0) };
    if rings.iter().any(|ring| bits(ring) + SPREAD_BITS < bits(longest)) {
        return Ok(0);
    }
    let exponent_bits = exponents.iter().map(|exponent| shared::bits(exponent)).max().unwrap_or(0);
    let mut done = 0;
    while let Some(runner) = cheapest(longest, Work::Powers(rings.len() - done), exponent_bits) {
        let (batch, mut lanes) = (done..rings.len().min(done + runner.count), Lane::batch());
        for ((i, power), lane) in batch.clone().zip(&mut powers[done..]).zip(&mut lanes) {
            *power = radix(&rings[i], &runner);
            *lane = lane_of(&rings[i], exponents[i], power);
        }
        runner.raise(Task::PowersOfTwo { exponent_bits }, &mut lanes, watch)?;
        done = batch.end;
        batch.for_each(|i| powers[i] = rings[i].residue(&powers[i].0));
    }
    Ok(done)
}

/// V(k) and V(k + 1) of the Lucas sequence with Q = 1, if a unit is quicker than the rows.
#[inline]
pub(crate) fn ladder<R: Ring>(
    ring: &R,
    p: &Element<R>,
    k: &R::Int,
    watch: &mut Watch,
) -> Result<Option<[Element<R>; 2]>, Cancelled> {
    if const { runs_alone::<R>() } {
        if let Some(runner) = cheapest(ring, Work::Ladder, k.bits()) {
            let mut terms = [ring.double(&ring.one()), *p];
            let climb: Run = &mut |lanes| runner.climb(lanes, watch);
            return on_unit(ring, &runner, &mut terms, k.own_limbs(), climb).map(|()| Some(terms));
        }
    }
    Ok(None)
}

fn cheapest<R: Ring>(ring: &R, work: Work, steps: u32) -> Option<Runner> {
    let n = ring.modulus();
    if n.is_odd() { Runner::cheapest::<R::Int>(work, n.bits(), steps) } else { None }
}

type Run<'a> = &'a mut dyn FnMut(&mut [Lane; MAX_LANES]) -> Result<(), Cancelled>;

/// Lends `values` to `run` as lanes, in the runner's form, and takes them back.
#[inline(never)]
fn on_unit<R: Ring>(
    ring: &R,
    runner: &Runner,
    values: &mut [Element<R>],
    exponent: &[u64],
    run: Run,
) -> Result<(), Cancelled> {
    let (radix, mut lanes) = (radix(ring, runner), Lane::batch());
    for (value, lane) in values.iter_mut().zip(&mut lanes) {
        *value = product(ring, value, &radix);
        *lane = lane_of(ring, exponent, value);
    }
    run(&mut lanes)?;
    values.iter_mut().for_each(|value| *value = ring.residue(&value.0));
    Ok(())
}

/// The runner's R mod n, as a plain integer. A product with it takes a residue from the ring's form
/// to the runner's. That R may not fit the type, but its two halves do.
#[inline(never)]
fn radix<R: Ring>(ring: &R, runner: &Runner) -> Element<R> {
    let [low, high] = [0, 1].map(|extra| R::Int::ONE << ((runner.radix_bits + extra) / 2));
    product(ring, &ring.residue(&low), &Residue(high))
}

/// One copy of a product that the ring would inline.
#[inline(never)]
fn product<R: Ring>(ring: &R, a: &Element<R>, b: &Element<R>) -> Element<R> {
    ring.mul(a, b)
}

/// A lane whose value comes back as a plain integer.
fn lane_of<'a, R: Ring>(ring: &'a R, exponent: &'a [u64], value: &'a mut Element<R>) -> Lane<'a> {
    let modulus = limbs::trim(ring.modulus().own_limbs());
    Lane { modulus, exponent, value: &mut value.0.own_limbs_mut()[..modulus.len()], scale: &[1] }
}
