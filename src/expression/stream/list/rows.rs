//! The numbers on the lines of a list.

use super::commas::{self, Place, Reading};
use super::items::{Item, PIECE, has_loose_sign, is_padded, items, label, without_comment};
use super::shape::{Shape, indent, is_one_word, shape};
use crate::expression::stream::report::{Event, Kept, Line, Report};
use crate::expression::stream::{cell, openssl, plain};
use crate::expression::{ErrorKind, message::Cause};

#[derive(Debug, Default)]
pub(super) struct Rows {
    /// How the first number stood: on a `Labelled` line, below a `Heading`, or `Bare`.
    style: Option<Shape>,
    heading: Option<Kept>,
    /// How many brackets are open, and the line of the first.
    depth: usize,
    opened: u64,
}

impl Rows {
    pub(super) fn is_plain(&self) -> bool {
        self.heading.is_none()
    }

    pub(super) fn take(&mut self, line: Line, report: &mut Report) {
        let is_usual = !report.options.hex && !report.options.commas_join();
        if is_usual && self.style.is_some() && self.is_plain() {
            if let Some(words) = plain::words(line.text) {
                return words.into_iter().for_each(|word| report.give(Event::Number(word.into())));
            }
        }
        let items = items(line.text, report.options.hex);
        let shape = shape(line.text, &items, report.options.hex);
        let is_footer = match shape {
            Shape::Blank => return,
            _ if self.depth > 0 || self.heading.is_some() => false,
            // One word alone stands where a number should.
            Shape::Text => !is_one_word(line.text),
            Shape::Caption => self.style.is_some_and(|style| style != Shape::Labelled),
            Shape::Heading => self.style == Some(Shape::Bare) && !line.text.contains('='),
            _ => false,
        };
        if is_footer {
            return report.footer(line);
        }
        let is_labelled = matches!(shape, Shape::Heading | Shape::Caption | Shape::Labelled);
        if shape != Shape::Heading {
            let bare = if self.heading.is_some() { Shape::Heading } else { Shape::Bare };
            self.style.get_or_insert(if is_labelled { Shape::Labelled } else { bare });
        }
        if is_labelled {
            self.close_heading(line.text, report);
        }
        self.heading = items.last().filter(|item| item.is_label()).map(|_| line.into());
        self.read(line, &items, is_labelled, report);
    }

    pub(super) fn finish(&mut self, report: &mut Report) {
        self.close_heading("", report);
        if self.depth > 0 {
            report.refuse_unquoted(ErrorKind::UnmatchedBracket, self.opened);
        }
    }

    /// Refuses a label that has no value, unless the `next` one is indented under it.
    fn close_heading(&mut self, next: &str, report: &mut Report) {
        if let Some(heading) = self.heading.take().filter(|h| indent(&h.text) >= indent(next)) {
            report.refuse(ErrorKind::Unfinished, heading.line());
        }
    }

    fn read(&mut self, line: Line, items: &[Item], is_labelled: bool, report: &mut Report) {
        let (text, options) = (without_comment(line.text).trim(), report.options);
        if is_labelled {
            let twice_written = || openssl::twice_written(label(text)?.1).map(Ok);
            if let Some(outcome) = openssl::hex_field(text, options).or_else(twice_written) {
                return report.outcome(outcome, line);
            }
        } else if self.depth == 0
            && !items.contains(&Item::Open)
            && items.iter().any(Item::is_label)
        {
            let words =
                "numbers both with labels and without; choose one with --column and --delimiter";
            return report.refuse(ErrorKind::Ambiguous.because(words), line);
        }
        if items.len() > PIECE {
            return report.refuse(ErrorKind::TooLong, line);
        }
        let has_cells = text.trim_end_matches(';').contains([';', '\t', '|']);
        // Each run is one item, or words that could be the groups of one number.
        let are_close = |a: &Item, b: &Item| match (a, b) {
            (Item::Text(a, start), Item::Text(b, next)) => {
                let is_digit = |c| options.is_digit(c);
                &line.text[start + a.len()..*next] == " "
                    && a.ends_with(is_digit)
                    && b.starts_with(is_digit)
            }
            _ => false,
        };
        for run in items.chunk_by(are_close) {
            if let Some(all) =
                as_groups(line.text, run, options.hex).filter(|_| !options.all_columns)
            {
                let words = "reads both as several numbers and as one in groups; \
                             choose with --column all or --join";
                report.refuse(ErrorKind::Ambiguous.because(words), line.part(all));
                continue;
            }
            for item in run {
                match *item {
                    Item::Label(_) => {}
                    Item::Open => self.open(line),
                    Item::Close => self.depth = self.depth.saturating_sub(1),
                    Item::Text(text, at) => {
                        let place = match line.text[..at].ends_with(['"', '“', '\'']) {
                            true => Place::Quotes,
                            false if has_cells => Place::Cell,
                            false if self.depth > 0 => Place::Brackets,
                            false => Place::Free,
                        };
                        self.read_text(line.part(text), place, report);
                    }
                }
            }
        }
    }

    fn open(&mut self, line: Line) {
        if self.depth == 0 {
            self.opened = line.number;
        }
        self.depth += 1;
    }

    fn read_text(&mut self, text: Line, place: Place, report: &mut Report) {
        if !text.text.contains(',') {
            return self.read_number(text, report);
        }
        match commas::reading(text.text, place, report.options) {
            Reading::List => {
                text.text.split(',').for_each(|part| self.read_number(text.part(part), report))
            }
            Reading::Cell => report.outcome(cell::read_cell(text.text, report.options), text),
            Reading::One => self.read_number(text, report),
            Reading::Refused(cause) => report.refuse(cause, text),
        }
    }

    /// Round brackets that have no partner within the number are those of a list.
    fn read_number(&mut self, line: Line, report: &mut Report) {
        let mut text = line.text;
        if text.bytes().all(|byte| byte.is_ascii_digit()) {
            return report.read(line);
        }
        let (opens, closes) = (text.matches('(').count(), text.matches(')').count());
        for _ in closes..opens {
            let Some(inside) = text.strip_prefix('(') else { break };
            self.open(line);
            text = inside.trim_start();
        }
        for _ in opens..closes.min(opens + self.depth) {
            let Some(inside) = text.strip_suffix(')') else { break };
            self.depth -= 1;
            text = inside.trim_end();
        }
        match second_reading(text) {
            Some(cause) => report.refuse(cause, line.part(text)),
            None if text.is_empty() => {}
            None => report.read(line.part(text)),
        }
    }
}

/// The text of a `run` of words, if a later one starts with a zero and the first does not.
fn as_groups<'a>(line: &'a str, run: &[Item], hex: bool) -> Option<&'a str> {
    let [Item::Text(first, start), .., Item::Text(last, at)] = run else { return None };
    let is_group = |item: &Item| matches!(item, Item::Text(text, _) if is_padded(text, hex));
    (!is_padded(first, hex) && run.iter().any(is_group)).then(|| &line[*start..at + last.len()])
}

/// Why the spaces in an expression could as well part several numbers.
fn second_reading(text: &str) -> Option<Cause> {
    let is_wide_dash =
        text.contains("  -") && text.chars().all(|c| c.is_ascii_digit() || " -".contains(c));
    (is_wide_dash || has_loose_sign(text)).then(|| {
        ErrorKind::Ambiguous.because(
            "reads both as arithmetic and as several cells; \
             put one space on each side of the sign, or choose with --column",
        )
    })
}
