//! Fermat's test.

use super::bases::BaseTest;
use super::round::Round;
use super::{Bases, ErrorBound, Report};
use crate::montgomery::{Ring, Uint};
use crate::primality::error::Error;
use crate::primality::verdict::Evidence;
use rand_core::TryCryptoRng;

/// Fermat's test: a prime n has a^(n-1) = 1 mod n. A pass means a **probable** prime, with no
/// error bound, since a Carmichael number passes every base that is coprime to it.
///
/// # Errors
/// [`Error::NothingTested`] as [`Bases`] describes; [`Error::Rng`] or [`Error::StuckRng`].
///
/// ```
/// use primekit::methods::{Bases, NoRng, fermat};
///
/// assert!(fermat(&341u32, Bases::Given(&[2]), &mut NoRng)?.passed());
/// assert!(!fermat(&341u32, Bases::Given(&[2, 3]), &mut NoRng)?.passed());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn fermat<T: Uint, R: TryCryptoRng + ?Sized>(
    n: &T,
    bases: Bases<T>,
    rng: &mut R,
) -> Result<Report<T>, Error<R::Error>> {
    Fermat::run(n, bases, rng)
}

/// Whether the chain ends in 1.
pub(crate) fn accepts<R: Ring>(round: &Round<R>) -> bool {
    round.chain().last() == Some(round.ring.one())
}

struct Fermat;

impl BaseTest for Fermat {
    fn bound(_: u32) -> ErrorBound {
        ErrorBound::Unbounded
    }

    fn refute<R: Ring>(ring: &R, bases: &[R::Int]) -> Option<Report<R::Int>> {
        let witness = bases.iter().find(|base| !accepts(&Round::new(ring, base)))?;
        Some(Report::composite(Evidence::Witness(*witness)))
    }
}
