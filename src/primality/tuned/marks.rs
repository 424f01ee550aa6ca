//! `mark_primes` at twice the speed of a loop: it sorts out small factors without branching, and
//! then tests several numbers at once.

use super::word_lanes::{Half, Tester};
use crate::primality::word::{hashed, trial};
use crate::target::SMALL_DEVICE;
use core::array;

/// How many numbers are sifted at a time: enough that those left still fill their batches.
const MARKED_AT_ONCE: usize = if SMALL_DEVICE { 64 } else { 2048 };
/// How many tests of a `u32` share a loop. Each is two chains, and a few keep the multiplier busy.
const SHORT_WORDS_IN_STEP: usize = if SMALL_DEVICE { 1 } else { 4 };

/// For slices of one length.
#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn mark_primes(numbers: &[u64], marks: &mut [bool]) {
    let tester = Tester::quickest();
    for (numbers, marks) in numbers.chunks(MARKED_AT_ONCE).zip(marks.chunks_mut(MARKED_AT_ONCE)) {
        let (mut short, mut long) = (Survivors::new(numbers), Survivors::new(numbers));
        for (place, (&n, mark)) in numbers.iter().zip(marks.iter_mut()).enumerate() {
            *mark = false;
            if n >> 32 != 0 {
                long.push_if(!trial::has_tiny_factor(n), place);
            } else if n >= trial::LISTED_BELOW {
                short.push_if(!trial::has_tiny_factor(n), place);
            } else {
                *mark = trial::is_listed_prime(n);
            }
        }

        short.keep(|n| !trial::short_has_small_factor(n as u32));
        short.keep_in_batches(SHORT_WORDS_IN_STEP, pass_only_base);

        long.keep(|n| !trial::long_has_smaller_factor(n));
        for half in [Half::BaseTwo, Half::Lucas] {
            long.keep_in_batches(tester.batch(), |numbers| tester.pass(half, numbers));
        }

        for &place in short.places().iter().chain(long.places()) {
            marks[usize::from(place)] = true;
        }
    }
}

/// Which of a few short numbers that trial division has left are prime, as a bit each.
#[inline]
fn pass_only_base(numbers: &[u64]) -> u32 {
    if numbers.iter().all(|&n| n < trial::SETTLED_BELOW.into()) {
        return u32::MAX;
    }
    let numbers: [_; SHORT_WORDS_IN_STEP] =
        array::from_fn(|k| numbers[k.min(numbers.len() - 1)] as u32);
    let passes = hashed::pass_one_base(numbers, numbers.map(hashed::only_base));
    passes.iter().rev().fold(0, |passed, &passes| passed << 1 | u32::from(passes))
}

/// The places in a block of the numbers that may still be prime.
struct Survivors<'a> {
    numbers: &'a [u64],
    places: [u16; MARKED_AT_ONCE],
    count: usize,
}

impl<'a> Survivors<'a> {
    fn new(numbers: &'a [u64]) -> Self {
        Self { numbers, places: [0; MARKED_AT_ONCE], count: 0 }
    }

    #[inline]
    fn places(&self) -> &[u16] {
        &self.places[..self.count]
    }

    /// Always stores, and moves on only for a survivor, so that no branch depends on the test.
    #[inline(always)]
    fn push_if(&mut self, survives: bool, place: usize) {
        self.places[self.count % MARKED_AT_ONCE] = place as u16;
        self.count += usize::from(survives);
    }

    #[inline(always)]
    fn keep(&mut self, test: impl Fn(u64) -> bool) {
        for i in 0..core::mem::take(&mut self.count) {
            let place = usize::from(self.places[i]);
            self.push_if(test(self.numbers[place]), place);
        }
    }

    /// `test` takes up to `size` numbers, and answers with a bit for each.
    fn keep_in_batches(&mut self, size: usize, test: impl Fn(&[u64]) -> u32) {
        let (total, mut batch) = (core::mem::take(&mut self.count), [0; u32::BITS as usize]);
        for start in (0..total).step_by(size) {
            let batch = &mut batch[..size.min(total - start)];
            for (n, &place) in batch.iter_mut().zip(&self.places[start..]) {
                *n = self.numbers[usize::from(place)];
            }
            let passed = test(batch);
            for i in 0..batch.len() {
                self.push_if(passed >> i & 1 == 1, self.places[start + i].into());
            }
        }
    }
}
