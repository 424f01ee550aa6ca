//! A table's rows, once it is known where the numbers are.

use alloc::{format, string::String};

use super::{Plan, Table, is_value};
use crate::expression::stream::layout::prose::{self, Line};
use crate::expression::stream::{Commas, Listing, Options, Points, cell, report::Report};
use crate::expression::{ErrorKind, literal, message::Cause, note::Doubt};

/// How a last row starts that sums up the others.
const TOTALS: [&str; 6] = ["total", "totals", "grand total", "sum", "average", "mean"];

pub(super) fn unclosed(line: u64) -> Cause {
    ErrorKind::Format
        .because(format!("a quote on line {line} is never closed; the rest is not read"))
}

impl Table {
    pub(super) fn take_row(&mut self, text: &str, line: u64, report: &mut Report) {
        // Files that are joined repeat their header.
        let Some(plan) = self.plan.filter(|_| text.trim() != self.heading.trim()) else { return };
        let (hex, is_spaced) = (report.options.hex, plan.separator == b' ');
        let Some(mut cells) = self.splitter.split(text, plan.separator) else {
            self.open_row = Some((text.into(), line));
            return;
        };
        if is_spaced {
            let is_comment = |cell: &&str| cell.starts_with('#') && !cell::is_missing(cell);
            cells.truncate(cells.iter().position(is_comment).unwrap_or(cells.len()));
        }
        let (count, filled) = (cells.len(), filled(&cells));
        let cell = cells.get(plan.place).map(|&cell| String::from(cell));
        let usual = *self.starts_with_text.get_or_insert(starts_with_text(&cells, hex));
        let can_wait = report.has_numbers
            && report.options.listing != Listing::AtOnce
            && self.footer.has_room();
        if can_wait && may_be_footer(text, &cells, plan, usual, hex) {
            return self.footer.push(text, line);
        }
        self.reject_footer(report);
        let Some(cell) = cell else {
            let words = format!("no column {}: the row ends after column {count}", plan.place + 1);
            return report.refuse(ErrorKind::Empty.because(words), text.trim(), line);
        };
        if plan.has_header && (filled > plan.width || is_spaced && count < plan.width) {
            report.warn(Doubt::Ragged, "", line);
        }
        read_cell(&cell, plan, text.contains('"'), line, report);
    }
}

/// How many cells there are up to the last that is not empty.
fn filled(cells: &[&str]) -> usize {
    cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |place| place + 1)
}

fn starts_with_text(cells: &[&str], hex: bool) -> bool {
    !cells.first().is_some_and(|first| is_value(first, hex))
}

/// Whether a line is a total, or prose that has not the shape of a row.
fn may_be_footer(
    text: &str,
    cells: &[&str],
    plan: Plan,
    rows_start_with_text: bool,
    hex: bool,
) -> bool {
    if !starts_with_text(cells, hex) {
        return false;
    }
    let first = cells.iter().find(|cell| !cell.is_empty()).unwrap_or(&"").trim_end_matches(':');
    let has_number = cells.get(plan.place).is_some_and(|cell| is_value(cell, hex));
    let is_uneven = cells.len() != plan.width;
    let is_unlike_rows = match rows_start_with_text {
        true => !has_number && is_uneven && (text.trim().contains(' ') || text.ends_with('.')),
        false => plan.separator == b' ' || !has_number && (is_uneven || filled(cells) <= 1),
    };
    TOTALS.iter().any(|total| first.eq_ignore_ascii_case(total))
        || is_unlike_rows && prose::classify(text, hex) == Line::Prose && prose::is_wording(text)
}

fn read_cell(cell: &str, plan: Plan, has_quotes: bool, line: u64, report: &mut Report) {
    let mut options: Options = report.options;
    if let Some(word) = cell.parse::<u64>().ok().filter(|_| !options.hex) {
        return report.number(word.into());
    }
    let cell = prose::without_comment(cell).trim();
    // `561:` heads a line of `factor`'s.
    let cell =
        cell.strip_suffix([':', ',']).filter(|rest| literal::is_decimal(rest)).unwrap_or(cell);
    if let Some((whole, fraction)) =
        cell.split_once(',').filter(|_| options.commas == Commas::Unknown)
        && literal::is_decimal(fraction)
    {
        if fraction.len() != 3 || cell::is_point_grouped(whole) {
            options.points = Points::GroupBeforeComma;
        } else if plan.separator == b';' || plan.width == 1 && !has_quotes {
            report.warn(Doubt::GroupingComma, cell, line);
        }
    }
    report.read(cell, options, line);
}
