//! The rows of a table, once its head has shown how to cut them.

use alloc::{borrow::Cow, format, string::String};

use super::cells::{Splitter, is_comment, is_rule};
use super::head::{Plan, has_operator};
use crate::expression::literal::{is_digits, is_grouped};
use crate::expression::stream::cell::{self, starts_like_number};
use crate::expression::stream::options::Options;
use crate::expression::stream::report::{Line, Report, holds_digit};
use crate::expression::{ErrorKind, Number, message::Cause};

/// The most cells that are read from one row, since their values are all in memory at once.
const MAX_CELLS: usize = 4096;

#[derive(Debug)]
pub(super) struct Body {
    plan: Plan,
    pub(super) splitter: Splitter,
    /// Files that were put end to end repeat it.
    header: Option<String>,
}

impl Body {
    pub(super) fn new(plan: Plan, header: Option<&str>) -> Self {
        Self { splitter: Splitter::new(plan.delimiter), plan, header: header.map(String::from) }
    }

    pub(super) fn take(&mut self, line: Line, report: &mut Report) {
        let (Plan { delimiter, place, width, .. }, text) = (self.plan, line.text.trim());
        if is_rule(text) || self.header.as_deref() == Some(line.text) {
            return;
        }
        let cells = self.splitter.split(line.text).unwrap_or_default();
        // A `#` may start a first cell, so a line is a comment only if it is no row.
        let is_row = || match delimiter {
            Some(' ') => cells.len() == width && cells[0].len() > 1,
            _ => cells.len() >= width.max(2) && holds_digit(text),
        };
        if is_comment(text) && !is_row() {
            return;
        }
        let chosen = place.map_or(&cells[..], |at| cells.get(at..=at).unwrap_or_default());
        let is_prose = text.starts_with(char::is_alphabetic)
            && text.contains(' ')
            && (cells.len() != width || width == 1)
            && !chosen.iter().any(|cell| starts_like_number(cell, report.options.hex));
        if is_prose && self.header.is_none() {
            return report.footer(line);
        }
        if let Some(cause) = self.misfit(text, &cells, report.options) {
            return report.refuse(cause, line);
        }
        for cell in chosen.iter().filter(|cell| place.is_some() || !cell.is_empty()) {
            let cell = cell.split(" #").next().unwrap_or_default().trim_end();
            // What `factor` prints has a colon after its number.
            let cell = cell.strip_suffix(':').filter(|rest| !rest.contains(':')).unwrap_or(cell);
            report.outcome(self.value(cell, text, report.options), line.part(cell));
        }
    }

    fn value(&self, cell: &str, row: &str, options: Options) -> Result<Number, Cause> {
        let may_be_cells = || cell.contains(',') || is_grouped(cell, ' ') && !cell.contains(" 0");
        let words = match self.plan.delimiter {
            _ if options.commas_join() => return cell::read(cell, options),
            None if may_be_cells() && !row.contains('"') => {
                "reads both as one number and as several cells; \
                 choose with --commas group, --commas decimal or --delimiter"
            }
            Some(';') if is_grouped(cell, ',') && cell.matches(',').count() == 1 => {
                "its comma may be a decimal one or mark thousands; \
                 choose with --commas decimal or --commas group"
            }
            _ => return cell::read_cell(cell, options),
        };
        Err(ErrorKind::Ambiguous.because(words))
    }

    /// Why the chosen cell of a row cannot be told.
    fn misfit(&self, row: &str, cells: &[Cow<str>], options: Options) -> Option<Cause> {
        let Plan { delimiter, place, width, .. } = self.plan;
        if let Some(place) = place.filter(|&place| place >= cells.len()) {
            return Some(ErrorKind::Empty.because(format!("the row has no column {}", place + 1)));
        }
        let count = cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        if place.is_none() && count > MAX_CELLS {
            let words = format!("over the limit of {MAX_CELLS} cells that are read from a row");
            return Some(ErrorKind::TooLong.because(words));
        }
        // With a delimiter and no header, the user has said all that there is to know.
        if self.header.is_none() && options.delimiter.is_some() {
            return None;
        }
        let may_group = matches!(delimiter, Some(',' | ' '));
        let is_group = |at: usize| may_group && cells.get(at).is_some_and(|c| is_digits(c, 3));
        // Empty cells at the end are padding, unless a group of digits may have pushed them out.
        let is_pushed = cells.len() > width && place.is_some_and(|at| is_group(at + 1));
        let count = if is_pushed { cells.len() } else { count };
        let is_ragged = count > width || delimiter == Some(' ') && count < width;
        // Other cells cannot shift the first, but they may be more of it.
        let is_first_whole = place == Some(0) && !is_group(1) && !is_group(2) && !has_operator(row);
        let is_padded = |at: usize| at > 0 && is_group(at) && cells[at].starts_with('0');
        let is_split = |at: usize| is_padded(at) || is_padded(at + 1);
        let words = if is_ragged && !is_first_whole {
            format!("the row has {count} cells, not {width}; put quotes around a cell that holds")
        } else if self.header.is_none() && place.is_some_and(is_split) {
            "a cell starts with a zero, as a group does; put quotes around a number that holds"
                .into()
        } else {
            return None;
        };
        Some(ErrorKind::Ambiguous.because(words + " the delimiter, or choose with --delimiter"))
    }
}
