//! Class polynomials, factored over the genus field (Atkin and Morain 1993, section 7.3).
//!
//! A discriminant D that is a product of t prime discriminants has 2^(t-1) genera, and its class
//! polynomial a factor for each, with coefficients in the field of the primes' square roots. The
//! search for D has those roots mod n at hand, so one factor is all that is needed: it has a
//! smaller degree, and needs less precision. `tower` then splits that factor further.

mod fixed;
mod forms;
mod invariant;
mod tower;

pub(super) use forms::{class_number, class_numbers};
pub(super) use invariant::Invariant;
pub(super) use tower::stage_degrees;

use crate::montgomery::{Element, Ring};
use crate::proofs::poly::{Attempt, Obstacle, evaluate, find_root, monic};
use crate::proofs::residues::reduced;
use crate::toolbox::number::SquareRoots;
use crate::uint::{Integer, Signed};
use crate::watch::{Cancelled, Watch};
use alloc::{collections::BTreeMap, vec, vec::Vec};
use fixed::{Complex, Fixed};
use forms::Form;

/// The bits of precision beyond what the coefficients and `exp` use up.
const GUARD_BITS: u32 = 64;
/// How near to an integer a coefficient must come, in bits.
const ROUNDING_BITS: u32 = 16;
/// About how many products one value of an invariant takes.
const PRODUCTS_PER_VALUE: u64 = 400;

/// The factor of a class polynomial whose roots belong to the principal genus, in stages.
///
/// 2^t times a coefficient is a sum over the sets of prime discriminants with a positive product:
/// the product of their square roots times an integer.
pub(super) struct GenusFactor {
    degrees: Vec<u32>,
    /// Each set, as a bit for each prime discriminant, with its integer for each coefficient.
    terms: Vec<(usize, Vec<Signed>)>,
}

impl GenusFactor {
    /// For the product of the prime discriminants `factors`. `None` if a coefficient comes out too
    /// far from an integer, which the precision is chosen to rule out.
    pub(super) fn new(factors: &[i32], watch: &mut Watch) -> Result<Option<Self>, Cancelled> {
        let size = factors.iter().product::<i32>().unsigned_abs();
        let mut genera = BTreeMap::<_, Vec<_>>::new();
        for form in Form::all(size) {
            genera.entry(form.genus(factors)).or_default().push(form);
        }
        let mut degrees: Vec<_> = stage_degrees(genera[&0].len() as u32).collect();
        degrees.resize(degrees.len().max(1), 1);
        let Some(principal) = tower::in_blocks(&genera[&0], &degrees) else { return Ok(None) };

        // No coefficient of a genus, or of a stage of it, is longer than all its values together.
        let invariant = Invariant::of(size);
        let height = |forms: &Vec<_>| forms.iter().map(|form| invariant.height(size, form)).sum();
        let height = genera.values().map(height).fold(0, u32::max);
        let fixed = Fixed { precision: height + height.isqrt() + GUARD_BITS };
        let pi = fixed.pi();
        let pi_root = fixed.mul_real(&pi, &fixed.sqrt(size));
        let mut conjugates = Vec::new();
        for (&genus, forms) in &genera {
            let mut values = BTreeMap::<_, Complex>::new();
            for form in forms {
                watch.worked(PRODUCTS_PER_VALUE, pi.limbs().len())?;
                let value = match values.get(&form.mirrored()) {
                    Some(value) => value.conjugate(),
                    None => invariant.at(fixed, form, &pi, &pi_root),
                };
                values.insert(*form, value);
            }
            let in_blocks = principal.iter().map(|form| values.remove(&form.times(&forms[0])));
            let Some(in_blocks) = in_blocks.collect() else { return Ok(None) };
            conjugates.push((genus, tower::coefficients(fixed, in_blocks, &degrees)));
        }
        Ok(Self::terms(fixed, factors, &conjugates).map(|terms| Self { degrees, terms }))
    }

    /// The terms, from the coefficients that each genus gives.
    fn terms(
        fixed: Fixed,
        factors: &[i32],
        conjugates: &[(usize, Vec<Signed>)],
    ) -> Option<Vec<(usize, Vec<Signed>)>> {
        // A genus flips the roots on which its character is -1, so a sum over all genera, weighted
        // by the character of a set, leaves only the term of that set.
        let mut terms = Vec::new();
        for set in 0..1usize << factors.len() {
            let Ok(product) = u32::try_from(members(set, factors).product::<i32>()) else {
                continue;
            };
            // The roots of two negative primes multiply to a negative real.
            let negatives = members(set, factors).filter(|&&factor| factor < 0).count();
            let (root, sign) = (fixed.sqrt(product), if negatives % 4 == 0 { 1 } else { -1 });
            let coefficient = |k: usize| {
                let sum = conjugates.iter().fold(Signed::default(), |sum, (genus, polynomial)| {
                    let is_flipped = (genus & set).count_ones() % 2 == 1;
                    if is_flipped { sum - &polynomial[k] } else { sum + &polynomial[k] }
                });
                nearest_integer(((sum * sign) << (ROUNDING_BITS + 1)) / &root)
            };
            terms.push((set, (0..conjugates[0].1.len()).map(coefficient).collect::<Option<_>>()?));
        }
        Some(terms)
    }

    /// A root mod n, given a square root of each prime discriminant.
    pub(super) fn root<R: Ring>(
        &self,
        ring: &R,
        roots: &[Element<R>],
        watch: &mut Watch,
    ) -> Attempt<Element<R>, R::Int> {
        let coefficients = self.reduce(ring, roots);
        if self.degrees == [1] {
            return Ok(ring.neg(&coefficients[0]));
        }
        let square_roots = SquareRoots::new(ring, watch)?;
        let (mut rest, mut blocks, mut trace) = (&coefficients[..], 1, ring.zero());
        for degree in self.degrees.iter().map(|&degree| degree as usize) {
            let stage;
            (stage, rest) =
                rest.split_at_checked(blocks * (degree + 1)).ok_or(Obstacle::UNSOLVED)?;
            let f: Vec<_> = stage.chunks(blocks).map(|sum| evaluate(ring, sum, &trace)).collect();
            trace = find_root(ring, &square_roots, &monic(ring, &f)?, watch)?;
            blocks *= degree;
        }
        Ok(trace)
    }

    /// The coefficients mod n.
    fn reduce<R: Ring>(&self, ring: &R, roots: &[Element<R>]) -> Vec<Element<R>> {
        let half = ring.residue(&((*ring.modulus() >> 1) + Integer::ONE));
        let scale = roots.iter().fold(ring.one(), |scale, _| ring.mul(&scale, &half));
        let mut sums = vec![ring.zero(); self.terms[0].1.len()];
        for (set, polynomial) in &self.terms {
            let weight = members(*set, roots).fold(scale, |weight, root| ring.mul(&weight, root));
            for (sum, coefficient) in sums.iter_mut().zip(polynomial) {
                *sum = ring.add(sum, &ring.mul(&weight, &reduced(ring, coefficient)));
            }
        }
        sums
    }
}

fn members<T>(set: usize, items: &[T]) -> impl Iterator<Item = &T> {
    items.iter().enumerate().filter(move |(i, _)| set >> i & 1 == 1).map(|(_, item)| item)
}

/// The integer that a value with [`ROUNDING_BITS`] after the point differs from only in the last.
fn nearest_integer(value: Signed) -> Option<Signed> {
    let raised = if value.is_negative() { value - 1 } else { value + 1 };
    (raised.low() % (1 << ROUNDING_BITS) <= 2).then(|| raised >> ROUNDING_BITS)
}

#[cfg(test)]
mod tests;
