//! Checks the kernels of other targets, with `core` alone, under qemu-user or node.
//!
//! With no input it compares each kernel with its portable twin, and prints their names. Any other
//! input is for `secrets`.
#![no_std]
#![no_main]

mod host;
mod secrets;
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
    match host::read(&mut [0; 2048]) {
        [] => twins::compare(),
        [command, rest @ ..] => secrets::run(*command, rest),
    }
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    host::print(host::ERROR, format_args!("{info}\n"));
    host::abort()
}
