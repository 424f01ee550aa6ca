//! The search for a secret prime among independent candidates.

use super::builder::{Builder, Shape, reporter};
use super::candidates::{Candidates, MAX_REFUSALS};
use super::constant_time::{has_small_factor, is_coprime_below, passes_miller_rabin};
use super::rounds;
use crate::generate::secret::{SECRET_BATCH, Secret, Workspace, fermat_outcomes, powers_at_once};
use crate::montgomery::{Uint, wipe, wipe::Wiped};
use crate::primality::error::Error;
use crate::primality::{DRAWS, Failure, RandomSource, with_random};
use crate::target::{FEWEST_SECRET_NUMBERS, FULL_SECRET_TABLE_BITS, SECRET_NUMBERS};
use crate::uint::Integer;
use crate::uint::limbs;
use crate::uint::narrow;
use crate::watch::Watch;
use core::{array, slice};
use rand_core::TryCryptoRng;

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
    /// let mut request = Builder::<u64>::new(64);
    /// assert_ne!(request.generate(&mut rng).unwrap(), request.generate(&mut rng).unwrap());
    /// ```
    pub fn generate<R: TryCryptoRng + ?Sized>(
        &mut self,
        rng: &mut R,
    ) -> Result<T, Error<R::Error>> {
        with_random(rng, |random| self.search(None, random))
    }

    /// Hands the request to the [`Search`] as limbs.
    pub(super) fn search(
        &mut self,
        fixed_limits: Option<Limits>,
        random: &mut RandomSource,
    ) -> Result<T, Failure> {
        let mut candidates = Candidates::BLANK;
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
        let (step, last_index, run) = (step.limbs(), last_index.limbs(), shape.runner()?);
        let is_watched = progress.is_some();
        let mut report = reporter(progress);
        let watch = &mut if is_watched { Watch::at_every_step(&mut report) } else { Watch::none() };
        let found = first.with_limbs_mut(|first| {
            let search = &mut Search {
                bits: shape.bits,
                safe: shape.safe,
                exponent: exponent.as_ref().map(AsRef::as_ref),
                first,
                step: step.as_ref(),
                last_index: last_index.as_ref(),
                limits,
                accepts: &mut |limbs| {
                    let accepts = filter.as_mut();
                    accepts.is_none_or(|accepts| accepts(&Wiped(T::from_low_limbs(limbs)).0))
                },
                wipe_stack: wipe::stack_below::<T>,
            };
            run(search, random, watch)
        });
        let outcome = if found? { Ok(*first) } else { Err(none_found) };
        wipe::overwrite(slice::from_mut(first), T::ZERO);
        outcome
    }
}

type Runner = fn(&mut Search, &mut RandomSource, &mut Watch) -> Result<bool, Failure>;

impl<T: Uint> Shape<T> {
    /// What runs a search in the least room that holds this request's numbers.
    #[inline(never)]
    fn runner(&self) -> Result<Runner, Failure> {
        fn for_type_of<W: Integer>(_: &W) -> Runner {
            if const { W::BITS > FULL_SECRET_TABLE_BITS } {
                |search, random, watch| search.in_room::<W, FEWEST_SECRET_NUMBERS>(random, watch)
            } else {
                |search, random, watch| search.in_room::<W, SECRET_NUMBERS>(random, watch)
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
    /// The first of the [`Candidates`]. The prime takes its place, to spare the stack.
    first: &'a mut [u64],
    step: &'a [u64],
    last_index: &'a [u64],
    limits: Limits,
    /// The caller's filter.
    accepts: &'a mut dyn FnMut(&[u64]) -> bool,
    /// Clears as much stack as the search and the filter have used.
    wipe_stack: fn(),
}

impl Search<'_> {
    /// Runs the search on as much stack as `COUNT` numbers of type `W` need, and wipes that.
    #[inline(never)]
    fn in_room<W: Integer, const COUNT: usize>(
        &mut self,
        random: &mut RandomSource,
        watch: &mut Watch,
    ) -> Result<bool, Failure> {
        W::with_scratch::<COUNT, _>(|room| {
            let outcome = self.find(random, Workspace::new(room), watch);
            wipe::overwrite(room, 0);
            (self.wipe_stack)();
            outcome
        })
    }

    /// Whether a prime turns up within the limit.
    #[inline(never)]
    fn find(
        &mut self,
        random: &mut RandomSource,
        mut room: Workspace,
        watch: &mut Watch,
    ) -> Result<bool, Failure> {
        let Self { bits, safe, limits, .. } = *self;
        let mut batch: [_; SECRET_BATCH] = array::from_fn(|_| room.number(bits));
        watch.status.done = 0;
        while watch.status.done < limits.candidates {
            let mut len = 0;
            while len < SECRET_BATCH && watch.status.done < limits.candidates {
                self.draw_accepted(&mut batch[len], random, room.lend(), watch)?;
                len += usize::from(!has_small_factor(&batch[len], bits, safe, room.lend()));
                watch.status.done += 1;
            }
            for group in batch[..len].chunks_mut(powers_at_once(bits)) {
                let passed = fermat_outcomes(group, bits, room.lend(), watch)?;
                for (p, passed) in group.iter_mut().zip(passed) {
                    if passed.declassify() && self.confirms(p, random, room.lend(), watch)? {
                        limbs::shared::copy(self.first, p.reveal());
                        return Ok(true);
                    }
                }
            }
        }
        Ok(false)
    }

    fn draw_accepted(
        &mut self,
        candidate: &mut Secret,
        random: &mut RandomSource,
        mut room: Workspace,
        watch: &mut Watch,
    ) -> Result<(), Failure> {
        for _ in 0..MAX_REFUSALS {
            watch.report()?;
            self.draw(candidate, random, room.lend())?;
            if (self.accepts)(candidate.reveal()) {
                return Ok(());
            }
        }
        Err(Error::NoPrimeFound)
    }

    /// A uniform candidate. Only draws that are thrown away affect the time.
    #[inline(never)]
    fn draw(
        &self,
        candidate: &mut Secret,
        random: &mut RandomSource,
        mut room: Workspace,
    ) -> Result<(), Failure> {
        let last_index = limbs::trim(self.last_index);
        let index_bits = limbs::bits(last_index).max(1);
        let mut index = room.number(index_bits);
        for _ in 0..DRAWS {
            index.randomize(index_bits, |limbs| random.fill(limbs))?;
            if !index.exceeds(last_index).declassify() {
                candidate.set(self.first);
                candidate.add_product(&room.copy_of(&index, self.bits), self.step);
                return Ok(());
            }
        }
        Err(Error::StuckRng)
    }

    /// Finishes the test of a candidate that has passed Fermat's test to base 2.
    fn confirms(
        &self,
        p: &mut Secret,
        random: &mut RandomSource,
        mut room: Workspace,
        watch: &mut Watch,
    ) -> Result<bool, Failure> {
        if let Some(e) = self.exponent
            && !is_coprime_below(p, self.bits, e, room.lend(), watch)?
        {
            return Ok(false);
        }
        // With q prime, 2^(2q) = 1 mod p and 3 not dividing p, p = 2q + 1 is prime (Pocklington).
        let (halvings, rounds) = (u32::from(self.safe), self.limits.rounds);
        p.shift_right(halvings);
        let passes = passes_miller_rabin(p, self.bits - halvings, rounds, random, room, watch);
        if self.safe {
            p.double_and_add_one();
        }
        passes
    }
}
