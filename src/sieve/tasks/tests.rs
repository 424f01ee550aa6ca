use super::*;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

const SQUARES: [usize; 9] = [0, 1, 4, 9, 16, 25, 36, 49, 64];

/// A number of times that something may happen.
struct Allowance(AtomicUsize);

impl Allowance {
    fn take(&self) -> Option<()> {
        self.0.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1)).ok().map(drop)
    }
}

/// Squares on eight threads, where `tools` sets can be had and the first `failures` tasks fail.
fn squares(tools: usize, failures: usize) -> Result<Vec<usize>, CountError> {
    let [tools, failures] = [tools, failures].map(|times| Allowance(AtomicUsize::new(times)));
    let square = |_: &mut (), index: usize| failures.take().is_none().then_some(index * index);
    Counting::new(Crew::of(8), &mut Watch::none()).run(SQUARES.len(), || tools.take(), square)
}

#[test]
fn the_one_thread_that_gets_tools_does_every_task() {
    assert_eq!(squares(1, 0).unwrap(), SQUARES);
}

#[test]
fn tasks_that_found_no_memory_are_tried_again_by_fewer_threads() {
    assert_eq!(squares(usize::MAX, 3).unwrap(), SQUARES);
}

#[test]
fn what_a_lone_thread_finds_no_memory_for_is_an_error() {
    assert_eq!(squares(0, 0), Err(CountError::OutOfMemory));
    assert_eq!(squares(usize::MAX, usize::MAX), Err(CountError::OutOfMemory));
}
