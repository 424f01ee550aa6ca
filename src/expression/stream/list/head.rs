//! The first rows of a list, which may show that it is something else.

use alloc::{string::String, vec::Vec};

use super::items::{Item, items, label, without_comment};
use crate::expression::literal::{is_decimal, is_hex};
use crate::expression::stream::options::Options;
use crate::expression::stream::report::{Kept, holds_digit};
use crate::expression::{ErrorKind, message::Cause};
use crate::uint::MAX_BITS;

/// The widths at which mail, books and programs wrap a long number.
const WRAPPED: core::ops::RangeInclusive<usize> = 40..=132;
/// Numbers of one size differ in length by up to so many digits.
const SPREAD: usize = 2;
/// A row with more numbers than this is a list. Holding it back would double the memory for them.
const MAX_COLUMNS: usize = 256;

pub(super) enum Finding {
    List,
    /// The next row will tell.
    Open,
    Refused(Cause),
}

/// What the rows so far are. They `are_all` if something other than a bare number follows.
pub(super) fn examine(rows: &[Kept], are_all: bool, options: Options) -> Finding {
    let refused = |words: &'static str| Finding::Refused(ErrorKind::Ambiguous.because(words));
    let Some(first) = rows.first().filter(|_| !options.all_columns) else { return Finding::List };
    if is_blocks(value(first), options.hex) {
        return refused(
            "blocks of hex read both as one number and as several; choose with --hex and either \
             --join or --column all. The rest is not read",
        );
    }
    match (cells(first, options), rows.get(1).filter(|second| second.number != first.number)) {
        (cells, None) if (2..=MAX_COLUMNS).contains(&cells.len()) && rows.len() == 1 => {
            return Finding::Open;
        }
        (above, Some(second)) if has_counter(&above, &cells(second, options)) => {
            return refused(
                "a column counts up by one, so this reads both as a list and as a table; \
                 choose with --column C or --column all. The rest is not read",
            );
        }
        _ => {}
    }
    match is_wrapped(rows, options.hex) {
        Some(true) if are_all => refused(
            "lines of one length and then a shorter one read both as one number and as several; \
             choose with --join or --column all. The rest is not read",
        ),
        Some(_) => Finding::Open,
        None => Finding::List,
    }
}

/// A row without its label and comment.
fn value(row: &Kept) -> &str {
    let text = without_comment(&row.text).trim();
    label(text).map_or(text, |(_, value)| value)
}

/// Whether `text` is hex in blocks of eight, as the RFCs print it.
fn is_blocks(text: &str, hex: bool) -> bool {
    let blocks: Vec<&str> = text.split(' ').collect();
    let [first, inner @ .., last] = &*blocks else { return false };
    let is_shaped = inner.iter().all(|block| block.len() == 8)
        && first.len().max(last.len()) <= 8
        && blocks.iter().filter(|block| block.len() == 8).count() > 1;
    is_shaped
        && blocks.iter().all(|block| is_hex(block))
        && (hex || !blocks.iter().all(|block| is_decimal(block)))
}

/// The cells that hold a digit, where commas part them unless the user has said otherwise.
fn cells(row: &Kept, options: Options) -> Vec<String> {
    let mut cells = Vec::new();
    for item in items(&row.text, options.hex) {
        if let Item::Text(text, at) = item {
            let commas_part = !options.commas_join() && !row.text[..at].ends_with('"');
            let parts = text.split(|c| c == ',' && commas_part);
            cells.extend(parts.filter(|part| holds_digit(part)).map(String::from));
        }
    }
    cells
}

/// Whether a cell is one more or less than the cell above it, in rows that have other numbers too.
fn has_counter(above: &[String], below: &[String]) -> bool {
    let index = |cell: &String| cell.trim_matches(['.', ':', '(', ')']).parse::<u64>().ok();
    let counts = |(a, b)| index(a).zip(index(b)).is_some_and(|(a, b)| a.abs_diff(b) == 1);
    let columns = if above.len() == below.len() { above.len() } else { 1 };
    above.len().min(below.len()) > 1 && above.iter().zip(below).take(columns).any(counts)
}

/// Whether the rows are one number that was wrapped. `None` if no further row can make them so.
fn is_wrapped(rows: &[Kept], hex: bool) -> Option<bool> {
    let is_digits = |text: &str| is_decimal(text) || hex && is_hex(text);
    let (first, later) = rows.split_first()?;
    let later: Vec<&str> = later.iter().map(|row| row.text.trim()).collect();
    // A label may take part of the first line's width.
    let widths = [value(first).len(), first.text.trim().len()];
    let width = later.first().map_or(widths[1], |second| second.len());
    let is_short = |row: &str| row.len() + SPREAD < width;
    let is_full = |row: &&str| row.len() == width;
    let is_possible = WRAPPED.contains(&width)
        && widths.contains(&width)
        && (rows.len() - 1) * width <= MAX_BITS as usize / 3
        && is_digits(value(first))
        && later.iter().all(|row| is_digits(row) && row.len() <= width)
        && later.iter().rev().skip(1).all(is_full);
    // A number of its own would not start with a zero, unless all are padded.
    let has_zero =
        !hex && !value(first).starts_with('0') && later.iter().any(|row| row.starts_with('0'));
    is_possible.then(|| has_zero || later.last().is_some_and(|last| is_short(last)))
}
