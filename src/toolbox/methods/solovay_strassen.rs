//! The Solovay-Strassen test.

use super::bases::BaseTest;
use super::round::Round;
use super::{Bases, ErrorBound, Report};
use crate::montgomery::{Ring, Uint};
use crate::primality::error::Error;
use crate::primality::verdict::Evidence;
use crate::uint::jacobi_odd;
use rand_core::TryCryptoRng;

/// The Solovay-Strassen test: a prime n has a^((n-1)/2) = (a/n) mod n, by Euler's criterion. A
/// pass means a **probable** prime, with an error of at most 2^-k after k random bases.
///
/// # Errors
/// [`Error::NothingTested`] as [`Bases`] describes; [`Error::Rng`] or [`Error::StuckRng`].
///
/// ```
/// use primekit::methods::{Bases, ErrorBound, solovay_strassen};
/// # use primekit::rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
///
/// let report = solovay_strassen(&1_000_003u32, Bases::Random(20), &mut rng)?;
/// assert_eq!(report.error_bound(), ErrorBound::HalfPerRound(20));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solovay_strassen<T: Uint, R: TryCryptoRng + ?Sized>(
    n: &T,
    bases: Bases<T>,
    rng: &mut R,
) -> Result<Report<T>, Error<R::Error>> {
    SolovayStrassen::run(n, bases, rng)
}

/// Whether the last entry but one is the Jacobi symbol, and that is not 0. The modulus is odd.
pub(crate) fn accepts<R: Ring>(round: &Round<R>) -> bool {
    let symbol = jacobi_odd(round.base, *round.ring.modulus());
    symbol != 0 && round.chain().nth(round.twos as usize - 1) == Some(round.ring.small(symbol))
}

struct SolovayStrassen;

impl BaseTest for SolovayStrassen {
    fn bound(rounds: u32) -> ErrorBound {
        ErrorBound::HalfPerRound(rounds)
    }

    fn refute<R: Ring>(ring: &R, bases: &[R::Int]) -> Option<Report<R::Int>> {
        let witness = bases.iter().find(|base| !accepts(&Round::new(ring, base)))?;
        Some(Report::composite(Evidence::Witness(*witness)))
    }
}
