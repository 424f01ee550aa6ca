//! Riesel's test (1969), with Rödseth's start (1994). Let N = k * 2^n - 1 with k odd and below 2^n,
//! and let (P-2 / N) = 1 and (P+2 / N) = -1. Put s_0 = V_k(P, 1) and s_(i+1) = s_i^2 - 2. Then N is
//! prime exactly if s_(n-2) = 0 mod N. For a Mersenne number P is 4: the Lucas-Lehmer test.

use super::checksum::Checksum;
use super::ring::Residue;
use super::run::{Attempt, Checked, Run};
use crate::primality::verdict::Evidence;
use crate::uint::limbs::{self, shared};
use crate::uint::{reciprocity_flips, twos_flip};
use crate::watch::{Cancelled, Watch};
use core::mem::{replace, swap};

/// What shows N composite, if it is.
pub(super) fn test(run: &mut Run) -> Checked<Option<Evidence<u64>>> {
    // N = 3 mod 4 is no square, so among the multiples of 4 the symbol must turn from 1 to -1.
    let mut earlier = [0; 4];
    let turns = |top: u64, symbol| replace(&mut earlier[top as usize % 4], symbol) - symbol == 2;
    let p = match run.search_symbols(turns) {
        Ok(top) => top as i64 - 2,
        Err(factor) => return Ok(Some(factor)),
    };
    let start = run.twice(|run| lucas_v(run, p, run.ring.form.k()))?;
    let mut doubtful = None;
    let last = run.iterate(start, run.ring.form.n() - 2, |run, start, count| {
        let Some(term) = steps(run, start, count)? else { return Ok(None) };
        Ok(passes_jacobi(run, &term, &mut doubtful)?.then_some(term))
    })?;
    // With these symbols, an N that passes the extra strong test has its zero at just this place.
    Ok(last.iter().any(|&limb| limb != 0).then_some(Evidence::Lucas { p, q: 1 }))
}

/// V_index(P, 1), from V_2j = V_j^2 - 2 and V_(2j+1) = V_j V_(j+1) - P.
fn lucas_v(run: &mut Run, p: i64, index: u64) -> Result<Residue, Cancelled> {
    let (two, p) = (run.ring.small(2), run.ring.small(p));
    let (mut low, mut high) = (two.clone(), p.clone());
    for place in (0..=index.ilog2()).rev() {
        let is_set = index >> place & 1 == 1;
        let (even, odd) = if is_set { (&mut high, &mut low) } else { (&mut low, &mut high) };
        run.mul(odd, Some(even))?;
        run.ring.sub(odd, &p);
        run.mul(even, None)?;
        run.ring.sub(even, &two);
    }
    Ok(low)
}

/// The term `count` steps on. Each step must hold mod 2^64 - 1, which no flipped bit survives.
fn steps(run: &mut Run, start: &[u64], count: u32) -> Attempt<Residue> {
    let (mut term, two) = (start.to_vec(), run.ring.small(2));
    let (two_sum, modulus_sum) = (Checksum::of(&two), Checksum::of(run.ring.modulus.limbs()));
    let mut old = Checksum::of(&term);
    for _ in 0..count {
        let multiple = run.ring.square_sub(&mut term, &two);
        run.watch.status.done += 1;
        run.computed(&mut term)?;
        let new = Checksum::of(&term);
        if (new + two_sum) << run.ring.form.n() != old * old + multiple * modulus_sum {
            return Ok(None);
        }
        old = new;
    }
    Ok(Some(term))
}

/// Jacobi's check, which has an even chance against what a checksum cannot see, such as a
/// misplaced limb.
///
/// s_(i+1) - 2 is (s_i - 2)(s_i + 2), and s_i + 2 is a square for i > 0. So (s_i - 2 / N) stays the
/// -1 that the start gives it. R changes nothing, as (2/N) = 1. Mod a composite the symbol can turn
/// 0, and such a term passes once it has come twice.
fn passes_jacobi(
    run: &mut Run,
    term: &[u64],
    doubtful: &mut Option<Residue>,
) -> Result<bool, Cancelled> {
    let mut top = term.to_vec();
    run.ring.sub(&mut top, &run.ring.small(2));
    Ok(match jacobi(top, run.ring.modulus.limbs().to_vec(), run.watch)? {
        0 => doubtful.replace(term.to_vec()).is_some_and(|earlier| earlier == term),
        symbol => symbol == -1,
    })
}

/// (a/n) for an odd `n`, by shifts and subtractions in place.
pub(super) fn jacobi(mut a: Residue, mut n: Residue, watch: &mut Watch) -> Result<i8, Cancelled> {
    let mut negative = false;
    loop {
        a.truncate(limbs::trim(&a).len());
        if a.is_empty() {
            let symbol = if negative { -1 } else { 1 };
            return Ok(if limbs::trim(&n) == [1] { symbol } else { 0 });
        }
        let twos = shared::trailing_zeros(&a);
        shared::shr(&mut a, twos);
        negative ^= twos_flip(twos, n[0]);
        if shared::compare(&a, &n).is_lt() {
            negative ^= reciprocity_flips(a[0], n[0]);
            swap(&mut a, &mut n);
        }
        shared::sub(&mut a, limbs::trim(&n));
        watch.worked(a.len() as u64, 2)?;
    }
}
