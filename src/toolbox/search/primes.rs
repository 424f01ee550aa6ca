//! The iterator: it draws batches of terms from either end of what is left, until the ends meet.

use crate::toolbox::search::tuning::{TERMS_BEFORE_BATCHES, WINDOW_TERMS};
use core::{fmt, iter::FusedIterator};

use super::cost;
use super::terms::{End, Terms};
use super::window::Window;
use crate::montgomery::Uint;
#[cfg(feature = "alloc")]
use {super::dense, crate::toolbox::sieve::Sieve};

/// How many mean gaps a window spans: three hold a prime 19 times in 20.
const GAPS_PER_WINDOW: u32 = 3;

/// An iterator over primes, made by [`primes`](crate::primes) or
/// [`primes_in_progression`](crate::primes_in_progression). It runs from either end.
///
/// Its items are **proven** primes below 2^64, and **probable** primes above: those that pass
/// [`is_probable_prime`](crate::is_probable_prime).
///
/// It needs no heap: it sieves a window of terms and tests those that are left. Its size is under
/// 1.5 KiB and nine values of `T`. With the `alloc` feature, reading far into close terms below 2^64
/// moves it to a segmented sieve, which takes under 48 MiB for each end in use, however long the
/// range. If that memory is refused it stays with windows. The items are the same either way.
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Primes<T> {
    /// The prime 2, which the terms leave out, if it is still to come.
    exception: Option<u8>,
    /// The terms that neither end has drawn.
    rest: Option<Terms<T>>,
    /// The low end, then the high.
    sides: [Side<T>; 2],
}

/// A way to refill an end. As a pointer, all ways share one copy of the code that calls it.
type Draw<T> = fn(&mut Primes<T>, &Terms<T>, End);

/// The terms that one end has drawn last.
#[derive(Clone)]
struct Side<T> {
    window: Option<Window<T>>,
    #[cfg(feature = "alloc")]
    sieve: Option<Sieve>,
    /// How many terms it has drawn in all, which is the best guess at how many more will be read.
    drawn: u32,
}

impl<T: Uint> Side<T> {
    const EMPTY: Self = Self {
        window: None,
        #[cfg(feature = "alloc")]
        sieve: None,
        drawn: 0,
    };

    #[inline]
    fn take(&mut self, end: End) -> Option<T> {
        #[cfg(feature = "alloc")]
        if let Some(sieve) = &mut self.sieve {
            return if end == End::Low { sieve.next() } else { sieve.next_back() }.map(T::small);
        }
        self.window.as_mut()?.take(end)
    }

    fn is_unused(&self) -> bool {
        self.drawn == 0 && self.window.is_none()
    }

    fn take_count(&mut self) -> u64 {
        #[cfg(feature = "alloc")]
        if let Some(sieve) = &mut self.sieve {
            return sieve.take_count();
        }
        core::iter::from_fn(|| self.window.as_mut()?.take_index(End::Low)).count() as u64
    }
}

impl<T: Uint> Primes<T> {
    pub(super) fn new(range: Option<(T, T)>, residue: &T, modulus: &T) -> Self {
        let terms =
            range.and_then(|(low, high)| Terms::new(low.max(T::small(2)), high, residue, modulus));
        Self {
            exception: terms.filter(|terms| terms.first == T::small(2)).map(|_| 2),
            rest: terms.and_then(Terms::odd),
            sides: [Side::EMPTY; 2],
        }
    }

    /// The first prime from `end`, by a path that never touches the heap.
    pub(super) fn next_in_windows(&mut self, end: End) -> Option<T> {
        self.take_with(end, Self::draw_window as Draw<T>)
    }

    /// Counts the primes that are left.
    pub(super) fn total(&mut self) -> u64 {
        self.total_with(Self::draw)
    }

    pub(super) fn total_with(&mut self, draw: impl Fn(&mut Self, &Terms<T>, End)) -> u64 {
        self.expect_to_read_all();
        let mut count = u64::from(self.exception.take().is_some()) + self.sides[1].take_count();
        loop {
            count += self.sides[0].take_count();
            let Some(rest) = self.rest else { return count };
            draw(self, &rest, End::Low);
        }
    }

    /// How many candidates there are, if none has been drawn and a `u32` can count them.
    pub(super) fn candidates_if_unread(&self) -> Option<usize> {
        let terms = self.rest.map_or(0, |rest| rest.count_up_to(u32::MAX));
        let is_known = terms < u32::MAX && self.sides.iter().all(Side::is_unused);
        is_known.then(|| terms + u32::from(self.exception.is_some()))?.try_into().ok()
    }

    pub(super) fn expect_to_read_all(&mut self) {
        self.sides[0].drawn = u32::MAX;
    }

    #[inline]
    pub(super) fn take_at(
        &mut self,
        end: End,
        draw: impl Fn(&mut Self, &Terms<T>, End),
    ) -> Option<T> {
        // The exception is the least prime of all. Until it is taken the low end draws nothing, so
        // reading that side first cannot skip it.
        self.sides[end as usize].take(end).or_else(|| self.take_with(end, draw))
    }

    /// The next prime from `end`, whose side is empty.
    #[inline(never)]
    fn take_with(&mut self, end: End, draw: impl Fn(&mut Self, &Terms<T>, End)) -> Option<T> {
        if end == End::High || self.exception.is_none() {
            while let Some(rest) = self.rest {
                draw(self, &rest, end);
                if let Some(p) = self.sides[end as usize].take(end) {
                    return Some(p);
                }
            }
            if let Some(p) = self.sides[1 - end as usize].take(end) {
                return Some(p);
            }
        }
        self.exception.take().map(|p| T::small(p.into()))
    }

    /// Refills the empty side at `end`.
    fn draw(&mut self, rest: &Terms<T>, end: End) {
        #[cfg(feature = "alloc")]
        if self.draw_span(rest, end, &[0]) {
            return;
        }
        self.draw_window(rest, end);
    }

    /// The same, with only the terms that are prime with each of `offsets` added.
    pub(super) fn draw_tuples(&mut self, rest: &Terms<T>, end: End, offsets: &[u64]) {
        if offsets.len() == 1 {
            return self.draw(rest, end);
        }
        #[cfg(feature = "alloc")]
        if self.draw_span(rest, end, offsets) {
            return;
        }
        let (side, len) = (&mut self.sides[end as usize], rest.count_up_to(WINDOW_TERMS));
        let (terms, others) = rest.split(end, len);
        side.window = Some(Window::of_tuples(terms, len, offsets));
        side.drawn = side.drawn.saturating_add(len);
        self.rest = others;
    }

    /// Refills it from the segmented sieve if that pays and memory allows, and says whether it did.
    #[cfg(feature = "alloc")]
    fn draw_span(&mut self, rest: &Terms<T>, end: End, offsets: &[u64]) -> bool {
        let side = &mut self.sides[end as usize];
        let spare = side.sieve.take();
        let Some(len) = dense::span_len(rest, end, side.drawn, offsets[offsets.len() - 1]) else {
            return false;
        };
        let (span, others) = rest.split(end, len);
        side.sieve = dense::sieve(&span, offsets, spare);
        if side.sieve.is_none() {
            // Starting the count again keeps this end on windows for a while, and then tries short
            // spans.
            side.drawn = 0;
            return false;
        }
        side.drawn = side.drawn.saturating_add(len);
        self.rest = others;
        true
    }

    fn draw_window(&mut self, rest: &Terms<T>, end: End) {
        let side = &mut self.sides[end as usize];
        let bits = rest.at(end).bits();
        let read = cost::terms_per_prime(bits).max(side.drawn);
        let len = rest.count_up_to(
            (GAPS_PER_WINDOW * read.min(WINDOW_TERMS)).next_multiple_of(64).min(WINDOW_TERMS),
        );
        let (terms, others) = rest.split(end, len);
        let window = side.window.insert(Window::new(terms, len, read.min(len)));
        // Only words gain from running the Lucas half in batches.
        if side.drawn >= TERMS_BEFORE_BATCHES && terms.last.bits() <= u128::BITS {
            window.test_all();
        }
        side.drawn = side.drawn.saturating_add(len);
        self.rest = others;
    }
}

impl<T: Uint> Iterator for Primes<T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.take_at(End::Low, Self::draw as Draw<T>)
    }

    /// Sieves and counts. A count past `usize::MAX` gives `usize::MAX`; where that is within
    /// reach, use [`count_primes`](crate::count_primes).
    fn count(mut self) -> usize {
        self.total().try_into().unwrap_or(usize::MAX)
    }

    fn fold<B, F: FnMut(B, T) -> B>(mut self, mut total: B, mut combine: F) -> B {
        self.expect_to_read_all();
        while let Some(p) = self.take_at(End::Low, Self::draw as Draw<T>) {
            total = combine(total, p);
            #[cfg(feature = "alloc")]
            if let Some(sieve) = &mut self.sides[0].sieve {
                total = sieve.take_all(total, |total, p| combine(total, T::small(p)));
            }
        }
        total
    }

    fn last(mut self) -> Option<T> {
        self.next_back()
    }

    fn min(mut self) -> Option<T> {
        self.next()
    }

    fn max(mut self) -> Option<T> {
        self.next_back()
    }
}

impl<T: Uint> DoubleEndedIterator for Primes<T> {
    #[inline]
    fn next_back(&mut self) -> Option<T> {
        self.take_at(End::High, Self::draw as Draw<T>)
    }
}

impl<T: Uint> FusedIterator for Primes<T> {}

impl<T> fmt::Debug for Primes<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Primes").finish_non_exhaustive()
    }
}
