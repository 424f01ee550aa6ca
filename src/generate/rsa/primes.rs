//! A pair of RSA primes, following FIPS 186-5, Appendix A.1.3. The step numbers are the standard's.

use crate::generate::builder::{Builder, Progress};
use crate::generate::rounds;
use crate::generate::search::Limits;
use crate::generate::secret::{Wiped, is_far_above};
use crate::montgomery::Uint;
use crate::primality::error::Error;
use crate::primality::{Failure, RandomSource, with_random};
use crate::uint::Integer;
use core::ops::ControlFlow;
use rand_core::TryCryptoRng;

/// The leak check for Arm logs each block that runs, which only a toy key allows: short, and with one
/// round of Miller-Rabin.
const IS_TRACED: bool = cfg!(primekit_traced);
const MIN_BITS: u32 = if IS_TRACED { 256 } else { 2048 };

/// The two secret **probable** primes alone of an [`rsa_key`](super::rsa_key), for a crate that
/// works out the rest itself. The operators of `T` take variable time, and must not see them.
///
/// # Errors
/// As for [`rsa_key`](super::rsa_key).
///
/// ```
/// use primekit::{U1024, generate};
/// # use primekit::rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
/// # let import = |_: &[u64; 16], _: &[u64; 16]| ();
///
/// let (p, q) = generate::rsa_primes(2048, &U1024::from(65537), &mut rng)?;
/// import(p.as_limbs(), q.as_limbs());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn rsa_primes<T: Uint, R: TryCryptoRng + ?Sized>(
    modulus_bits: u32,
    e: &T,
    rng: &mut R,
) -> Result<(T, T), Error<R::Error>> {
    rsa_primes_with_progress(modulus_bits, e, rng, |_| ControlFlow::Continue(()))
}

/// [`rsa_primes`] with a callback, as for [`Builder::progress`]. Its count starts again for q.
///
/// # Errors
/// Those of [`rsa_primes`], and [`Error::Cancelled`].
///
/// ```
/// # use core::ops::ControlFlow;
/// # use primekit::{Error, U1024, generate::rsa_primes_with_progress};
/// # use primekit::rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
/// let stop = |_: &_| ControlFlow::Break(());
/// let result = rsa_primes_with_progress(2048, &U1024::from(65537), &mut rng, stop);
/// assert_eq!(result, Err(Error::Cancelled));
/// ```
pub fn rsa_primes_with_progress<T: Uint, R: TryCryptoRng + ?Sized>(
    modulus_bits: u32,
    e: &T,
    rng: &mut R,
    mut progress: impl FnMut(&Progress) -> ControlFlow<()>,
) -> Result<(T, T), Error<R::Error>> {
    let (mut p, mut q) = (Wiped(T::ZERO), Wiped(T::ZERO));
    with_random(rng, |random| {
        draw_primes(modulus_bits, e, random, &mut progress, [&mut p.0, &mut q.0])
    })?;
    Ok((p.0, q.0))
}

pub(super) fn draw_primes<T: Uint>(
    modulus_bits: u32,
    e: &T,
    random: &mut RandomSource,
    progress: &mut dyn FnMut(&Progress) -> ControlFlow<()>,
    [p, q]: [&mut T; 2],
) -> Result<(), Failure> {
    // Step 1.
    if modulus_bits < MIN_BITS {
        return Err(Error::TooFewBits { min_bits: MIN_BITS });
    }
    if modulus_bits % 2 == 1 {
        return Err(Error::OddModulusLength);
    }
    let bits = modulus_bits / 2;
    if bits > T::BITS {
        return Err(Error::TooWide { max_bits: 2 * T::BITS });
    }
    // Step 2.
    if !e.is_odd() || !(17..=256).contains(&e.bits()) {
        return Err(Error::InvalidExponent);
    }
    // Step 3. From 2048 bits up, Table B.1 asks for an error of 2^-144, and so for 4 rounds.
    let limits = |tries: u64| {
        let candidates = tries * u64::from(modulus_bits);
        let rounds =
            if IS_TRACED { 1 } else { rounds::for_tries(bits, bits - 4, candidates).max(4) };
        Some(Limits { rounds, candidates })
    };

    // Steps 4.2 and 4.3 draw an odd candidate afresh. With the top two bits set (4.2.1) it is above
    // sqrt(2) * 2^(bits - 1), as 4.4 asks. Step 4.5 is the exponent and the test, and 4.7 the limit.
    let request = Builder::new(bits).top_two_bits().rsa_exponent(*e);
    let shape = request.shape;
    request.progress(progress).search(limits(5), random, p)?;

    // Steps 5.2 to 5.8 do the same for q. Step 5.5 draws again, uncounted, if it is near p.
    let is_far = &mut |q: &T| are_far_apart(p, q, bits - 100);
    Builder { shape, filter: Some(is_far), progress: Some(progress) }.search(limits(10), random, q)
}

/// Whether |p - q| > 2^`exponent`, with no branch on either and no copy.
fn are_far_apart<T: Integer>(p: &T, q: &T, exponent: u32) -> bool {
    let either = |p: &[u64], q: &[u64]| is_far_above(p, q, exponent) | is_far_above(q, p, exponent);
    p.with_limbs(|p| q.with_limbs(|q| either(p, q))).declassify()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_distance_must_exceed_the_bound_in_either_order() {
        for low in [5, u128::MAX - (1 << 70) - 1] {
            for (gap, far) in [(0, false), (1 << 70, false), ((1 << 70) + 1, true)] {
                assert_eq!(are_far_apart(&low, &(low + gap), 70), far);
                assert_eq!(are_far_apart(&(low + gap), &low, 70), far);
            }
        }
    }
}
