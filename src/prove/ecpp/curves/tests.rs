use super::super::discriminants::Discriminants;
use super::super::orders::square_roots;
use super::super::{Group, Link};
use super::*;
use crate::certificate::Certificate;
use crate::crew::Crew;
use crate::probable::is_prime;
use core::cell::Cell;

/// A prime n = (t^2 + |D| v^2) / 4 near 2^58, with t and a large prime factor of n + 1 - t.
fn prime_with_order(size: u32) -> [i64; 3] {
    let with_order = |(t, v): (i64, i64)| {
        let four_n = t * t + i64::from(size) * v * v;
        let n = Some(four_n / 4).filter(|&n| four_n % 4 == 0 && is_prime(n as u64))?;
        let (q, _) = crate::factor(&((n + 1 - t) as u64)).iter().last()?;
        (32..56).contains(&q.ilog2()).then_some([n, t, q as i64])
    };
    ((1 << 30)..).flat_map(|t| (1..=4).map(move |v| (t, v))).find_map(with_order).unwrap()
}

/// The descent passes over a discriminant that fails, so only this would see one.
fn each_gives_a_curve<'a>(discriminants: impl Iterator<Item = &'a Discriminant>) {
    for &discriminant in discriminants {
        let [n, trace, q] = prime_with_order(discriminant.size).map(Signed::from);
        let watch = &mut Watch::none();
        let roots = square_roots(&n, discriminant.factors(), Crew::ALONE, watch).unwrap();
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
