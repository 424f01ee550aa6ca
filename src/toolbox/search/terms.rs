//! The candidates of a search: a finite arithmetic progression. Nothing here can wrap.

use core::ops::{Bound, RangeBounds};

use crate::uint::Integer;
use crate::uint::gcd_by_remainders;

/// The end of a range from which primes are taken.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum End {
    Low,
    High,
}

/// The least and the greatest number of `range`, unless it is empty.
pub(super) fn inclusive<T: Integer>(range: impl RangeBounds<T>) -> Option<(T, T)> {
    let low = match range.start_bound() {
        Bound::Included(&low) => low,
        Bound::Excluded(below) => below.checked_add(T::ONE)?,
        Bound::Unbounded => T::ZERO,
    };
    let high = match range.end_bound() {
        Bound::Included(&high) => high,
        Bound::Excluded(above) => above.checked_sub(T::ONE)?,
        Bound::Unbounded => T::MAX,
    };
    (low <= high).then_some((low, high))
}

/// `first`, `first + step`, and so on up to `last`, which is a term. There is at least one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Terms<T> {
    pub(super) first: T,
    pub(super) last: T,
    pub(super) step: T,
}

impl<T: Integer> Terms<T> {
    /// The numbers from `low` to `high` in a residue class, less any run that cannot hold a prime.
    pub(super) fn new(low: T, high: T, residue: &T, modulus: &T) -> Option<Self> {
        if *modulus == T::ONE {
            return Self::up_to(low, high, T::ONE);
        }
        let only = |n: T| (low <= n && n <= high).then(|| Self::single(n));
        if modulus.is_zero() {
            return only(*residue);
        }
        let residue = *residue % *modulus;
        let divisor = gcd_by_remainders(*modulus, residue);
        if divisor != T::ONE {
            // It divides every term, so no other can be prime.
            return only(divisor).filter(|_| divisor % *modulus == residue);
        }
        let behind = low % *modulus;
        let ahead = residue.checked_sub(behind).unwrap_or_else(|| *modulus - (behind - residue));
        Self::up_to(low.checked_add(ahead)?, high, *modulus)
    }

    fn single(term: T) -> Self {
        Self { first: term, last: term, step: T::small(2) }
    }

    fn up_to(first: T, high: T, step: T) -> Option<Self> {
        let last = high - high.checked_sub(first)? % step;
        Some(Self { first, last, step })
    }

    /// The odd terms.
    pub(super) fn odd(self) -> Option<Self> {
        if self.first == self.last || !self.step.is_odd() {
            return self.first.is_odd().then_some(self);
        }
        let first = if self.first.is_odd() { self.first } else { self.first + self.step };
        match self.step.checked_add(self.step) {
            Some(step) => Self::up_to(first, self.last, step),
            None => Some(Self::single(first)),
        }
    }

    /// The term at `end`.
    pub(super) fn at(&self, end: End) -> &T {
        match end {
            End::Low => &self.first,
            End::High => &self.last,
        }
    }

    /// The term after `index` others, which must exist.
    #[inline]
    pub(super) fn nth(&self, index: usize) -> T {
        self.first + self.step * T::small(index as u64)
    }

    /// Each term plus `offset`, which must fit.
    pub(super) fn shifted(&self, offset: u64) -> Self {
        let offset = T::small(offset);
        Self { first: self.first + offset, last: self.last + offset, step: self.step }
    }

    /// How many terms there are, or `limit` if that is less.
    pub(super) fn count_up_to(&self, limit: u32) -> u32 {
        let steps = ((self.last - self.first) / self.step).try_cast::<u32>();
        steps.map_or(limit, |steps| steps.saturating_add(1).min(limit))
    }

    /// The `count` terms at `end`, which must be at least one and exist, and the others.
    pub(super) fn split(&self, end: End, count: u32) -> (Self, Option<Self>) {
        let reach = self.step * T::small(u64::from(count) - 1);
        let has_more = reach != self.last - self.first;
        match end {
            End::Low => {
                let last = self.first + reach;
                (
                    Self { last, ..*self },
                    has_more.then(|| Self { first: last + self.step, ..*self }),
                )
            }
            End::High => {
                let first = self.last - reach;
                (
                    Self { first, ..*self },
                    has_more.then(|| Self { last: first - self.step, ..*self }),
                )
            }
        }
    }

    /// The same terms in a type that holds the last.
    pub(super) fn cast<S: Integer>(&self) -> Terms<S> {
        match self.first == self.last {
            true => Terms::single(self.first.cast()),
            false => {
                Terms { first: self.first.cast(), last: self.last.cast(), step: self.step.cast() }
            }
        }
    }
}
