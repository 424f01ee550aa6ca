//! Random integers from a generator that may fail or stick.

use crate::primality::error::Error;
use crate::uint::Integer;
use crate::uint::limbs::{self, secret};
use crate::watch::Cancelled;
use rand_core::TryRng;

/// A working generator lands in range at least half of the time, so this many misses in a row
/// have a chance of 2^-128.
pub(crate) const DRAWS: u32 = 128;

/// How many limbs one request to the generator fills.
const BLOCK_LIMBS: usize = 16;

/// An [`Error`] without the generator's own, which [`with_random`] holds meanwhile.
pub(crate) type Failure = Error<()>;

impl From<Cancelled> for Failure {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

/// Runs `work` on `rng` with its type erased, so that the work is compiled once for all generators.
/// Nothing is drawn until it is asked for.
#[inline]
pub(crate) fn with_random<G: TryRng + ?Sized, T>(
    rng: &mut G,
    work: impl FnOnce(&mut RandomSource) -> Result<T, Failure>,
) -> Result<T, Error<G::Error>> {
    let mut cause = None;
    let fill_bytes = &mut |bytes: &mut [u8]| rng.try_fill_bytes(bytes).map_err(|e| cause = Some(e));
    let outcome = work(&mut RandomSource { fill_bytes, previous: None });
    outcome.map_err(|failure| match failure {
        Error::Rng(()) => cause.map_or(Error::StuckRng, Error::Rng),
        Error::StuckRng => Error::StuckRng,
        Error::TooWide { max_bits } => Error::TooWide { max_bits },
        Error::NothingTested => Error::NothingTested,
        Error::TooFewBits { min_bits } => Error::TooFewBits { min_bits },
        Error::EmptyResidueClass => Error::EmptyResidueClass,
        Error::InvalidExponent => Error::InvalidExponent,
        Error::OddModulusLength => Error::OddModulusLength,
        Error::NoPrimeFound => Error::NoPrimeFound,
        Error::Cancelled => Error::Cancelled,
        Error::GaveUp => Error::GaveUp,
        #[cfg(feature = "alloc")]
        Error::FaultyArithmetic => Error::FaultyArithmetic,
    })
}

/// The caller's generator, checked for repeats.
pub(crate) struct RandomSource<'a> {
    fill_bytes: &'a mut dyn FnMut(&mut [u8]) -> Result<(), ()>,
    /// The first word of the last request.
    previous: Option<u64>,
}

impl RandomSource<'_> {
    /// Fills `limbs`, in the same byte order on every platform.
    ///
    /// It is an error if a word equals the one before it, or a request begins as the last one did:
    /// a working generator does that once in 2^64 words. No other branch depends on the words.
    #[inline]
    pub(crate) fn fill(&mut self, limbs: &mut [u64]) -> Result<(), Failure> {
        let mut repeated = false;
        for block in limbs.chunks_mut(BLOCK_LIMBS) {
            // The first request has nothing to be compared with, so it is made twice.
            for _ in 0..1 + u32::from(self.previous.is_none()) {
                self.request(block)?;
                let mut before = self.previous.unwrap_or(!block[0]);
                for &limb in &*block {
                    repeated |= limb == before;
                    before = limb;
                }
                self.previous = Some(block[0]);
            }
        }
        if secret::declassify(repeated) { Err(Error::StuckRng) } else { Ok(()) }
    }

    /// One request to the generator, for at most [`BLOCK_LIMBS`].
    #[inline]
    fn request(&mut self, block: &mut [u64]) -> Result<(), Failure> {
        let mut bytes = [[0; 8]; BLOCK_LIMBS];
        let outcome = (self.fill_bytes)(bytes[..block.len()].as_flattened_mut());
        for (limb, &bytes) in block.iter_mut().zip(&bytes) {
            *limb = u64::from_le_bytes(bytes);
        }
        secret::overwrite(&mut bytes, [0; 8]);
        outcome.map_err(Error::Rng)
    }

    /// A uniform value from 0 to `max`.
    pub(crate) fn at_most<T: Integer>(&mut self, max: &T) -> Result<T, Failure> {
        let mut value = T::ZERO;
        value.with_limbs_mut(|value| max.with_limbs(|max| self.limbs_at_most(value, max)))?;
        Ok(value)
    }

    #[inline]
    fn limbs_at_most(&mut self, value: &mut [u64], max: &[u64]) -> Result<(), Failure> {
        let bits = limbs::bits(max).max(1);
        let value = &mut value[..bits.div_ceil(64) as usize];
        for _ in 0..DRAWS {
            self.fill(value)?;
            value[value.len() - 1] &= u64::MAX >> (bits.wrapping_neg() % 64);
            if limbs::compare(value, max).is_le() {
                return Ok(());
            }
        }
        Err(Error::StuckRng)
    }

    /// A uniform base from 2 to `n - 2`, for `n` of at least 4.
    pub(crate) fn base<T: Integer>(&mut self, n: &T) -> Result<T, Failure> {
        Ok(self.at_most(&(*n - T::small(4)))? + T::small(2))
    }
}

/// The remembered word may be part of a secret.
impl Drop for RandomSource<'_> {
    fn drop(&mut self) {
        secret::overwrite(self.previous.as_mut_slice(), 0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use chacha20::ChaCha8Rng;
    use core::convert::Infallible;
    use rand_core::SeedableRng;
    use std::collections::BTreeSet;

    #[test]
    fn bases_cover_two_to_n_less_two_and_nothing_else() {
        let rng = &mut ChaCha8Rng::seed_from_u64(1);
        let bases = with_random(rng, |random| (0..500).map(|_| random.base(&13u32)).collect());
        assert_eq!(bases, Ok(BTreeSet::from_iter(2..=11)));
    }

    #[test]
    fn a_stuck_generator_is_caught_at_its_first_word() {
        struct Stuck;
        impl TryRng for Stuck {
            type Error = Infallible;
            fn try_next_u32(&mut self) -> Result<u32, Infallible> {
                Ok(7)
            }
            fn try_next_u64(&mut self) -> Result<u64, Infallible> {
                Ok(7)
            }
            fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), Infallible> {
                out.fill(7);
                Ok(())
            }
        }
        assert_eq!(with_random(&mut Stuck, |random| random.fill(&mut [0])), Err(Error::StuckRng));
    }
}
