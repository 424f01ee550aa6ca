//! Input, output and the way in: Linux's system calls, or the imports of the benchmark's `host.mjs`.

use core::fmt::{self, Arguments, Write};
pub use system::*;

pub const OUTPUT: usize = 1;
pub const ERROR: usize = 2;

pub fn print(stream: usize, text: Arguments) {
    struct Stream(usize);
    impl Write for Stream {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            write(self.0, text.as_bytes());
            Ok(())
        }
    }
    _ = Stream(stream).write_fmt(text);
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    print(ERROR, format_args!("{info}\n"));
    abort()
}

#[cfg(not(target_arch = "wasm32"))]
mod system {
    use core::arch::asm;

    const CALLS: [usize; 3] = if cfg!(target_arch = "arm") { [3, 4, 1] } else { [63, 64, 93] };
    const READ: usize = CALLS[0];
    const WRITE: usize = CALLS[1];
    const EXIT: usize = CALLS[2];

    /// # Safety
    /// The call may touch only the `len` bytes from `start`, in a way that they allow.
    #[inline(always)]
    unsafe fn call(number: usize, mut first: usize, start: *const u8, len: usize) -> usize {
        // SAFETY: the caller's promise. r7 is put back.
        unsafe {
            #[cfg(target_arch = "arm")]
            asm!(
                "mov r12, r7", "mov r7, r3", "svc 0", "mov r7, r12",
                inout("r0") first, in("r1") start, in("r2") len, in("r3") number, out("r12") _,
            );
            #[cfg(target_arch = "aarch64")]
            asm!("svc 0", inout("x0") first, in("x1") start, in("x2") len, in("x8") number);
        }
        first
    }

    /// The input must be a file, so that one call reads it all.
    pub fn read(buffer: &mut [u8]) -> &[u8] {
        // SAFETY: it writes within the buffer.
        let len = unsafe { call(READ, 0, buffer.as_mut_ptr(), buffer.len()) };
        &buffer[..len]
    }

    pub fn write(stream: usize, bytes: &[u8]) {
        // SAFETY: it reads the bytes.
        unsafe { call(WRITE, stream, bytes.as_ptr(), bytes.len()) };
    }

    /// Writes the 16 KiB below the caller's frame to standard error.
    #[inline(always)]
    pub fn write_dead_stack() {
        const LEN: usize = 16 << 10;
        let top: *const u8;
        // SAFETY: it reads the stack pointer, and then the system reads the stack, which is mapped.
        unsafe {
            asm!("mov {}, sp", out(reg) top);
            assert!(call(WRITE, super::ERROR, top.wrapping_sub(LEN), LEN) == LEN);
        }
    }

    fn exit(status: usize) -> ! {
        loop {
            // SAFETY: it touches no memory.
            unsafe { call(EXIT, status, core::ptr::null(), 0) };
        }
    }

    pub fn abort() -> ! {
        exit(1)
    }

    // SAFETY: nothing else in the program has this name.
    #[unsafe(no_mangle)]
    extern "C" fn _start() -> ! {
        crate::main();
        exit(0)
    }
}

#[cfg(target_arch = "wasm32")]
mod system {
    pub use core::arch::wasm32::unreachable as abort;

    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        /// The host only reads, and checks the bounds.
        #[link_name = "write"]
        safe fn host_write(stream: usize, start: *const u8, length: usize);
    }

    pub fn write(stream: usize, bytes: &[u8]) {
        host_write(stream, bytes.as_ptr(), bytes.len());
    }

    // SAFETY: nothing else in the module has this name.
    #[unsafe(no_mangle)]
    extern "C" fn run() {
        crate::main();
    }
}
