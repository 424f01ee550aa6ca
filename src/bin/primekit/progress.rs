//! A progress bar on standard error: only on a terminal, and only once work has proved long.

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{thread, time::Duration};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const DELAY: Duration = Duration::from_millis(700);
const TICK: Duration = Duration::from_millis(100);

/// The one bar that owns the terminal's last line.
static CURRENT: Mutex<Option<ProgressBar>> = Mutex::new(None);

/// Shows progress until it is dropped. While one exists, further ones show nothing.
pub struct Progress(Option<ProgressBar>);

impl Progress {
    /// For work of unknown length: the message and the time so far.
    pub fn spinner(message: impl Into<String>) -> Self {
        Self::start(message.into(), None)
    }

    /// For `total` steps of about equal cost.
    pub fn bar(message: impl Into<String>, total: u64) -> Self {
        Self::start(message.into(), Some(total))
    }

    /// Shows nothing.
    pub fn none() -> Self {
        Self(None)
    }

    /// Counts `steps` more as done. Any thread may call it, and often.
    pub fn advance(&self, steps: u64) {
        if let Some(bar) = &self.0 {
            bar.inc(steps);
        }
    }

    /// Replaces the message. It is only built if there is a terminal to show it.
    pub fn set_message(&self, message: impl FnOnce() -> String) {
        if let Some(bar) = &self.0 {
            bar.set_message(message());
        }
    }

    fn start(message: String, total: Option<u64>) -> Self {
        let mut current = current();
        if current.is_some() || !io::stderr().is_terminal() {
            return Self::none();
        }
        let bar = ProgressBar::with_draw_target(total, ProgressDrawTarget::hidden())
            .with_style(style(total))
            .with_message(message);
        // indicatif's own ticker panics where no thread can start; we go without a bar.
        let ticking = bar.clone();
        if thread::Builder::new().stack_size(1 << 18).spawn(move || tick(&ticking)).is_err() {
            return Self::none();
        }
        *current = Some(bar.clone());
        Self(Some(bar))
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.0.is_some() {
            clear();
        }
    }
}

/// A callback for the library's `(done, total)`, which shows a bar until it is dropped.
pub fn callback(message: &str) -> impl FnMut(u64, u64) -> ControlFlow<()> {
    let (mut bar, mut shown) = (None, 0);
    move |done, total| {
        let bar = bar.get_or_insert_with(|| Progress::bar(message, total));
        bar.advance(done.saturating_sub(shown));
        shown = shown.max(done);
        ControlFlow::Continue(())
    }
}

/// Gives the bar that is showing, if any, a new stage of `total` steps, or of unknown length.
///
/// This is for work that is one step of that bar's owner, and knows more of its own progress.
pub fn restart(message: String, total: Option<u64>) {
    if let Some(bar) = &*current() {
        bar.set_style(style(total));
        bar.set_length(total.unwrap_or(0));
        bar.set_position(0);
        bar.set_message(message);
    }
}

/// Counts `steps` more of the stage that `restart` began.
pub fn advance(steps: u64) {
    if let Some(bar) = &*current() {
        bar.inc(steps);
    }
}

/// Lends the bar that is showing, if any.
pub fn with_bar(change: impl FnOnce(&ProgressBar)) {
    if let Some(bar) = &*current() {
        change(bar);
    }
}

fn style(total: Option<u64>) -> ProgressStyle {
    let template = match total {
        Some(_) => "{spinner} {elapsed} {msg} [{wide_bar}] {percent}%",
        None => "{spinner} {elapsed} {wide_msg}",
    };
    let style = ProgressStyle::with_template(template).expect("both templates are valid");
    style.progress_chars("=> ").tick_chars("|/-\\ ")
}

fn tick(bar: &ProgressBar) {
    thread::sleep(DELAY);
    loop {
        let current = current();
        if bar.is_finished() {
            return;
        }
        if bar.is_hidden() {
            bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        bar.tick();
        drop(current);
        thread::sleep(TICK);
    }
}

/// Takes the bar off the screen for good.
pub fn clear() {
    if let Some(bar) = current().take() {
        bar.finish_and_clear();
    }
}

/// Takes the bar off the screen while `print` runs.
pub fn hidden<T>(print: impl FnOnce() -> T) -> T {
    match &*current() {
        Some(bar) => bar.suspend(print),
        None => print(),
    }
}

/// Like `hidden`, for standard output, which may go elsewhere and may block for long.
pub fn hidden_for_output<T>(print: impl FnOnce() -> T) -> T {
    let has_bar = current().is_some();
    if has_bar && io::stdout().is_terminal() { hidden(print) } else { print() }
}

fn current() -> MutexGuard<'static, Option<ProgressBar>> {
    CURRENT.lock().unwrap_or_else(PoisonError::into_inner)
}
