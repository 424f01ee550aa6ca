//! Ctrl-C can stop a write to a file at any page boundary, so it waits for the write's end.

#[cfg(not(unix))]
pub fn deferred<T>(write: impl FnOnce() -> T) -> T {
    write()
}

#[cfg(unix)]
pub use unix::deferred;

#[cfg(unix)]
mod unix {
    use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
    use std::sync::{Arc, LazyLock};
    use std::{ffi::c_int, fs};

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};
    use signal_hook::{flag, low_level};

    struct Flags {
        idle: Arc<AtomicBool>,
        caught: Arc<AtomicUsize>,
    }

    static FLAGS: LazyLock<Flags> = LazyLock::new(|| {
        let flags = Flags { idle: Arc::new(true.into()), caught: Arc::default() };
        let ignored = ignored_signals();
        // Where a handler cannot be set, the signal just acts at once, as it did before.
        for signal in [SIGHUP, SIGINT, SIGTERM] {
            if ignored >> (signal - 1) & 1 == 0 {
                let _ = flag::register_usize(signal, flags.caught.clone(), signal as usize);
                let _ = flag::register_conditional_default(signal, flags.idle.clone());
            }
        }
        // Once this one is caught, a limit on file size is a failed write like any other.
        let _ = flag::register(SIGXFSZ, Arc::default());
        flags
    });

    /// Runs `write`, and only then lets a signal that came meanwhile end the process.
    pub fn deferred<T>(write: impl FnOnce() -> T) -> T {
        FLAGS.idle.store(false, SeqCst);
        obey_caught_signal();
        let result = write();
        FLAGS.idle.store(true, SeqCst);
        obey_caught_signal();
        result
    }

    fn obey_caught_signal() {
        let signal = FLAGS.caught.load(SeqCst);
        if signal != 0 {
            let _ = low_level::emulate_default_handler(signal as c_int);
        }
    }

    /// A bit for each signal that `nohup` or a shell has told us to ignore. Only Linux says.
    fn ignored_signals() -> u64 {
        let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
        let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
        mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok()).unwrap_or(u64::MAX)
    }
}
