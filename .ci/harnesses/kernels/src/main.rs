//! Checks the kernels of other targets, without `std`, under qemu-user or node.
//!
//! It compares each kernel with its portable twin, and prints their names.
#![no_std]
#![no_main]

#[allow(dead_code, unused_imports, reason = "it has no input")]
mod host;
mod twins;

// The kernels are private to the library, and the tests need them bare.
#[allow(dead_code, unused_imports)]
#[path = "../../../../src/kernels/mod.rs"]
mod kernels;
#[allow(dead_code)]
#[path = "../../../../src/target.rs"]
mod target;
#[allow(dead_code, unused_imports, unused_macros, clippy::wrong_self_convention)]
#[path = "../../../../src/uint/mod.rs"]
mod uint;
#[allow(dead_code)]
#[path = "../../../../src/watch.rs"]
mod watch;

extern crate alloc;

/// Three of a row kernel's operations come with `alloc`, though they use no heap.
#[global_allocator]
static NO_HEAP: NoHeap = NoHeap;
struct NoHeap;

// SAFETY: it refuses every request.
unsafe impl alloc::alloc::GlobalAlloc for NoHeap {
    unsafe fn alloc(&self, _: core::alloc::Layout) -> *mut u8 {
        core::ptr::null_mut()
    }

    unsafe fn dealloc(&self, _: *mut u8, _: core::alloc::Layout) {}
}

fn main() {
    twins::compare();
}
