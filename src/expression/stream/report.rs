//! Gathers the events, and keeps one bad file from giving a message for each line.

use alloc::vec::Vec;
use core::mem::take;

use super::{Event, Listing, Options, cell};
use crate::expression::message::Cause;
use crate::expression::note::{Doubt, Remark};
use crate::expression::{Error, ErrorKind, Note, Number};

/// The causes that lie in how a whole file or column was written. A digest names each once.
const SAID_ONCE: [ErrorKind; 5] = [
    ErrorKind::Date,
    ErrorKind::ListOrGroup,
    ErrorKind::Grouping,
    ErrorKind::BareHex,
    ErrorKind::Format,
];
/// A digest lists a run's repeats if they are no more than this, and else counts them.
const MAX_REPEATS: usize = 2;
/// A digest lists no more refusals than this.
const MAX_LISTED: u32 = 100;
/// So many numbers on a line end a run of refusals.
const CALM: u32 = 1024;

#[derive(Debug, Default)]
pub(super) struct Report {
    pub(super) options: Options,
    pub(super) events: Vec<Event>,
    pub(super) lines_ended: u64,
    pub(super) has_numbers: bool,
    pub(super) has_stopped: bool,
    has_text: bool,
    /// A digest's notes on the title, which wait to see whether any number follows.
    titles: Vec<Note>,
    warned_of: Vec<Doubt>,
    said: Vec<ErrorKind>,
    listed: u32,
    run: Run,
}

/// Refusals on consecutive lines.
#[derive(Debug, Default)]
struct Run {
    kinds: Vec<ErrorKind>,
    last_line: u64,
    numbers_since: u32,
    /// How many had the kind of an earlier one, and the first few of those.
    repeats: u64,
    held: Vec<Error>,
}

impl Report {
    pub(super) fn line(&self) -> u64 {
        self.lines_ended + 1
    }

    /// Whether numbers may go straight into `events`.
    pub(super) fn is_calm(&self) -> bool {
        self.has_numbers && (self.run.repeats == 0 || self.listed >= MAX_LISTED)
    }

    pub(super) fn number(&mut self, number: Number) {
        self.value(Event::Number(number));
    }

    #[inline(always)]
    fn value(&mut self, event: Event) {
        if !self.is_calm() {
            self.release_titles();
            self.has_numbers = true;
            self.run.numbers_since += 1;
            let is_over = self.lines_ended > self.run.last_line || self.run.numbers_since > CALM;
            if is_over && self.listed < MAX_LISTED {
                self.end_run();
            }
        }
        self.events.push(event);
    }

    /// Reports the value of one number's text.
    pub(super) fn read(&mut self, text: &str, options: Options, line: u64) {
        match cell::read(text, options) {
            Ok((number, doubt)) => {
                self.number(number);
                doubt.into_iter().for_each(|doubt| self.warn(doubt, text, line));
            }
            Err(cause) => self.refuse(cause, text, line),
        }
    }

    pub(super) fn refuse(&mut self, cause: impl Into<Cause>, text: &str, line: u64) {
        let cause: Cause = cause.into();
        match cause.form() {
            Some(form) => self.value(Event::Form(form)),
            None => self.refuse_with(Error::new(cause, text, Some(line))),
        }
    }

    pub(super) fn refuse_with(&mut self, error: Error) {
        let (kind, line) = (error.kind(), error.line().unwrap_or(self.line()));
        if matches!(kind, ErrorKind::Format | ErrorKind::Binary) {
            self.titles.retain(Note::is_warning);
        }
        self.release_titles();
        if self.options.listing != Listing::Digest {
            self.listed = 1;
            return self.events.push(Event::Refused(error));
        }
        // GNU `factor` names each bad word.
        let folds = !self.options.white_space_only || kind == ErrorKind::Format;
        if folds && SAID_ONCE.contains(&kind) {
            if !self.said.contains(&kind) {
                self.said.push(kind);
                self.list(error);
            }
            return;
        }
        if self.listed < MAX_LISTED && (!folds || line > self.run.last_line + 1) {
            self.end_run();
        }
        (self.run.last_line, self.run.numbers_since) = (line, 0);
        if self.listed < MAX_LISTED && !self.run.kinds.contains(&kind) {
            self.run.kinds.push(kind);
            return self.list(error);
        }
        self.run.repeats += 1;
        if self.run.held.len() < MAX_REPEATS {
            self.run.held.push(error);
        }
    }

    /// Refuses the rest of the stream.
    pub(super) fn stop(&mut self, cause: Cause) {
        self.end_run();
        self.titles.clear();
        self.events.push(Event::Refused(Error::unquoted(cause, Some(self.line()))));
        self.has_stopped = true;
    }

    pub(super) fn note(&mut self, remark: Remark, text: &str, line: u64) {
        self.events.push(Event::Note(Note::new(remark, text, Some(line))));
    }

    /// Warns once of each doubt. Only error cells, which are numbers lost, may each get a warning.
    pub(super) fn warn(&mut self, doubt: Doubt, text: &str, line: u64) {
        let is_settled =
            matches!(doubt, Doubt::SpacedGroups | Doubt::Blocks) && self.options.all_columns;
        let is_said = self.warned_of.contains(&doubt);
        if !is_said {
            self.warned_of.push(doubt);
        }
        if !is_settled
            && (!is_said || doubt == Doubt::ErrorCell && self.options.listing != Listing::Digest)
        {
            self.note(Remark::Doubt(doubt), text, line);
        }
    }

    /// Says that a line before the numbers is skipped.
    pub(super) fn title(&mut self, text: &str, holds_number: bool, line: u64) {
        self.has_text = true;
        let is_digest = self.options.listing == Listing::Digest && !self.has_numbers;
        let remark =
            if holds_number { Remark::Doubt(Doubt::NumberInTitle) } else { Remark::Title(0) };
        if !is_digest {
            return self.note(remark, text.trim(), line);
        }
        match self.titles.iter_mut().find(|note| note.is_warning() == holds_number) {
            Some(note) => note.extend_title(),
            None => self.titles.push(Note::new(remark, text.trim(), Some(line))),
        }
    }

    /// Records text that is skipped without a word, unless there turns out to be nothing else.
    pub(super) fn pass_over_text(&mut self) {
        self.has_text = true;
    }

    pub(super) fn finish(&mut self) {
        if self.has_text && !self.has_numbers && self.listed == 0 {
            let cause = match take(&mut self.titles).iter().any(Note::is_warning) {
                true => ErrorKind::NoNumbers.because(
                    "no numbers found: each line starts with text; choose a column with --column",
                ),
                false => ErrorKind::NoNumbers.into(),
            };
            self.events.push(Event::Refused(Error::unquoted(cause, None)));
        }
        // Where nothing at all was read, the first refusal has said it all.
        if self.has_numbers || self.run.repeats <= MAX_REPEATS as u64 {
            self.end_run();
        }
    }

    fn list(&mut self, error: Error) {
        self.listed += 1;
        self.events.push(Event::Refused(error));
    }

    fn release_titles(&mut self) {
        self.events.extend(self.titles.drain(..).map(Event::Note));
    }

    fn end_run(&mut self) {
        let run = take(&mut self.run);
        if run.repeats > MAX_REPEATS as u64 {
            self.listed += 1;
            self.note(Remark::Unlisted(run.repeats), "", run.last_line);
        } else {
            run.held.into_iter().for_each(|error| self.list(error));
        }
    }
}
