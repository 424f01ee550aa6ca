//! Decides from the head of the stream what kind of file it is, and hands each line to its grammar.

use super::join::Joined;
use super::list::List;
use super::openssl::Printout;
use super::options::{Column, Options};
use super::report::{Line, Report};
use super::sieve::Sieve;
use super::table::Table;
use super::{foreign, pem};
use crate::expression::ErrorKind;

#[derive(Debug, Default)]
pub(super) struct Layout {
    pub(super) report: Report,
    kind: Kind,
    /// PEM may stand among the lines of any kind. It is taken out first, so no message repeats it.
    pem: pem::Blocks,
}

#[derive(Debug)]
enum Kind {
    List(List),
    Table(Table),
    Joined(Joined),
    Printout(Printout),
    Sieve(Sieve),
}

impl Default for Kind {
    fn default() -> Self {
        Self::List(List::default())
    }
}

impl Layout {
    pub(super) fn read_as_table(&mut self, column: Column) {
        match column {
            Column::All => self.report.options.all_columns = true,
            _ => self.kind = Kind::Table(Table::new(column)),
        }
    }

    pub(super) fn read_as_one_number(&mut self) {
        self.kind = Kind::Joined(Joined::default());
    }

    pub(super) fn take(&mut self, line: Line) {
        let mut rest = Some(line.text);
        while let Some(text) = rest.filter(|_| !self.report.has_stopped) {
            if self.pem.is_open() {
                rest = self.pem.take(text, &mut self.report);
            } else if let Some((before, block)) = pem::split_at_block(text) {
                if !before.trim().is_empty() {
                    self.dispatch(line.part(before));
                }
                self.flush();
                self.pem.open(line.number);
                rest = Some(block);
            } else {
                return self.dispatch(line.part(text));
            }
        }
    }

    fn dispatch(&mut self, line: Line) {
        // Excel's hint at the delimiter.
        let hint = line.text.trim_matches('"').strip_prefix("sep=").filter(|_| line.number == 1);
        if hint.is_some_and(|mark| mark.len() == 1 && !mark.starts_with(char::is_alphanumeric)) {
            return;
        }
        let Options { all_columns, delimiter, .. } = self.report.options;
        match self.kind {
            Kind::List(_) if all_columns && delimiter.is_some() => {
                self.kind = Kind::Table(Table::new(Column::All));
            }
            Kind::List(_) | Kind::Table(_) if delimiter.is_none() => {
                if let Some(cause) = foreign::as_json(line.text) {
                    self.flush();
                    return self.report.stop(cause, line.number);
                }
            }
            _ => {}
        }
        let report = &mut self.report;
        let is_undecided = match &self.kind {
            Kind::List(list) => list.is_fresh(),
            Kind::Joined(joined) => joined.is_fresh(),
            _ => false,
        };
        if is_undecided {
            match Sieve::from_header(line.text).or_else(|| foreign::by_header(line.text).map(Err)) {
                Some(Ok(sieve)) => self.kind = Kind::Sieve(sieve),
                Some(Err(cause)) => return report.stop(cause, line.number),
                None if Printout::starts_with(line.text) => {
                    self.kind = Kind::Printout(Printout::default());
                }
                None => {}
            }
        }
        match &mut self.kind {
            Kind::List(list) => list.take(line, report),
            Kind::Table(table) => table.take(line, report),
            Kind::Joined(joined) => joined.take(line, report),
            Kind::Printout(printout) => printout.take(line, report),
            Kind::Sieve(sieve) => sieve.take(line, report),
        }
    }

    /// Whether a line of decimal digits is a number, and changes no state.
    pub(super) fn takes_plain_lines(&self) -> bool {
        let is_clear = !self.report.options.hex && !self.report.has_footer() && !self.pem.is_open();
        is_clear
            && self.report.has_data
            && matches!(&self.kind, Kind::List(list) if list.is_plain())
    }

    /// Whether a long line may come as several.
    pub(super) fn takes_pieces(&self) -> bool {
        match &self.kind {
            _ if self.pem.is_open() => false,
            Kind::List(list) => !list.is_table(),
            kind => matches!(kind, Kind::Joined(_)),
        }
    }

    pub(super) fn refuse_overlong(&mut self, line: u64) {
        self.flush();
        match self.kind {
            // The rest would be more of the same number.
            Kind::Joined(_) => self.report.stop(ErrorKind::TooLong, line),
            _ => self.report.refuse_unquoted(ErrorKind::TooLong, line),
        }
    }

    pub(super) fn is_waiting(&self) -> bool {
        let holds_rows = match &self.kind {
            Kind::List(list) => list.is_waiting(),
            Kind::Table(table) => table.is_waiting(self.report.options),
            _ => false,
        };
        !self.report.has_stopped && (holds_rows || self.report.owes_notes())
    }

    pub(super) fn flush(&mut self) {
        match &mut self.kind {
            Kind::List(list) => list.flush(&mut self.report),
            Kind::Table(table) => table.flush(&mut self.report),
            _ => {}
        }
        self.report.note_footer();
    }

    pub(super) fn finish(&mut self) {
        let report = &mut self.report;
        if report.has_stopped {
            return;
        }
        match &mut self.kind {
            Kind::List(list) => list.finish(report),
            Kind::Table(table) => table.finish(report),
            Kind::Joined(joined) => joined.finish(report),
            Kind::Printout(printout) => printout.finish(report),
            Kind::Sieve(_) => {}
        }
        self.pem.finish(report);
        report.finish();
    }
}
