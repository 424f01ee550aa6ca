//! Progress and cancelling. All long work takes a [`Watch`], and passes [`Cancelled`] up with `?`.

use crate::uint::Integer;
use core::ops::ControlFlow;

/// About a millisecond's worth of products of two limbs: the time between reports of progress.
const LIMB_PRODUCTS_PER_REPORT: u64 = 1 << 20;

/// The caller's callback asked to stop, or the effort that it allowed is spent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cancelled;

/// Why work ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop<T> {
    /// It met something that settles the matter: a factor, a witness, a condition that fails.
    Found(T),
    Cancelled,
}

impl<T> From<Cancelled> for Stop<T> {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

impl<T> Stop<T> {
    /// The same with its finding in another form.
    pub(crate) fn map<V>(self, convert: impl FnOnce(T) -> V) -> Stop<V> {
        match self {
            Self::Found(finding) => Stop::Found(convert(finding)),
            Self::Cancelled => Stop::Cancelled,
        }
    }

    /// The finding, for `?` to pass on a cancellation alone.
    pub(crate) fn found(self) -> Result<T, Cancelled> {
        match self {
            Self::Found(finding) => Ok(finding),
            Self::Cancelled => Err(Cancelled),
        }
    }
}

/// How far work has come. Each public function shows its caller the fields that apply.
#[derive(Clone, Copy, Default)]
pub(crate) struct Status {
    /// In the work's own unit: candidates, products, steps.
    pub(crate) done: u64,
    /// What `done` will come to, or the most that it may.
    pub(crate) total: u64,
    /// The length of the number that is being worked on.
    pub(crate) bits: u32,
    /// The length of the factors that are being looked for.
    pub(crate) factor_bits: u32,
    /// Which of the work's own stages it is in.
    #[cfg(feature = "alloc")]
    pub(crate) stage: u8,
    /// The share of a stage of factoring that is done, over 2^16, or 0 if that is not known.
    #[cfg(feature = "alloc")]
    pub(crate) share: u16,
}

type Callback<'a> = &'a mut dyn FnMut(&Status) -> ControlFlow<()>;

/// The status of some work, and the caller who is told of it.
pub(crate) struct Watch<'a> {
    pub(crate) status: Status,
    callback: Option<Callback<'a>>,
    /// The products of two limbs between reports, and how many of them are left.
    interval: u64,
    until_report: u64,
    /// Once it is set, the callback is not asked again.
    is_cancelled: bool,
}

impl<'a> Watch<'a> {
    /// One that reports as the work starts, and then about once a millisecond.
    pub(crate) fn new(callback: Callback<'a>) -> Self {
        Self { callback: Some(callback), until_report: 0, ..Self::none() }
    }

    /// One that reports at every step of a power, as a watchdog needs.
    pub(crate) fn at_every_step(callback: Callback<'a>) -> Self {
        Self { interval: 0, ..Self::new(callback) }
    }

    /// One that tells nobody, and allows any effort.
    #[inline]
    pub(crate) fn none() -> Self {
        Self {
            status: Status { total: u64::MAX, ..Status::default() },
            callback: None,
            interval: LIMB_PRODUCTS_PER_REPORT,
            until_report: u64::MAX,
            is_cancelled: false,
        }
    }

    /// Tells the caller the status now.
    #[inline(never)]
    pub(crate) fn report(&mut self) -> Result<(), Cancelled> {
        if let Some(callback) = &mut self.callback {
            self.is_cancelled = self.is_cancelled || callback(&self.status).is_break();
        }
        self.until_report = if self.is_cancelled { 0 } else { self.interval };
        if self.is_cancelled { Err(Cancelled) } else { Ok(()) }
    }

    /// Notes the time of so many modular products of this length, and reports if that is due.
    #[inline(always)]
    pub(crate) fn worked(&mut self, products: u64, limbs: usize) -> Result<(), Cancelled> {
        let work = products.saturating_mul(limbs as u64 * limbs as u64);
        if work >= self.until_report {
            return self.report();
        }
        self.until_report -= work;
        Ok(())
    }

    /// The same for products mod `n`. Work mod a word is over before anyone could cancel it.
    #[inline(always)]
    pub(crate) fn charge<T: Integer>(&mut self, products: u32, _n: &T) -> Result<(), Cancelled> {
        if T::BITS <= 128 { Ok(()) } else { self.worked(products.into(), T::BITS as usize / 64) }
    }

    /// Reports more work done, where the total is an estimate. The count stops there.
    #[cfg(feature = "alloc")]
    pub(crate) fn advance(&mut self, done: u64) -> Result<(), Cancelled> {
        self.status.done = self.status.total.min(self.status.done.saturating_add(done));
        self.report()
    }

    /// Whether so many more products are allowed, where the total is a limit on them.
    pub(crate) fn can_afford(&self, products: u64) -> bool {
        !self.is_cancelled && products <= self.status.total - self.status.done
    }

    /// Ends the work unless it [can afford](Self::can_afford) so many.
    pub(crate) fn require(&self, products: u64) -> Result<(), Cancelled> {
        if self.can_afford(products) { Ok(()) } else { Err(Cancelled) }
    }

    /// Counts products that are about to be computed against that limit.
    #[inline]
    pub(crate) fn spend(&mut self, products: u64) -> Result<(), Cancelled> {
        self.require(products)?;
        self.status.done += products;
        self.worked(products, self.status.bits as usize / 64 + 1)
    }
}

/// A report's outcome as a callback's answer, for work that goes through another public function.
#[cfg(feature = "alloc")]
pub(crate) fn flow(outcome: Result<(), Cancelled>) -> ControlFlow<()> {
    if outcome.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
}

/// The result of `work` that nobody can cancel.
#[inline(always)]
pub(crate) fn unwatched<T>(work: impl FnOnce(&mut Watch) -> Result<T, Cancelled>) -> T {
    match work(&mut Watch::none()) {
        Ok(result) => result,
        Err(Cancelled) => unreachable!("there is no callback to cancel it"),
    }
}

/// The same for work that may end with a finding.
#[inline(always)]
pub(crate) fn unwatched_search<T, F>(
    work: impl FnOnce(&mut Watch) -> Result<T, Stop<F>>,
) -> Result<T, F> {
    unwatched(|watch| work(watch).map_or_else(|stop| stop.found().map(Err), |done| Ok(Ok(done))))
}

/// Runs `work` under a callback that cancels at its third report, well after the start.
#[cfg(test)]
pub(crate) fn cancelled_midway<T>(work: impl FnOnce(&mut Watch) -> T) -> T {
    let mut answers = [ControlFlow::Continue(()), ControlFlow::Continue(())].into_iter();
    work(&mut Watch::new(&mut |_| answers.next().unwrap_or(ControlFlow::Break(()))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reports_come_at_the_start_and_then_by_the_work_done() {
        let mut reports = 0;
        let count = &mut |_: &Status| {
            reports += 1;
            ControlFlow::Continue(())
        };
        let watch = &mut Watch::new(count);
        for _ in 0..=3 * LIMB_PRODUCTS_PER_REPORT / 1024 {
            watch.worked(4, 16).unwrap();
        }
        assert_eq!(reports, 4);
    }

    #[test]
    fn a_callback_that_has_cancelled_is_not_asked_again() {
        let mut answers = [ControlFlow::Break(())].into_iter();
        let answer = &mut |_: &Status| answers.next().unwrap();
        let watch = &mut Watch::new(answer);
        assert_eq!([watch.report(), watch.worked(1, 1), watch.spend(0)], [Err(Cancelled); 3]);
    }
}
