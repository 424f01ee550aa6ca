//! The last resort when memory runs out.
//!
//! Work that takes much asks for it in a way that may fail, and makes do with less. For any other
//! request that is refused, Rust prints `memory allocation of N bytes failed` and aborts.

use std::hint;

use crate::failure::Failure;

/// The least room to start in. A stack that cannot grow ends the process with no message.
const HEADROOM: usize = 512 << 10;

/// Refuses to start with next to no memory, and makes a later refusal end the run with status 2.
pub fn guard() -> Result<(), Failure> {
    #[cfg(target_os = "linux")]
    exit_in_place_of_aborting();
    let mut room = Vec::<u8>::new();
    room.try_reserve_exact(HEADROOM).map_err(|_| Failure::new("there is not enough memory"))?;
    hint::black_box(room);
    Ok(())
}

/// It acts only under a limit on memory, so that other aborts are still seen for what they are.
#[cfg(target_os = "linux")]
fn exit_in_place_of_aborting() {
    use signal_hook::{consts::SIGABRT, flag};

    let limits = std::fs::read_to_string("/proc/self/limits").unwrap_or_default();
    let is_limited = |name| {
        let limit = limits.lines().find_map(|line| line.strip_prefix(name));
        limit.is_some_and(|limit| !limit.trim_start().starts_with("unlimited"))
    };
    if ["Max address space", "Max data size"].into_iter().any(is_limited) {
        let status = crate::failure::Status::BadInput as i32;
        let always = std::sync::Arc::new(true.into());
        // Without the handler it aborts, after the same message.
        let _ = flag::register_conditional_shutdown(SIGABRT, status, always);
    }
}
