//! Any source of random bytes as a generator of `rand_core` 0.10.

use core::error::Error;
use rand_core::{CryptoRng, TryCryptoRng, TryRng, utils};

/// A generator made of a closure that fills a slice with random bytes.
///
/// It lets in a generator of any other interface. With rand 0.8 or 0.9, whose generators fail to
/// compile here with a complaint about `DerefMut`, write `rng_from_fn(|bytes| rng.fill_bytes(bytes))`.
///
/// **You vouch for the randomness.** The result claims to be a cryptographic generator, and nothing
/// can check that. Whoever can predict the bytes knows the primes that you generate, and gets past
/// the random rounds of [`check`](crate::check). Only a source that is stuck is noticed.
///
/// ```
/// use primekit::{check, rng_from_fn};
/// # use primekit::rand_core::{Rng, SeedableRng};
/// # let mut other = chacha20::ChaCha20Rng::seed_from_u64(1);
///
/// let mut rng = rng_from_fn(|bytes| other.fill_bytes(bytes));
/// assert!(check(&(u128::MAX >> 1), &mut rng)?.passed());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn rng_from_fn(mut fill: impl FnMut(&mut [u8])) -> impl CryptoRng {
    FromFn(move |bytes: &mut [u8]| {
        fill(bytes);
        Ok(())
    })
}

/// [`rng_from_fn`] for a source that can fail, as hardware can. **You vouch for the randomness.**
///
/// The closure's error ends the work, and comes back in [`Error::Rng`](crate::Error::Rng). If a
/// driver's error is no `core::error::Error`, map it to one that is.
///
/// ```
/// use primekit::{Error, check, try_rng_from_fn};
///
/// let mut unplugged = try_rng_from_fn(|_bytes| Err(core::fmt::Error));
/// assert_eq!(check(&(u128::MAX >> 1), &mut unplugged), Err(Error::Rng(core::fmt::Error)));
/// ```
pub fn try_rng_from_fn<E: Error>(
    fill: impl FnMut(&mut [u8]) -> Result<(), E>,
) -> impl TryCryptoRng<Error = E> {
    FromFn(fill)
}

struct FromFn<F>(F);

impl<E: Error, F: FnMut(&mut [u8]) -> Result<(), E>> TryRng for FromFn<F> {
    type Error = E;

    fn try_next_u32(&mut self) -> Result<u32, E> {
        utils::next_word_via_fill(self)
    }

    fn try_next_u64(&mut self) -> Result<u64, E> {
        utils::next_word_via_fill(self)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), E> {
        (self.0)(bytes)
    }
}

impl<E: Error, F: FnMut(&mut [u8]) -> Result<(), E>> TryCryptoRng for FromFn<F> {}
