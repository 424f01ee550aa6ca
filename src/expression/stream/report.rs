//! Gathers the events. All text ends here as a number, a refusal or a note.

use alloc::{boxed::Box, string::String, vec::Vec};

use super::{cell, options::Options};
use crate::expression::{Error, ErrorKind, Note, Number, calendar, literal, message::Cause};

/// More lines of text than this are no footer.
const MAX_FOOTER: usize = 64;

/// What a [`Reader`](super::Reader) found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// A number.
    Number(Number),
    /// Text that is no number. The numbers after it are still read.
    Refused(Error),
    /// A title or a footer was skipped.
    Note(Note),
    /// Under [`openssl_events`](super::Reader::openssl_events), a number that OpenSSL printed.
    Field {
        /// Its value.
        number: Number,
        /// Whether it is the order q of a subgroup.
        is_order: bool,
    },
    /// Under [`openssl_events`](super::Reader::openssl_events), a block of PEM. It may be a secret.
    Pem {
        /// All from `-----BEGIN` to the last dash.
        text: Box<str>,
        /// The line on which it starts.
        line: u64,
    },
}

/// A line of the stream without its end, and its number from 1.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line<'a> {
    pub(super) text: &'a str,
    pub(super) number: u64,
}

impl Line<'_> {
    /// Other text on the same line.
    pub(super) fn part(self, text: &str) -> Line<'_> {
        Line { text, number: self.number }
    }
}

/// A line that is kept for later.
#[derive(Clone, Debug)]
pub(super) struct Kept {
    pub(super) text: String,
    pub(super) number: u64,
}

impl Kept {
    pub(super) fn line(&self) -> Line<'_> {
        Line { text: &self.text, number: self.number }
    }
}

impl From<Line<'_>> for Kept {
    fn from(line: Line) -> Self {
        Self { text: line.text.into(), number: line.number }
    }
}

#[derive(Debug, Default)]
pub(super) struct Report {
    pub(super) options: Options,
    pub(super) events: Vec<Event>,
    pub(super) has_stopped: bool,
    /// Something has been read or refused.
    pub(super) has_data: bool,
    /// Text has been seen, so that a stream with no data is not just empty.
    pub(super) has_text: bool,
    /// Text below the numbers: its note until that is given, and its refusal if numbers follow.
    footer: Vec<(Option<Note>, Error)>,
}

impl Report {
    pub(super) fn give(&mut self, event: Event) {
        if !self.has_stopped {
            self.has_data = true;
            if self.has_footer() {
                self.refuse_footer();
            }
            self.events.push(event);
        }
    }

    /// Reports the value of one number's text.
    pub(super) fn read(&mut self, text: Line) {
        self.outcome(cell::read(text.text, self.options), text);
    }

    pub(super) fn outcome(&mut self, outcome: Result<Number, Cause>, text: Line) {
        match outcome {
            Ok(_) if !self.options.hex && calendar::is_time(text.text) => {
                let words = "reads both as a time and as hex pairs; \
                             leave it out with --column, or choose --hex";
                self.refuse(ErrorKind::Date.because(words), text);
            }
            Ok(number) => self.give(Event::Number(number)),
            Err(cause) => self.refuse(cause, text),
        }
    }

    pub(super) fn refuse(&mut self, cause: impl Into<Cause>, text: Line) {
        self.give(Event::Refused(Error::new(cause, text.text.trim(), Some(text.number))));
    }

    /// Refuses what starts on `line` without repeating it.
    pub(super) fn refuse_unquoted(&mut self, cause: impl Into<Cause>, line: u64) {
        self.give(Event::Refused(Error::unquoted(cause, Some(line))));
    }

    /// Refuses the rest of the stream.
    pub(super) fn stop(&mut self, cause: impl Into<Cause>, line: u64) {
        self.refuse_unquoted(cause, line);
        self.has_stopped = true;
    }

    /// Skips text above the numbers.
    pub(super) fn title(&mut self, line: Line) {
        self.has_text = true;
        self.events.push(Event::Note(self.note("title", line)));
    }

    /// Skips text below the numbers, unless more numbers follow it.
    pub(super) fn footer(&mut self, line: Line) {
        if self.footer.len() == MAX_FOOTER {
            self.refuse_footer();
        }
        let cause = ErrorKind::NotANumber
            .because("text among the numbers; start it with #, or choose a column with --column");
        let error = Error::new(cause, line.text.trim(), Some(line.number));
        self.footer.push((Some(self.note("footer", line)), error));
    }

    pub(super) fn has_footer(&self) -> bool {
        !self.footer.is_empty()
    }

    pub(super) fn owes_notes(&self) -> bool {
        self.footer.last().is_some_and(|(note, _)| note.is_some())
    }

    pub(super) fn note_footer(&mut self) {
        let notes = self.footer.iter_mut().filter_map(|(note, _)| note.take());
        self.events.extend(notes.map(Event::Note));
    }

    pub(super) fn finish(&mut self) {
        self.note_footer();
        if self.has_text && !self.has_data {
            let words = "no numbers found, only text; for a table, choose a column with --column";
            self.give(Event::Refused(Error::unquoted(ErrorKind::NoNumbers.because(words), None)));
        }
    }

    fn refuse_footer(&mut self) {
        self.events.extend(self.footer.drain(..).map(|(_, error)| Event::Refused(error)));
    }

    fn note(&self, part: &'static str, Line { text, number }: Line) -> Note {
        let has_hex = || text.split(|c: char| !c.is_alphanumeric()).any(literal::is_hex);
        Note::new(part, text, number, holds_digit(text) || self.options.hex && has_hex())
    }
}

/// Whether `text` holds a digit of any script.
pub(super) fn holds_digit(text: &str) -> bool {
    text.contains(char::is_numeric)
}
