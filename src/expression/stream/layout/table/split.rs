//! Cuts a row into cells, and finds out what parts them.

use alloc::{string::String, vec::Vec};

use csv_core::{ReadRecordResult, Reader, ReaderBuilder};

use crate::expression::literal;

/// From the least likely to stand within a cell to the most. A space stands for any white space.
pub(super) const SEPARATORS: [u8; 5] = [b'\t', b';', b'|', b',', b' '];

#[derive(Debug)]
pub(super) struct Splitter {
    /// One for each of `SEPARATORS`.
    readers: Vec<Reader>,
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

impl Splitter {
    pub(super) fn new() -> Self {
        let reader = |&separator| ReaderBuilder::new().delimiter(separator).build();
        Self {
            readers: SEPARATORS.iter().map(reader).collect(),
            bytes: Vec::new(),
            ends: Vec::new(),
        }
    }

    /// The cells, trimmed. `None` if the row ends within quotes.
    pub(super) fn split(&mut self, row: &str, separator: u8) -> Option<Vec<&str>> {
        let mut row = match separator {
            b' ' => row.trim().replace('\t', " "),
            b'|' => row.trim().trim_start_matches('|').into(),
            _ => String::from(row),
        };
        if separator != b' ' && row.contains(" \"") {
            // CSV allows no space before a quote, but people type one.
            let separator = char::from(separator);
            row = row
                .trim_start_matches(' ')
                .replace(&alloc::format!("{separator} \""), &alloc::format!("{separator}\""));
        }
        row.push('\n');
        self.bytes.resize(row.len(), 0);
        self.ends.resize(row.bytes().filter(|&byte| byte == separator).count() + 1, 0);
        let reader = &mut self.readers[SEPARATORS.iter().position(|&known| known == separator)?];
        reader.reset();
        let (outcome, _, _, count) =
            reader.read_record(row.as_bytes(), &mut self.bytes, &mut self.ends);
        let mut start = 0;
        let cells = self.ends[..count].iter().filter_map(|&end| {
            let cell =
                str::from_utf8(&self.bytes[core::mem::replace(&mut start, end)..end]).ok()?;
            (separator != b' ' || !cell.is_empty()).then(|| cell.trim())
        });
        (outcome == ReadRecordResult::Record).then(|| cells.collect())
    }

    /// How many cells the row has.
    pub(super) fn count(&mut self, row: &str, separator: u8) -> usize {
        self.split(row, separator).map_or(0, |cells| cells.len())
    }

    /// What parts the cells of `row`, which stands under `heading`.
    pub(super) fn separator_of(&mut self, row: &str, heading: &str) -> u8 {
        let marks = &SEPARATORS[..SEPARATORS.len() - 1];
        let fits_both = |mark: &&u8| {
            let count = self.count(row, **mark);
            count > 1 && count == self.count(heading, **mark)
        };
        if let Some(&mark) = marks.iter().find(fits_both) {
            return mark;
        }
        // In `1 1,013` the comma groups.
        let is_grouped = |word: &str| word.split(',').all(literal::is_decimal);
        let is_spaced = row.trim().contains(' ') && row.split_whitespace().all(is_grouped);
        let parts_row = |mark: &&u8| row.as_bytes().contains(mark) && self.count(row, **mark) != 1;
        *marks.iter().find(parts_row).filter(|&&mark| mark != b',' || !is_spaced).unwrap_or(&b' ')
    }
}
