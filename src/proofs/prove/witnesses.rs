//! The bases and Lucas sequences that go with known factors of n - 1 and n + 1.
//!
//! Each search takes n to be an odd prime. If it is not, the verifier rejects what they find.

use super::outcome::{GAVE_UP, Proving};
use super::progress::Stage;
use crate::montgomery::Power;
use crate::montgomery::{Ring, Uint};
use crate::primality::ladder::Terms;
use crate::proofs::certificate::Sequence;
use crate::uint::jacobi_of_signed;
use crate::uint::narrow;
use crate::uint::{Signed, U32768};
use crate::watch::{Cancelled, Watch};

/// Parameters are sought below this. Under the Riemann hypothesis a prime of 32,768 bits has a
/// non-residue below 2^30; those of the form k! + 1 have their first just above k.
const PARAMETER_LIMIT: i64 = 1 << 30;
/// How many parameters get the costly tests. More than one in twenty passes them.
const TRIES: usize = 2000;

/// The least base whose (n - 1)/q-th power is not 1, for each prime q of `factors`.
pub(super) fn base(n: &Signed, factors: &[Signed], watch: &mut Watch) -> Proving<Signed> {
    #[inline(never)]
    fn is_not_one<T: Uint>(n: &T, base: i64, exponent: &Signed, watch: &mut Watch) -> Passes {
        let ring = n.ring();
        Ok(ring.pow_watched(&ring.small(base), &exponent.cast::<T>(), watch)? != ring.one())
    }
    // For q = 2 the Jacobi symbol tells, with no power.
    let (wide, has_two) = (n.cast::<U32768>(), factors.iter().any(|q| !q.is_odd()));
    let bases =
        (2..PARAMETER_LIMIT).filter(|&base| !has_two || jacobi_of_signed(base, &wide) == -1);
    let test = |base, exponent: &_, watch: &mut Watch| {
        narrow!(U32768, n, |n| is_not_one(n, base, exponent, watch))
    };
    first_to_pass(bases, test, n, &(n - 1), factors, watch).map(Signed::from)
}

/// A sequence with (D/n) = (Q/n) = -1, which makes V((n + 1)/2) zero and U((n + 1)/2) not, and with
/// U((n + 1)/q) not zero for each other prime q of `factors`.
pub(super) fn sequence(n: &Signed, factors: &[Signed], watch: &mut Watch) -> Proving<Sequence> {
    /// Primo's format leaves P out, and takes it to be this.
    fn p_for(q: i64) -> i64 {
        1 + q % 2
    }
    #[inline(never)]
    fn is_not_zero<T: Uint>(n: &T, q: i64, index: &Signed, watch: &mut Watch) -> Passes {
        let ring = n.ring();
        let (p, q) = (ring.small(p_for(q)), ring.small(q));
        Ok(Terms::at_watched(&ring, &p, &q, &index.cast(), watch)?.scaled_u != ring.zero())
    }
    let wide = n.cast::<U32768>();
    let fits =
        |&q: &i64| [q, p_for(q).pow(2) - 4 * q].iter().all(|&a| jacobi_of_signed(a, &wide) == -1);
    let test =
        |q, index: &_, watch: &mut Watch| narrow!(U32768, n, |n| is_not_zero(n, q, index, watch));
    let q = first_to_pass((2..PARAMETER_LIMIT).filter(fits), test, n, &(n + 1), factors, watch)?;
    Ok(Sequence { p: p_for(q).into(), q: q.into() })
}

type Passes = Result<bool, Cancelled>;

/// The first parameter that passes `test` at `order`/q for each odd q of `factors`.
fn first_to_pass(
    parameters: impl Iterator<Item = i64>,
    test: impl Fn(i64, &Signed, &mut Watch) -> Passes,
    n: &Signed,
    order: &Signed,
    factors: &[Signed],
    watch: &mut Watch,
) -> Proving<i64> {
    'parameters: for parameter in parameters.take(TRIES) {
        for q in factors.iter().filter(|q| q.is_odd()) {
            Stage::Factoring.report(n, watch)?;
            if !test(parameter, &(order / q), watch)? {
                continue 'parameters;
            }
        }
        return Ok(parameter);
    }
    Err(GAVE_UP)
}
