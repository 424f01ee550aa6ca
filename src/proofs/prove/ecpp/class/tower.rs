//! Splitting a class polynomial into stages of prime degree (Enge and Morain 2003).
//!
//! The classes of a genus are put in an order in which the cosets of each group in a chain of
//! subgroups are consecutive blocks. A block's trace is the sum of its values. Each stage leads from
//! the trace of a block to a polynomial whose roots are the traces of its parts, and the last to a
//! single value.

use super::fixed::{Complex, Fixed};
use super::forms::Form;
use crate::uint::Signed;
use alloc::{collections::BTreeSet, vec, vec::Vec};

/// The degrees of the stages for a genus of so many classes: its prime factors, the least first.
pub(in crate::proofs::prove::ecpp) fn stage_degrees(mut classes: u32) -> impl Iterator<Item = u32> {
    core::iter::from_fn(move || {
        let prime = (2..=classes).find(|&prime| classes % prime == 0)?;
        classes /= prime;
        Some(prime)
    })
}

/// The principal genus, which starts with the unit class, in the order of the blocks.
pub(super) fn in_blocks(genus: &[Form], degrees: &[u32]) -> Option<Vec<Form>> {
    let mut group = vec![*genus.first()?];
    for &prime in degrees.iter().rev().filter(|&&degree| degree > 1) {
        let members: BTreeSet<_> = group.iter().copied().collect();
        let power = |form: &Form| (1..prime).fold(*form, |power, _| power.times(form));
        // By Cauchy's theorem, some class has this prime order mod the group so far.
        let class = genus.iter().find(|f| !members.contains(f) && members.contains(&power(f)))?;
        for place in 0..members.len() * (prime as usize - 1) {
            group.push(group[place].times(class));
        }
    }
    Some(group)
}

/// The coefficients of all stages, one stage after the other, from the values of a genus in blocks.
///
/// Let block b have the trace t(b), and let u(b, k) be coefficient k of the polynomial of its
/// parts' traces. A stage has for each k the polynomial W(k), the sum over b of u(b, k) times the
/// product of y - t(c) over all other blocks c. At y = t(b) the W(k) are in the ratio of the
/// u(b, k). Neither the class group nor conjugation changes them, so they are real and lie in the
/// genus field.
pub(super) fn coefficients(fixed: Fixed, mut traces: Vec<Complex>, degrees: &[u32]) -> Vec<Signed> {
    let mut stages = Vec::new();
    for &degree in degrees.iter().rev() {
        let (mut sums, mut product) = (vec![Vec::new(); degree as usize + 1], vec![fixed.one()]);
        let trace_of_block = |parts: &[Complex]| {
            let trace = parts.iter().fold(Complex::default(), Complex::plus);
            let own = parts.iter().fold(vec![fixed.one()], |f, part| with_root(fixed, &f, part));
            for (sum, coefficient) in sums.iter_mut().zip(&own) {
                let terms = with_root(fixed, sum, &trace).into_iter().zip(&product);
                *sum = terms.map(|(old, term)| old.plus(&fixed.mul(coefficient, term))).collect();
            }
            product = with_root(fixed, &product, &trace);
            trace
        };
        traces = traces.chunks(degree as usize).map(trace_of_block).collect();
        stages.push(sums);
    }
    stages.into_iter().rev().flatten().flatten().map(|coefficient| coefficient.re).collect()
}

/// f times y - `root`.
fn with_root(fixed: Fixed, f: &[Complex], root: &Complex) -> Vec<Complex> {
    let mut next = [&[Complex::default()], f].concat();
    for (term, coefficient) in next.iter_mut().zip(f) {
        *term = fixed.mul(coefficient, root).map(|part| -part).plus(term);
    }
    next
}
