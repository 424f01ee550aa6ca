//! Characters to words. The hard part is a mark that may either end a word or group its digits:
//! the word is held until what follows the mark has shown which.

use alloc::string::String;
use core::mem::take;

use super::commas::{self, Gap, Reading};
use super::{items::Items, plain};
use crate::expression::stream::{Commas, Event, cell};
use crate::expression::{ErrorKind, MAX_TOKEN, literal};
use crate::uint::MAX_BITS;

/// No number within the limit has more commas: a bit is 0.30103 digits, and a group has three.
const MAX_COMMAS: usize = MAX_BITS as usize * 30_103 / 300_000;

/// A spreadsheet keeps 15 digits, so no number in its own locale is longer than this.
const MAX_LOCAL: usize = 64;

#[derive(Debug, Default)]
pub(super) struct Words {
    pub(super) items: Items,
    word: String,
    /// The line on which the word starts.
    line: u64,
    /// What stands before the word.
    gap: Gap,
    /// How many commas the word holds, and where the last one ends.
    commas: usize,
    last_field: usize,
    /// Its commas are no thousands marks.
    ungrouped: bool,
    /// One of its groups starts with 0, as no number in a list does.
    padded: bool,
    /// Since the last white space, commas have shown themselves to be a list's.
    in_list: bool,
    /// A thin space or an apostrophe that only digits have followed so far, and where it stands.
    open_mark: Option<(char, usize)>,
    /// The word has been refused for its length, and the rest of it is dropped.
    overlong: bool,
}

impl Words {
    pub(super) fn is_between_words(&self) -> bool {
        let after_separator = self.word.ends_with(|c| c == ',' || literal::is_group_mark(c));
        (self.word.is_empty() || after_separator) && !self.overlong
    }

    /// Takes word-sized decimal numbers, as `push` would, for as long as what follows each one
    /// leaves no doubt that it stands alone. Returns the bytes left.
    pub(super) fn take_plain_numbers<'a>(&mut self, start: &'a [u8]) -> &'a [u8] {
        let options = self.items.report.options;
        let is_ready = !options.hex && !self.overlong && self.word.is_empty();
        if !is_ready || self.items.shape.is_watching() || !self.items.ends_before(start) {
            return start;
        }
        let report = &mut self.items.report;
        if !report.is_calm() {
            return start;
        }
        let commas_separate = !options.white_space_only && options.commas != Commas::Group;
        let (mut bytes, mut in_list) = (start, self.in_list);
        while let Some((value, length)) = plain::leading_word(bytes) {
            (bytes, in_list) = match &bytes[length..] {
                [b'\n', rest @ ..] | [b'\r', b'\n', rest @ ..] => {
                    report.lines_ended += 1;
                    (rest, false)
                }
                [b' ' | b'\t', b'1'..=b'9', ..] => (&bytes[length + 1..], false),
                [b';', rest @ ..] if !options.white_space_only => (rest, false),
                [b',', b' ', rest @ ..] if commas_separate => (rest, false),
                [b',', rest @ ..] if commas_separate && in_list => (rest, true),
                [b',', rest @ ..]
                    if commas_separate && length > 3 && starts_list(start, bytes, rest) =>
                {
                    (rest, true)
                }
                _ => break,
            };
            report.events.push(Event::Number(value.into()));
        }
        self.in_list = in_list;
        if let [.., last] = start[..start.len() - bytes.len()] {
            self.gap = Gap::Other.and(last.into(), true);
        }
        bytes
    }

    /// Takes the digits that `bytes` starts with, as `push` would, and counts them.
    pub(super) fn take_digits(&mut self, bytes: &[u8]) -> usize {
        if self.overlong {
            return bytes.iter().take_while(|byte| byte.is_ascii_digit()).count();
        }
        let room = MAX_TOKEN - self.word.len();
        let count = bytes.iter().take(room).take_while(|byte| byte.is_ascii_digit()).count();
        self.note_line();
        self.word.extend(bytes[..count].iter().map(|&digit| char::from(digit & 0x7f)));
        count
    }

    pub(super) fn push(&mut self, c: char) {
        if c.is_ascii_digit() {
            return self.append(c);
        }
        self.settle_mark();
        let options = self.items.report.options;
        let punctuates = !options.white_space_only;
        if c == ',' && options.commas == Commas::Group && !self.word.is_empty() {
            self.append(c);
        } else if c == ',' && (punctuates || options.commas == Commas::List) {
            self.comma();
        } else if literal::is_group_mark(c) && self.word.ends_with(|c: char| c.is_ascii_digit()) {
            self.open_mark = Some((c, self.word.len()));
            self.append(c);
        } else {
            self.push_plain(c);
        }
    }

    pub(super) fn end_line(&mut self) {
        self.push('\n');
        self.items.end_line();
    }

    /// The stream ends after a line wrap, so the word has lost its last digits.
    pub(super) fn cut_short(&mut self) {
        if !self.word.is_empty() {
            self.push('\\');
        }
    }

    /// Takes a character that groups nothing.
    fn push_plain(&mut self, c: char) {
        let is_punctuation = c == ';' || literal::is_wrapping(c);
        let separates = is_punctuation && !self.items.report.options.white_space_only;
        if !separates && !c.is_whitespace() {
            return self.append(c);
        }
        let gap = self.gap.and(c, !self.word.is_empty());
        self.end_word(gap);
        self.gap = gap;
        self.in_list = false;
        if separates {
            self.items.separate();
        }
    }

    fn note_line(&mut self) {
        if self.word.is_empty() {
            self.line = self.items.report.line();
        }
    }

    fn append(&mut self, c: char) {
        if self.overlong {
            return;
        }
        self.note_line();
        self.word.push(c);
        if self.word.len() > MAX_TOKEN {
            self.overflow();
        }
    }

    /// Refuses the word for its length. The numbers that a list has before it are kept.
    #[cold]
    fn overflow(&mut self) {
        let is_one = self.padded && !self.ungrouped;
        let word = self.word.split_off(if is_one { 0 } else { self.last_field });
        self.split();
        self.items.refuse(ErrorKind::TooLong.into(), &word, self.line);
        (self.open_mark, self.overlong, self.padded) = (None, true, is_one);
    }

    /// A space stays in the word if three digits follow it, and an apostrophe if any do.
    fn settle_mark(&mut self) {
        let Some((mark, place)) = self.open_mark.take() else { return };
        let digits = self.word.len() - place - mark.len_utf8();
        if digits == 0 || digits != 3 && mark.is_whitespace() {
            let rest = self.word.split_off(place);
            rest.chars().for_each(|c| self.push_plain(c));
        }
    }

    fn comma(&mut self) {
        if self.overlong && self.padded {
            return;
        }
        let options = self.items.report.options;
        if options.commas == Commas::Unknown
            && !options.hex
            && !self.in_list
            && !self.word.is_empty()
        {
            self.ungrouped |= !self.ends_in_group();
            self.padded |= self.word[self.last_field..].starts_with('0');
            let may_be_one = match self.ungrouped {
                true => self.commas < commas::MAX_COMMAS && self.word.len() < MAX_LOCAL,
                false => self.commas < MAX_COMMAS || self.padded,
            };
            if may_be_one {
                self.commas += 1;
                self.last_field = self.word.len() + 1;
                return self.append(',');
            }
        }
        self.in_list |= !self.word.is_empty();
        (self.overlong, self.gap) = (false, Gap::Other);
        self.split();
        self.items.separate();
    }

    /// Whether the word is well grouped so far, and a further group could follow.
    fn ends_in_group(&self) -> bool {
        let field = &self.word[self.last_field..];
        if self.commas > 0 && literal::leading_digits(field) != 3 {
            return false;
        }
        let before = field.trim_end_matches(|c: char| c.is_ascii_digit());
        let digits = &field[before.len()..];
        let continues = self.commas > 0 && before.is_empty();
        let starts = before.is_empty() || before.ends_with(|c| "+-−*×/^(".contains(c));
        continues || starts && (1..=3).contains(&digits.len()) && !digits.starts_with('0')
    }

    fn end_word(&mut self, after: Gap) {
        self.overlong = false;
        let options = self.items.report.options;
        let word = self.word.trim_end_matches(|c| !options.white_space_only && c == ',');
        let ends_item = word.len() < self.word.len();
        let last_field = &self.word[self.last_field..];
        let is_grouped =
            !self.ungrouped && (last_field.is_empty() || literal::leading_digits(last_field) == 3);
        let reading = match self.commas {
            0 => None,
            _ if ends_item && !is_grouped => Some(Reading::List(None)),
            _ => commas::read(word, is_grouped, [self.gap, after], options.all_columns),
        };
        match reading {
            None if cell::is_dash(word) => self.items.push_dash(word, [self.gap, after], self.line),
            None if word.is_empty() => {}
            None => self.items.push(word, self.line),
            Some(Reading::One(number)) => self.items.push(&number, self.line),
            Some(Reading::Refused(cause)) => self.items.refuse(cause, word, self.line),
            Some(Reading::List(doubt)) => {
                doubt.into_iter().for_each(|doubt| self.items.report.warn(doubt, word, self.line));
                self.split();
            }
        }
        if ends_item {
            self.items.separate();
        }
        self.clear();
    }

    /// Passes on the word as a list: its commas have turned out to group nothing.
    fn split(&mut self) {
        let mut rest = self.word.as_str();
        for _ in 0..take(&mut self.commas) {
            let Some((field, after)) = rest.split_once(',') else { break };
            if !field.is_empty() {
                self.items.push(field, self.line);
            }
            self.items.separate();
            rest = after;
        }
        if !rest.is_empty() {
            self.items.push(rest, self.line);
        }
        self.clear();
    }

    fn clear(&mut self) {
        self.word.clear();
        (self.commas, self.last_field, self.ungrouped, self.padded) = (0, 0, false, false);
    }
}

/// Whether `next`, which follows the comma after `number`, is surely no fraction of it. All three
/// are ends of `start`.
#[inline]
fn starts_list(start: &[u8], number: &[u8], next: &[u8]) -> bool {
    match next {
        [b'1'..=b'9', b'0'..=b'9', b'0'..=b'9', ..] => true,
        [b'0'..=b'9', b'\n' | b'\r' | b',', ..]
        | [b'1'..=b'9', b'0'..=b'9', b'\n' | b'\r' | b',', ..] => {
            start[..start.len() - number.len()].ends_with(b"\n")
        }
        _ => false,
    }
}
