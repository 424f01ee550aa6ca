//! The conditions of each theorem that hold mod n, for a step that has passed its bounds.

use super::condition::{Checked, require};
use crate::montgomery::Power;
use crate::montgomery::{Element, HasRing, Ring};
use crate::primality::ladder::Terms;
use crate::proofs::certificate::{CurvePoint, Factor, Kind, Sequence, Split, Step};
use crate::proofs::curve::{Curve, OrderFault};
use crate::proofs::residues::reduced;
use crate::uint::narrow;
use crate::uint::{Integer, MAX_BITS, Signed, U32768};
use crate::uint::{binary_gcd, jacobi_odd};
use crate::watch::{Cancelled, Watch};
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{vec, vec::Vec};

const WIDTH: &str = "n has at most 32768 bits";

pub(super) fn check(step: &Step, watch: &mut Watch) -> Checked {
    if step.kind == Kind::Small {
        return Ok(());
    }
    require(step.n.bits() <= MAX_BITS, WIDTH)?;
    narrow!(U32768, &step.n, |n| ModN { ring: n.ring(), n: &step.n }.check(&step.kind, watch))
}

/// A base for each of these distinct factors of n - 1: its own, or else one found by search.
pub(in crate::proofs::certificate) fn bases(
    n: &Signed,
    factors: &[Factor],
) -> Checked<Vec<Signed>> {
    let bare = factors.iter().filter(|factor| factor.base.is_none()).map(|factor| &factor.q);
    let (bare, watch) = (bare.collect(), &mut Watch::none());
    require(n.bits() <= MAX_BITS, WIDTH)?;
    let found = narrow!(U32768, n, |fixed| ModN { ring: fixed.ring(), n }.search(bare, watch))?;
    let base = |factor: &Factor| factor.base.as_ref().unwrap_or_else(|| &found[&factor.q]) % n;
    Ok(factors.iter().map(base).collect())
}

/// The bases to try for a factor q that comes without one.
///
/// Mod a prime, one base in q fails. Primes such as k! + 1 make all small ones fail for q = 2, so
/// scattered words follow: all of them fail with a chance of about 2^-64.
fn candidate_bases() -> impl Iterator<Item = u64> {
    let scattered = core::iter::successors(Some(17u64), |word| {
        Some(word.wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29))
    });
    [2, 3, 5, 7, 11, 13].into_iter().chain(scattered.take(64))
}

struct ModN<'a, R> {
    ring: R,
    n: &'a Signed,
}

impl<R: Ring> ModN<'_, R> {
    #[inline(never)]
    fn check(&self, kind: &Kind, watch: &mut Watch) -> Checked {
        watch.report()?;
        match kind {
            Kind::Small => Ok(()),
            Kind::Pocklington { base, .. } | Kind::Lucas { base, .. } => {
                self.pocklington(base, &BTreeSet::from_iter(kind.premises()), watch)
            }
            Kind::Bls3 { split, base } => self.bls3(split, base, watch),
            Kind::Bls5 { factors } => self.bls5(factors, watch),
            Kind::Bls15 { split, sequence } => self.bls15(split, sequence, watch),
            Kind::Morrison { factors, sequence } => self.morrison(factors, sequence, watch),
            Kind::Curve { split, point, .. } => self.goldwasser_kilian(split, point, watch),
        }
    }

    /// Mod each prime factor p of n, the order of the base holds all the powers of q that n - 1
    /// does, and so does p - 1.
    fn pocklington(&self, base: &Signed, qs: &BTreeSet<&Signed>, watch: &mut Watch) -> Checked {
        require(self.unserved(base, qs, watch)?.is_empty(), "gcd(a^((n-1)/q) - 1, n) = 1")
    }

    fn bls5(&self, factors: &[Factor], watch: &mut Watch) -> Checked {
        let mut by_base: BTreeMap<Option<&Signed>, BTreeSet<&Signed>> = BTreeMap::new();
        // One base for each q proves all there is to prove, so a repeat costs nothing.
        let mut seen = BTreeSet::new();
        for factor in factors.iter().filter(|factor| seen.insert(&factor.q)) {
            by_base.entry(factor.base.as_ref()).or_default().insert(&factor.q);
        }
        by_base.into_iter().try_for_each(|(base, qs)| match base {
            Some(base) => self.pocklington(base, &qs, watch),
            None => self.search(qs, watch).map(drop),
        })
    }

    /// Finds for each q a base that meets Pocklington's conditions.
    #[inline(never)]
    fn search<'q>(
        &self,
        mut qs: BTreeSet<&'q Signed>,
        watch: &mut Watch,
    ) -> Checked<BTreeMap<&'q Signed, Signed>> {
        let mut found = BTreeMap::new();
        for base in candidate_bases().map(|word| Signed::of(&word) % self.n) {
            if !qs.is_empty() && base != 0 {
                let unserved = self.unserved(&base, &qs, watch)?;
                found.extend(qs.difference(&unserved).map(|&q| (q, base.clone())));
                qs = unserved;
            }
        }
        require(qs.is_empty(), "one of the bases tried has a^((n-1)/q) != 1 mod n")?;
        Ok(found)
    }

    /// Checks Pocklington's conditions for each q, except those with a^((n-1)/q) = 1, which it
    /// returns.
    fn unserved<'q>(
        &self,
        base: &Signed,
        qs: &BTreeSet<&'q Signed>,
        watch: &mut Watch,
    ) -> Checked<BTreeSet<&'q Signed>> {
        let ring = &self.ring;
        let product = |qs: &[&Signed]| qs.iter().fold(Signed::from(1), |product, &q| product * q);
        let qs = Vec::from_iter(qs.iter().copied());
        let (mut unserved, mut differences) = (BTreeSet::new(), ring.one());
        let mut passed_fermat = false;

        // Halving the list takes log(k) full powers for k factors. Each entry is a list of factors
        // with the base raised to n - 1 over their product.
        let mut lists = vec![(
            &*qs,
            self.pow(&reduced(&self.ring, base), &((self.n - 1) / product(&qs)), watch)?,
        )];
        while let Some((list, power)) = lists.pop() {
            watch.report()?;
            if let [q] = *list {
                passed_fermat = passed_fermat || self.pow(&power, q, watch)? == ring.one();
                require(passed_fermat, "a^(n-1) = 1 mod n")?;
                if power == ring.one() {
                    unserved.insert(q);
                } else {
                    differences = ring.mul(&differences, &ring.sub(&power, &ring.one()));
                }
            } else if !list.is_empty() {
                let (left, right) = list.split_at(list.len() / 2);
                lists.push((left, self.pow(&power, &product(right), watch)?));
                lists.push((right, self.pow(&power, &product(left), watch)?));
            }
        }
        require(self.is_unit(&differences), "gcd(a^((n-1)/q) - 1, n) = 1")?;
        Ok(unserved)
    }

    /// Some prime factor of n is then 1 mod 2q, and so is its cofactor.
    fn bls3(&self, split: &Split, base: &Signed, watch: &mut Watch) -> Checked {
        let minus_one = self.ring.neg(&self.ring.one());
        let power = self.pow(&reduced(&self.ring, base), &(&split.cofactor / 2), watch)?;
        require(self.pow(&power, &split.q, watch)? == minus_one, "a^((n-1)/2) = -1 mod n")?;
        require(power != minus_one, "a^(s/2) != -1 mod n")
    }

    /// Some prime factor of n is then 1 or -1 mod 2q, and so is its cofactor. A prime that divided
    /// Q and a V would divide P and D too, so Q needs no check.
    fn bls15(&self, split: &Split, sequence: &Sequence, watch: &mut Watch) -> Checked {
        let (ring, (p, q)) = (&self.ring, self.parameters(sequence)?);
        let part = Terms::at_watched(ring, &p, &q, &self.fixed(&(&split.cofactor / 2)), watch)?;
        // V(jk) is the k-th term of the sequence whose parameters are V(j) and Q^j.
        let whole = Terms::at_watched(ring, &part.v, &part.q_power, &self.fixed(&split.q), watch)?;
        require(whole.v == ring.zero(), "V((n+1)/2) = 0 mod n")?;
        require(part.v != ring.zero(), "V(s/2) != 0 mod n")
    }

    /// Each prime factor of n is then 1 or -1 mod F (Crandall and Pomerance, theorem 4.2.3).
    /// As in `bls15`, Q needs no check.
    fn morrison(&self, factors: &[Signed], sequence: &Sequence, watch: &mut Watch) -> Checked {
        let (ring, (p, q)) = (&self.ring, self.parameters(sequence)?);
        let mut at = |divisor: &Signed| {
            watch.report()?;
            Terms::at_watched(ring, &p, &q, &self.fixed(&((self.n + 1) / divisor)), watch)
        };
        let half = at(&Signed::from(2))?;
        require(half.doubled(ring).scaled_u == ring.zero(), "U(n+1) = 0 mod n")?;
        BTreeSet::from_iter(factors).into_iter().try_for_each(|factor| {
            let scaled_u = if *factor == 2 { half.scaled_u } else { at(factor)?.scaled_u };
            require(self.is_unit(&scaled_u), "gcd(U((n+1)/q), n) = 1")
        })
    }

    /// P and Q, if D = P^2 - 4Q has the Jacobi symbol -1, which also makes it a unit.
    fn parameters(&self, sequence: &Sequence) -> Checked<(Element<R>, Element<R>)> {
        let d = (sequence.p.squared() - &sequence.q * 4) % self.n;
        require(jacobi_odd(self.fixed(&d), *self.ring.modulus()) == -1, "(D/n) = -1")?;
        Ok((reduced(&self.ring, &sequence.p), reduced(&self.ring, &sequence.q)))
    }

    /// Mod each prime factor of n the curve then has a point of order q, so by Hasse's bound that
    /// prime is above sqrt(n). The `curve` module says why its check holds for a composite n.
    fn goldwasser_kilian(&self, split: &Split, point: &CurvePoint, watch: &mut Watch) -> Checked {
        let CurvePoint { a, b, x, y } = point;
        let discriminant = reduced(&self.ring, &(a.squared() * a * 4 + b.squared() * 27));
        require(self.is_unit(&discriminant), "gcd(4a^3 + 27b^2, n) = 1")?;
        let is_on_curve = ((x.squared() + a) * x + b - y.squared()) % self.n == 0;
        require(is_on_curve, "y^2 = x^3 + ax + b mod n")?;

        let (curve, point) = (
            Curve::new(&self.ring, reduced(&self.ring, a)),
            (reduced(&self.ring, x), reduced(&self.ring, y)),
        );
        let outcome =
            curve.check_order(point, &self.fixed(&split.cofactor), &self.fixed(&split.q), watch);
        outcome.map_err(|stop| {
            stop.map(|fault| match fault {
                OrderFault::CofactorVanishes => "sP is not at infinity",
                OrderFault::WrongOrder => "sP has order q",
                OrderFault::Factor(_) => "the multiples of P are defined mod n",
            })
        })
    }

    /// A value from 0 to n, in the ring's own type.
    fn fixed(&self, value: &Signed) -> R::Int {
        debug_assert!(!value.is_negative() && value <= self.n);
        R::Int::from_low_limbs(value.limbs())
    }

    fn pow(
        &self,
        base: &Element<R>,
        exponent: &Signed,
        watch: &mut Watch,
    ) -> Result<Element<R>, Cancelled> {
        self.ring.pow_watched(base, &self.fixed(exponent), watch)
    }

    fn is_unit(&self, x: &Element<R>) -> bool {
        binary_gcd(x.0, *self.ring.modulus()) == Integer::ONE
    }
}
