//! The lines above a table's first row: its title, and the header that may name the column.

use alloc::{
    format,
    string::{String, ToString},
    vec::Vec,
};

use super::split::{SEPARATORS, Splitter};
use super::{Plan, is_value};
use crate::expression::stream::layout::prose::{self, Line};
use crate::expression::{ErrorKind, excerpt::Excerpt, message::Cause};

/// How many of a header's names a message lists.
const LISTED: usize = 20;

/// The plan that `text` gives, if it is a header with `name` in it.
pub(super) fn locate(
    name: &str,
    text: &str,
    splitter: &mut Splitter,
) -> Option<Result<Plan, Cause>> {
    let plain = |name: &str| name.trim().trim_matches('\'').to_lowercase();
    if plain(text.trim().trim_matches('"')) == plain(name) {
        return Some(Ok(Plan { separator: b'\t', place: 0, width: 1, has_header: true }));
    }
    SEPARATORS.into_iter().find_map(|separator| {
        let cells = splitter.split(text, separator)?;
        let places = |matches: &dyn Fn(&str) -> bool| {
            (0..cells.len()).filter(|&place| matches(cells[place])).collect::<Vec<_>>()
        };
        let place =
            match (&*places(&|cell| cell == name), &*places(&|cell| plain(cell) == plain(name))) {
                (_, []) => return None,
                (&[place], _) | (_, &[place]) => place,
                _ => {
                    let words = format!(
                        "several columns are named {}; give --column a number",
                        Excerpt::of(name)
                    );
                    return Some(Err(ErrorKind::Format.because(words)));
                }
            };
        Some(Ok(Plan { separator, place, width: cells.len(), has_header: true }))
    })
}

/// The plan for the cell at `place`, if `text` is the first row and stands under `heading`.
pub(super) fn plan_for(
    place: usize,
    text: &str,
    heading: &str,
    hex: bool,
    splitter: &mut Splitter,
) -> (Plan, bool) {
    let separator = splitter.separator_of(text, heading);
    let cells = splitter.split(text, separator).unwrap_or_default();
    let (width, has_value) =
        (cells.len(), cells.get(place).is_some_and(|cell| is_value(cell, hex)));
    // Words with spaces between may be a title of just that many words.
    let has_header = separator != b' ' && splitter.count(heading, separator) > 1;
    let width = if has_header { splitter.count(heading, separator) } else { width };
    (Plan { separator, place, width, has_header }, has_value)
}

/// Whether `heading` has a name for each cell of `text`, and is no sentence with commas.
pub(super) fn is_twin(heading: &str, text: &str, plan: Plan, splitter: &mut Splitter) -> bool {
    let names = splitter.split(heading, plan.separator).unwrap_or_default();
    let is_full = names.iter().all(|name| !name.is_empty()) && !heading.contains(", ");
    plan.has_header && is_full && splitter.count(text, plan.separator) == plan.width
}

/// Whether `text` is more like a row than like a title or a header.
pub(super) fn is_row(text: &str, hex: bool) -> bool {
    matches!(prose::classify(text, hex), Line::Numbers | Line::Suspect)
        && text.contains(|c: char| c.is_ascii_digit())
}

/// The refusal of a table whose header, which may be `heading`, lacks `name`.
pub(super) fn unknown(name: &str, heading: &str, splitter: &mut Splitter) -> Cause {
    let separator = splitter.separator_of(heading, heading);
    let cells = splitter.split(heading, separator).unwrap_or_default();
    let names: Vec<String> =
        cells.iter().take(LISTED).map(|cell| Excerpt::of(cell).to_string()).collect();
    let hint = match &*names {
        [] => "there is no header, so give --column a number".into(),
        _ => format!(
            "the header has {}{}",
            names.join(", "),
            if cells.len() > LISTED { ", ..." } else { "" }
        ),
    };
    ErrorKind::Format.because(format!("no column is named {}; {hint}", Excerpt::of(name)))
}
