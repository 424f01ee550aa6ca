//! What a search may take from the heap and the stack.

use std::panic::{RefUnwindSafe, UnwindSafe};

use crate::heap::{LARGEST, peak_heap};
use primekit::{Primes, U256, count_primes, next_prime, prev_prime, primes};

#[test]
fn short_searches_never_touch_the_heap() {
    let peak = peak_heap(|| {
        assert_eq!(next_prime(&1_000_000u32), Some(1_000_003));
        assert_eq!(prev_prime(&U256::MAX), Some(U256::MAX - U256::from(188)));
        assert_eq!(count_primes(u64::MAX - 99..), 3);
        assert_eq!(primes(0u64..).nth(99), Some(541));
    });
    assert_eq!(peak, 0);
}

#[test]
fn answers_are_the_same_when_memory_is_refused() {
    for largest in [0, 2000, 20_000, 100_000] {
        LARGEST.set(largest);
        let answers = (count_primes(..5_000_000u32), primes(0u64..).nth(299_999));
        LARGEST.set(usize::MAX);
        assert_eq!(answers, (348_513, Some(4_256_233)));
    }
}

#[test]
fn tuples_and_the_nth_prime_need_no_heap() {
    LARGEST.set(0);
    let twins = primekit::prime_tuples(..1_000_000u32, &[0, 2]).map(Iterator::count);
    let prime = primekit::nth_prime(1_000_000);
    LARGEST.set(usize::MAX);
    assert_eq!((twins, prime), (Ok(8169), Some(15_485_863)));
}

#[cfg(feature = "std")]
#[test]
fn the_formula_makes_do_with_less_memory_or_says_that_it_cannot() {
    let go_on = |_, _| std::ops::ControlFlow::Continue(());
    let refused = Err(primekit::CountError::OutOfMemory);
    // The usual tables for this count need a block of over 400,000 bytes.
    for (largest, expected) in [(20_000, refused), (300_000, Ok(346_065_536_839))] {
        LARGEST.set(largest);
        let count = primekit::count_primes_on_threads(..10u64.pow(13), 1, go_on);
        LARGEST.set(usize::MAX);
        assert_eq!(count, expected);
    }
}

#[test]
fn the_iterator_is_small_and_has_every_auto_trait() {
    fn size<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() -> usize {
        size_of::<T>()
    }
    assert!(size::<Primes<u64>>() <= 1536 + 9 * 8);
    assert!(size::<Primes<U256>>() <= 1536 + 9 * 32);
}

#[cfg(feature = "alloc")]
#[test]
#[ignore = "sieves several spans of the greatest size"]
fn a_long_high_range_stays_within_48_mib() {
    // At the first height each span is longer than the last. The counts are primesieve's.
    for (low, count) in [(400_000_000_000, 112_279_896), (10u64.pow(17), 76_649_759)] {
        let peak = peak_heap(|| assert_eq!(primes(low..low + 3_000_000_000).count(), count));
        assert!((1..48 << 20).contains(&peak), "{peak}");
    }
}

#[cfg(feature = "std")]
#[test]
#[ignore = "builds the formula's largest tables"]
fn the_largest_count_stays_within_64_mib() {
    use std::ops::ControlFlow::{Break, Continue};
    let peak = peak_heap(|| {
        let stop = |done, _| if done > 0 { Break(()) } else { Continue(()) };
        let outcome = primekit::count_primes_on_threads(.., 1, stop);
        assert_eq!(outcome, Err(primekit::CountError::Cancelled));
    });
    // The sweep, which it has not reached, takes up to 12 MiB more.
    assert!((1..52 << 20).contains(&peak), "{peak}");
}
