//! A list: titles, then numbers with labels or without, then a footer.
//!
//! Its first rows are held until `head` has seen that they are neither a table with an index nor
//! one number. Under a header with as many cells, they are read as a table.

mod commas;
mod continued;
mod head;
mod items;
mod rows;
mod shape;
mod words;

use alloc::{string::String, vec::Vec};
use core::mem::take;

use super::report::{Kept, Line, Report};
use super::table::{self, Table};
use continued::Continued;
use head::Finding;
pub(super) use items::{PIECE, label, without_comment};
use rows::Rows;
use shape::{Shape, indent};

/// More lines of `name: value` than this are data, whatever follows.
const MAX_CAPTIONS: usize = 32;
/// A table may start below so many lone numbers, such as a count or a title that looks like hex.
const MAX_LONE: u8 = 2;

#[derive(Debug, Default)]
pub(super) struct List {
    continued: Continued,
    /// The last title, which may be a header.
    title: String,
    /// Labelled lines at the top, and the text among them. They are titles if bare numbers follow.
    captions: Vec<(Kept, Shape)>,
    /// The first rows, and how many of them were read before `head` could tell what they are.
    head: Vec<Kept>,
    flushed: usize,
    lone: u8,
    is_settled: bool,
    rows: Rows,
    table: Option<Table>,
}

impl List {
    /// Whether nothing but titles has come.
    pub(super) fn is_fresh(&self) -> bool {
        !self.is_settled && self.lone == 0 && self.head.is_empty() && !self.continued.is_open()
    }

    pub(super) fn is_table(&self) -> bool {
        self.table.is_some()
    }

    /// Whether a line of digits is a number, and changes no state.
    pub(super) fn is_plain(&self) -> bool {
        self.is_settled && !self.continued.is_open() && !self.is_table() && self.rows.is_plain()
    }

    pub(super) fn is_waiting(&self) -> bool {
        self.head.len() > self.flushed || !self.captions.is_empty()
    }

    pub(super) fn take(&mut self, line: Line, report: &mut Report) {
        let mut continued = take(&mut self.continued);
        continued.take(line, |whole| self.take_whole(whole, report));
        self.continued = continued;
    }

    fn take_whole(&mut self, line: Line, report: &mut Report) {
        let options = report.options;
        if options.white_space_only {
            words::read(line, report);
            self.is_settled = report.has_data;
            return;
        }
        if self.is_settled {
            return self.read(line, report);
        }
        let shape = match table::is_header(&self.title, line.text, options) {
            true => Shape::Bare,
            false => shape::shape(line.text, &items::items(line.text, options.hex), options.hex),
        };
        let is_top = self.head.is_empty() && self.lone == 0;
        match shape {
            Shape::Blank if self.head.len() < 3 => {}
            Shape::Text if is_top && self.captions.is_empty() => self.skip_title(line, report),
            Shape::Text | Shape::Heading | Shape::Caption if is_top => {
                self.captions.push((line.into(), shape));
                if self.captions.len() > MAX_CAPTIONS {
                    self.settle(report);
                }
            }
            Shape::Bare | Shape::Labelled if self.head.len() < 2 || shape == Shape::Bare => {
                self.place_captions(Some(line.text).filter(|_| shape == Shape::Bare), report);
                self.head.push(line.into());
                if !matches!(head::examine(&self.head, false, options), Finding::Open) {
                    self.lone += if self.head.len() == 1 { 1 } else { MAX_LONE + 1 };
                    self.settle(report);
                    self.is_settled = self.lone > MAX_LONE;
                }
            }
            _ => {
                self.settle(report);
                self.read(line, report);
            }
        }
    }

    fn skip_title(&mut self, line: Line, report: &mut Report) {
        report.title(line);
        self.title = line.text.into();
    }

    /// Skips the captions as titles if a `bare` row follows that is not indented under them.
    fn place_captions(&mut self, bare: Option<&str>, report: &mut Report) {
        let captions = take(&mut self.captions);
        let heading = captions.last().filter(|(_, shape)| *shape == Shape::Heading);
        let is_under =
            |row| heading.is_some_and(|(heading, _)| indent(row) > indent(&heading.text));
        let first_caption = captions.iter().position(|(_, shape)| *shape == Shape::Caption);
        let first = first_caption.filter(|_| bare.is_none_or(is_under));
        let (titles, data) =
            captions.split_at(first.unwrap_or(captions.len() - heading.iter().len()));
        titles.iter().for_each(|(line, _)| self.skip_title(line.line(), report));
        data.iter().for_each(|(line, _)| self.rows.take(line.line(), report));
    }

    /// Decides what the head is, with no more rows to come.
    fn settle(&mut self, report: &mut Report) {
        if let Finding::Refused(cause) = head::examine(&self.head, true, report.options) {
            return report.stop(cause, self.head[0].number);
        }
        self.flush(report);
        (self.is_settled, self.head, self.flushed) = (true, Vec::new(), 0);
    }

    pub(super) fn flush(&mut self, report: &mut Report) {
        self.place_captions(None, report);
        let head = take(&mut self.head);
        if let Some(first) = head.first() {
            let title = take(&mut self.title);
            if table::is_header(&title, &first.text, report.options) {
                self.table = Some(Table::under(&title, report.options));
            }
        }
        head[self.flushed..].iter().for_each(|row| self.read(row.line(), report));
        (self.flushed, self.head) = (head.len(), head);
    }

    fn read(&mut self, line: Line, report: &mut Report) {
        match &mut self.table {
            Some(table) => table.take(line, report),
            None => self.rows.take(line, report),
        }
    }

    pub(super) fn finish(&mut self, report: &mut Report) {
        take(&mut self.continued).finish(|whole| self.take_whole(whole, report));
        self.settle(report);
        match &mut self.table {
            Some(table) => table.finish(report),
            None => self.rows.finish(report),
        }
    }
}
