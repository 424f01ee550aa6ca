//! Lines of numbers. They lose their comments and wraps here, are cut into `words`, and words are
//! joined into `items`, while `shape` watches for signs that the list is none.

mod commas;
mod items;
mod plain;
mod shape;
mod words;

use alloc::string::String;
use core::mem::{replace, take};

use super::{cell, layout::is_punctuation, report::Report};
use crate::expression::note::Doubt;
use shape::Shape;
pub(super) use shape::is_index_name;
use words::Words;

/// How much of a comment is kept, to see whether it is a header, or a row with an error cell.
const MAX_COMMENT: usize = 4096;

#[derive(Debug, Default)]
pub(super) struct List {
    words: Words,
    /// What has followed a `#` on this line.
    comment: Option<String>,
    after_backslash: bool,
    /// The last thing read was a line wrap, which promises more.
    after_wrap: bool,
}

impl List {
    pub(super) fn report(&mut self) -> &mut Report {
        &mut self.words.items.report
    }

    pub(super) fn shape(&mut self) -> &mut Shape {
        &mut self.words.items.shape
    }

    pub(super) fn options(&self) -> super::Options {
        self.words.items.report.options
    }

    pub(super) fn has_stopped(&self) -> bool {
        self.words.items.report.has_stopped
    }

    /// Takes word-sized decimal numbers and what parts them. Returns the bytes left.
    pub(super) fn take_plain_numbers<'a>(&mut self, bytes: &'a [u8]) -> &'a [u8] {
        if self.is_in_the_clear() { self.words.take_plain_numbers(bytes) } else { bytes }
    }

    /// Takes the digits that `bytes` starts with. Returns the bytes left.
    pub(super) fn take_digits<'a>(&mut self, bytes: &'a [u8]) -> &'a [u8] {
        if self.is_in_the_clear() { &bytes[self.words.take_digits(bytes)..] } else { bytes }
    }

    fn is_in_the_clear(&self) -> bool {
        self.comment.is_none() && !self.after_backslash && !self.after_wrap
    }

    pub(super) fn push_text(&mut self, text: &str) {
        let mut rest = text;
        loop {
            rest = &rest[rest.len() - self.take_digits(rest.as_bytes()).len()..];
            let Some(c) = rest.chars().next() else { return };
            self.push(c);
            rest = &rest[c.len_utf8()..];
        }
    }

    pub(super) fn push(&mut self, c: char) {
        if let Some(comment) = &mut self.comment {
            if comment.len() < MAX_COMMENT {
                comment.push(c);
                self.look_for_error_cell(false);
            }
            return;
        }
        self.after_wrap = false;
        if take(&mut self.after_backslash) {
            self.words.push('\\');
        }
        match c {
            '\\' => self.after_backslash = true,
            '#' if self.words.is_between_words() => {
                self.words.push(' ');
                self.comment = Some(String::new());
            }
            _ => self.words.push(c),
        }
    }

    /// Takes up the row again if the comment is a spreadsheet's `#N/A`, and not words that start so.
    fn look_for_error_cell(&mut self, has_ended: bool) {
        let Some(comment) = &self.comment else { return };
        let ends_cell = |c| is_punctuation(c) && c != ' ';
        if !has_ended && (comment.len() > 64 || !comment.ends_with(ends_cell)) {
            return;
        }
        let (name, rest) = comment.split_at(comment.find(is_punctuation).unwrap_or(comment.len()));
        if !cell::is_error(name) {
            return;
        }
        let is_row = !rest.starts_with(' ') || !rest.contains(char::is_lowercase);
        if is_row || has_ended {
            let (cell, rest) = (["#", name].concat(), String::from(if is_row { rest } else { "" }));
            self.comment = None;
            self.separate();
            self.shape().cell(None, "");
            let line = self.report().line();
            self.report().warn(Doubt::ErrorCell, &cell, line);
            self.push_text(&rest);
        }
    }

    /// Ends the number that is open.
    pub(super) fn separate(&mut self) {
        self.words.items.separate();
    }

    /// Ends the line. True if a backslash has carried it over to the next.
    pub(super) fn end_line(&mut self) -> bool {
        self.end_comment();
        self.after_wrap = take(&mut self.after_backslash);
        if !self.after_wrap {
            self.words.end_line();
        }
        self.report().lines_ended += 1;
        self.after_wrap
    }

    fn end_comment(&mut self) {
        while let Some(length) = self.comment.as_ref().map(String::len) {
            self.look_for_error_cell(true);
            if let Some(comment) = self.comment.take_if(|comment| comment.len() == length) {
                self.shape().comment(&comment);
            }
        }
    }

    /// Reads a line that was held back, as if its turn were now.
    pub(super) fn replay(&mut self, text: &str, line: u64) {
        let lines_ended = replace(&mut self.report().lines_ended, line - 1);
        self.push_text(text);
        self.end_line();
        self.report().lines_ended = lines_ended;
    }

    pub(super) fn finish(&mut self) {
        self.end_comment();
        if self.after_backslash || self.after_wrap {
            self.words.cut_short();
        }
        self.words.end_line();
        self.words.items.finish();
    }
}
