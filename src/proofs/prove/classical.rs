//! Proofs from the factors of n - 1 and n + 1 (Brillhart, Lehmer and Selfridge 1975).
//!
//! Proth's theorem and the Lucas-Lehmer test are the cases in which the one factor is 2.

use super::outcome::{GAVE_UP, Proving};
use super::progress::Stage;
use super::smooth::FactorBase;
use super::witnesses;
use crate::proofs::certificate::{Factor, Format, Kind, Split, Step};
use crate::toolbox::factor::factor_on_heap;
use crate::uint::{Signed, U32768};
use crate::watch::{Watch, flow};
use alloc::{collections::BTreeMap, vec, vec::Vec};
use core::{cmp::Reverse, slice};

/// Up to this length curves are quick too, and are preferred to a step that no format has.
const ALWAYS_WRITABLE_BITS: u32 = 256;
/// The efforts that are tried on n - 1 and n + 1 before the full one. Each wastes a sixteenth.
const LOWER_EFFORTS: [u64; 4] = [1 << 12, 1 << 16, 1 << 20, 1 << 24];
/// Some seconds' worth of products mod a number of this length.
const fn default_effort(bits: u32) -> u64 {
    (1 << 33) / ((bits as u64 / 64).pow(2) + 16)
}

/// The steps of a proof, or `None` if too little was factored.
type Attempt<T = Vec<Step>> = Proving<Option<T>>;

/// A prime, probable if it is above 2^64, and its highest power that divides some number.
struct PrimePower {
    prime: Signed,
    power: Signed,
}

pub(super) struct Classical<'a, 'b> {
    pub(super) format: Option<Format>,
    pub(super) watch: &'a mut Watch<'b>,
}

impl Classical<'_, '_> {
    /// A Pratt certificate.
    pub(super) fn pratt(&mut self, n: &Signed, effort: Option<u64>) -> Proving<Vec<Step>> {
        // A step needs a factor below n - 1, and PARI has none for a prime below 2^64.
        let leaf_bits = if self.format == Some(Format::Pari) { 64 } else { 2 };
        let (mut kinds, mut unproved) = (BTreeMap::new(), vec![n.clone()]);
        while let Some(n) = unproved.pop() {
            if n.bits() <= leaf_bits || kinds.contains_key(&n) {
                continue;
            }
            let powers =
                self.factor(&(&n - 1), effort.unwrap_or_else(|| default_effort(n.bits())))?;
            if powers.iter().fold(Signed::from(1), |all, part| all * &part.power) != &n - 1 {
                return Err(GAVE_UP);
            }
            let factors: Vec<_> = powers.into_iter().map(|part| part.prime).collect();
            let base = witnesses::base(&n, &factors, self.watch)?;
            unproved.extend_from_slice(&factors);
            kinds.insert(n, Kind::Lucas { factors, base });
        }
        Ok(kinds.into_iter().rev().map(|(n, kind)| Step { n, kind }).collect())
    }

    /// A proof from n - 1 and n + 1 alone. The effort grows in rounds, so that a hard side does not
    /// hold up an easy one.
    pub(super) fn bls(&mut self, n: &Signed, effort: Option<u64>) -> Proving<Vec<Step>> {
        let most = effort.unwrap_or_else(|| default_effort(n.bits()));
        let lower_efforts = LOWER_EFFORTS.into_iter().filter(|&e| e < most / 4);
        for effort in lower_efforts.chain([most]) {
            if let Some(mut steps) = self.by_either_side(n, effort)? {
                // Two branches may share a prime.
                steps.sort_by(|a, b| b.n.cmp(&a.n));
                steps.dedup_by(|a, b| a.n == b.n);
                return Ok(steps);
            }
        }
        Err(GAVE_UP)
    }

    /// A proof of one step, if the small `primes` alone make up enough of n - 1 or n + 1.
    pub(super) fn by_small_primes(&mut self, n: &Signed, primes: &FactorBase) -> Attempt {
        let [below, above] = primes.smooth_neighbours(n, self.watch)?;
        if self.format != Some(Format::Primo) && is_enough_below(n, &below) {
            let powers = self.factor(&below, u64::MAX)?;
            return self.below(n, powers, 0);
        }
        if self.format.is_none() && n.bits() > ALWAYS_WRITABLE_BITS && is_enough_above(n, &above) {
            let powers = self.factor(&above, u64::MAX)?;
            return self.above(n, powers, 0);
        }
        Ok(None)
    }

    fn by_either_side(&mut self, n: &Signed, effort: u64) -> Attempt {
        if n.bits() <= 64 {
            return Ok(Some(Vec::new()));
        }
        let powers = self.factor(&(n - 1), effort)?;
        let steps = self.below(n, powers, effort)?;
        if steps.is_some() || self.format == Some(Format::Pari) {
            return Ok(steps);
        }
        // It fits the widest type, since 2^32768 - 1 is no prime.
        let powers = self.factor(&(n + 1), effort)?;
        self.above(n, powers, effort)
    }

    /// Theorem 5, from factors of n - 1.
    fn below(&mut self, n: &Signed, powers: Vec<PrimePower>, effort: u64) -> Attempt {
        let Some((primes, mut steps)) = self.choose(n, powers, is_enough_below, effort)? else {
            return Ok(None);
        };
        // The verifier finds the bases, for many factors at once.
        let factors = primes.into_iter().map(|q| Factor { q, base: None }).collect();
        steps.push(Step { n: n.clone(), kind: Kind::Bls5 { factors } });
        Ok(Some(steps))
    }

    /// Theorem 15, from one large factor of n + 1, or else Morrison's, from several.
    fn above(&mut self, n: &Signed, powers: Vec<PrimePower>, effort: u64) -> Attempt {
        if let Some(q) = powers.last().map(|last| &last.prime).filter(|q| is_enough_above(n, q)) {
            let Some(mut steps) = self.by_either_side(q, effort)? else { return Ok(None) };
            steps.push(step_above(n, q, self.watch)?);
            return Ok(Some(steps));
        }
        if self.format.is_some() {
            return Ok(None);
        }
        let Some((factors, mut steps)) = self.choose(n, powers, is_enough_above, effort)? else {
            return Ok(None);
        };
        let sequence = witnesses::sequence(n, &factors, self.watch)?;
        steps.push(Step { n: n.clone(), kind: Kind::Morrison { factors, sequence } });
        Ok(Some(steps))
    }

    /// A few of the primes whose powers together are enough, with the proofs of those that need one.
    fn choose(
        &mut self,
        n: &Signed,
        mut powers: Vec<PrimePower>,
        is_enough: fn(&Signed, &Signed) -> bool,
        effort: u64,
    ) -> Attempt<(Vec<Signed>, Vec<Step>)> {
        // The theorems need 2. Then come the primes that are easiest to prove, the weightiest first.
        powers.sort_by_key(|p| (p.prime != 2, p.prime.bits().max(64), Reverse(p.power.bits())));
        let mut in_reach = powers.iter().fold(Signed::from(1), |all, part| all * &part.power);
        let (mut primes, mut steps, mut chosen) = (Vec::new(), Vec::new(), Signed::from(1));
        for PrimePower { prime, power } in powers {
            if !is_enough(n, &in_reach) {
                break;
            }
            let Some(proof) = self.by_either_side(&prime, effort)? else {
                in_reach = in_reach / power;
                continue;
            };
            steps.extend(proof);
            primes.push(prime);
            chosen = chosen * power;
            if is_enough(n, &chosen) {
                return Ok(Some((primes, steps)));
            }
        }
        Ok(None)
    }

    /// The primes of `m` that `effort` finds, in ascending order.
    fn factor(&mut self, m: &Signed, effort: u64) -> Proving<Vec<PrimePower>> {
        Stage::Factoring.report(m, self.watch)?;
        let report = |_: &_| flow(self.watch.report());
        let factors = factor_on_heap(&m.cast::<U32768>(), effort, report);
        // The search ends early either way, so ask whether the caller ended it.
        self.watch.require(0)?;
        let with_power = |(prime, exponent)| {
            let prime = Signed::of(&prime);
            PrimePower {
                power: (1..exponent).fold(prime.clone(), |power, _| power * &prime),
                prime,
            }
        };
        Ok(factors.iter().map(with_power).collect())
    }
}

/// Pocklington's step, for a prime q above sqrt(n) that divides n - 1.
pub(super) fn step_below(n: &Signed, q: &Signed, watch: &mut Watch) -> Proving<Step> {
    let base = witnesses::base(n, slice::from_ref(q), watch)?;
    let split = Split::with_q(&(n - 1), q.clone());
    Ok(Step { n: n.clone(), kind: Kind::Pocklington { split, base } })
}

/// The step of theorem 15, for a prime q above sqrt(n) that divides n + 1.
pub(super) fn step_above(n: &Signed, q: &Signed, watch: &mut Watch) -> Proving<Step> {
    let sequence = witnesses::sequence(n, slice::from_ref(q), watch)?;
    let split = Split::with_q(&(n + 1), q.clone());
    Ok(Step { n: n.clone(), kind: Kind::Bls15 { split, sequence } })
}

/// Theorem 5 would do with a little less, but PARI would not.
fn is_enough_below(n: &Signed, factored: &Signed) -> bool {
    factored.squared() * factored > *n
}

fn is_enough_above(n: &Signed, factored: &Signed) -> bool {
    (factored - 1).squared() > *n
}
