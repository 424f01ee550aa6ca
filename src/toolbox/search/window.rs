//! A few thousand terms, sieved at once and tested as they are asked for.

use crate::toolbox::search::tuning::WINDOW_TERMS;
use core::{iter, ops::Range};

use super::cost;
use super::strike::strike;
use super::terms::{End, Terms};
use crate::montgomery::Uint;
use crate::montgomery::batch::BATCH;
use crate::primality::batch::{base_two_mask, best_batch, lucas_mask};
use crate::primality::{is_prime, mark_primes};
use crate::target::SMALL_DEVICE;
use crate::uint::Integer;
use crate::uint::narrow;

/// How many sieved words go to `mark_primes` at once, which trades stack for full batches.
const MARKED_TERMS: usize = if SMALL_DEVICE { 8 } else { 480 };

#[derive(Clone)]
pub(super) struct Window<T> {
    terms: Terms<T>,
    marks: Marks,
}

/// What is known of each term, by its index.
#[derive(Clone)]
struct Marks {
    /// A bit for each term that may be prime.
    alive: [u64; WINDOW_TERMS as usize / 64],
    /// The terms that have been neither handed out nor passed over.
    unread: Range<usize>,
    /// The terms that have not been tested to base 2.
    untested: Range<usize>,
    /// Whether all that are alive are known to be prime.
    all_are_prime: bool,
}

impl<T: Uint> Window<T> {
    /// Sieves `terms`, which are `len` in number, as deeply as suits reading `read` of them.
    pub(super) fn new(terms: Terms<T>, len: u32, read: u32) -> Self {
        let depth = cost::depth(&terms, read);
        let len = len as usize;
        let mut alive = [u64::MAX; WINDOW_TERMS as usize / 64];
        strike(&mut alive[..len.div_ceil(64)], &terms, depth.limit);
        let all_are_prime = depth.is_complete;
        Self { terms, marks: Marks { alive, unread: 0..len, untested: 0..len, all_are_prime } }
    }

    /// Sieves and tests `terms`, which are `len` in number, for those that are prime with each of
    /// the even `offsets` added.
    pub(super) fn of_tuples(terms: Terms<T>, len: u32, offsets: &[u64]) -> Self {
        let depth =
            cost::tuple_depth(&terms.shifted(offsets[offsets.len() - 1]), len, offsets.len());
        let (len, mut alive) = (len as usize, [u64::MAX; WINDOW_TERMS as usize / 64]);
        for &offset in offsets {
            strike(&mut alive[..len.div_ceil(64)], &terms.shifted(offset), depth.limit);
        }
        let marks = Marks { alive, unread: 0..len, untested: 0..len, all_are_prime: true };
        let mut window = Self { terms, marks };
        for &offset in offsets {
            (window.terms, window.marks.all_are_prime) = (terms.shifted(offset), depth.is_complete);
            window.test_all();
        }
        Self { terms, ..window }
    }

    /// Removes the prime nearest to `end`.
    #[inline]
    pub(super) fn take(&mut self, end: End) -> Option<T> {
        let index = self.take_index(end)?;
        // Past this, the test of a term costs far more than its arithmetic in any type.
        if const { T::BITS > 256 } && self.terms.last.bits() <= u128::BITS {
            return Some(self.terms.cast::<u128>().nth(index).cast());
        }
        Some(self.terms.nth(index))
    }

    /// The same prime's place among the terms.
    #[inline]
    pub(super) fn take_index(&mut self, end: End) -> Option<usize> {
        match self.marks.all_are_prime {
            true => pop_alive(&self.marks.alive, &mut self.marks.unread, end),
            false => self.test_for_next(end),
        }
    }

    fn test_for_next(&mut self, end: End) -> Option<usize> {
        narrow!(T, &self.terms.last, |last| self.marks.next_prime(&cast_as(last, &self.terms), end))
    }

    /// Tests all the terms now, which lets both halves of the test run in batches.
    pub(super) fn test_all(&mut self) {
        if !self.marks.all_are_prime {
            narrow!(T, &self.terms.last, |last| self.marks.test_all(&cast_as(last, &self.terms)));
        }
    }
}

/// `terms` in the type of `_model`: the width that `narrow!` chose, which its body cannot name.
fn cast_as<S: Integer, T: Integer>(_model: &S, terms: &Terms<T>) -> Terms<S> {
    terms.cast()
}

impl Marks {
    #[inline(never)]
    fn next_prime<T: Uint>(&mut self, terms: &Terms<T>, end: End) -> Option<usize> {
        if terms.last.bits() <= u32::BITS {
            // One base decides these.
            let mut alive = iter::from_fn(|| pop_alive(&self.alive, &mut self.unread, end));
            return alive.find(|&index| is_prime(terms.nth(index).low()));
        }
        let batch = best_batch::<T>(terms.last.bits());
        loop {
            let index = pop_alive(&self.alive, &mut self.unread, end)?;
            if self.untested.contains(&index) {
                test_batch(&mut self.alive, &mut self.untested, end, terms, batch, base_two_mask);
            }
            if self.alive[index / 64] >> (index % 64) & 1 == 1
                && lucas_mask(&[terms.nth(index)]) == 1
            {
                return Some(index);
            }
        }
    }

    #[inline(never)]
    fn test_all<T: Uint>(&mut self, terms: &Terms<T>) {
        if const { T::BITS <= u64::BITS } {
            return self.test_all_words(&terms.cast());
        }
        for test in [base_two_mask, lucas_mask] {
            let mut waiting = self.unread.clone();
            while !waiting.is_empty() {
                test_batch(&mut self.alive, &mut waiting, End::Low, terms, BATCH, test);
            }
        }
        self.all_are_prime = true;
    }

    #[inline]
    fn test_all_words(&mut self, terms: &Terms<u64>) {
        let (mut numbers, mut marks) = ([0; MARKED_TERMS], [false; MARKED_TERMS]);
        let (mut waiting, mut indices) = (self.unread.clone(), [0; MARKED_TERMS]);
        while !waiting.is_empty() {
            let mut len = 0;
            while len < MARKED_TERMS {
                let Some(index) = pop_alive(&self.alive, &mut waiting, End::Low) else { break };
                (indices[len], numbers[len]) = (index as u16, terms.nth(index));
                len += 1;
            }
            mark_primes(&numbers[..len], &mut marks[..len]).expect("each number has a mark");
            for (&index, &is_prime) in indices[..len].iter().zip(&marks) {
                self.alive[usize::from(index) / 64] ^= u64::from(!is_prime) << (index % 64);
            }
        }
        self.all_are_prime = true;
    }
}

/// Takes up to `batch` terms that are still alive from an end of `waiting`, and strikes those that
/// fail `test`.
#[inline(never)]
fn test_batch<T: Uint>(
    alive: &mut [u64],
    waiting: &mut Range<usize>,
    end: End,
    terms: &Terms<T>,
    batch: usize,
    test: fn(&[T]) -> u32,
) {
    let (mut indices, mut numbers, mut len) = ([0; BATCH], [T::ZERO; BATCH], 0);
    while len < batch {
        let Some(index) = pop_alive(alive, waiting, end) else { break };
        (indices[len], numbers[len]) = (index, terms.nth(index));
        len += 1;
    }
    let failed = !test(&numbers[..len]);
    for (place, index) in indices[..len].iter().enumerate() {
        alive[index / 64] ^= u64::from(failed >> place & 1) << (index % 64);
    }
}

/// Shrinks `range` from `end` until it has lost an index whose bit is set, and returns that.
#[inline]
fn pop_alive(alive: &[u64], range: &mut Range<usize>, end: End) -> Option<usize> {
    while range.start < range.end {
        if end == End::Low {
            let bits = alive[range.start / 64] >> (range.start % 64);
            let index = if bits == 0 {
                range.start | 63
            } else {
                range.start + bits.trailing_zeros() as usize
            };
            range.start = range.end.min(index + 1);
            if bits != 0 && index < range.end {
                return Some(index);
            }
        } else {
            let last = range.end - 1;
            let bits = alive[last / 64] << (63 - last % 64);
            let index = if bits == 0 { last & !63 } else { last - bits.leading_zeros() as usize };
            range.end = range.start.max(index);
            if bits != 0 && index >= range.start {
                return Some(index);
            }
        }
    }
    None
}
