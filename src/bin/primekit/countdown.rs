//! One long proof's own bar and the time that it has left, beside the progress of the whole input.

use std::ops::ControlFlow;
use std::sync::{Mutex, MutexGuard};
use std::time::{Duration, Instant};

use indicatif::{HumanDuration, ProgressStyle};

use crate::progress;

const BETWEEN_UPDATES: Duration = Duration::from_millis(100);
const BAR_WIDTH: u64 = 16;

/// Of several proofs at work, the one that holds this is shown.
static TURN: Mutex<()> = Mutex::new(());

/// Shows the proof until it is dropped.
pub struct Countdown<F: Fn() -> String> {
    name: F,
    /// When the present stage began to count.
    start: Instant,
    updated: Instant,
    /// The turn, and the style to give back with it.
    shown: Option<(MutexGuard<'static, ()>, ProgressStyle)>,
}

impl<F: Fn() -> String> Countdown<F> {
    pub fn new(name: F) -> Self {
        let now = Instant::now();
        Self { name, start: now, updated: now, shown: None }
    }

    /// The callback for the library. A `total` of 0 is one that is not known.
    pub fn report(&mut self, done: u64, total: u64) -> ControlFlow<()> {
        let now = Instant::now();
        if done == 0 {
            self.start = now;
        }
        if now - self.updated >= BETWEEN_UPDATES {
            self.updated = now;
            self.show(done, total, now - self.start);
        }
        ControlFlow::Continue(())
    }

    fn show(&mut self, done: u64, total: u64, elapsed: Duration) {
        progress::with_bar(|bar| {
            if self.shown.is_none() {
                let Ok(turn) = TURN.try_lock() else { return };
                self.shown = Some((turn, bar.style()));
                let style = bar.style().template("{spinner} {elapsed} {msg}: {prefix}");
                bar.set_style(style.expect("the template is valid"));
            }
            bar.set_prefix((self.name)() + &gauge(done, total, elapsed));
        });
    }
}

impl<F: Fn() -> String> Drop for Countdown<F> {
    fn drop(&mut self) {
        if let Some((_turn, style)) = self.shown.take() {
            progress::with_bar(|bar| bar.set_style(style));
        }
    }
}

/// Empty until there is something to estimate from.
fn gauge(done: u64, total: u64, elapsed: Duration) -> String {
    if done == 0 || done > total {
        return String::new();
    }
    let share = |whole: u64| (u128::from(done) * u128::from(whole) / u128::from(total)) as usize;
    let seconds = elapsed.as_secs_f64() * (total - done) as f64 / done as f64;
    let left = HumanDuration(Duration::from_secs(u64::from(seconds.ceil() as u32)));
    let (bar, width) = ("=".repeat(share(BAR_WIDTH)), BAR_WIDTH as usize);
    format!(" [{bar:width$}] {}%, {left:#} left", share(100))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_time_left_follows_from_the_pace_so_far() {
        let elapsed = Duration::from_secs(10);
        assert_eq!(gauge(250, 1000, elapsed), " [====            ] 25%, 30s left");
        assert_eq!([gauge(0, 1000, elapsed), gauge(0, 0, elapsed)], ["", ""]);
    }
}
