//! A table: titles, perhaps a header, and then rows. Below a header, every row is data.

mod body;
mod cells;
mod head;

use alloc::{format, vec::Vec};

use super::options::{Column, Options};
use super::report::{Kept, Line, Report, holds_digit};
use crate::expression::{ErrorKind, MAX_TOKEN};
use body::Body;
use cells::{MARKS, cells, is_comment, is_rule};
pub(super) use head::is_header;
use head::{Plan, has_number};

/// The head ends after so many lines, or so many rows with a number. A row has no more lines either.
const MAX_LINES: usize = 100;
const HEAD_ROWS: usize = 8;

#[derive(Debug)]
pub(super) struct Table {
    column: Column,
    /// The first lines, until they have shown the plan.
    head: Vec<Kept>,
    /// A row whose quote is still open.
    open: Option<Kept>,
    body: Option<Body>,
}

impl Table {
    pub(super) fn new(column: Column) -> Self {
        Self { column, head: Vec::new(), open: None, body: None }
    }

    /// The table of all the cells under a line that [`is_header`].
    pub(super) fn under(header: &str, options: Options) -> Self {
        let delimiter = head::header_delimiter(header, options);
        let width = cells(header, delimiter).len();
        let plan = Plan { delimiter, place: None, width, start: 0, has_header: true };
        Self { body: Some(Body::new(plan, Some(header))), ..Self::new(Column::All) }
    }

    pub(super) fn is_waiting(&self, options: Options) -> bool {
        let has_row = self.head.iter().any(|line| has_number(&line.text, options));
        has_row && !matches!(self.column, Column::Named(_))
    }

    pub(super) fn take(&mut self, line: Line, report: &mut Report) {
        let join = |start: Kept| Kept { text: format!("{}\n{}", start.text, line.text), ..start };
        let joined = self.open.take().map(join);
        let row = joined.as_ref().map_or(line, Kept::line);
        if self.has_open_quote(row.text) {
            self.open = Some(row.into());
            if row.text.len() > MAX_TOKEN || line.number - row.number >= MAX_LINES as u64 {
                self.finish(report);
            }
        } else if let Some(body) = &mut self.body {
            body.take(row, report);
        } else {
            self.head.push(row.into());
            let is_idle = |line: &Kept| is_comment(&line.text) || is_rule(&line.text);
            if self.head.len() > MAX_LINES / 2 && is_idle(&self.head[0]) {
                self.head.remove(0);
            }
            if self.has_shown_enough(report.options) {
                self.plan(report);
            }
        }
    }

    fn has_open_quote(&mut self, row: &str) -> bool {
        let is_open = |mark: &char| cells(row, Some(*mark)).is_empty();
        match &mut self.body {
            _ if !row.contains('"') || is_comment(row) => false,
            Some(body) => body.splitter.split(row).is_none(),
            None if row.matches('"').count() % 2 == 1 => MARKS.iter().any(is_open),
            None => MARKS.iter().all(is_open),
        }
    }

    fn has_shown_enough(&self, options: Options) -> bool {
        let texts = self.head.iter().map(|line| &*line.text);
        let is_full =
            texts.len() == MAX_LINES || texts.clone().map(str::len).sum::<usize>() > MAX_TOKEN;
        is_full
            || match &self.column {
                Column::Named(name) => head::by_name(&self.head, name, options)
                    .is_ok_and(|plan| plan.is_borne_out(&self.head, options)),
                _ => texts.filter(|text| has_number(text, options)).count() == HEAD_ROWS,
            }
    }

    fn plan(&mut self, report: &mut Report) {
        let lines = core::mem::take(&mut self.head);
        let is_text = |line: &&Kept| !is_comment(&line.text) && !is_rule(&line.text);
        let Some(first) = lines.iter().find(is_text) else { return };
        let plan = match &self.column {
            Column::Named(name) => head::by_name(&lines, name, report.options),
            Column::At(place) => head::by_shape(&lines, Some(*place), report.options),
            Column::All => head::by_shape(&lines, None, report.options),
        };
        let plan = match plan {
            Ok(plan) => plan,
            Err(cause) => return report.stop(cause, first.number),
        };
        let (titles, rest) = lines.split_at(plan.start);
        let (header, rows) = rest.split_at(usize::from(plan.has_header));
        // A header that only its shape has shown may be a row, so its digits get a note: those of
        // the chosen cell, or all if the line above could be the true header.
        let place = plan.place.filter(|_| titles.last().filter(is_text).is_none());
        let is_doubtful = |header: &&Kept| {
            let names = cells(&header.text, plan.delimiter);
            let name = place.map_or(Some(&*header.text), |at| names.get(at).map(|name| &**name));
            name.is_some_and(holds_digit) && !matches!(self.column, Column::Named(_))
        };
        for title in titles.iter().filter(is_text).chain(header.iter().filter(is_doubtful)) {
            report.title(title.line());
        }
        report.has_text = true;
        if !rest.is_empty() {
            let body = self.body.insert(Body::new(plan, header.first().map(|line| &*line.text)));
            rows.iter().for_each(|row| body.take(row.line(), report));
        }
    }

    pub(super) fn flush(&mut self, report: &mut Report) {
        if self.is_waiting(report.options) {
            self.plan(report);
        }
    }

    pub(super) fn finish(&mut self, report: &mut Report) {
        self.plan(report);
        if let Some(row) = self.open.take() {
            let words = "a quote is not closed, so the rows after it cannot be told apart; \
                         the rest is not read";
            report.stop(ErrorKind::Unfinished.because(words), row.number);
        }
    }
}
