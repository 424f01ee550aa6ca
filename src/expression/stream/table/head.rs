//! What the first lines of a table show: its delimiter, its header and the place of the column.

use alloc::{borrow::Cow, format, string::String, string::ToString, vec::Vec};
use core::cmp::Reverse;

use super::cells::{MARKS, cells, is_comment, is_rule};
use crate::expression::excerpt::Excerpt;
use crate::expression::literal::{is_grouped, is_lakh};
use crate::expression::stream::cell::starts_like_number;
use crate::expression::stream::options::{Commas, Options};
use crate::expression::stream::report::Kept;
use crate::expression::{ErrorKind, message::Cause};

/// How many of a header's names a message lists.
const MAX_NAMES: usize = 12;

#[derive(Clone, Copy, Debug)]
pub(super) struct Plan {
    /// `None` where a row is one cell.
    pub(super) delimiter: Option<char>,
    /// `None` for every cell.
    pub(super) place: Option<usize>,
    /// How many cells a row has.
    pub(super) width: usize,
    /// The lines above this one are titles.
    pub(super) start: usize,
    /// The line at `start` is the header.
    pub(super) has_header: bool,
}

impl Plan {
    /// Whether a later line is a whole row, with a number in the chosen cell.
    pub(super) fn is_borne_out(&self, lines: &[Kept], options: Options) -> bool {
        lines[self.start + 1..].iter().filter(|line| !is_comment(&line.text)).any(|line| {
            let cells = cells(&line.text, self.delimiter);
            cells.len() == self.width
                && starts_like_number(&cells[self.place.unwrap_or(0)], options.hex)
        })
    }
}

/// Whether a line is no comment, and has a word that starts as a number does.
pub(super) fn has_number(text: &str, options: Options) -> bool {
    let is_mark = |c| c == ' ' || MARKS.contains(&c) || Some(c) == options.delimiter;
    !is_comment(text) && text.split(is_mark).any(|word| starts_like_number(word, options.hex))
}

/// Whether the second word of a row is an operator, as in `2^61 - 1`.
pub(super) fn has_operator(row: &str) -> bool {
    let second = row.split(' ').filter(|word| !word.is_empty()).nth(1);
    second.is_some_and(|word| word.starts_with(['+', '-', '−', '*', '×', '/', '^']))
}

/// The delimiter of a line that names several columns, other than a space.
pub(super) fn header_delimiter(text: &str, options: Options) -> Option<char> {
    MARKS.into_iter().find(|&mark| is_names(&cells(text, Some(mark)), options))
}

/// Whether `title` names several columns, and `row` has a cell for each, one of them a number.
pub(in crate::expression::stream) fn is_header(title: &str, row: &str, options: Options) -> bool {
    header_delimiter(title, options).is_some_and(|delimiter| {
        let [names, cells] = [title, row].map(|text| cells(text, Some(delimiter)));
        names.len() == cells.len() && cells.iter().any(|cell| starts_like_number(cell, options.hex))
    })
}

/// A spreadsheet pads a title with empty cells, so a later one must have a name.
fn is_names(cells: &[Cow<str>], options: Options) -> bool {
    let is_number = |cell: &Cow<str>| starts_like_number(cell, options.hex && cell.len() > 1);
    cells.iter().skip(1).any(|cell| cell.contains(char::is_alphabetic))
        && !cells.iter().any(is_number)
}

/// The plan for the column `name`. A title, a comment or a row may have that word too, so the
/// header is the line that is most like one, and of equals the last.
pub(super) fn by_name(lines: &[Kept], name: &str, options: Options) -> Result<Plan, Cause> {
    let is_named = |cell: &Cow<str>| cell.to_lowercase() == name.trim().to_lowercase();
    let unknown = [None].into_iter().chain(MARKS.map(Some)).chain([Some(' ')]);
    let delimiters: Vec<_> =
        options.delimiter.map_or(unknown.collect(), |given| [Some(given)].into());
    let candidates = lines.iter().enumerate().filter_map(|(start, line)| {
        // The header may be a comment, but `#,n` has a column `#`.
        let is_words = |rest: &&str| rest.starts_with(|c: char| c == ' ' || c.is_alphabetic());
        let text = line.text.strip_prefix('#').filter(is_words).unwrap_or(&line.text);
        delimiters.iter().find_map(|&delimiter| {
            let names = cells(text, delimiter);
            let place = Some(names.iter().position(is_named)?);
            let plan = Plan { delimiter, place, width: names.len(), start, has_header: true };
            let is_plain = !has_number(text, Options { hex: false, ..options });
            let rank = (plan.is_borne_out(lines, options), is_plain, text == line.text);
            Some((rank, plan, names.into_iter().filter(is_named).count()))
        })
    });
    match candidates.max_by_key(|(rank, ..)| *rank) {
        Some((_, plan, 1)) => Ok(plan),
        Some(_) => Err(ErrorKind::Ambiguous
            .because("several columns have that name; give --column a number from 1")),
        None => {
            let words =
                format!("no column is named {}; {}", Excerpt::of(name), names(lines, options));
            Err(ErrorKind::NoNumbers.because(words))
        }
    }
}

/// What the header has, for a message.
fn names(lines: &[Kept], options: Options) -> String {
    let Some(plan) = by_shape(lines, None, options).ok().filter(|plan| plan.has_header) else {
        return "no header was found, so give --column a number from 1".into();
    };
    let names = cells(&lines[plan.start].text, plan.delimiter);
    let quoted = names.iter().take(MAX_NAMES).map(|name| Excerpt::of(name).to_string());
    format!("the header has {}", quoted.collect::<Vec<_>>().join(", "))
}

/// The plan for the column at `place`, or for all of them.
pub(super) fn by_shape(
    lines: &[Kept],
    place: Option<usize>,
    options: Options,
) -> Result<Plan, Cause> {
    let texts: Vec<&str> = lines.iter().map(|line| &*line.text).collect();
    let is_number =
        |text: &str| starts_like_number(text.trim_start_matches(['|', '#']), options.hex);
    // Titles have numbers, spaces and commas too, so any rows that start with a number go first.
    let mut rows: Vec<&str> =
        texts.iter().copied().filter(|text| has_number(text, options)).collect();
    if rows.iter().any(|row| is_number(row)) {
        rows.retain(|row| is_number(row));
    }
    let delimiter = match options.delimiter {
        None => delimiter(&texts, &rows, place, options)?,
        given => given,
    };
    let widths: Vec<usize> = rows.iter().map(|row| cells(row, delimiter).len()).collect();
    // A mark within a cell makes a row wider, so of equally common widths the least wins.
    let rank = |&width: &usize| {
        let count = widths.iter().filter(|&&other| other == width).count();
        (width > place.unwrap_or(0), count, Reverse(width))
    };
    let width = widths.iter().copied().max_by_key(rank).unwrap_or(1);

    // Words above a blank line and a header are titles, whatever they hold.
    let is_names = |text: &str| !is_comment(text) && is_names(&cells(text, delimiter), options);
    let words = texts.iter().take_while(|text| !is_number(text)).count();
    let top = texts[..words].windows(2).rposition(|pair| is_rule(pair[0]) && is_names(pair[1]));
    let is_row = |text: &str| {
        let cells = cells(text, delimiter);
        let has_number = cells.iter().any(|cell| is_number(cell));
        !is_comment(text) && (is_number(text) || cells.len() == width && has_number)
    };
    let first_row =
        (top.unwrap_or(0)..texts.len()).find(|&at| is_row(texts[at])).unwrap_or(texts.len());

    // The header is the first of the like lines just above. The others are rows that have no number.
    let width_at = |at: usize| is_names(texts[at]).then(|| cells(texts[at], delimiter).len());
    let last = texts[..first_row].iter().rposition(|text| !is_comment(text) && !is_rule(text));
    // Any sentence has spaces, so a header that they part has to be as wide as the rows.
    let named = last.and_then(width_at).filter(|&named| delimiter != Some(' ') || named == width);
    let header = named
        .and(last)
        .and_then(|last| (0..=last).rev().take_while(|&at| width_at(at) == named).last());

    let width = named.unwrap_or(width);
    match place {
        Some(place) if place >= width && !rows.is_empty() => Err(ErrorKind::NoNumbers.because(format!(
            "there is no column {}: the rows have {width}; if other marks part them, use --delimiter",
            place + 1
        ))),
        _ => Ok(Plan { delimiter, place, width, start: header.unwrap_or(first_row), has_header: header.is_some() }),
    }
}

/// The surest mark that parts at least half of the `rows`.
fn delimiter(
    texts: &[&str],
    rows: &[&str],
    place: Option<usize>,
    options: Options,
) -> Result<Option<char>, Cause> {
    let is_common = |mark: char| {
        let parts =
            |row: &&&str| row.starts_with(mark) && mark == '|' || cells(row, Some(mark)).len() > 1;
        2 * rows.iter().filter(parts).count() >= rows.len().max(1)
    };
    let is_named =
        texts.iter().any(|text| !is_comment(text) && header_delimiter(text, options) == Some(','));
    let is_one_number = |word: &str| !word.contains(',') || is_grouped(word, ',') || is_lakh(word);
    let may_group = !is_named
        && options.commas != Commas::List
        && rows.iter().all(|row| row.split(' ').all(is_one_number));
    let may_part = |&mark: &char| mark != ',' || is_named || !options.commas_join();
    match MARKS.into_iter().chain([' ']).filter(may_part).find(|&mark| is_common(mark)) {
        Some(',') if may_group && is_common(' ') => Err(ErrorKind::Ambiguous
            .because("both spaces and commas could part the cells; choose with --delimiter")),
        // Each row that has such a comma is then refused.
        Some(',') if may_group && place == Some(0) => Ok(None),
        // An expression has spaces too.
        Some(' ') if place == Some(0) && rows.iter().any(|row| has_operator(row)) => Ok(None),
        found => Ok(found),
    }
}
