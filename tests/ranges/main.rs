//! Primes next to a number, in a range, in a progression and in tuples.
#![cfg(feature = "toolbox")]

#[cfg(feature = "cli")]
#[path = "../common/command.rs"]
mod command;
#[path = "../common/mod.rs"]
mod common;
#[path = "../common/heap.rs"]
mod heap;

#[cfg(feature = "cli")]
mod commands;
mod counts;
mod memory;
mod neighbours;
mod nth;
mod progressions;
mod tuples;
mod windows;

use std::collections::VecDeque;

use primekit::Uint;
use primekit::rand_core::Rng;

/// Holds that `primes` gives `expected` forwards, backwards, from both ends in turn, and as a count.
#[track_caller]
fn assert_yields<T: Uint>(primes: impl DoubleEndedIterator<Item = T> + Clone, expected: &[T]) {
    let span = (expected.first(), expected.last());
    assert!(primes.clone().eq(expected.iter().copied()), "forwards: {span:?}");
    assert!(primes.clone().rev().eq(expected.iter().rev().copied()), "backwards: {span:?}");
    assert_eq!(primes.clone().count(), expected.len(), "count: {span:?}");

    let mut rng = common::rng(expected.len() as u64);
    let (mut primes, mut left) = (primes, expected.iter().copied().collect::<VecDeque<T>>());
    let (backwards_share, count_at) = (rng.next_u32(), rng.next_u32() as usize % (left.len() + 1));
    while !left.is_empty() {
        if left.len() == count_at {
            assert_eq!(primes.clone().count(), count_at, "count of the rest: {span:?}");
        }
        if rng.next_u32() < backwards_share {
            assert_eq!(primes.next_back(), left.pop_back());
        } else {
            assert_eq!(primes.next(), left.pop_front());
        }
    }
    assert_eq!([primes.next(), primes.next_back(), primes.next()], [None; 3]);
}
