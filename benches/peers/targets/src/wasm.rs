//! WebAssembly under node, where cost is time. `host.mjs` is the other side.

use core::fmt::{self, Arguments, Write};

pub const NAME: &str = "WebAssembly";
pub const UNIT: &str = "ns";
/// The best of these counts.
pub const ROUNDS: u32 = 15;
/// How many random words a row takes: too many for a branch predictor to learn.
pub const WORDS: usize = 100_000;

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn nanoseconds() -> u64;
    /// The host only reads, and checks the bounds.
    safe fn write(stream: u32, start: *const u8, length: usize);
}

pub fn cost_of(work: impl FnOnce()) -> u64 {
    let start = nanoseconds();
    work();
    nanoseconds() - start
}

#[derive(Clone, Copy)]
enum Stream {
    Output = 1,
    Error = 2,
}

impl Write for Stream {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        write(*self as u32, text.as_ptr(), text.len());
        Ok(())
    }
}

pub fn print_line(line: Arguments) {
    let _ = writeln!(Stream::Output, "{line}");
}

// SAFETY: nothing else in the module has this name.
#[unsafe(no_mangle)]
extern "C" fn run() {
    crate::print_table();
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    let _ = writeln!(Stream::Error, "{info}");
    core::arch::wasm32::unreachable()
}
