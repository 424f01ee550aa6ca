//! The Cortex-M4 under qemu, where cost is a count of instructions.

use core::fmt::Arguments;
use cortex_m_semihosting::{debug, heprintln, hprintln};

pub const NAME: &str = "Cortex-M4";
pub const UNIT: &str = "instructions";
/// A count is the same every time.
pub const ROUNDS: u32 = 1;
/// How many random words a row takes.
pub const WORDS: usize = 20_000;

pub fn cost_of(work: impl FnOnce()) -> u64 {
    const INSTRUCTIONS_IN_A_TICK: u64 = 40;
    // SAFETY: this is the board's 25 MHz counter, and reading it has no effect.
    let ticks = || unsafe { (0x4002_8018 as *const u32).read_volatile() };
    let start = ticks();
    work();
    u64::from(ticks().wrapping_sub(start)) * INSTRUCTIONS_IN_A_TICK
}

pub fn print_line(line: Arguments) {
    hprintln!("{}", line);
}

fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    crate::print_table();
    exit(debug::EXIT_SUCCESS)
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    heprintln!("{}", info);
    exit(debug::EXIT_FAILURE)
}
