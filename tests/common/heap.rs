//! Watches the heap of a test binary. Use it with `#[path = "../common/heap.rs"] mod heap;`.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    /// The bytes that this thread holds, and the most that it has held.
    static HELD: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
    /// Requests for more bytes than this are refused.
    pub static LARGEST: Cell<usize> = const { Cell::new(usize::MAX) };
}

struct Metered;

#[global_allocator]
static ALLOCATOR: Metered = Metered;

fn record(change: isize) {
    let (held, peak) = HELD.get();
    HELD.set((held + change, peak.max(held + change)));
}

#[allow(unsafe_code, reason = "an allocator is the only way to watch the heap")]
// SAFETY: every request is either refused with a null pointer or passed to `System` unchanged.
unsafe impl GlobalAlloc for Metered {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if layout.size() > LARGEST.get() {
            return std::ptr::null_mut();
        }
        record(layout.size() as isize);
        // SAFETY: the caller upholds the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        record(-(layout.size() as isize));
        // SAFETY: the pointer came from `System.alloc` with this layout.
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// The most bytes that this thread holds during `work`, beyond those it held before.
pub fn peak_heap(work: impl FnOnce()) -> isize {
    HELD.set((0, 0));
    work();
    HELD.get().1
}
