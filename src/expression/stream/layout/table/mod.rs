//! One column of a table.

mod header;
mod row;
mod split;

use alloc::string::String;
use core::mem::take;

use super::{footer::Footer, prose};
use crate::expression::stream::{cell, report::Report};
use crate::expression::{Error, ErrorKind, MAX_TOKEN, command::Column, literal};
use split::{SEPARATORS, Splitter};

/// A header is looked for among so many lines that could be rows.
const MAX_STRAY_ROWS: u32 = 32;
/// A quoted cell has fewer line ends than this.
const MAX_ROW_LINES: u64 = 256;

/// Where the numbers are.
#[derive(Clone, Copy, Debug)]
struct Plan {
    separator: u8,
    place: usize,
    /// How many cells the header has, or else the first row.
    width: usize,
    has_header: bool,
}

#[derive(Debug)]
pub(in crate::expression::stream) struct Table {
    column: Column,
    splitter: Splitter,
    plan: Option<Plan>,
    /// The last line of text above the rows, and the last comment.
    heading: String,
    comment: String,
    stray_rows: u32,
    /// The line just under the heading.
    under_heading: u64,
    /// A line with words and a number in the column: a title or the first row, as the next will show.
    undecided: Option<(String, u64, Plan)>,
    /// A row that ends within quotes, and its first line.
    open_row: Option<(String, u64)>,
    /// Whether the first row starts with text, once there has been one.
    starts_with_text: Option<bool>,
    footer: Footer,
}

/// Whether a cell is meant for a number.
fn is_value(cell: &str, hex: bool) -> bool {
    cell.starts_with(prose::starts_number)
        || cell::is_missing(cell)
        || literal::is_hex(cell) && (hex || cell.len() >= 8)
}

impl Table {
    /// `None` for all columns, which are read as a list is.
    pub(in crate::expression::stream) fn new(column: Column) -> Option<Self> {
        (column != Column::All).then(|| Self {
            column,
            splitter: Splitter::new(),
            plan: None,
            heading: String::new(),
            comment: String::new(),
            stray_rows: 0,
            under_heading: 0,
            undecided: None,
            open_row: None,
            starts_with_text: None,
            footer: Footer::default(),
        })
    }

    pub(super) fn take(&mut self, text: &str, report: &mut Report) {
        let Some((mut row, line)) = self.open_row.take() else {
            return self.take_record(text, report.line(), report);
        };
        row.extend(["\n", text]);
        if row.len() > MAX_TOKEN || report.line() - line > MAX_ROW_LINES {
            return report.stop(row::unclosed(line));
        }
        self.take_record(&row, line, report);
    }

    fn take_record(&mut self, text: &str, line: u64, report: &mut Report) {
        let start = text.trim_start();
        let is_blank = start.chars().all(prose::is_punctuation)
            && start.matches('"').count().is_multiple_of(2);
        if is_blank || prose::is_rule(start) {
            return;
        }
        let is_error = || prose::words(start).next().is_some_and(cell::is_missing);
        if let Some(comment) = start.strip_prefix('#').filter(|_| !is_error()) {
            // `#,value` heads its index with the sign itself.
            if self.starts_with_text.is_none() {
                self.comment =
                    if comment.starts_with([',', ';', '\t']) { start } else { comment }.into();
            }
            return;
        }
        if report.has_numbers && self.plan.is_some() {
            return self.take_row(text, line, report);
        }
        // A header's cell may run over several lines too.
        let is_open = |&mark: &u8| mark != b' ' && self.splitter.count(text, mark) == 0;
        if self.plan.is_none()
            && text.matches('"').count() % 2 == 1
            && SEPARATORS.iter().any(is_open)
        {
            self.open_row = Some((text.into(), line));
            return;
        }
        match self.column.clone() {
            Column::Named(name) => self.seek_name(&name, text, line, report),
            Column::At(place) => self.seek_row(place, text, line, report),
            Column::All => {}
        }
    }

    /// Takes a line before the first number. A title may hold the name too, so a later header wins.
    fn seek_name(&mut self, name: &str, text: &str, line: u64, report: &mut Report) {
        let is_row = header::is_row(text, report.options.hex);
        let in_row = is_row && self.plan.is_some();
        match header::locate(name, text, &mut self.splitter).filter(|_| !in_row) {
            Some(Ok(plan)) => {
                (self.plan, self.heading) = (Some(plan), text.into());
                return report.pass_over_text();
            }
            Some(Err(cause)) => return report.stop(cause),
            None => {}
        }
        if self.plan.is_none() && is_row {
            // A comment is the header only if it has a name for each cell.
            let plan = header::locate(name, &self.comment, &mut self.splitter).and_then(Result::ok);
            self.plan = plan.filter(|plan| self.splitter.count(text, plan.separator) == plan.width);
        }
        match self.plan {
            Some(plan)
                if is_row
                    || [0, plan.width].contains(&self.splitter.count(text, plan.separator)) =>
            {
                self.take_row(text, line, report);
            }
            _ if self.stray_rows == MAX_STRAY_ROWS => self.finish(report),
            _ => {
                self.stray_rows += u32::from(is_row);
                if self.stray_rows == 0 && self.plan.is_none() {
                    self.heading = text.into();
                }
                report.title(text, false, line);
            }
        }
    }

    /// Takes a line before the first number. The first with a number in its place is a row.
    fn seek_row(&mut self, place: usize, text: &str, line: u64, report: &mut Report) {
        let hex = report.options.hex;
        let (plan, has_value) =
            header::plan_for(place, text, &self.heading, hex, &mut self.splitter);
        let starts_with_text = !prose::words(text).next().is_some_and(|word| is_value(word, hex));
        if let Some((above, above_line, above_plan)) = self.undecided.take() {
            let is_alike = has_value && plan.separator == above_plan.separator && starts_with_text;
            if is_alike || has_value && header::is_row(&above, hex) {
                self.plan = Some(above_plan);
                self.take_row(&above, above_line, report);
                return self.take_row(text, line, report);
            }
            report.title(&above, false, above_line);
        }
        // Text in the column, right under a full header, is a row that has no number.
        let is_under_header = line == self.under_heading
            && header::is_twin(&self.heading, text, plan, &mut self.splitter);
        if has_value && starts_with_text && !is_under_header {
            self.undecided = Some((text.into(), line, plan));
        } else if has_value
            || is_under_header
            || plan.width == 0
            || header::is_row(text, hex) && (!starts_with_text || plan.has_header)
        {
            self.plan = Some(plan);
            self.take_row(text, line, report);
        } else {
            (self.heading, self.under_heading) = (text.into(), line + 1);
            report.title(text, false, line);
        }
    }

    pub(super) fn finish(&mut self, report: &mut Report) {
        if let Some((text, line, plan)) = self.undecided.take() {
            self.plan = Some(plan);
            self.take_row(&text, line, report);
        }
        if let Some((_, line)) = self.open_row.take() {
            report.refuse_with(Error::unquoted(row::unclosed(line), None));
        }
        let heading =
            if self.heading.is_empty() { take(&mut self.comment) } else { take(&mut self.heading) };
        if let Column::Named(name) = &self.column
            && self.plan.is_none()
            && (self.stray_rows > 0 || !heading.is_empty())
        {
            report.refuse_with(Error::unquoted(
                header::unknown(name, &heading, &mut self.splitter),
                None,
            ));
            report.has_stopped = true;
        }
        self.footer.skip(report);
    }

    /// Refuses what was held as a footer, now that a row follows it.
    fn reject_footer(&mut self, report: &mut Report) {
        for (text, line) in self.footer.take() {
            report.refuse(ErrorKind::NotANumber, text.trim(), line);
        }
    }
}
