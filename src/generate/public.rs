//! The sieving search, for primes that are no secret.

use super::builder::{Builder, MAX_REFUSALS, reporter};
use super::candidates::Candidates;
use super::sieve::{MAX_DEPTH, MAX_TERMS, Window};
use crate::montgomery::Uint;
use crate::montgomery::batch::BATCH;
use crate::primality::batch::{base_two_mask_watched, best_batch};
use crate::primality::error::Error;
use crate::primality::rounds::random_witness;
use crate::primality::{Failure, RandomSource, is_probable_prime, with_random};
use crate::uint::{binary_gcd, limbs, narrow};
use crate::watch::Watch;
use rand_core::TryCryptoRng;

impl<T: Uint> Builder<'_, T> {
    /// Finds a prime faster by sieving on from a random start. **Its timing reveals the prime**,
    /// so it is for public ones, such as a Diffie-Hellman modulus.
    ///
    /// Up to 64 bits the prime is **proven**. Above, it is a **probable** prime that has passed
    /// BPSW, and enough random rounds for an error below 2^-128. Primes after long gaps come up more
    /// often than others. The filter sees only primes, and progress is too seldom for a watchdog.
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
        let first = &mut { T::ZERO };
        let mut candidates = Candidates::blank(first);
        self.shape.describe(&mut candidates)?;
        let Candidates { first: &mut first, step, last_index } = candidates;
        let limit = self.shape.max_candidates(&u64::MAX);
        let (rounds, nothing_in_class) = (self.rounds(&last_index, limit), self.nothing_in_class());
        let Self { shape, filter, progress } = self;
        let mut report = reporter(progress);
        let watch = &mut Watch::new(&mut report);
        let (mut tries_left, mut refusals) = (limit, 0);

        // From a random index on, round past the end and back to it.
        let (mut index, mut left) = (random.at_most(&last_index)?, last_index + T::ONE);
        while tries_left > 0 {
            let most = T::small(window_len(shape.bits, shape.safe).min(tries_left));
            let len = left.min(last_index - index + T::ONE).min(most);
            let low = first + step * index;
            tries_left -= len.low();
            let accepts = &mut |p: &[u64]| {
                let p = T::from_low_limbs(p);
                if shape.exponent.is_some_and(|e| binary_gcd(p - T::ONE, e) != T::ONE) {
                    return Ok(false);
                }
                let is_refused = filter.as_mut().is_some_and(|accepts| !accepts(&p));
                if is_refused {
                    (tries_left, refusals) = (limit, refusals + 1);
                }
                if refusals < MAX_REFUSALS { Ok(!is_refused) } else { Err(Error::NoPrimeFound) }
            };
            let run = &mut Run { len: len.low() as u32, safe: shape.safe, rounds, accepts };
            let found = narrow!(T, &low, |low| run.first_prime(low, &step, random, watch));
            if let Some(p) = found? {
                return Ok(p);
            }
            (index, left) = ((index + len) % (last_index + T::ONE), left - len);
            if left.is_zero() {
                return Err(nothing_in_class);
            }
            watch.status.done += len.low();
            watch.report()?;
        }
        Err(Error::NoPrimeFound)
    }
}

/// About three mean gaps between primes, or one between safe primes.
#[inline]
fn window_len(bits: u32, safe: bool) -> u64 {
    u64::from(if safe { bits * bits / 16 + 1 } else { bits }.min(MAX_TERMS))
}

/// A prime p spares 1 / p of the tests, whose cost grows as the cube of the length. The optimum is
/// flat. It stays below every candidate's half.
#[inline]
fn sieve_depth(bits: u32, safe: bool) -> u32 {
    let depth = u64::from(bits).pow(3) >> if safe { 10 } else { 13 };
    depth.min(MAX_DEPTH.into()) as u32
}

/// The search of one window.
struct Run<'a> {
    len: u32,
    safe: bool,
    rounds: u32,
    /// The conditions that are asked of a number once it has passed BPSW.
    accepts: &'a mut dyn FnMut(&[u64]) -> Result<bool, Failure>,
}

impl Run<'_> {
    /// The first answer among `low + step * index`. `W` is the narrowest type that holds those.
    #[inline(never)]
    fn first_prime<W: Uint, T: Uint>(
        &mut self,
        low: &W,
        step: &T,
        random: &mut RandomSource,
        watch: &mut Watch,
    ) -> Result<Option<T>, Failure> {
        let (bits, step, mut window) = (low.bits(), step.cast::<W>(), Window::new(self.len));
        let depth = sieve_depth(bits, self.safe);
        window.sieve(low.limbs().as_ref(), limbs::trim(step.limbs().as_ref()), depth, self.safe);

        let mut terms = window.survivors().map(|index| *low + step * W::small(index.into()));
        let batch = &mut [W::ZERO; BATCH][..best_batch::<W>(bits)];
        loop {
            let len = batch.iter_mut().zip(&mut terms).map(|(place, term)| *place = term).count();
            if len == 0 {
                return Ok(None);
            }
            let passed = base_two_mask_watched(&batch[..len], watch)?;
            for (i, p) in batch[..len].iter().enumerate() {
                if passed >> i & 1 == 1 && self.confirms(p, random, watch)? {
                    return Ok(Some(p.cast()));
                }
            }
        }
    }

    /// Finishes the test of a `p` that has passed base 2. That proves a safe prime if its half is
    /// prime (Pocklington), so the rounds go to the half.
    fn confirms<W: Uint>(
        &mut self,
        p: &W,
        random: &mut RandomSource,
        watch: &mut Watch,
    ) -> Result<bool, Failure> {
        let tested = *p >> u32::from(self.safe);
        if !is_probable_prime(&tested) || self.safe && !is_probable_prime(p) {
            return Ok(false);
        }
        watch.report()?;
        Ok(p.with_limbs(&mut *self.accepts)?
            && (tested.bits() <= 64
                || random_witness(&tested.ring(), self.rounds, random, watch)?.is_none()))
    }
}
