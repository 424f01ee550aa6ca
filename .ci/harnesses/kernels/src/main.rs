//! Checks the kernels of other targets, with `core` alone, under qemu-user or node.
//!
//! It compares each kernel with its portable twin, and prints their names.
#![no_std]
#![no_main]

#[allow(dead_code, unused_imports, reason = "it has no input")]
mod host;
mod twins;

// The kernels are private to the library, and the tests need them bare.
#[allow(dead_code, unused_imports)]
#[path = "../../../../src/arch/mod.rs"]
mod arch;
#[allow(dead_code, unused_imports, unused_macros)]
#[path = "../../../../src/limbs/mod.rs"]
mod limbs;
#[allow(dead_code)]
#[path = "../../../../src/tuning/mod.rs"]
mod tuning;

fn main() {
    twins::compare();
}
