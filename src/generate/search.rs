//! The search for a secret prime among independent candidates.

use super::builder::{Builder, MAX_REFUSALS, Shape, reporter};
use super::candidates::Candidates;
use super::constant_time::{BASES, has_small_factor, is_coprime_below, passes_miller_rabin};
use super::rounds;
use super::secret::{BATCH, Choice, Secret, WINDOW, Wiped, Workspace};
use super::secret::{fermat_outcomes, powers_at_once, with_workspace};
use crate::montgomery::Uint;
use crate::primality::error::Error;
use crate::primality::{DRAWS, Failure, RandomSource, with_random};
use crate::target::SMALL_DEVICE;
use crate::uint::limbs::{self, secret::wipe_stack};
use crate::uint::{Integer, narrow};
use crate::watch::Watch;
use core::array;
use rand_core::TryCryptoRng;

/// The most numbers that a search holds at once, with powers by windows of this width: their table,
/// the candidates, the bases, and 5 for the ring, the exponent and the factor at hand.
#[inline]
const fn numbers(window: u32) -> usize {
    (1 << window) - 1 + BATCH + BASES + 5
}

/// How hard a search tries. Only `rsa` sets these itself.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub(super) rounds: u32,
    pub(super) candidates: u64,
}

impl<T: Uint> Builder<'_, T> {
    /// Draws a secret prime, uniform among those that meet the conditions.
    ///
    /// Up to 64 bits it is **proven**. Above, it is a **probable** prime, with an error below
    /// 2^-128. The [module](super) says what the time can reveal.
    ///
    /// # Errors
    /// Those of [`prime`](super::prime), and [`Error::InvalidExponent`], [`Error::EmptyResidueClass`],
    /// [`Error::NoPrimeFound`] if the conditions leave nothing, or [`Error::Cancelled`].
    ///
    /// ```
    /// # use primekit::generate::Builder;
    /// # use primekit::rand_core::SeedableRng;
    /// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
    /// let p: u64 = Builder::new(64).generate(&mut rng).unwrap();
    /// assert_eq!(p >> 63, 1);
    /// ```
    pub fn generate<R: TryCryptoRng + ?Sized>(
        &mut self,
        rng: &mut R,
    ) -> Result<T, Error<R::Error>> {
        let mut prime = Wiped(T::ZERO);
        with_random(rng, |random| self.search(None, random, &mut prime.0))?;
        Ok(prime.0)
    }

    /// Leaves the secret in `prime`, and nowhere else.
    pub(super) fn search(
        &mut self,
        fixed_limits: Option<Limits>,
        random: &mut RandomSource,
        prime: &mut T,
    ) -> Result<(), Failure> {
        let outcome = self.search_in_limbs(fixed_limits, random, prime);
        // A primitive `T` passes through limbs in that frame.
        wipe_stack();
        outcome
    }

    #[inline(never)]
    fn search_in_limbs(
        &mut self,
        fixed_limits: Option<Limits>,
        random: &mut RandomSource,
        prime: &mut T,
    ) -> Result<(), Failure> {
        let mut candidates = Candidates::blank(prime);
        self.shape.describe(&mut candidates)?;
        let Candidates { first, step, last_index } = &mut candidates;
        let limits = fixed_limits.unwrap_or_else(|| {
            let candidates = self.shape.max_candidates(last_index);
            let rounds = match self.is_plain() {
                true => rounds::for_any_odd(self.shape.bits),
                false => self.rounds(last_index, candidates),
            };
            Limits { rounds, candidates }
        });
        let draws_all =
            fixed_limits.is_none() && limits.candidates < self.shape.max_candidates(&u64::MAX);
        let none_found = if draws_all { self.nothing_in_class() } else { Error::NoPrimeFound };

        let Self { shape, filter, progress } = self;
        let exponent = shape.exponent.as_ref().map(T::limbs);
        let (step, last_index) = (step.limbs(), last_index.limbs());
        let (lend_workspace, is_watched) = (shape.workspace()?, progress.is_some());
        let mut report = reporter(progress);
        let watch = &mut if is_watched { Watch::at_every_step(&mut report) } else { Watch::none() };
        let mut found = Ok(false);
        first.with_limbs_mut(|first| {
            let search = &mut Search {
                bits: shape.bits,
                safe: shape.safe,
                exponent: exponent.as_ref().map(AsRef::as_ref),
                first,
                step: limbs::trim(step.as_ref()),
                last_index: limbs::trim(last_index.as_ref()),
                limits,
                accepts: &mut |limbs| {
                    filter.as_mut().is_none_or(|accepts| {
                        let mut candidate = Wiped(T::ZERO);
                        candidate.0.with_limbs_mut(|out| limbs::copy(out, limbs));
                        accepts(&candidate.0)
                    })
                },
            };
            lend_workspace(&mut |space| found = search.find(random, space, watch));
        });
        if found? { Ok(()) } else { Err(none_found) }
    }
}

type LendWorkspace = fn(&mut dyn FnMut(Workspace));

impl<T: Uint> Shape<T> {
    /// The least workspace that holds this request's numbers.
    #[inline(never)]
    fn workspace(&self) -> Result<LendWorkspace, Failure> {
        fn for_type_of<W: Integer>(_: &W) -> LendWorkspace {
            // Windows of 2 keep a search of 1024 bits within a small device's 4.5 KiB.
            if const { SMALL_DEVICE && W::BITS > 512 } {
                with_workspace::<W, { numbers(2) }>
            } else {
                with_workspace::<W, { numbers(WINDOW) }>
            }
        }
        let widest = self.largest()?.max(self.exponent.unwrap_or(T::ZERO));
        Ok(narrow!(T, &widest, |widest| for_type_of(widest)))
    }
}

/// A request, in a form that does not depend on its type. All of it is public.
struct Search<'a> {
    bits: u32,
    safe: bool,
    exponent: Option<&'a [u64]>,
    /// The first of the [`Candidates`]. The prime takes its place.
    first: &'a mut [u64],
    step: &'a [u64],
    last_index: &'a [u64],
    limits: Limits,
    /// The caller's filter.
    accepts: &'a mut dyn FnMut(&[u64]) -> bool,
}

impl Search<'_> {
    /// Whether a prime turns up within the limit.
    #[inline]
    fn find(
        &mut self,
        random: &mut RandomSource,
        mut space: Workspace,
        watch: &mut Watch,
    ) -> Result<bool, Failure> {
        let Self { bits, safe, limits, .. } = *self;
        let mut batch: [_; BATCH] = array::from_fn(|_| space.number(bits));
        watch.status.done = 0;
        while watch.status.done < limits.candidates {
            let mut len = 0;
            while len < BATCH && watch.status.done < limits.candidates {
                self.draw_accepted(&mut batch[len], random, space.lend(), watch)?;
                len += usize::from(!has_small_factor(&batch[len], bits, safe, space.lend()));
                watch.status.done += 1;
            }
            for group in batch[..len].chunks_mut(powers_at_once(bits)) {
                let passed = fermat_outcomes(group, bits, space.lend(), watch)?;
                for (p, passed) in group.iter_mut().zip(passed) {
                    if passed.declassify() && self.confirms(p, random, space.lend(), watch)? {
                        limbs::shared::copy(self.first, p.reveal());
                        return Ok(true);
                    }
                }
            }
        }
        Ok(false)
    }

    #[inline]
    fn draw_accepted(
        &mut self,
        candidate: &mut Secret,
        random: &mut RandomSource,
        mut space: Workspace,
        watch: &mut Watch,
    ) -> Result<(), Failure> {
        for _ in 0..MAX_REFUSALS {
            watch.report()?;
            self.draw(candidate, random, space.lend())?;
            if (self.accepts)(candidate.reveal()) {
                return Ok(());
            }
        }
        Err(Error::NoPrimeFound)
    }

    /// A uniform candidate. Only draws that are thrown away affect the time.
    #[inline]
    fn draw(
        &self,
        candidate: &mut Secret,
        random: &mut RandomSource,
        mut space: Workspace,
    ) -> Result<(), Failure> {
        let index_bits = limbs::bits(self.last_index).max(1);
        let mut index = space.number(index_bits);
        for _ in 0..DRAWS {
            index.randomize(index_bits, |limbs| random.fill(limbs))?;
            if !index.exceeds(self.last_index).declassify() {
                candidate.set(self.first);
                candidate.add_product(&space.copy_of(&index, self.bits), self.step);
                return Ok(());
            }
        }
        Err(Error::StuckRng)
    }

    /// Finishes the test of a candidate that has passed Fermat's test to base 2.
    #[inline]
    fn confirms(
        &self,
        p: &mut Secret,
        random: &mut RandomSource,
        mut space: Workspace,
        watch: &mut Watch,
    ) -> Result<bool, Failure> {
        if !self.exponent.map_or(Ok(true), |e| is_coprime_below(p, e, space.lend(), watch))? {
            return Ok(false);
        }
        // With q prime, 2^(2q) = 1 mod p and 3 not dividing p, p = 2q + 1 is prime (Pocklington).
        let (halvings, rounds) = (u32::from(self.safe), self.limits.rounds);
        p.shift_right(halvings);
        let passes = passes_miller_rabin(p, self.bits - halvings, rounds, random, space, watch);
        if self.safe {
            p.double(Choice::YES);
        }
        passes
    }
}
