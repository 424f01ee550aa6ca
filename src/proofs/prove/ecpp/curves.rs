//! A curve mod n with a given order, and a point on it.

use super::class::{GenusFactor, Invariant};
use super::discriminants::Discriminant;
use crate::montgomery::batch::{at_once, pow_each};
use crate::montgomery::{Element, HasRing, Ring};
use crate::proofs::certificate::{CurvePoint, Step, Verified};
use crate::proofs::poly::{Attempt, Obstacle};
use crate::proofs::residues::reduced;
use crate::uint::narrow;
use crate::uint::{Integer, Signed, U32768};
use crate::uint::{jacobi_odd, jacobi_of_word};
use crate::watch::Watch;
use alloc::vec::Vec;

/// How many small values are tried as a coefficient or an x. At least one in six serves, unless n
/// was built to make all the small primes residues.
const TRIES: u64 = 1 << 16;

/// How many points go to the verifier. On the right twist, only one in q fails.
const POINTS: usize = 4;

/// The step for a curve with this discriminant and order n + 1 - `trace`. `roots` are square roots
/// mod n of the discriminant's factors, and `claim` makes the step for a point.
pub(super) fn step(
    n: &Signed,
    discriminant: &Discriminant,
    roots: &[Signed],
    trace: &Signed,
    claim: &dyn Fn(CurvePoint) -> Step,
    watch: &mut Watch,
) -> Attempt<Verified, Signed> {
    let value = parameter(n, discriminant, roots, trace, watch)?;
    // The symbol 1 stands for the curve, and -1 for its quadratic twist. The likelier is first.
    let ([a, b], symbols) = match discriminant.size {
        3 => ([0.into(), value], [1, 1]),
        4 => ([n - value, 0.into()], [1, 1]),
        size => {
            let invariant = Invariant::of(size);
            let ([a, b, sign], p) = (invariant.curve(&value, n), i64::from(invariant.shrink()));
            let is_twist = invariant.tells_twist()
                && jacobi(&sign, n) != jacobi_of_word((trace * 2 % p).low(), &[p as u64]);
            ([a, b], if is_twist { [-1, 1] } else { [1, -1] })
        }
    };
    // Start from a large x. With small coefficients, a small x may belong to a point of small
    // order.
    let first = Signed::of(&(u64::MAX / 3)).squared();
    let mut xs = (0..TRIES as i64).map(|k| (&first + k) % n);
    for symbol in symbols.into_iter().cycle().take(POINTS) {
        let point = xs.find_map(|x| point(n, &a, &b, x, symbol)).ok_or(Obstacle::UNSOLVED)?;
        match claim(point).verified(watch) {
            Ok(step) => return Ok(step),
            Err(stop) => stop.found()?,
        };
    }
    Err(Obstacle::UNSOLVED)
}

/// What settles the curve: its one coefficient for -3 and -4, and else a root of the class polynomial.
// Not inlined, so that the verifier does not run on top of its frame.
#[inline(never)]
fn parameter(
    n: &Signed,
    discriminant: &Discriminant,
    roots: &[Signed],
    trace: &Signed,
    watch: &mut Watch,
) -> Attempt<Signed, Signed> {
    narrow!(U32768, n, |n| {
        parameter_in(&n.ring(), discriminant, roots, trace, watch)
            .map_err(|stop| stop.map(|obstacle| obstacle.map(|factor| Signed::of(&factor))))
    })
}

// Not inlined, so that a narrow n does not need the stack of the widest.
#[inline(never)]
fn parameter_in<R: Ring>(
    ring: &R,
    discriminant: &Discriminant,
    roots: &[Signed],
    trace: &Signed,
    watch: &mut Watch,
) -> Attempt<Signed, R::Int> {
    let value = match discriminant.size {
        3 => coefficient(ring, trace, 6, 12, watch),
        4 => coefficient(ring, trace, 4, 8, watch),
        _ => {
            let roots: Vec<_> = roots.iter().map(|root| reduced(ring, root)).collect();
            let factor = GenusFactor::new(discriminant.factors(), watch)?;
            factor.ok_or(Obstacle::UNSOLVED)?.root(ring, &roots, watch)
        }
    }?;
    Ok(Signed::of(&ring.value(&value)))
}

/// The least c for which y^2 = x^3 + c, with 6 `twists`, or y^2 = x^3 - cx, with 4, has this trace.
///
/// Mod n, the trace is that for c = 1 times c^((n - 1)/twists) (Ireland and Rosen, chapter 18). Among
/// the twists, only the one with c = 1 has an order that `torsion`, 12 or 8, divides.
fn coefficient<R: Ring>(
    ring: &R,
    trace: &Signed,
    twists: u64,
    torsion: u64,
    watch: &mut Watch,
) -> Attempt<Element<R>, R::Int> {
    let (n, trace) = (Signed::of(ring.modulus()), reduced(ring, trace));
    let exponent = *ring.modulus() / Integer::small(twists);
    let is_right = |unit: &Element<R>| {
        let first = (1..twists).fold(trace, |quotient, _| ring.mul(&quotient, unit));
        let first = Signed::of(&ring.value(&first));
        let signed = if &first * 2 > n { first - &n } else { first };
        (&n + 1 - signed).rem_word(torsion) == 0
    };
    let together = at_once::<R::Int>(n.bits());
    for start in (1..TRIES).step_by(together) {
        let mut units: Vec<_> = (start..).take(together).map(|c| ring.small(c)).collect();
        pow_each(ring, &mut units, &exponent, watch)?;
        if let Some(place) = units.iter().position(is_right) {
            return Ok(ring.small(start + place as u64));
        }
    }
    Err(Obstacle::UNSOLVED)
}

/// A point on y^2 = x^3 + ax + b if `symbol` is 1, or else on its quadratic twist, if `x` gives one.
///
/// With L = x^3 + ax + b, the point (xL, L^2) lies on the curve with coefficients aL^2 and bL^3,
/// which is the twist exactly if L is no square. So no square root is needed.
fn point(n: &Signed, a: &Signed, b: &Signed, x: Signed, symbol: i8) -> Option<CurvePoint> {
    let l = ((x.squared() + a) * &x + b) % n;
    (jacobi(&l, n) == symbol).then(|| {
        let y = l.squared() % n;
        CurvePoint { a: a * &y % n, b: b * &y % n * &l % n, x: x * &l % n, y }
    })
}

#[inline(never)]
fn jacobi(value: &Signed, n: &Signed) -> i8 {
    narrow!(U32768, n, |n| jacobi_odd(value.cast(), *n))
}

#[cfg(test)]
mod tests {
    use super::super::discriminants::Discriminants;
    use super::super::orders::square_roots;
    use super::super::{Group, Link};
    use super::*;
    use crate::primality::is_prime;
    use crate::proofs::certificate::Certificate;
    use crate::toolbox::pool::ThreadPool;
    use core::cell::Cell;

    /// A prime n = (t^2 + |D| v^2) / 4 near 2^58, with t and a large prime factor of n + 1 - t.
    fn prime_with_order(size: u32) -> [i64; 3] {
        let with_order = |(t, v): (i64, i64)| {
            let four_n = t * t + i64::from(size) * v * v;
            let n = Some(four_n / 4).filter(|&n| four_n % 4 == 0 && is_prime(n as u64))?;
            let (q, _) = crate::toolbox::factor::factor(&((n + 1 - t) as u64)).iter().last()?;
            (32..56).contains(&q.ilog2()).then_some([n, t, q as i64])
        };
        ((1 << 30)..).flat_map(|t| (1..=4).map(move |v| (t, v))).find_map(with_order).unwrap()
    }

    /// The descent passes over a discriminant that fails, so only this would see one.
    fn each_gives_a_curve<'a>(discriminants: impl Iterator<Item = &'a Discriminant>) {
        for &discriminant in discriminants {
            let [n, trace, q] = prime_with_order(discriminant.size).map(Signed::from);
            let watch = &mut Watch::none();
            let roots = square_roots(&n, discriminant.factors(), ThreadPool::ALONE, watch).unwrap();
            let group = Group::Curve { discriminant, trace: trace.clone() };
            let link = Link { q, group, point: None };
            let tries = Cell::new(0);
            let claim = &|point| {
                tries.set(tries.get() + 1);
                link.step_with(&n, point)
            };
            let step = step(&n, &discriminant, &roots, &trace, claim, watch);
            let step = step.unwrap_or_else(|_| panic!("{n} {discriminant:?}"));
            let most = if Invariant::of(discriminant.size).tells_twist() { 1 } else { 2 };
            assert!(tries.get() <= most, "{n} {discriminant:?}");
            assert_eq!(Certificate::of_verified(n, [step]).unwrap().verify(), Ok(()));
        }
    }

    #[test]
    fn every_small_discriminant_gives_a_curve_of_the_order_that_it_promises() {
        each_gives_a_curve(Discriminants::up_to(1 << 12, 1024).list.iter());
    }

    #[test]
    #[ignore = "a long sweep"]
    fn large_discriminants_give_curves_too() {
        each_gives_a_curve(Discriminants::up_to(1 << 14, 1024).list.iter());
        each_gives_a_curve(Discriminants::up_to(1 << 20, 4096).list[..20_000].iter().step_by(97));
    }
}
