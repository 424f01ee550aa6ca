//! Safe primes: those p for which (p - 1) / 2 is prime too.

use crate::montgomery::Uint;
use crate::primality::check::{DEFAULT_ROUNDS, check_with_rounds};
use crate::primality::error::Error;
use crate::primality::verdict::Verdict;
use core::fmt;
use rand_core::TryCryptoRng;

/// Whether `n` and (n - 1) / 2 are both prime, for any input, even a crafted one.
///
/// Where [`check`](crate::check) proves the half, `true` is **proven**. Above that it is
/// **probable**, with an error of at most 2^-128. It takes variable time.
///
/// # Errors
/// As for [`check`](crate::check).
///
/// ```
/// # use primekit::rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
/// assert!(primekit::is_safe_prime(&23u32, &mut rng)?);
/// assert!(!primekit::is_safe_prime(&29u32, &mut rng)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn is_safe_prime<T: Uint, R: TryCryptoRng + ?Sized>(
    n: &T,
    rng: &mut R,
) -> Result<bool, Error<R::Error>> {
    // If the half is prime, the base 2 of BPSW proves n prime (Pocklington).
    Ok(n.is_odd()
        && check_with_rounds(n, 0, rng)?.passed()
        && check_with_rounds(&(*n >> 1), DEFAULT_ROUNDS, rng)?.passed())
}

/// The verdict on a number, and whether it is a safe prime.
///
/// It displays as `primekit test --safe` prints it: `prime (safe)`, `probable prime (not safe)`,
/// or the verdict on a number that is not prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct SafeVerdict<T> {
    verdict: Verdict<T>,
    is_safe: bool,
}

impl<T> SafeVerdict<T> {
    /// The verdict on the number itself. For a safe prime it is as sure as that on the half.
    ///
    /// ```
    /// # use primekit::parameters::check_safe_prime;
    /// # use primekit::rand_core::SeedableRng;
    /// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
    /// assert_eq!(check_safe_prime(&29u32, 64, &mut rng).unwrap().verdict().label(), "prime");
    /// ```
    pub fn verdict(&self) -> &Verdict<T> {
        &self.verdict
    }

    /// Whether the number and its half both passed.
    ///
    /// ```
    /// # use primekit::parameters::check_safe_prime;
    /// # use primekit::rand_core::SeedableRng;
    /// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
    /// assert!(check_safe_prime(&23u32, 64, &mut rng).unwrap().is_safe());
    /// ```
    pub fn is_safe(&self) -> bool {
        self.is_safe
    }
}

/// [`is_safe_prime`] with a chosen number of rounds, and with the verdict on `n` itself, which
/// says whether it is **proven** or **probable**.
///
/// # Errors
/// As for [`check`](crate::check).
///
/// ```
/// # use primekit::rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
/// let result = primekit::parameters::check_safe_prime(&29u32, 64, &mut rng)?;
/// assert_eq!(result.to_string(), "prime (not safe)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn check_safe_prime<T: Uint, R: TryCryptoRng + ?Sized>(
    n: &T,
    rounds: u32,
    rng: &mut R,
) -> Result<SafeVerdict<T>, Error<R::Error>> {
    let verdict = check_with_rounds(n, 0, rng)?;
    if !verdict.passed() {
        return Ok(SafeVerdict { verdict, is_safe: false });
    }
    Ok(match check_with_rounds(&(*n >> 1), rounds, rng)? {
        // As in `is_safe_prime`, n is prime if its half is.
        half if half.passed() => SafeVerdict { verdict: half, is_safe: true },
        _ => SafeVerdict { verdict: check_with_rounds(n, rounds, rng)?, is_safe: false },
    })
}

impl<T: fmt::Display> fmt::Display for SafeVerdict<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.verdict.passed() {
            true => write!(
                f,
                "{} ({})",
                self.verdict.label(),
                if self.is_safe { "safe" } else { "not safe" }
            ),
            false => self.verdict.fmt(f),
        }
    }
}
