//! Where a test's bases come from, and the loop over them.

use super::{ErrorBound, Report};
use crate::montgomery::batch::BATCH;
use crate::montgomery::{Ring, Uint};
use crate::primality::error::Error;
use crate::primality::{batch::best_batch, with_random};
use crate::uint::narrow;
use core::fmt;
use rand_core::{TryCryptoRng, TryRng};

/// The bases on which a test runs.
///
/// No bases at all, or zero rounds, give [`Error::NothingTested`] whatever the number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Bases<'a, T> {
    /// These bases, in order. A pass has no error bound, since a composite can be made to pass
    /// any fixed list.
    ///
    /// Each is reduced mod n, and a witness is reported in that form. One that leaves 0, 1 or
    /// n - 1 treats all odd numbers alike and is skipped. If none is left for an odd n from 5 up,
    /// the result is [`Error::NothingTested`].
    Given(&'a [T]),
    /// This many bases, each drawn uniformly from 2 to n - 2.
    Random(u32),
}

/// A stand-in for the generator of a test that needs none, such as one on [`Bases::Given`].
///
/// Asked for random bases, it fails, and is its own error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct NoRng;

impl TryRng for NoRng {
    type Error = Self;

    fn try_next_u32(&mut self) -> Result<u32, Self> {
        Err(Self)
    }

    fn try_next_u64(&mut self) -> Result<u64, Self> {
        Err(Self)
    }

    fn try_fill_bytes(&mut self, _: &mut [u8]) -> Result<(), Self> {
        Err(Self)
    }
}

impl TryCryptoRng for NoRng {}

impl fmt::Display for NoRng {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("random bases need a real generator, not NoRng")
    }
}

impl core::error::Error for NoRng {}

/// A test that judges an odd modulus base by base.
pub(super) trait BaseTest {
    /// The bound after this many rounds on random bases.
    fn bound(rounds: u32) -> ErrorBound;

    /// The report from the first of `bases`, all from 2 to n - 2, that proves the modulus composite.
    fn refute<R: Ring>(ring: &R, bases: &[R::Int]) -> Option<Report<R::Int>>;

    fn run<T: Uint, G: TryRng + ?Sized>(
        n: &T,
        bases: Bases<T>,
        rng: &mut G,
    ) -> Result<Report<T>, Error<G::Error>> {
        if matches!(bases, Bases::Given([]) | Bases::Random(0)) {
            return Err(Error::NothingTested);
        }
        if let Some(report) = Report::if_small_or_even(n) {
            return Ok(report);
        }
        match bases {
            Bases::Given(bases) => {
                let reduced = bases.iter().map(|&base| base % *n);
                let mut usable = reduced.filter(|base| !is_trivial(base, n)).peekable();
                usable.peek().ok_or(Error::NothingTested)?;
                let refuted = Self::refute_any(n, &mut usable);
                Ok(refuted.unwrap_or(Report::probable(0, ErrorBound::Unbounded)))
            }
            Bases::Random(rounds) => with_random(rng, |random| {
                let mut failure = None;
                let draw = |_| {
                    let base = narrow!(T, n, |n| random.base(n).map(|base| base.cast()));
                    base.map_err(|error| failure = Some(error)).ok()
                };
                let refuted = Self::refute_any(n, &mut (0..rounds).map_while(draw).fuse());
                match (refuted, failure) {
                    (Some(report), _) => Ok(report),
                    (None, Some(error)) => Err(error),
                    (None, None) => Ok(Report::probable(rounds, Self::bound(rounds))),
                }
            }),
        }
    }

    /// [`refute`](Self::refute) for an odd `n` from 5 up, in the narrowest ring that holds it.
    fn refute_any<T: Uint>(n: &T, bases: &mut dyn Iterator<Item = T>) -> Option<Report<T>> {
        #[inline(never)]
        fn in_batches<Test: BaseTest + ?Sized, V: Uint>(
            n: &V,
            bases: &mut dyn Iterator<Item = V>,
        ) -> Option<Report<V>> {
            let (ring, mut batch) = (n.ring(), [V::ZERO; BATCH]);
            // One base rejects nearly every composite, so the first goes alone.
            let mut size = 1;
            loop {
                let mut count = 0;
                for base in bases.take(size) {
                    batch[count] = base;
                    count += 1;
                }
                if count == 0 {
                    return None;
                }
                if let Some(report) = Test::refute(&ring, &batch[..count]) {
                    return Some(report);
                }
                size = best_batch::<V>(n.bits());
            }
        }
        narrow!(T, n, |n| in_batches::<Self, _>(n, &mut bases.map(|base| base.cast()))
            .map(|report| report.cast()))
    }
}

/// Whether a base below `n` is 0, 1 or n - 1, and so says nothing about an odd `n`.
pub(crate) fn is_trivial<T: Uint>(base: &T, n: &T) -> bool {
    *base <= T::ONE || *base == *n - T::ONE
}
