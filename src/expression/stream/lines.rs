//! Characters to lines. A line of numbers flows through as it comes; any other is held whole,
//! for `layout` to decide on.

use alloc::string::String;
use core::mem::{replace, take};

use super::layout::{Layout, Rest, is_punctuation, starts_number};
use crate::expression::{ErrorKind, MAX_TOKEN, literal};

/// So many control characters, with no clean line among them, are not text.
const BINARY_CONTROLS: u32 = 64;
/// The most of a line that is held, where it need not be whole: the widest number in hex, and a label.
/// All its numbers come at once, and six characters can make 4 KiB.
const MAX_HELD: usize = 12 << 10;
/// A first line that starts with a digit may be a sieve's header, if it is no longer than this.
const MAX_HEADER: usize = 128;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum State {
    /// The line has shown nothing but punctuation.
    #[default]
    Opening,
    /// It is the first, and starts as a number does.
    Leading,
    Held,
    /// It is too long to hold, and has labels, so it is taken in parts.
    Labelled,
    Flowing,
    Skipped,
}

#[derive(Debug, Default)]
pub(super) struct Lines {
    pub(super) layout: Layout,
    state: State,
    held: String,
    previous: char,
    controls: u32,
    line_has_control: bool,
}

impl Lines {
    pub(super) fn has_stopped(&self) -> bool {
        self.layout.list.has_stopped()
    }

    /// Does what `push` would do for a run of plain ASCII, faster. Returns the bytes left.
    pub(super) fn take_in_bulk<'a>(&mut self, bytes: &'a [u8]) -> &'a [u8] {
        let mut rest = bytes;
        match self.state {
            _ if self.previous == '\r' => {}
            State::Opening if !self.held.is_empty() || !self.layout.lets_numbers_flow() => {}
            State::Opening | State::Flowing => {
                if self.controls == 0 {
                    rest = self.layout.list.take_plain_numbers(rest);
                }
                rest = self.layout.list.take_digits(rest);
                match bytes[..bytes.len() - rest.len()] {
                    [] => {}
                    [.., b'\n'] => self.state = State::Opening,
                    _ => self.state = State::Flowing,
                }
            }
            State::Held | State::Labelled => {
                let run = printable_run(
                    &bytes[..bytes.len().min(self.most_held().saturating_sub(self.held.len()))],
                );
                self.held.push_str(str::from_utf8(&bytes[..run]).unwrap_or_default());
                rest = &bytes[run..];
            }
            State::Skipped => rest = &bytes[printable_run(bytes)..],
            State::Leading => {}
        }
        if let [.., last] = bytes[..bytes.len() - rest.len()] {
            self.previous = last.into();
        }
        rest
    }

    pub(super) fn push(&mut self, c: char) {
        let previous = replace(&mut self.previous, c);
        if (previous, c) == ('\r', '\n') || self.has_stopped() || literal::is_invisible(c) {
            return;
        }
        if matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}') {
            return self.end_line();
        }
        let ends_number = c == '\0' && previous.is_ascii_digit();
        if c.is_control() && !c.is_whitespace() && !ends_number {
            self.line_has_control = true;
            self.controls += 1;
            if self.controls == BINARY_CONTROLS {
                self.layout.list.separate();
                return self.layout.list.report().stop(ErrorKind::Binary.into());
            }
        }
        if c == '\u{feff}' && self.state == State::Opening {
            return;
        }
        // A byte-order mark in mid-stream is where two files were joined.
        let c = if c == '\u{feff}' { ' ' } else { literal::narrow_digit(c) };
        if self.state == State::Opening && !is_punctuation(c) {
            self.open(c);
        }
        match self.state {
            State::Flowing => self.layout.list.push(c),
            State::Skipped => {}
            _ => self.hold(c),
        }
    }

    /// Decides by its first character of note whether the line can flow.
    fn open(&mut self, c: char) {
        // A dash may start a rule, or PEM.
        self.state = if self.layout.takes_whole_lines() || c == '-' {
            State::Held
        } else if c == '#' {
            self.layout.list.push_text(&take(&mut self.held));
            State::Flowing
        } else if !starts_number(c) {
            State::Held
        } else if self.layout.lets_numbers_flow() {
            self.layout.list.push_text(&self.held);
            self.held.clear();
            State::Flowing
        } else {
            State::Leading
        };
    }

    fn most_held(&self) -> usize {
        if self.layout.takes_whole_lines() { MAX_TOKEN } else { MAX_HELD }
    }

    fn hold(&mut self, c: char) {
        self.held.push(c);
        let is_list =
            self.state == State::Leading && (self.held.len() > MAX_HEADER || c == ',' || c == ';');
        if !is_list && self.held.len() <= self.most_held() {
            return;
        }
        // No label has a comma, so a cut there leaves each whole.
        let cut = self.held.rfind(',').filter(|&at| at >= self.held.len() / 2);
        let tail = self.held.split_off(cut.map_or(self.held.len(), |at| at + 1));
        match self.pass_on(false) {
            Rest::Labelled => (self.state, self.held) = (State::Labelled, tail),
            Rest::Skipped => self.state = State::Skipped,
            Rest::Flows => {
                self.state = State::Flowing;
                self.layout.list.push_text(&tail);
            }
        }
    }

    /// Gives the layout what is held.
    fn pass_on(&mut self, ends_line: bool) -> Rest {
        let rest = match self.state {
            State::Flowing => Rest::Flows,
            State::Skipped => Rest::Skipped,
            State::Labelled => self.layout.take_labelled(&self.held),
            _ => self.layout.take(&self.held, ends_line),
        };
        self.held.clear();
        rest
    }

    fn end_line(&mut self) {
        self.pass_on(true);
        let is_wrapped = self.layout.list.end_line();
        self.state = if is_wrapped { State::Flowing } else { State::Opening };
        if !take(&mut self.line_has_control) {
            self.controls = 0;
        }
    }

    pub(super) fn finish(&mut self) {
        if !self.has_stopped() {
            self.pass_on(true);
            self.layout.finish();
        }
    }
}

fn printable_run(bytes: &[u8]) -> usize {
    bytes.iter().take_while(|byte| (b' '..=b'~').contains(byte)).count()
}
