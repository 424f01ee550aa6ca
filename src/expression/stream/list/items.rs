//! Words to numbers: joins the words of one expression, or the lines of one OpenSSL number.

use alloc::{string::String, vec::Vec};
use core::mem::{replace, take};

use super::{commas::Gap, shape::Shape};
use crate::expression::stream::{Commas, cell, report::Report};
use crate::expression::{
    ErrorKind, MAX_DEPTH, MAX_TOKEN, Number, literal, message::Cause, note::Doubt,
};

const SIGNS: [char; 3] = ['+', '-', '−'];
const INFIXES: [char; 4] = ['*', '×', '/', '^'];

#[derive(Debug, Default)]
pub(super) struct Items {
    pub(super) report: Report,
    pub(super) shape: Shape,
    /// One number's text so far, and the line on which it starts.
    item: String,
    item_line: u64,
    /// The item's opening brackets less its closing ones.
    depth: isize,
    /// The item is refused for its length, and only its last word is kept.
    overlong: bool,
    /// The item is hex pairs, and this line has added to it.
    fresh_pairs: bool,
    /// The lines of round brackets that hold a list, as in `(97, 561)`, and are still open.
    open_lists: Vec<u64>,
    /// How many words of one width have stood in a row before the item.
    blocks: usize,
    /// There has been a number in hex pairs that was no time, so the next is none either.
    has_pairs: bool,
}

impl Items {
    /// Ends the item if `bytes`, which start a word, cannot bear on it. True if no item is open.
    pub(super) fn ends_before(&mut self, bytes: &[u8]) -> bool {
        let is_complete = self.item.ends_with(|c: char| c.is_ascii_digit());
        if is_complete && matches!(bytes, [b'1'..=b'9', ..]) {
            self.separate();
        }
        self.item.is_empty()
    }

    /// Refuses a word that stands alone.
    pub(super) fn refuse(&mut self, cause: Cause, word: &str, line: u64) {
        self.separate();
        self.shape.cell(None, "");
        self.report.refuse(cause, word, line);
    }

    /// Takes a dash that stands free. Between cells it is an empty one, and no minus.
    pub(super) fn push_dash(&mut self, dash: &str, gaps: [Gap; 2], line: u64) {
        let may_be_cell = !self.report.options.white_space_only && !self.is_expression();
        if may_be_cell
            && (gaps.contains(&Gap::Tab) || self.item.is_empty() && gaps[0] == Gap::Spaces)
        {
            return self.refuse(cell::missing(), dash, line);
        }
        if may_be_cell && gaps[0] == Gap::Spaces && self.continues_with(dash, line) {
            self.report.warn(Doubt::Dash, dash, line);
        }
        self.push(dash, line);
    }

    fn is_expression(&self) -> bool {
        self.item.contains(['^', '*', '×', '!', '#'])
    }

    /// Takes a word that only white space parts from the one before.
    pub(super) fn push(&mut self, word: &str, line: u64) {
        let is_pairs = word.ends_with(':') && literal::is_hex_pairs(word);
        if !self.item.is_empty() {
            if self.continues_with(word, line) {
                self.item.push(' ');
            } else {
                let blocks = if self.is_next_block(word) { self.blocks + 1 } else { 0 };
                let doubt = self.doubt_about(word, blocks + 1);
                self.separate();
                self.blocks = blocks;
                doubt.into_iter().for_each(|doubt| self.report.warn(doubt, word, line));
            }
        }
        if self.item.is_empty() {
            self.item_line = line;
        }
        self.item.push_str(word);
        self.depth +=
            word.bytes().map(|b| isize::from(b == b'(') - isize::from(b == b')')).sum::<isize>();
        self.fresh_pairs = is_pairs;
        if self.item.len() > MAX_TOKEN || self.overlong {
            let item = replace(&mut self.item, word.into());
            if !replace(&mut self.overlong, true) {
                self.report.refuse(ErrorKind::TooLong, &item, self.item_line);
            }
            self.depth = 0;
        }
    }

    fn continues_with(&self, word: &str, line: u64) -> bool {
        if self.item.ends_with(':') {
            return line > self.item_line && literal::is_hex_pairs(word);
        }
        let ends_open = |c| SIGNS.contains(&c) || INFIXES.contains(&c) || c == '(';
        let starts_open = |c| INFIXES.contains(&c) || c == '!' || c == ')';
        // `5 -3` is two numbers, but `5 - 3` and `(5 -3)` are one.
        let adds = word.strip_prefix(SIGNS).is_some_and(|rest| rest.is_empty() || self.depth > 0);
        !self.report.options.white_space_only
            && (self.item.ends_with(ends_open) || word.starts_with(starts_open) || adds)
    }

    fn is_next_block(&self, word: &str) -> bool {
        word.len() == self.item.len() && literal::is_hex(word) && literal::is_hex(&self.item)
    }

    /// Why the writer may have meant `word`, the last of so many blocks, as part of the item.
    fn doubt_about(&self, word: &str, blocks: usize) -> Option<Doubt> {
        let options = self.report.options;
        if options.hex && matches!((word.len(), blocks), (8, 2..) | (4 | 16, 4..) | (2, 8..)) {
            return Some(Doubt::Blocks);
        }
        if !options.hex && word.starts_with('0') {
            let is_group = self.item.len() <= 3 && literal::is_decimal(&self.item);
            return match literal::leading_digits(word) {
                3 if is_group => Some(Doubt::SpacedGroups),
                // A list that pads its numbers starts with the padded ones.
                5.. if blocks > 1 && !self.item.starts_with('0') => Some(Doubt::Blocks),
                _ => None,
            };
        }
        let is_detached = word.starts_with('+') && self.is_expression();
        (is_detached && !options.white_space_only).then_some(Doubt::DetachedPlus)
    }

    /// Ends the item, unless its last colon promises a further line.
    pub(super) fn end_line(&mut self) {
        if !take(&mut self.fresh_pairs) {
            self.separate();
        }
        let doubt = self.shape.end_line(self.report.options.hex);
        self.warn_of_shape(doubt, self.report.line());
    }

    fn warn_of_shape(&mut self, doubt: Option<Doubt>, line: u64) {
        if let Some(doubt) = doubt.filter(|_| !self.report.options.all_columns) {
            self.report.warn(doubt, "", line);
        }
    }

    /// Ends the item.
    pub(super) fn separate(&mut self) {
        let mut item = take(&mut self.item);
        if !item.is_empty() && !take(&mut self.overlong) {
            match self.value(&item) {
                Ok(None) => {}
                Ok(Some((number, doubt))) => {
                    self.has_pairs |= doubt.is_none() && item.as_bytes().get(2) == Some(&b':');
                    let doubt = doubt.filter(|&doubt| doubt != Doubt::Time || !self.has_pairs);
                    self.shape.cell(number.to_u64(), &item);
                    self.report.number(number);
                    doubt
                        .into_iter()
                        .for_each(|doubt| self.report.warn(doubt, &item, self.item_line));
                }
                Err(cause) => {
                    self.shape.cell(None, "");
                    self.report.refuse(cause, &item, self.item_line);
                }
            }
        }
        item.clear();
        (self.item, self.depth, self.fresh_pairs, self.blocks) = (item, 0, false, 0);
    }

    pub(super) fn finish(&mut self) {
        self.separate();
        self.warn_of_shape(self.shape.finish(self.report.options.hex), self.item_line);
        if let Some(&line) = self.open_lists.first() {
            self.report.refuse(ErrorKind::UnmatchedBracket, "(", line);
        }
    }

    /// `None` for an item that is only a list's brackets.
    fn value(&mut self, item: &str) -> Result<Option<(Number, Option<Doubt>)>, Cause> {
        let options = self.report.options;
        if !options.hex
            && let Ok(word) = item.parse::<u64>()
        {
            return Ok(Some((word.into(), None)));
        }
        let text = if options.white_space_only { item } else { self.shed_list_brackets(item)? };
        if text.is_empty() || text == "()" {
            return Ok(None);
        }
        if text.ends_with('\\') {
            return Err(ErrorKind::Unfinished.into());
        }
        // An argument may come in quotes, but GNU `factor` refuses a word that does.
        if text.trim_matches(literal::is_wrapping) != text {
            return Err(ErrorKind::NotANumber.into());
        }
        let outcome = cell::read(text, options);
        let is_grouped =
            outcome.as_ref().err().is_none_or(|cause| cause.kind == ErrorKind::TooWide);
        if is_grouped && options.commas == Commas::Unknown && text.contains(',') {
            return Err(ErrorKind::ListOrGroup.into());
        }
        outcome.map(Some)
    }

    /// Strips the round brackets at the item's ends that have no partner within it.
    fn shed_list_brackets<'a>(&mut self, mut text: &'a str) -> Result<&'a str, ErrorKind> {
        while self.depth > 0
            && let Some(rest) = text.strip_prefix('(')
        {
            if self.open_lists.len() == MAX_DEPTH {
                self.open_lists.clear();
                return Err(ErrorKind::TooDeep);
            }
            self.open_lists.push(self.item_line);
            (text, self.depth) = (rest.trim_start(), self.depth - 1);
        }
        while self.depth < 0
            && let Some(rest) = text.strip_suffix(')')
        {
            self.open_lists.pop().ok_or(ErrorKind::UnmatchedBracket)?;
            (text, self.depth) = (rest.trim_end(), self.depth + 1);
        }
        Ok(text)
    }
}
