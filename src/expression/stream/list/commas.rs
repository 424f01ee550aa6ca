//! Digits with commas between: a list, or one number as a spreadsheet writes it in its locale.

use alloc::string::String;

use crate::expression::literal::{is_decimal, is_group_mark, is_lakh, is_rounded_with_comma};
use crate::expression::stream::cell::is_point_grouped;
use crate::expression::{ErrorKind, message::Cause, note::Doubt};

/// The most commas that any of these forms has: 19 digits in lakhs.
pub(super) const MAX_COMMAS: usize = 8;

/// What stands beside a word.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Gap {
    #[default]
    Other,
    Space,
    Spaces,
    Tab,
    Semicolon,
    Quote,
}

impl Gap {
    /// The gap once `c` is added to it. A tab that only indents parts no cells.
    pub(super) fn and(self, c: char, follows_word: bool) -> Self {
        match (c, self) {
            ('"', _) => Self::Quote,
            (';', _) => Self::Semicolon,
            ('\t', _) if follows_word || self != Self::Other => Self::Tab,
            (' ', _) if follows_word => Self::Space,
            (' ', Self::Space) => Self::Spaces,
            (' ' | '\t', _) => self,
            _ => Self::Other,
        }
    }
}

pub(super) enum Reading {
    List(Option<Doubt>),
    One(String),
    Refused(Cause),
}

/// What `word` is between these gaps. `None` leaves it whole, as thousands that may be a list too.
pub(super) fn read(
    word: &str,
    is_grouped: bool,
    gaps: [Gap; 2],
    is_table: bool,
) -> Option<Reading> {
    let is_quoted = gaps == [Gap::Quote; 2];
    let is_cell = is_quoted || gaps.iter().any(|gap| matches!(gap, Gap::Tab | Gap::Semicolon));
    Some(if is_rounded_with_comma(word) {
        Reading::Refused(ErrorKind::Rounded.into())
    } else if is_table && is_quoted && (is_grouped || is_lakh(word)) {
        Reading::One(word.replace(',', "_"))
    } else if is_table && !is_cell {
        Reading::List(None)
    } else if is_grouped {
        return None;
    } else if is_lakh(word) {
        Reading::List(Some(Doubt::Lakh))
    } else {
        read_pair(word, is_cell, is_quoted)
    })
}

/// Tells two numbers from one with a decimal comma.
fn read_pair(word: &str, is_cell: bool, is_quoted: bool) -> Reading {
    let Some((whole, fraction)) = word.split_once(',') else { return Reading::List(None) };
    let is_whole = is_point_grouped(whole) || whole.split(is_group_mark).all(is_decimal);
    if !is_whole || !is_decimal(fraction) {
        return Reading::List(None);
    }
    // No list has `00` in it, but `97,0` may well be one.
    let is_zeros = fraction.bytes().all(|digit| digit == b'0') && (fraction.len() > 1 || is_quoted);
    match (is_zeros, is_cell) {
        (true, true) => Reading::One(whole.replace('.', "_")),
        (true, false) => Reading::Refused(ErrorKind::Grouping.because(
            "its comma may be a decimal one; choose with --commas decimal or --commas list",
        )),
        _ => {
            let is_fraction =
                fraction.len() <= 2 && is_cell || fraction.len() == 2 && fraction.starts_with('0');
            Reading::List(is_fraction.then_some(Doubt::DecimalComma))
        }
    }
}
