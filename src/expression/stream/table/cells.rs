//! Cuts a row into cells, with CSV's quotes.

use alloc::{borrow::Cow, boxed::Box, format, string::String, vec, vec::Vec};

use csv_core::{ReadRecordResult, ReaderBuilder, Terminator};

use crate::expression::stream::cell::starts_with_error;

/// What may part cells where the user has not said, the surest first. Spaces are the last resort.
pub(super) const MARKS: [char; 4] = ['\t', ';', '|', ','];
/// Stands for the delimiter in the CSV reader, which takes only a byte.
const UNIT: char = '\x1f';

#[derive(Debug)]
pub(super) struct Splitter {
    /// `None` where the row is one cell.
    delimiter: Option<char>,
    /// Built for the first row that has a quote.
    csv: Option<Box<csv_core::Reader>>,
}

impl Splitter {
    pub(super) fn new(delimiter: Option<char>) -> Self {
        Self { delimiter, csv: None }
    }

    /// The cells without their outer spaces. `None` if a quote is still open at the end.
    pub(super) fn split<'a>(&mut self, row: &'a str) -> Option<Vec<Cow<'a, str>>> {
        let delimiter = self.delimiter.unwrap_or(UNIT);
        let row = match delimiter {
            // Markdown and databases draw a frame.
            '|' => {
                row.trim().strip_prefix('|').map_or(row, |row| row.strip_suffix('|').unwrap_or(row))
            }
            _ => row,
        };
        let mut cells: Vec<Cow<str>> = match row.contains('"') {
            true => self.split_quoted(row, delimiter)?.into_iter().map(Cow::from).collect(),
            false => row.split(delimiter).map(|cell| cell.trim().into()).collect(),
        };
        if delimiter == ' ' {
            cells.retain(|cell| !cell.is_empty());
            cells.truncate(
                cells.iter().skip(1).position(|cell| cell == "#").map_or(usize::MAX, |at| at + 1),
            );
        }
        Some(cells)
    }

    fn split_quoted(&mut self, row: &str, delimiter: char) -> Option<Vec<String>> {
        let csv = self.csv.get_or_insert_with(|| {
            Box::new(
                ReaderBuilder::new()
                    .delimiter(UNIT as u8)
                    .terminator(Terminator::Any(b'\r'))
                    .build(),
            )
        });
        // People put a space before an opening quote, which CSV would take for text.
        let record =
            row.trim_start_matches(' ').replace(delimiter, "\x1f").replace("\x1f \"", "\x1f\"");
        let record = format!("{record}\r");
        let (mut bytes, mut ends) =
            (vec![0; record.len()], vec![0; record.matches(UNIT).count() + 1]);
        csv.reset();
        let (result, _, _, count) = csv.read_record(record.as_bytes(), &mut bytes, &mut ends);
        let starts = [0].into_iter().chain(ends.iter().copied());
        let cells = starts.zip(&ends[..count]).map(|(start, &end)| {
            String::from_utf8_lossy(&bytes[start..end])
                .replace(UNIT, delimiter.encode_utf8(&mut [0; 4]))
        });
        // A stray quote must not swallow rows: a cell with a line end has to be quoted properly.
        let is_sound = |cell: &String| {
            !cell.contains('\n') || row.contains(&format!("\"{}\"", cell.replace('"', "\"\"")))
        };
        let cells: Vec<String> = cells.collect();
        let is_whole = result == ReadRecordResult::Record && cells.iter().all(is_sound);
        is_whole.then(|| cells.iter().map(|cell| cell.trim().into()).collect())
    }
}

/// The cells of one row, for a look at the head of a table.
pub(super) fn cells(row: &str, delimiter: Option<char>) -> Vec<Cow<'_, str>> {
    Splitter::new(delimiter).split(row).unwrap_or_default()
}

/// Whether a line starts with a `#` that is no part of a first cell, as it is in `#2`, `#a,97` or `#,n`.
pub(super) fn is_comment(text: &str) -> bool {
    let text = text.trim_start();
    let Some(rest) = text.strip_prefix('#') else { return false };
    let has_number = rest.split(MARKS).skip(1).any(|cell| cell.starts_with(char::is_numeric));
    let is_cell = rest.starts_with(char::is_numeric) || rest.starts_with([',', ';']);
    !is_cell && !starts_with_error(text) && (rest.starts_with([' ', '#']) || !has_number)
}

/// Whether a line is blank, empty cells, or a frame's rule.
pub(super) fn is_rule(text: &str) -> bool {
    let is_drawn = ["--", "==", "```"].iter().any(|stroke| text.contains(stroke));
    text.chars()
        .all(|c| c.is_whitespace() || ",;|\"".contains(c) || is_drawn && "-=+:`".contains(c))
}
