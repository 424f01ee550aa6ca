//! The boundary with `site/worker.js`: one export, four imports, and what `std` would supply.

use alloc::{string::ToString, vec};
use core::{convert::Infallible, panic::PanicInfo};

use primekit::rand_core::{TryCryptoRng, TryRng, utils::next_word_via_fill};
use serde_json::Value;

#[global_allocator]
static ALLOCATOR: dlmalloc::GlobalDlmalloc = dlmalloc::GlobalDlmalloc;

// SAFETY: worker.js defines each with this signature. None calls back into the module, or touches
// memory other than the `length` bytes at `start`.
#[link(wasm_import_module = "host")]
unsafe extern "C" {
    fn read_request(start: *mut u8, length: usize);
    fn fill_random(start: *mut u8, length: usize);
    fn send_event(start: *const u8, length: usize);
    /// The time since the worker started.
    pub safe fn milliseconds() -> f64;
}

/// Answers the request that the worker holds, which is `length` bytes of JSON.
// SAFETY: nothing else in the module has this name.
#[unsafe(no_mangle)]
extern "C" fn answer_request(length: usize) {
    let mut request = vec![0; length];
    // SAFETY: the buffer has `length` bytes, and is ours alone.
    unsafe { read_request(request.as_mut_ptr(), length) };
    crate::answer(&request);
}

/// Hands an event to the page at once, while the work goes on.
pub fn send(event: &Value) {
    let text = event.to_string();
    // SAFETY: the text outlives the call, which only reads it.
    unsafe { send_event(text.as_ptr(), text.len()) };
}

/// The browser's cryptographic generator.
pub struct BrowserRng;

impl TryRng for BrowserRng {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        next_word_via_fill(self)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        next_word_via_fill(self)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        // Browsers give no more than this in one call.
        for part in bytes.chunks_mut(1 << 16) {
            // SAFETY: the pointer and the length are those of a slice that we may write.
            unsafe { fill_random(part.as_mut_ptr(), part.len()) };
        }
        Ok(())
    }
}

impl TryCryptoRng for BrowserRng {}

#[panic_handler]
fn panic(info: &PanicInfo) -> ! {
    send(&serde_json::json!({ "type": "crash", "message": info.to_string() }));
    // The page ends a worker that has crashed.
    loop {}
}
