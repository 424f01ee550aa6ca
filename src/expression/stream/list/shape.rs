//! Signs that a list is none: a table with an index, or one number in blocks or wrapped lines.

use alloc::vec::Vec;
use core::mem::take;

use crate::expression::{literal, note::Doubt};

/// How many rows, and cells of a row, are looked at before the fast path takes over.
const MAX_ROWS: u32 = 8;
const MAX_CELLS: usize = 256;
/// So many rows that count up show an index. Two in decimal do if there are no more.
const COUNTED_ROWS: u32 = 3;
const INDEX_NAMES: [&str; 11] =
    ["id", "index", "idx", "#", "no.", "nr", "nr.", "n°", "row", "rank", "seq"];
/// The widths at which long numbers are printed.
const WRAP_WIDTHS: [usize; 8] = [50, 60, 64, 70, 72, 76, 80, 100];

#[derive(Debug, Default)]
pub(in super::super) struct Shape {
    is_done: bool,
    rows: u32,
    /// How many rows had several cells.
    wide_rows: u32,
    cells: Vec<Option<u64>>,
    /// Each column's last value, and for how many rows it has counted up.
    columns: Vec<(Option<u64>, u32)>,
    /// A header names an index, if the row under it has a number of cells in this range.
    index_header: Option<core::ops::RangeInclusive<usize>>,
    /// The length of the row's last cell if it is all digits, and whether it starts with 0.
    digits: Option<(usize, bool)>,
    wrap: Wrap,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Wrap {
    #[default]
    Unseen,
    /// So many lines of this width.
    Full(usize, u32),
    /// And then a short one.
    Closed,
    Unlikely,
}

pub(in super::super) fn is_index_name(name: &str) -> bool {
    let name =
        name.trim_matches(|c: char| c.is_whitespace() || literal::is_wrapping(c)).to_lowercase();
    INDEX_NAMES.contains(&&*name) || name.ends_with("_id") || name.ends_with(" id")
}

impl Shape {
    pub(super) fn is_watching(&self) -> bool {
        !self.is_done
    }

    /// Takes a line of text, which is the header if numbers follow it.
    pub(in super::super) fn title(&mut self, text: &str) {
        let is_parted = text.contains([',', ';', '\t', '|']);
        let names: Vec<&str> = match is_parted {
            true => text.split([',', ';', '\t', '|']).collect(),
            false => text.split_whitespace().collect(),
        };
        // pandas and R leave their index without a name.
        let is_unnamed =
            is_parted && names[0].trim_matches([' ', '"']).is_empty() && !text.starts_with('\t');
        let is_index = |name: &&str| {
            is_index_name(name)
                || is_parted
                    && ["i", "no"].iter().any(|short| name.trim().eq_ignore_ascii_case(short))
        };
        let cells = if is_parted { 2..=usize::MAX } else { names.len()..=names.len() };
        self.index_header =
            (names.len() > 1 && (is_unnamed || names.iter().any(is_index))).then_some(cells);
    }

    pub(super) fn comment(&mut self, text: &str) {
        if self.rows == 0 && self.index_header.is_none() {
            self.title(text);
        }
    }

    /// Takes a row whose labels name an index.
    pub(in super::super) fn labelled_index(&mut self) {
        self.index_header = Some(2..=usize::MAX);
    }

    /// Takes a cell, with its value if it has one that fits a word.
    pub(super) fn cell(&mut self, value: Option<u64>, text: &str) {
        if !self.is_done {
            self.cells.push(value);
            self.digits = literal::is_hex(text).then(|| (text.len(), text.starts_with('0')));
            self.is_done = self.cells.len() > MAX_CELLS && self.wide_rows > 0
                || self.cells.len() > 16 * MAX_CELLS;
        }
    }

    pub(super) fn end_line(&mut self, hex: bool) -> Option<Doubt> {
        if self.is_done || self.cells.is_empty() {
            return None;
        }
        let cells = take(&mut self.cells);
        self.rows = self.rows.saturating_add(1);
        let doubt = if self.index_header.take().is_some_and(|range| range.contains(&cells.len())) {
            Some(Doubt::IndexHeader)
        } else if cells.len() > 1 {
            self.wrap = Wrap::Unlikely;
            self.count(&cells).then_some(Doubt::Counter)
        } else {
            self.wraps(hex).then_some(Doubt::Wrapped)
        };
        self.is_done = doubt.is_some() || self.rows >= MAX_ROWS && self.wrap == Wrap::Unlikely;
        doubt
    }

    pub(super) fn finish(&self, hex: bool) -> Option<Doubt> {
        let counts = !hex && self.wide_rows == 2 && self.columns.iter().any(|&(_, rows)| rows == 2);
        let doubt = if counts {
            Some(Doubt::Counter)
        } else {
            (self.wrap == Wrap::Closed).then_some(Doubt::Wrapped)
        };
        doubt.filter(|_| !self.is_done)
    }

    /// Whether a column has counted up from the first row, or from the second under a preamble.
    fn count(&mut self, cells: &[Option<u64>]) -> bool {
        self.wide_rows += 1;
        self.columns.resize(cells.len(), (None, 0));
        for ((last, rows), &cell) in self.columns.iter_mut().zip(cells) {
            let follows = cell.is_some() && last.and_then(|last| last.checked_add(1)) == cell;
            (*last, *rows) = (cell, if follows { *rows + 1 } else { 1 });
        }
        self.wide_rows <= COUNTED_ROWS + 1
            && self.columns.iter().any(|&(_, rows)| rows == COUNTED_ROWS)
    }

    /// Whether a line of decimal digits starts with 0 under a full line, as no number does.
    fn wraps(&mut self, hex: bool) -> bool {
        let (length, is_padded) = self.digits.unwrap_or_default();
        let continues = is_padded && !hex && length > 1 && matches!(self.wrap, Wrap::Full(..));
        self.wrap = match self.wrap {
            Wrap::Unseen if WRAP_WIDTHS.contains(&length) && (hex || !is_padded) => {
                Wrap::Full(length, 1)
            }
            Wrap::Full(width, lines) if length == width => {
                Wrap::Full(width, lines.saturating_add(1))
            }
            // Numbers of one size differ by a digit or two.
            Wrap::Full(width, 2..) if (1..width - 3).contains(&length) => Wrap::Closed,
            _ => Wrap::Unlikely,
        };
        continues
    }
}
