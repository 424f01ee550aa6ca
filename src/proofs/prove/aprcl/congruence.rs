//! Testing congruences of one order, which share their exponent, one in each lane.

use super::cyclotomic::{Cyclotomic, Quotient};
use super::jacobi_sums::{Congruence, RootSum, conjugates};
use super::outcome::{Flaw, Int, Proving};
use super::sums::{Job, Sums, Unit};
use crate::watch::Watch;
use alloc::vec::Vec;

/// For each of `congruences`, which are no more than the unit has lanes, the h for which its
/// power is zeta^h.
pub(super) fn roots_of_unity(
    n: &Int,
    unit: Unit,
    quotient: &Quotient,
    congruences: &[Congruence],
    cycles_a_bit: u64,
    watch: &mut Watch,
) -> Proving<Vec<usize>> {
    assert!(congruences.len() <= unit.lanes());
    unit.run(n, Batch { n, quotient, congruences, cycles_a_bit, watch })
}

struct Batch<'a, 'w> {
    n: &'a Int,
    quotient: &'a Quotient,
    congruences: &'a [Congruence],
    cycles_a_bit: u64,
    watch: &'a mut Watch<'w>,
}

impl Job for Batch<'_, '_> {
    type Output = Proving<Vec<usize>>;

    /// With n = um + r, the exponent floor(nx/m) is ux + floor(rx/m). So the power is
    /// (base^theta)^u * base^alpha, where theta and alpha have short coefficients.
    fn run<S: Sums>(self, sums: S) -> Self::Output {
        let Self { n, quotient, congruences, cycles_a_bit, watch } = self;
        let (order, ring) = (quotient.order, &mut Cyclotomic::new(n, quotient, sums));
        let (m, r) = (order.m, order.remainder(n));

        // Both coefficients grow with x by steps of at most one, and each step multiplies by all
        // the conjugates from x up.
        let mut from_x_up = ring.element(congruences.iter().map(|_| RootSum::term(m, 1, 0)));
        let mut to_theta = from_x_up.clone();
        let mut rest = ring.element(congruences.iter().map(|each| each.factor.clone()));
        let mut conjugates = conjugates(order).rev().peekable();
        for x in (1..=conjugates.peek().copied().unwrap_or(0)).rev() {
            if conjugates.next_if_eq(&x).is_some() {
                let conjugate = ring.element(congruences.iter().map(|each| each.base.conjugate(x)));
                ring.mul(&mut from_x_up, &conjugate);
            }
            ring.mul(&mut to_theta, &from_x_up);
            if r * x / m > r * (x - 1) / m {
                ring.mul(&mut rest, &from_x_up);
            }
            watch.report()?;
        }

        let u = *n / Int::from(m as u64);
        if !u.is_zero() {
            let power = ring.pow(to_theta, &u, cycles_a_bit, watch)?;
            ring.mul(&mut rest, &power);
        }
        let powers = ring.coefficients(&rest, congruences.len());
        powers
            .iter()
            .map(|power| quotient.logarithm(power).ok_or(Flaw::Congruence.into()))
            .collect()
    }
}
