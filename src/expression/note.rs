//! What the reader says of text that it skips.

use alloc::boxed::Box;
use core::fmt;

use super::excerpt::Excerpt;

/// A title or a footer that was skipped. It displays as its line and its text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note(Box<Skipped>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Skipped {
    part: &'static str,
    text: Excerpt,
    line: u64,
    holds_digit: bool,
}

impl Note {
    pub(super) fn new(part: &'static str, text: &str, line: u64, holds_digit: bool) -> Self {
        Self(Box::new(Skipped { part, text: Excerpt::of(text.trim()), line, holds_digit }))
    }

    /// Whether the text holds a digit, so that "every number was read" cannot be said.
    ///
    /// ```
    /// use primekit::expression::{Event, Reader};
    ///
    /// let is_warning = |event| matches!(event, Event::Note(note) if note.is_warning());
    /// assert!(Reader::new().push(b"Sample 561\n97\n").any(is_warning));
    /// assert!(!Reader::new().push(b"Some primes\n97\n").any(is_warning));
    /// ```
    pub fn is_warning(&self) -> bool {
        self.0.holds_digit
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Skipped { part, text, line, holds_digit } = &*self.0;
        let digits = if *holds_digit { ", whose digits are not read" } else { "" };
        write!(f, "line {line}: note: skipped the {part} {text}{digits}")
    }
}
