//! Telling the page how far the work has come, no faster than anyone can read.

use alloc::string::ToString;
use core::{fmt::Display, ops::ControlFlow};

use serde_json::json;

use crate::host;

const MILLISECONDS_APART: f64 = 100.0;

/// Names the work in hand, and the share of it that is done if that is known.
pub fn announce(text: impl Display, share: Option<f64>) {
    host::send(&json!({ "type": "progress", "text": text.to_string(), "share": share }));
}

/// Spaces reports out. The first is due at once.
#[derive(Default)]
pub struct Pace {
    next: f64,
}

impl Pace {
    pub fn is_due(&mut self) -> bool {
        let now = host::milliseconds();
        let due = now >= self.next;
        if due {
            self.next = now + MILLISECONDS_APART;
        }
        due
    }

    /// The body of a callback for the library. It never breaks: Stop ends the whole worker.
    pub fn report(&mut self, text: impl Display) -> ControlFlow<()> {
        if self.is_due() {
            announce(text, None);
        }
        ControlFlow::Continue(())
    }
}
