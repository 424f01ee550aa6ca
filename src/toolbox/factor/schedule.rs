//! Which method to try next, and with which bounds.

use super::effort::{Search, show_stage};
use super::{curves, ecm, p_minus_one, quadratic, rho};
use crate::montgomery::Ring;
use crate::toolbox::factor::quadratic::tuning::{HAS_SIEVE, cost};
#[cfg(feature = "alloc")]
use crate::toolbox::factor::quadratic::tuning::{MOST_BITS, sizes};
use crate::toolbox::factor::tuning::{LEVELS, Level, P_MINUS_ONE_SCALE, P_MINUS_ONE_SECOND_SCALE};
use crate::toolbox::number::as_perfect_power;
#[cfg(feature = "alloc")]
use crate::toolbox::pool::ThreadPool;
use crate::uint::Integer;
use crate::watch::{Stop, Watch};
#[cfg(feature = "std")]
use {
    crate::toolbox::factor::tuning::{CURVE_CALLS_PER_THREAD, THREADED_CURVE_WORK},
    alloc::vec::Vec,
    core::ops::ControlFlow,
};

/// Up to this length the curves are quicker.
const CURVES_ONLY_BITS: u32 = 66;
/// The effort that curves get first. Twice the effort reaches about 3 bits past `factor_bits`,
/// and so finds a factor, which saves the sieve, with a chance of 3 / `factor_bits`.
const fn curves_before_sieve(bits: u32, factor_bits: u32) -> u64 {
    cost(bits) * 3 / factor_bits as u64
}

/// Up to this length rho alone is quickest.
const RHO_ONLY_BITS: u32 = 32;
/// How far rho goes on a number past a word, before the curves take over.
const RHO_REACH: u64 = 128;
/// From this level on, a level costs more than p - 1 does.
const FIRST_P_MINUS_ONE_LEVEL: usize = 3;

/// How far the search has come. A cofactor takes it up from there: what has failed on a number
/// fails on its divisors too.
#[derive(Clone, Copy)]
pub(super) struct Schedule {
    /// The number of the next curve.
    curve: u32,
    level: usize,
    curves_at_level: u32,
    /// The search gives up rather than go past this level.
    last_level: usize,
    /// The effort that has gone to other methods since the sieve last ran.
    spent: u64,
    /// The threads of a search that may use the heap.
    #[cfg(feature = "alloc")]
    pool: Option<ThreadPool>,
}

impl Schedule {
    /// A search with no heap. What it finds for an effort is the same with any features.
    pub(super) const START: Self = Self {
        curve: 0,
        level: 0,
        curves_at_level: 0,
        last_level: usize::MAX,
        spent: 0,
        #[cfg(feature = "alloc")]
        pool: None,
    };

    /// A search with all the methods that the features allow. It is for one that runs to the end,
    /// whose answer no method can change, or whose caller needs `alloc` anyway.
    pub(super) const FULL: Self = Self {
        #[cfg(feature = "alloc")]
        pool: Some(ThreadPool::ALONE),
        ..Self::START
    };

    /// The same on several threads. It must run to the end, since its effort depends on timing.
    #[cfg(feature = "std")]
    pub(super) fn on_threads(threads: usize) -> Self {
        Self { pool: Some(ThreadPool::of(threads)), ..Self::START }
    }

    /// The start of a search with the same means.
    pub(super) fn restarted(&self) -> Self {
        Self {
            #[cfg(feature = "alloc")]
            pool: self.pool,
            ..Self::START
        }
    }

    /// The search on its present level alone.
    #[inline]
    pub(super) fn first_round(self) -> Self {
        Self { last_level: self.level, ..self }
    }

    /// The next level alone, as a search reaches it that has found nothing, if `watch` affords it.
    #[inline]
    pub(super) fn next_round(self, watch: &Watch) -> Option<Self> {
        let (Level { curves, bounds, .. }, level) = (&LEVELS[self.level], self.level + 1);
        let spent = self.spent + u64::from(*curves) * curves::cost(*bounds);
        let next = Self { curve: self.curve + curves, level, last_level: level, spent, ..self };
        watch.can_afford(curves::cost(LEVELS.get(level)?.bounds)).then_some(next)
    }

    /// The search from this round on.
    #[inline]
    pub(super) fn to_the_end(self) -> Self {
        Self { last_level: usize::MAX, ..self }
    }

    /// A proper divisor of the modulus, which is composite, unless `watch` or the last level ends
    /// the search.
    pub(super) fn find_divisor<R: Ring>(&mut self, ring: &R, watch: &mut Watch) -> Option<R::Int> {
        let n = ring.modulus();
        let mut rho_reach = match n.bits() {
            ..=RHO_ONLY_BITS => u64::MAX,
            // Only a wider number gets a short walk first. Mod a word, the first curves are as
            // cheap as any walk that is long enough to be of use.
            65.. if self.curve == 0 => RHO_REACH,
            _ => 0,
        };
        for attempt in 1.. {
            match self.advance(ring, attempt, rho_reach, watch) {
                Ok(()) => rho_reach = 0,
                Err(Stop::Cancelled) => break,
                Err(Stop::Found(divisor)) if divisor != *n => {
                    return Some(divisor);
                }
                // The gcd was n itself. If n is no perfect power, the bounds were high enough to
                // find all of its primes at once, so go down a level. At the lowest level the
                // primes must be small, and rho tells them apart.
                Err(Stop::Found(_)) => {
                    if let Some((root, _)) = as_perfect_power(n) {
                        return Some(root);
                    } else if self.level == 0 {
                        rho_reach = rho_reach.max(RHO_REACH).saturating_mul(2);
                    }
                    (self.level, self.curves_at_level) = (self.level.saturating_sub(1), 0);
                }
            }
        }
        None
    }

    /// Takes the next step, on the level that suits the curves so far.
    fn advance<R: Ring>(
        &mut self,
        ring: &R,
        attempt: u64,
        rho_reach: u64,
        watch: &mut Watch,
    ) -> Search<R::Int> {
        let bits = ring.modulus().bits();
        // The least factor has at most half the bits.
        let top = LEVELS[..LEVELS.len() - 1].partition_point(|level| 2 * level.factor_bits < bits);
        self.level = self.level.min(top);
        if self.curves_at_level >= LEVELS[self.level].curves && self.level < top {
            if self.level == self.last_level {
                return Err(Stop::Cancelled);
            }
            (self.level, self.curves_at_level) = (self.level + 1, 0);
        }
        let Level { factor_bits, .. } = LEVELS[self.level];

        if const { HAS_SIEVE && R::Int::BITS > 64 }
            && (CURVES_ONLY_BITS + 1..=quadratic::Wide::BITS).contains(&bits)
        {
            let n = ring.modulus().cast();
            let sieved = if const { R::Int::BITS <= 128 } {
                self.sieve(&n, quadratic::search, attempt, watch)
            } else {
                self.sieve_on_heap(&n, attempt, watch)
            };
            sieved.map_err(|stop| stop.map(|divisor| divisor.cast()))?;
        }

        show_stage(bits, factor_bits, watch);
        #[cfg(feature = "alloc")]
        if self.level < top {
            let done = u64::from(self.curves_at_level) << 16;
            watch.status.share = (done / u64::from(LEVELS[self.level].curves)) as u16;
        }
        let before = watch.status.done;
        let searched = self.try_curves(ring, attempt, rho_reach, watch);
        self.spent += watch.status.done - before;
        searched
    }

    /// Runs the quadratic sieve if more curves are expected to cost more than they save of it.
    fn sieve(
        &mut self,
        n: &quadratic::Wide,
        search: impl FnOnce(&quadratic::Wide, u64, &mut Watch) -> Search<quadratic::Wide>,
        attempt: u64,
        watch: &mut Watch,
    ) -> Search<quadratic::Wide> {
        let bits = n.bits();
        let is_due = self.spent >= curves_before_sieve(bits, LEVELS[self.level].factor_bits);
        // One that is cut short would waste its effort, and some numbers take twice the usual.
        if is_due && watch.can_afford(2 * cost(bits)) {
            show_stage(bits, bits / 2, watch);
            search(n, attempt, watch)?;
            self.spent = 0;
        }
        Ok(())
    }

    /// The same past 128 bits, if the search may use the heap and the sieve reaches so far.
    #[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
    fn sieve_on_heap(
        &mut self,
        n: &quadratic::Wide,
        attempt: u64,
        watch: &mut Watch,
    ) -> Search<quadratic::Wide> {
        #[cfg(feature = "alloc")]
        if let Some(pool) = self.pool.filter(|_| n.bits() <= MOST_BITS) {
            let search = |n: &_, seed, watch: &mut Watch| {
                quadratic::heap::search(n, sizes(n.bits()), seed, pool, split_word, watch)
            };
            return self.sieve(n, search, attempt, watch);
        }
        Ok(())
    }

    /// Tries the next curves, after rho or p - 1 if one is due.
    fn try_curves<R: Ring>(
        &mut self,
        ring: &R,
        attempt: u64,
        rho_reach: u64,
        watch: &mut Watch,
    ) -> Search<R::Int> {
        let Level { bounds, .. } = LEVELS[self.level];
        if rho_reach > 0 {
            // The constants 0 and 2 give walks that are not random.
            rho::search(ring, attempt + 2, rho_reach, watch)?;
        }
        // Every other level starts with one run of the p - 1 method.
        let suits_level = self.level >= FIRST_P_MINUS_ONE_LEVEL && self.level % 2 == 1;
        if const { R::Int::BITS > 128 } && suits_level && self.curves_at_level == 0 {
            let bounds = (bounds.0 * P_MINUS_ONE_SCALE, bounds.1 * P_MINUS_ONE_SECOND_SCALE);
            self.curves_at_level = 1;
            if watch.can_afford(p_minus_one::cost(bounds)) {
                p_minus_one::search(ring, bounds, watch)?;
            }
        }

        #[cfg(feature = "std")]
        if const { R::Int::BITS > 128 }
            && self.pool.is_some_and(ThreadPool::is_shared)
            && bounds.0 * u64::from(ring.modulus().bits()).pow(2) >= THREADED_CURVE_WORK
        {
            let pool = self.pool.unwrap_or(ThreadPool::ALONE);
            let search = |curve, watch: &mut Watch| {
                let found = ecm::search(ring, curve, bounds, watch);
                found.map_err(|stop| stop.map(|divisor| divisor.with_limbs(<[u64]>::to_vec)))
            };
            let found = self.share_curves(pool, ecm::curves_at_once::<R>(), &search, watch);
            return found.map_err(|stop| stop.map(|limbs| R::Int::from_low_limbs(&limbs)));
        }
        let curve = self.curve;
        self.curve += ecm::curves_at_once::<R>();
        self.curves_at_level += ecm::curves_at_once::<R>();
        ecm::search(ring, curve, bounds, watch)
    }

    /// Gives each thread a few calls of `search`, which tries `at_once` curves from a number on.
    #[cfg(feature = "std")]
    fn share_curves(
        &mut self,
        pool: ThreadPool,
        at_once: u32,
        search: &(dyn Fn(u32, &mut Watch) -> Search<Vec<u64>> + Sync),
        watch: &mut Watch,
    ) -> Search<Vec<u64>> {
        let left = LEVELS[self.level].curves.saturating_sub(self.curves_at_level).div_ceil(at_once);
        let calls = (left as usize).clamp(pool.tasks(1), pool.tasks(CURVE_CALLS_PER_THREAD));
        let (first, bits, mut outcome) = (self.curve, watch.status.bits, Ok(()));
        let work = |call: usize, watch: &mut Watch| {
            watch.status.bits = bits;
            Ok(match search(first + call as u32 * at_once, watch) {
                Ok(()) => ControlFlow::Continue((None, watch.status.done)),
                Err(stop) => ControlFlow::Break((Some(stop.found()?), watch.status.done)),
            })
        };
        pool.each(calls, watch, &work, &mut |_, (divisor, effort), watch| {
            watch.status.done += effort;
            self.curve += at_once;
            self.curves_at_level += at_once;
            if let Some(divisor) = divisor.filter(|_| outcome.is_ok()) {
                outcome = Err(Stop::Found(divisor));
            }
        })?;
        outcome
    }
}

/// Two factors of a word that has no small one, unless it is prime.
#[cfg(feature = "alloc")]
pub(super) fn split_word(n: u64) -> Option<[u64; 2]> {
    if crate::primality::is_prime(n) {
        return None;
    }
    let mut schedule = Schedule::START;
    schedule
        .find_divisor(&crate::montgomery::Ring64::new(n), &mut Watch::none())
        .map(|divisor| [divisor, n / divisor])
}
