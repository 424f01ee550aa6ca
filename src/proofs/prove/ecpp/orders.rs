//! The orders of the curves mod n that have complex multiplication by given discriminants.

use super::cornacchia::Cornacchia;
use super::discriminants::Discriminant;
use crate::montgomery::batch::at_once;
use crate::montgomery::{Ring, Uint};
use crate::toolbox::number::{NoRoot, SquareRoots};
use crate::toolbox::pool::ThreadPool;
use crate::uint::jacobi_of_word;
use crate::uint::narrow;
use crate::uint::{Signed, U32768};
use crate::watch::{Cancelled, Stop, Watch};
use alloc::{collections::BTreeMap, vec::Vec};

/// Most discriminants have some of these factors. So the next level takes fewer square roots if
/// they are squares mod q, and more if not. Each has what that is worth, in half bits of gain.
const COMMON_FACTORS: [(i32, i32); 9] =
    [(-3, 6), (-4, 3), (5, 5), (-7, 4), (8, 2), (-11, 2), (13, 2), (17, 2), (-19, 2)];

/// Cornacchia's algorithm takes about as long as so many products mod n.
const CORNACCHIA_PRODUCTS: u64 = 16;

/// A square root mod n of each prime discriminant that has been needed.
pub(super) type PrimeRoots = BTreeMap<i32, Signed>;

/// Which prime discriminants are squares mod one n, as far as that has been asked.
#[derive(Default)]
pub(super) struct Squares(BTreeMap<i32, bool>);

impl Squares {
    /// Whether every factor of a discriminant is one. If not, 4n = t^2 + |D| v^2 has no solution,
    /// and the discriminant gives no curve.
    pub(super) fn has_all(&mut self, factors: &[i32], n: &Signed) -> bool {
        let mut is_square =
            |factor| *self.0.entry(factor).or_insert_with(|| is_square(factor, n.limbs()));
        factors.iter().rev().all(|&factor| is_square(factor))
    }
}

/// Whether the Jacobi symbol of `factor` over an odd `n` is 1.
fn is_square(factor: i32, n: &[u64]) -> bool {
    let sign = if factor < 0 && n[0] % 4 == 3 { -1 } else { 1 };
    jacobi_of_word(factor.unsigned_abs().into(), n) == sign
}

/// How much easier than usual it will be to find orders mod an odd `q`, in half bits of gain.
pub(super) fn outlook(q: &Signed) -> i32 {
    // The symbol of a prime discriminant depends only on q mod that.
    let period =
        COMMON_FACTORS.iter().map(|(factor, _)| u64::from(factor.unsigned_abs())).product();
    let residue = [q.rem_word(period)];
    let worth =
        |&(factor, worth): &(i32, i32)| if is_square(factor, &residue) { worth } else { -worth };
    COMMON_FACTORS.iter().map(worth).sum()
}

/// The traces t > 0 for which curves of orders n + 1 - t and n + 1 + t have one of the
/// `discriminants`, whose factors are [`Squares`]. A missing root shows that n is composite.
///
/// The root of a discriminant is the product of those of its factors, so only a factor that is not
/// yet `known` takes a power.
pub(super) fn traces(
    n: &Signed,
    discriminants: &[Discriminant],
    known: &mut PrimeRoots,
    pool: ThreadPool,
    watch: &mut Watch,
) -> Result<Vec<(Discriminant, Signed)>, Stop<NoRoot>> {
    let factors = discriminants.iter().flat_map(Discriminant::factors).copied();
    let mut new: Vec<_> = factors.filter(|factor| !known.contains_key(factor)).collect();
    new.sort_unstable();
    new.dedup();
    let roots = square_roots(n, &new, pool, watch)?;
    known.extend(new.into_iter().zip(roots));

    let (cornacchia, known) = (Cornacchia::new(n), &*known);
    let part_len = pool.part_len(discriminants.len());
    let parts = pool.map_parts(discriminants, part_len, watch, |part, watch| {
        let roots = narrow!(U32768, n, |n| products(n, part, known, watch))?;
        let mut traces = Vec::new();
        for (&discriminant, root) in part.iter().zip(roots) {
            watch.worked(CORNACCHIA_PRODUCTS, n.limbs().len())?;
            let Some((t, v)) = cornacchia.solve(discriminant.size, root) else { continue };
            // The fields of discriminant -3 and -4 have units besides 1 and -1. Each gives a
            // further twist of the curve, with its own trace.
            let others = match discriminant.size {
                3 => [Some((&t + &v * 3) >> 1), Some(((&t - &v * 3) >> 1).abs())],
                4 => [Some(v * 2), None],
                _ => [None, None],
            };
            traces.extend(others.into_iter().flatten().chain([t]).map(|t| (discriminant, t)));
        }
        Ok(traces)
    })?;
    Ok(parts.into_iter().flatten().collect())
}

/// A square root mod n of each value. It does not depend on the values that come with it.
pub(super) fn square_roots(
    n: &Signed,
    values: &[i32],
    pool: ThreadPool,
    watch: &mut Watch,
) -> Result<Vec<Signed>, Stop<NoRoot>> {
    #[inline(never)]
    fn at_width<T: Uint>(
        n: &T,
        values: &[i32],
        pool: ThreadPool,
        watch: &mut Watch,
    ) -> Result<Vec<Signed>, Stop<NoRoot>> {
        let ring = n.ring();
        let square_roots = SquareRoots::new(&ring, watch)?;
        let parts = pool.map_parts(values, at_once::<T>(n.bits()), watch, |part, watch| {
            let mut roots: Vec<_> = part.iter().map(|&value| ring.small(value)).collect();
            match square_roots.of_each(&mut roots, watch) {
                Ok(()) => Ok(Ok(Vec::from_iter(roots.iter().map(|x| Signed::of(&ring.value(x)))))),
                Err(stop) => stop.found().map(Err),
            }
        })?;
        Ok(parts.into_iter().collect::<Result<Vec<_>, _>>().map_err(Stop::Found)?.concat())
    }
    if values.is_empty() {
        return Ok(Vec::new());
    }
    narrow!(U32768, n, |n| at_width(n, values, pool, watch))
}

/// For each discriminant, the product of the roots of its factors.
#[inline(never)]
fn products<T: Uint>(
    n: &T,
    discriminants: &[Discriminant],
    known: &PrimeRoots,
    watch: &mut Watch,
) -> Result<Vec<Signed>, Cancelled> {
    let (ring, mut residues) = (n.ring(), BTreeMap::new());
    let product = |discriminant: &Discriminant| {
        watch.charge(discriminant.factors().len() as u32, ring.modulus())?;
        let roots = discriminant.factors().iter().map(|factor| {
            *residues.entry(*factor).or_insert_with(|| ring.residue(&known[factor].cast()))
        });
        let product = roots.reduce(|product, root| ring.mul(&product, &root));
        Ok(Signed::of(&ring.value(&product.unwrap_or(ring.one()))))
    };
    discriminants.iter().map(product).collect()
}
