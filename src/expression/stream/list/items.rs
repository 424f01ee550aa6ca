//! Cuts a line of a list into its items.
//!
//! White space, commas, semicolons, bars, quotes and list brackets part them. An operator that
//! stands free joins its neighbours, and a comma between digits is left for [`super::commas`].

use alloc::vec::Vec;

use crate::expression::literal::{self, is_group_mark, is_wrapping, leading_digits};
use crate::expression::stream::cell::{starts_like_number, starts_with_error};

/// The bytes of a long line that are read at a time. `9e9860` is 4 KiB once read, so they can swell
/// to 10 MB. It holds a table's row with the widest number.
pub(in crate::expression::stream) const PIECE: usize = 1 << 14;

/// The most bytes of a label. Each word is tried as one, so a limit keeps a line's work linear.
const MAX_NAME: usize = 200;

const SIGNS: [char; 3] = ['+', '-', '−'];
/// What needs something after it, and what needs something before it, apart from the signs.
const OPENERS: [char; 5] = ['*', '×', '/', '^', '('];
const CLOSERS: [char; 6] = ['*', '×', '/', '^', ')', '!'];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Item<'a> {
    /// A name and this mark, `=` or `:`.
    Label(char),
    /// `[` or `{`, and its partner.
    Open,
    Close,
    /// What should be a number, and where on the line it starts.
    Text(&'a str, usize),
}

impl Item<'_> {
    pub(super) fn is_label(&self) -> bool {
        matches!(self, Self::Label(_))
    }
}

/// The mark of the label that `text` starts with, and what follows it.
///
/// Each word of a name starts with a letter, so no number is lost in one: `p1 =`, `const P:`.
pub(in crate::expression::stream) fn label(text: &str) -> Option<(char, &str)> {
    let mut start = text.bytes().take(MAX_NAME);
    let (name, rest) = text.split_at(start.position(|byte| b"=:,;\t|#".contains(&byte))?);
    let is_letter = |c: char| c.is_alphabetic() || "_$%\u{fffd}".contains(c);
    let is_name = |word: &str| word.trim_start_matches(is_wrapping).starts_with(is_letter);
    let is_named = !name.trim().is_empty() && name.split_whitespace().all(is_name);
    // Primo writes hex after `N$=`.
    if !is_named || name.ends_with('$') {
        return None;
    }
    match rest.strip_prefix(":=").or_else(|| rest.strip_prefix('=')) {
        Some(value) => Some(('=', value.trim_start())),
        // Without the space, it may be hex pairs, an address or a spreadsheet's `Err:502`.
        None => {
            let value = rest.strip_prefix(':')?;
            let is_free = value.chars().next().is_none_or(|c| c.is_whitespace() || is_wrapping(c));
            is_free.then(|| (':', value.trim_start()))
        }
    }
}

/// `text` up to a `#` that stands where a number could start. After a digit it is the primorial.
pub(in crate::expression::stream) fn without_comment(text: &str) -> &str {
    let starts_comment = |&at: &usize| {
        let is_free = text[..at].chars().next_back().is_none_or(is_separator);
        is_free && !starts_with_error(&text[at..])
    };
    &text[..text.match_indices('#').map(|(at, _)| at).find(starts_comment).unwrap_or(text.len())]
}

pub(super) fn items(line: &str, hex: bool) -> Vec<Item<'_>> {
    let line = without_comment(line);
    let (mut items, mut rest, mut starts_cell) = (Vec::new(), line, true);
    while let Some(c) = rest.chars().next() {
        let is_word = !is_separator(c) && !c.is_ascii_digit();
        let found = is_word.then(|| label(rest)).flatten().filter(|(_, value)| {
            // Within a cell, only the word just before the mark is the name.
            starts_cell
                || !rest[..rest.len() - value.len()].trim_end_matches([' ', '=', ':']).contains(' ')
        });
        let mut length = c.len_utf8();
        if is_separator(c) {
            starts_cell |= ends_cell(c);
            match c {
                '[' | '{' => items.push(Item::Open),
                ']' | '}' => items.push(Item::Close),
                _ => {}
            }
        } else if let Some((mark, value)) = found {
            items.push(Item::Label(mark));
            (length, starts_cell) = (rest.len() - value.len(), false);
        } else {
            // A cell that starts with a word is text to its end: `set 4` holds no number.
            let may_be_text = starts_cell && c.is_alphabetic() && !hex;
            let cell = may_be_text.then(|| rest.split(ends_cell).next()).flatten();
            let text = cell.filter(|cell| !starts_like_number(cell, hex));
            length = text.map_or_else(|| expression_length(rest), str::len);
            items.push(Item::Text(rest[..length].trim_end(), line.len() - rest.len()));
            starts_cell = false;
        }
        rest = &rest[length..];
    }
    items
}

/// Whether a sign in `text` has a space before it and none after, outside any bracket: `5 -3`.
pub(super) fn has_loose_sign(text: &str) -> bool {
    let words: Vec<&str> = text.split(' ').filter(|word| !word.is_empty()).collect();
    let is_loose = |pair: &[&str]| {
        let is_signed = pair[1].strip_prefix(SIGNS).is_some_and(|rest| !rest.is_empty());
        is_signed && !pair[0].ends_with(OPENERS) && !pair[0].ends_with(SIGNS)
    };
    let is_bracketed = text.contains('(') && text.contains(')');
    !is_bracketed && words.windows(2).any(is_loose)
}

fn ends_cell(c: char) -> bool {
    matches!(c, ',' | ';' | '\t' | '|') || is_wrapping(c)
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || ends_cell(c)
}

/// The length of the first word, and of all that operators join to it.
fn expression_length(text: &str) -> usize {
    let mut length = word_length(text);
    loop {
        let (so_far, next) = (&text[..length], text[length..].trim_start_matches(is_space));
        let word = &next[..word_length(next)];
        let is_open = so_far.ends_with(OPENERS) || so_far.ends_with(SIGNS);
        // `+5 +7` is a list.
        let is_term = word
            .strip_prefix(SIGNS)
            .is_some_and(|rest| rest.is_empty() || !text.starts_with(SIGNS));
        if word.is_empty() || !(is_open || is_term || word.starts_with(CLOSERS)) {
            return length;
        }
        length = text.len() - next.len() + word.len();
    }
}

fn is_space(c: char) -> bool {
    c.is_whitespace() && c != '\t'
}

/// Commas between digits stay within a word, and so does a mark before a group of three.
fn word_length(text: &str) -> usize {
    let is_inner = |at: usize, c: char| {
        let digits = || leading_digits(&text[at + c.len_utf8()..]);
        text[..at].ends_with(|c: char| c.is_ascii_digit())
            && (c == ',' && digits() > 0 || is_group_mark(c) && digits() == 3)
    };
    let end = text
        .char_indices()
        .find(|&(at, c)| !c.is_ascii_alphanumeric() && is_separator(c) && !is_inner(at, c));
    end.map_or(text.len(), |(at, _)| at)
}

/// Whether `text` could not start a number of its own, but could be a later group of one.
pub(super) fn is_padded(text: &str, hex: bool) -> bool {
    let word = text.split(|c: char| !c.is_ascii_alphanumeric()).next().unwrap_or_default();
    word.len() > 1
        && word.starts_with('0')
        && (literal::is_decimal(word) || hex && literal::is_hex(word))
}
