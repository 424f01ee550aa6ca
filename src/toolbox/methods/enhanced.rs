//! The enhanced Miller-Rabin test, following FIPS 186-5, appendix B.3.2.

use super::bases::BaseTest;
use super::round::Round;
use super::{Bases, ErrorBound, Report};
use crate::montgomery::{Ring, Uint};
use crate::primality::error::Error;
use crate::primality::rounds::first_witness;
use crate::primality::verdict::Evidence;
use crate::uint::Integer;
use crate::uint::binary_gcd;
use crate::watch::unwatched;
use rand_core::TryCryptoRng;

/// The enhanced Miller-Rabin test, following FIPS 186-5, appendix B.3.2.
///
/// It passes the same numbers as [`miller_rabin`](super::miller_rabin()), as **probable** primes
/// with the same bound. Of a composite it tells more: either a factor, or that it is no power of
/// a prime ([`Report::rules_out_prime_power`]), as an RSA modulus must not be.
///
/// # Errors
/// [`Error::NothingTested`] as [`Bases`] describes; [`Error::Rng`] or [`Error::StuckRng`].
///
/// ```
/// use primekit::methods::{Bases, NoRng, miller_rabin_enhanced};
///
/// let report = miller_rabin_enhanced(&561u32, Bases::Given(&[2]), &mut NoRng)?;
/// assert_eq!(report.to_string(), "composite (factor 33)");
/// let report = miller_rabin_enhanced(&221u32, Bases::Given(&[2]), &mut NoRng)?;
/// assert_eq!(report.to_string(), "composite (witness 2, not a prime power)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn miller_rabin_enhanced<T: Uint, R: TryCryptoRng + ?Sized>(
    n: &T,
    bases: Bases<T>,
    rng: &mut R,
) -> Result<Report<T>, Error<R::Error>> {
    Enhanced::run(n, bases, rng)
}

/// The proper factor that a witness gives away, if any: gcd(base, n), or else gcd(x - 1, n), where
/// x is the chain's last entry that is not 1.
///
/// Mod p^k every unit has base^(n-1) = 1 mod p, so a prime power always gives one.
pub(crate) fn exposed_factor<R: Ring>(witness: &Round<R>) -> Option<R::Int> {
    let ring = &witness.ring;
    let common = |x| Some(binary_gcd(x, *ring.modulus())).filter(|&gcd| gcd != Integer::ONE);
    common(witness.base).or_else(|| {
        let x = witness.chain().take_while(|&x| x != ring.one()).last()?;
        common(ring.sub(&x, &ring.one()).0)
    })
}

struct Enhanced;

impl BaseTest for Enhanced {
    fn bound(rounds: u32) -> ErrorBound {
        ErrorBound::QuarterPerRound(rounds)
    }

    // A base that shares a factor with n is a witness, so the standard's first gcd can wait.
    fn refute<R: Ring>(ring: &R, bases: &[R::Int]) -> Option<Report<R::Int>> {
        let witness = unwatched(|watch| first_witness(ring, bases, watch))?;
        Some(match exposed_factor(&Round::new(ring, &witness)) {
            Some(factor) => Report::composite(Evidence::Factor(factor)),
            None => Report::composite(Evidence::Witness(witness)).and_no_prime_power(),
        })
    }
}
