//! The Miller-Rabin test on its own.

use super::bases::BaseTest;
use super::{Bases, ErrorBound, Report};
use crate::montgomery::{Ring, Uint};
use crate::primality::error::Error;
use crate::primality::rounds::first_witness;
use crate::primality::verdict::Evidence;
use crate::watch::unwatched;
use rand_core::TryCryptoRng;

/// The Miller-Rabin test: with n - 1 = d * 2^s and d odd, a prime has a^d = 1, or a^(d * 2^r) = -1
/// for some r below s. A pass means a **probable** prime, with an error of at most 4^-k after k
/// random bases.
///
/// # Errors
/// [`Error::NothingTested`] as [`Bases`] describes; [`Error::Rng`] or [`Error::StuckRng`].
///
/// ```
/// use primekit::methods::{Bases, miller_rabin};
/// # use primekit::rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
///
/// let report = miller_rabin(&1_000_003u32, Bases::Random(3), &mut rng)?;
/// assert_eq!(report.to_string(), "probable prime (3 rounds, error at most 4^-3)");
/// assert!(miller_rabin(&2047u32, Bases::Given(&[2]), &mut rng)?.passed()); // 23 * 89
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn miller_rabin<T: Uint, R: TryCryptoRng + ?Sized>(
    n: &T,
    bases: Bases<T>,
    rng: &mut R,
) -> Result<Report<T>, Error<R::Error>> {
    MillerRabin::run(n, bases, rng)
}

pub(super) struct MillerRabin;

impl BaseTest for MillerRabin {
    fn bound(rounds: u32) -> ErrorBound {
        ErrorBound::QuarterPerRound(rounds)
    }

    fn refute<R: Ring>(ring: &R, bases: &[R::Int]) -> Option<Report<R::Int>> {
        unwatched(|watch| first_witness(ring, bases, watch))
            .map(|base| Report::composite(Evidence::Witness(base)))
    }
}
