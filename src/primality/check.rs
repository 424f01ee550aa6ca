//! Which tests a value gets, and checking their evidence.

use super::base_sets::{PSI_13, base_set, first_primes};
use super::bpsw::bpsw;
use super::error::Error;
use super::lucas;
use super::miller_rabin::is_witness;
use super::random::{Failure, RandomSource, with_random};
use super::rounds::{first_witness, random_witness};
use super::trial::small_factor;
use super::verdict::{Evidence, Verdict};
use crate::montgomery::{HasRing, Ring, Uint};
use crate::uint::{Integer, MAX_BITS, U32768, binary_gcd, jacobi_odd, narrow};
use crate::watch::{Watch, unwatched};
use rand_core::TryCryptoRng;

/// The rounds that [`check`] runs on random bases. They let a composite through with a chance of
/// at most 2^-128, whoever chose it.
pub const DEFAULT_ROUNDS: u32 = 64;

/// Tests any number, even a crafted one, and says how sure it is.
///
/// Below 3,317,044,064,679,887,385,961,981 it uses proven base sets, leaves `rng` alone, and a
/// prime is **proven**: [`Verdict::Prime`]. From there up it runs BPSW and [`DEFAULT_ROUNDS`]
/// rounds of Miller-Rabin on random bases, and says [`Verdict::ProbablePrime`]. A composite always
/// comes with [`Evidence`]. It takes variable time.
///
/// # Errors
/// [`Error::Rng`] or [`Error::StuckRng`], if it needs bases and `rng` fails or repeats itself.
///
/// ```
/// use primekit::{Evidence, Verdict, check};
/// # use primekit::rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
///
/// assert_eq!(check(&97u32, &mut rng)?, Verdict::Prime);
/// assert_eq!(check(&561u32, &mut rng)?, Verdict::Composite(Evidence::Factor(3)));
/// assert_eq!(check(&(u128::MAX >> 1), &mut rng)?, Verdict::ProbablePrime { rounds: 64 });
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn check<T: Uint, R: TryCryptoRng + ?Sized>(
    n: &T,
    rng: &mut R,
) -> Result<Verdict<T>, Error<R::Error>> {
    check_with_rounds(n, DEFAULT_ROUNDS, rng)
}

/// [`check`] with a chosen number of random rounds, and so an error bound of 4^-`rounds`.
///
/// BPSW runs whatever the number. With zero rounds it runs alone, and `rng` is not used.
///
/// # Errors
/// As for [`check`].
///
/// ```
/// # use primekit::{Verdict, check_with_rounds};
/// # use primekit::rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
/// let verdict = check_with_rounds(&(u128::MAX >> 1), 8, &mut rng);
/// assert_eq!(verdict, Ok(Verdict::ProbablePrime { rounds: 8 }));
/// ```
pub fn check_with_rounds<T: Uint, R: TryCryptoRng + ?Sized>(
    n: &T,
    rounds: u32,
    rng: &mut R,
) -> Result<Verdict<T>, Error<R::Error>> {
    with_random(rng, |random| narrow!(T, n, |n| Ok(verdict(n, rounds, random)?.cast())))
}

/// [`check`] on the operating system's generator. Needs the `getrandom` feature.
///
/// # Errors
/// [`Error::Rng`] if it needs bases and the system has no randomness to give.
///
/// ```
/// assert!(primekit::check_with_system_rng(&(u128::MAX >> 1))?.passed());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[cfg(feature = "getrandom")]
pub fn check_with_system_rng<T: Uint>(n: &T) -> Result<Verdict<T>, Error<getrandom::Error>> {
    check(n, &mut getrandom::SysRng)
}

/// [`check_with_rounds`] for a number whose width is known only at run time, as big-endian bytes.
///
/// Any bignum type can call it. Leading zeros are ignored, and no bytes at all mean 0. It needs no
/// heap, but links every width and returns a 4 KiB verdict: on a small device, use a
/// [`U<N>`](crate::U) of the width that you need.
///
/// # Errors
/// [`Error::TooWide`] above [`MAX_BITS`] bits; otherwise as for [`check`].
///
/// ```
/// use primekit::{DEFAULT_ROUNDS, check_be_bytes};
/// # use primekit::rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
///
/// let n = (num_bigint::BigUint::from(1u8) << 521u32) - 1u8;
/// assert!(check_be_bytes(&n.to_bytes_be(), DEFAULT_ROUNDS, &mut rng)?.passed());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn check_be_bytes<R: TryCryptoRng + ?Sized>(
    bytes: &[u8],
    rounds: u32,
    rng: &mut R,
) -> Result<Verdict<U32768>, Error<R::Error>> {
    let n = U32768::from_be_bytes(bytes).ok_or(Error::TooWide { max_bits: MAX_BITS })?;
    check_with_rounds(&n, rounds, rng)
}

/// The verdict on a number that is at the least width that holds it.
#[inline(never)]
pub(crate) fn verdict<T: Uint>(
    n: &T,
    rounds: u32,
    random: &mut RandomSource,
) -> Result<Verdict<T>, Failure> {
    if const { T::BITS <= 64 } {
        return Ok(match n.low() {
            0 | 1 => Verdict::BelowTwo,
            n => evidence_for_word(n).map_or(Verdict::Prime, Verdict::Composite).cast(),
        });
    }
    if let Some(factor) = small_factor(n) {
        return Ok(Verdict::Composite(Evidence::Factor(factor)));
    }
    if const { T::BITS <= 128 } && n.cast::<u128>() < PSI_13 {
        let evidence = witness_in_set(n.cast(), first_primes(n.cast()));
        return Ok(evidence.map_or(Verdict::Prime, Verdict::Composite).cast());
    }
    let ring = n.ring();
    match bpsw(&ring) {
        Ok(()) => random_verdict(&ring, rounds, random),
        Err(evidence) => Ok(Verdict::Composite(evidence)),
    }
}

/// The verdict of the random rounds alone. No composite is known that gets here past BPSW.
#[inline(always)]
pub(super) fn random_verdict<R: Ring>(
    ring: &R,
    rounds: u32,
    random: &mut RandomSource,
) -> Result<Verdict<R::Int>, Failure> {
    Ok(match random_witness(ring, rounds, random, &mut Watch::none())? {
        Some(base) => Verdict::Composite(Evidence::Witness(base)),
        None => Verdict::ProbablePrime { rounds },
    })
}

/// Why a word above 1 is composite, or `None` if it is prime.
#[inline]
pub(crate) fn evidence_for_word(n: u64) -> Option<Evidence<u64>> {
    match small_factor(&n) {
        Some(factor) => (factor != n).then_some(Evidence::Factor(factor)),
        None => witness_in_set(n, base_set(n)),
    }
}

/// The first witness among the `bases` that decide an odd `n`. In a long set the first goes alone,
/// since it rejects nearly every composite.
fn witness_in_set<T: Uint>(n: T, bases: &[T]) -> Option<Evidence<T>> {
    let (ring, (first, rest)) = (n.ring(), bases.split_at(usize::from(bases.len() > 3)));
    let witness = |bases| unwatched(|watch| first_witness(&ring, bases, watch));
    witness(first).or_else(|| witness(rest)).map(|base| Evidence::Witness(base % n))
}

impl<T: Uint> Evidence<T> {
    /// Whether this proves `n` composite, worked out afresh. It is never `true` for a prime.
    ///
    /// ```
    /// use primekit::Evidence;
    ///
    /// assert!(Evidence::Witness(38u32).verify(&221));
    /// assert!(!Evidence::Witness(47u32).verify(&221));
    /// assert!(!Evidence::Factor(221u32).verify(&221));
    /// ```
    #[must_use]
    pub fn verify(&self, n: &T) -> bool {
        match *self {
            Self::Factor(factor) => T::ONE < factor && factor < *n && (*n % factor).is_zero(),
            _ if !n.is_odd() || *n == T::ONE => false,
            Self::Witness(base) => {
                narrow!(T, n, |m| unwatched(|watch| is_witness(
                    &m.ring(),
                    &(base % *n).cast(),
                    watch
                )))
            }
            Self::Lucas { p, q } => narrow!(T, n, |n| is_lucas_witness(&n.ring(), p, q)),
        }
    }
}

/// The Lucas tests speak only of an n that is coprime to Q and has (D/n) = -1.
#[inline(never)]
fn is_lucas_witness<R: Ring>(ring: &R, p: i64, q: i64) -> bool {
    let n = *ring.modulus();
    let four_q = ring.double(&ring.double(&ring.small(q)));
    let d = ring.square_sub(&ring.small(p), &four_q);
    jacobi_odd(ring.value(&d), n) == -1
        && binary_gcd(four_q.0, n) == Integer::ONE
        && !match q {
            // Changing the sign of P changes only signs in the sequences.
            1 => unwatched(|watch| lucas::passes_extra_strong(ring, p.unsigned_abs(), watch)),
            _ => lucas::passes_strong(ring, p, q),
        }
}
