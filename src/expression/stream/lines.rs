//! Text to lines. A long line of a list goes on in pieces, so that memory stays constant.

use alloc::{borrow::Cow, string::String};
use core::{iter::once_with, mem::take};

use super::report::{Event, Line};
use super::{foreign, layout::Layout, list::PIECE, plain};
use crate::expression::literal::{is_invisible, narrow_digit};
use crate::expression::{ErrorKind, MAX_TOKEN, message::Cause};

/// So many control characters, with no clean line among them, are no text.
const MAX_CONTROLS: usize = 64;
/// How many bytes after a comma tell whether it may group digits.
const LOOKAHEAD: usize = 4;

#[derive(Debug, Default)]
pub(super) struct Lines {
    pub(super) layout: Layout,
    /// What has come of the current line, and has not been passed on.
    text: String,
    /// Its length when it was last looked at for a place to cut.
    searched: usize,
    ended: u64,
    follows_return: bool,
    /// It starts within text that was refused as too long.
    is_skipping: bool,
    controls: usize,
}

impl Lines {
    pub(super) fn push(&mut self, mut text: &str) {
        while !text.is_empty() && !self.layout.report.has_stopped {
            if take(&mut self.follows_return) {
                text = text.strip_prefix('\n').unwrap_or(text);
            }
            if self.text.is_empty() && !self.is_skipping && self.layout.takes_plain_lines() {
                text = self.take_plain_lines(text);
            }
            // Stopping at fixed lengths makes the cuts independent of how the text arrives.
            let wanted = self.searched + PIECE - self.text.len();
            let end = text.bytes().take(wanted).position(|byte| matches!(byte, b'\n' | b'\r'));
            let length = end.or_else(|| (wanted..text.len()).find(|&at| text.is_char_boundary(at)));
            let start;
            (start, text) = text.split_at(length.unwrap_or(text.len()));
            self.text.push_str(start);
            self.controls += start.bytes().filter(is_control).count();
            if self.controls >= MAX_CONTROLS {
                let cause = self.foreign().unwrap_or(ErrorKind::Binary.into());
                self.layout.report.stop(cause, self.ended + 1);
            } else if end.is_some() {
                (self.follows_return, text) = (text.starts_with('\r'), &text[1..]);
                self.end_line();
            } else if start.len() >= wanted {
                self.cut();
            }
        }
    }

    pub(super) fn finish(&mut self) {
        if !self.text.is_empty() && !self.layout.report.has_stopped {
            self.end_line();
        }
        self.layout.finish();
    }

    /// The fast path, for lines that are one word in decimal. Returns the text after them.
    fn take_plain_lines<'a>(&mut self, text: &'a str) -> &'a str {
        let mut rest = text.as_bytes();
        while let Some((word, length)) = plain::leading_word(rest) {
            let ([b'\n', after @ ..] | [b'\r', b'\n', after @ ..]) = &rest[length..] else { break };
            // `push` would build the event on the stack, and copying it from there stalls.
            self.layout.report.events.extend(once_with(|| Event::Number(word.into())));
            (self.ended, self.controls, rest) = (self.ended + 1, 0, after);
        }
        &text[text.len() - rest.len()..]
    }

    fn end_line(&mut self) {
        if self.controls > 0 && !self.text.trim_end_matches('\0').bytes().any(|b| is_control(&b)) {
            self.controls = 0;
        }
        self.skip(0);
        if self.text.len() > MAX_TOKEN {
            self.layout.refuse_overlong(self.ended + 1);
        } else if !self.is_skipping {
            self.pass_on(self.text.len());
        }
        self.text.clear();
        (self.ended, self.searched, self.is_skipping) = (self.ended + 1, 0, false);
    }

    fn cut(&mut self) {
        self.skip(LOOKAHEAD);
        if self.is_skipping {
            let tail = (0..self.text.len() - LOOKAHEAD).rfind(|&at| self.text.is_char_boundary(at));
            self.text.drain(..tail.unwrap_or(0));
        } else if let Some(at) = self.last_gap() {
            self.pass_on(at);
            self.text.drain(..at);
        } else if self.text.len() > MAX_TOKEN {
            self.layout.refuse_overlong(self.ended + 1);
            self.text.clear();
            self.is_skipping = true;
        }
        self.searched = self.text.len();
    }

    /// Drops what is left of a number that was too long, if its end has come.
    fn skip(&mut self, margin: usize) {
        if self.is_skipping && self.layout.takes_pieces() {
            if let Some(at) = (1..self.text.len().saturating_sub(margin))
                .find(|&at| is_gap(self.text.as_bytes(), at))
            {
                self.text.drain(..at);
                self.is_skipping = false;
            }
        }
    }

    /// The last place where the line can be cut. A comma is the last resort, as it may be decimal.
    fn last_gap(&self) -> Option<usize> {
        let bytes = self.text.as_bytes();
        let has_comment = bytes.first() == Some(&b'#')
            || bytes.windows(2).any(|pair| pair[1] == b'#' && b" \t,;".contains(&pair[0]));
        if has_comment || !self.layout.takes_pieces() {
            return None;
        }
        let recent = bytes.len().saturating_sub(PIECE + LOOKAHEAD).max(1)
            ..bytes.len().saturating_sub(LOOKAHEAD);
        let mut gaps = recent.rev().filter(|&at| is_gap(bytes, at));
        gaps.clone().find(|&at| bytes[at] != b',').or_else(|| gaps.next())
    }

    fn pass_on(&mut self, length: usize) {
        match self.foreign() {
            Some(cause) => self.layout.report.stop(cause, 1),
            None => {
                let text = normalized(&self.text[..length]);
                self.layout.take(Line { text: &text, number: self.ended + 1 });
            }
        }
    }

    fn foreign(&self) -> Option<Cause> {
        let is_first = self.ended == 0 && !self.layout.report.has_data;
        is_first.then(|| foreign::by_signature(&self.text))?
    }
}

fn is_control(byte: &u8) -> bool {
    byte.is_ascii_control() && !byte.is_ascii_whitespace() && *byte != 0x0b
}

/// Whether one number ends at `at` and another follows, whatever the options.
fn is_gap(bytes: &[u8], at: usize) -> bool {
    if !b" \t,;|".contains(&bytes[at]) {
        return false;
    }
    let (before, after) = (bytes[at - 1], &bytes[at + 1..]);
    if !before.is_ascii_hexdigit() && !b"\"')]}".contains(&before) {
        return false;
    }
    let digits = after.iter().take(4).take_while(|byte| byte.is_ascii_digit()).count();
    let next = after.trim_ascii_start().first();
    next.is_some_and(|next| next.is_ascii_alphanumeric() || b"\"'([{".contains(next))
        && (bytes[at] != b',' || digits != 3)
}

/// `text` without the marks that no one sees, and with ASCII for what East Asian keyboards type.
fn normalized(text: &str) -> Cow<'_, str> {
    // DOS ends a file with ^Z.
    let text = text.trim_end_matches('\u{1a}');
    if text.is_ascii() {
        return text.into();
    }
    let mut plain = String::with_capacity(text.len());
    for c in text.chars().filter(|&c| !is_invisible(c)) {
        match c {
            '，' | '、' => plain.push(','),
            '；' => plain.push(';'),
            '：' => plain.push_str(": "),
            '\u{feff}' | '\u{3000}' => plain.push(' '),
            _ => plain.push(narrow_digit(c)),
        }
    }
    plain.into()
}
