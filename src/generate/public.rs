//! The sieving search, for primes that are no secret.

use super::builder::{Builder, Shape, reporter};
use super::candidates::Candidates;
use super::search::MAX_REFUSALS;
use crate::montgomery::{HasRing, Uint, narrow};
use crate::primality::error::Error;
use crate::primality::{Failure, RandomSource, miller_rabin, with_random};
use crate::toolbox::number::binary_gcd;
use crate::toolbox::search::{primes_in_progression, safe_primes};
use crate::watch::Watch;
use rand_core::TryCryptoRng;

/// The candidates that are sieved at once. It is no tuning: the limit on tries counts in runs.
const RUN: u64 = 4096;

impl<T: Uint> Builder<'_, T> {
    /// Finds a prime faster by sieving on from a random start. **Its timing reveals the prime**,
    /// so it is for public ones, such as a Diffie-Hellman modulus.
    ///
    /// Up to 64 bits the prime is **proven**. Above, it is a **probable** prime that has passed
    /// BPSW as well as the random rounds. Primes after long gaps come up more often than others.
    /// The filter sees only primes, and while it sieves, progress is reported only once in 4096
    /// candidates, which is too seldom for a watchdog.
    ///
    /// # Errors
    /// As for [`generate`](Self::generate).
    ///
    /// ```
    /// use primekit::generate::Builder;
    /// # use primekit::rand_core::SeedableRng;
    /// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
    ///
    /// let p: u128 = Builder::new(128).safe().generate_public_vartime(&mut rng)?;
    /// assert!(primekit::is_safe_prime(&p, &mut rng)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn generate_public_vartime<R: TryCryptoRng + ?Sized>(
        &mut self,
        rng: &mut R,
    ) -> Result<T, Error<R::Error>> {
        with_random(rng, |random| self.sieve_from_random_start(random))
    }

    fn sieve_from_random_start(&mut self, random: &mut RandomSource) -> Result<T, Failure> {
        let mut candidates = Candidates::BLANK;
        self.shape.describe(&mut candidates)?;
        let Candidates { first, step, last_index } = candidates;
        let (rounds, nothing_in_class) = (self.rounds(), self.nothing_in_class());
        let mut report = reporter(&mut self.progress);
        let watch = &mut Watch::new(&mut report);
        let search = if self.shape.safe { safe_primes } else { primes_in_progression };
        let (mut tried, mut tried_at_refusal, mut refusals) = (0, 0, 0);

        // From a random index on, round past the end and back to it.
        let (mut index, mut left) = (random.at_most(&last_index)?, last_index + T::ONE);
        while tried - tried_at_refusal < self.shape.max_candidates(&u64::MAX) {
            let len = left.min(last_index - index + T::ONE).min(T::small(RUN));
            let low = first + step * index;
            for p in search(low..=low + step * (len - T::ONE), &first, &step) {
                watch.report()?;
                if self.filter.as_mut().is_some_and(|accepts| !accepts(&p)) {
                    (tried_at_refusal, refusals) = (tried, refusals + 1);
                    if refusals == MAX_REFUSALS {
                        return Err(Error::NoPrimeFound);
                    }
                } else if self.shape.accepts_public(&p, rounds, random, watch)? {
                    return Ok(p);
                } else {
                    refusals = 0;
                }
            }
            (index, left) = ((index + len) % (last_index + T::ONE), left - len);
            if left.is_zero() {
                return Err(nothing_in_class);
            }
            tried += len.low();
            watch.status.done = tried;
            watch.report()?;
        }
        Err(Error::NoPrimeFound)
    }
}

impl<T: Uint> Shape<T> {
    /// Finishes the test of a `p` that has passed BPSW.
    fn accepts_public(
        &self,
        p: &T,
        rounds: u32,
        random: &mut RandomSource,
        watch: &mut Watch,
    ) -> Result<bool, Failure> {
        if self.exponent.is_some_and(|e| binary_gcd(*p - T::ONE, e) != T::ONE) {
            return Ok(false);
        }
        let tested = *p >> u32::from(self.safe);
        Ok(tested.bits() <= 64
            || narrow!(T, &tested, |n| {
                miller_rabin::random_witness(&n.ring(), rounds, random, watch)?.is_none()
            }))
    }
}
