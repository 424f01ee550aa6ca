//! A pair of RSA primes, following FIPS 186-5, Appendix A.1.3. The step numbers are the standard's.

use super::builder::{Builder, Progress};
use super::search::Limits;
use crate::kernels::declassify;
use crate::montgomery::{Uint, wipe::Wiped};
use crate::primality::error::Error;
use crate::primality::with_random;
use crate::uint::Integer;
use crate::uint::limbs::{self, secret};
use core::ops::ControlFlow;
use rand_core::TryCryptoRng;

/// Two secret **probable** primes for an RSA modulus of exactly `modulus_bits` bits.
///
/// It follows FIPS 186-5, A.1.3, with the rounds of its Table B.1 that match the key's strength;
/// it has not been validated. `T` need only hold one prime. The [module](super) says what the
/// time can reveal.
///
/// # Errors
/// [`Error::TooFewBits`] below 2048 bits, [`Error::OddModulusLength`], [`Error::TooWide`],
/// [`Error::InvalidExponent`] unless `e` is odd and between 2^16 and 2^256, and the errors of a
/// broken `rng`. Even with a sound one, the standard's limit on tries gives [`Error::NoPrimeFound`]:
/// once in 10^12 calls for e = 65537, and far more often if `e` has small factors.
///
/// ```
/// use primekit::{U1024, U2048, generate};
/// # use primekit::rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
///
/// let (p, q) = generate::rsa_primes(2048, &U1024::from(65537), &mut rng)?;
/// let n: U2048 = p.resize().unwrap() * q.resize().unwrap();
/// assert_eq!(n.bits(), 2048);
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
    // Step 1.
    if modulus_bits < 2048 {
        return Err(Error::TooFewBits { min_bits: 2048 });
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
    // Step 3, through Table B.1: errors of 2^-112 at 1024 bits, 2^-128 at 1536, 2^-144 at 2048.
    let rounds = if bits < 1536 { 5 } else { 4 };
    let limits = |tries: u64| Some(Limits { rounds, candidates: tries * u64::from(modulus_bits) });

    with_random(rng, |random| {
        // Steps 4.2 and 4.3 draw an odd candidate afresh. With the top two bits set (4.2.1) it is
        // above sqrt(2) * 2^(bits - 1), as 4.4 asks. Step 4.5 is the exponent and the test, and 4.7
        // the limit.
        let request = Builder::new(bits).top_two_bits().rsa_exponent(*e);
        let shape = request.shape;
        let p = Wiped(request.progress(&mut progress).search(limits(5), random)?);

        // Steps 5.2 to 5.8 do the same for q. Step 5.5 draws again, uncounted, if it is near p.
        let mut is_far = |q: &T| declassify(are_far_apart(&p.0, q, bits - 100));
        let q = Builder { shape, filter: Some(&mut is_far), progress: Some(&mut progress) }
            .search(limits(10), random);
        q.map(|q| (p.0, Wiped(q).0))
    })
}

/// Whether |p - q| > 2^`exponent`, with no branch on either.
fn are_far_apart<T: Integer>(p: &T, q: &T, exponent: u32) -> bool {
    let exceeds = |a: &T, b: &T| {
        let mut bound = T::ONE << exponent;
        bound.with_limbs_mut(|bound| {
            let overflow = b.with_limbs(|b| limbs::add(bound, b));
            !overflow & a.with_limbs(|a| secret::less(bound, a))
        })
    };
    exceeds(p, q) | exceeds(q, p)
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
