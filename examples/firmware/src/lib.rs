//! What the programs share: ending the emulation, and measuring the stack.
#![no_std]

use cortex_m_semihosting::debug;

/// Ends the emulation, with a status that tells whether all went well.
pub fn exit(success: bool) -> ! {
    loop {
        debug::exit(if success { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    exit(false)
}

/// The most bytes of stack in use at any time since the reset, which painted all of it.
pub fn peak_stack() -> usize {
    unsafe extern "C" {
        static _stack_end: u32;
        static _stack_start: u32;
    }
    let mut word = &raw const _stack_end;
    // SAFETY: the words from the stack's end up are RAM, and the scan stops at the latest at this
    // function's own frame, which is not paint.
    while unsafe { word.read_volatile() } == cortex_m_rt::STACK_PAINT_VALUE {
        word = word.wrapping_add(1);
    }
    (&raw const _stack_start).addr() - word.addr()
}
