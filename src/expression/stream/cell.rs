//! One number as a spreadsheet may have written it, in any locale.

use alloc::borrow::Cow;

use super::{Options, Points};
use crate::expression::evaluate::{evaluate, giant_form};
use crate::expression::literal::{Notation, is_digits, is_rounded_with_comma, leading_digits};
use crate::expression::{ErrorKind, Number, calendar, message::Cause, note::Doubt};

/// What programs write for a number that they lack.
const MISSING_VALUES: [&str; 10] =
    ["nan", "inf", "infinity", "na", "n/a", "null", "none", "nil", "<na>", "undefined"];
/// What follows the `#` of an error cell, where no `!` or `?` ends it.
const PLAIN_ERRORS: [&str; 12] = [
    "N/A",
    "NV",
    "N/D",
    "N/B",
    "N/V",
    "I/T",
    "Н/Д",
    "SAKNAS",
    "PUUTTUU",
    "YOK",
    "GETTING_DATA",
    "BEZUG",
];

/// The value, and the other way to read it if there is one.
pub(super) fn read(text: &str, options: Options) -> Result<(Number, Option<Doubt>), Cause> {
    let text = without_nuls(text);
    let notation = if options.hex { Notation::Hex } else { Notation::Decimal };
    let guesses_points = options.points == Points::Unknown && !options.hex;
    let marked = in_our_marks(text, options.points);
    let number = evaluate(&marked, notation).map_err(|kind| match kind {
        ErrorKind::TooWide if options.takes_forms => {
            Cause::too_wide_unless(giant_form(&marked, notation))
        }
        _ if is_missing(text) => missing(),
        ErrorKind::NotANumber if text.contains('\0') => kind.because(
            "not a number: it has a NUL inside; if NULs separate numbers, use tr '\\0' '\\n'",
        ),
        ErrorKind::NotWhole | ErrorKind::NotANumber if guesses_points && is_point_grouped(text) => {
            ErrorKind::Grouping
                .because("not a whole number, unless its points mark thousands: use --points group")
        }
        _ if options.points == Points::GroupBeforeComma && is_rounded_with_comma(text) => {
            ErrorKind::Rounded.into()
        }
        _ => Cause::from(kind),
    })?;
    let doubt = if text.len() > 8 {
        None
    } else if guesses_points && is_point_grouped(text) {
        Some(Doubt::GroupingPoint)
    } else if !options.hex && calendar::is_time(text) {
        Some(Doubt::Time)
    } else {
        calendar::may_be_date(text).then_some(Doubt::Date)
    };
    Ok((number, doubt))
}

pub(super) fn missing() -> Cause {
    ErrorKind::NotANumber.because("not a number: the cell has no value")
}

/// Whether `text` is what stands in for a number: `NaN`, a dash, `#N/A`, `Err:502`.
pub(super) fn is_missing(text: &str) -> bool {
    MISSING_VALUES.iter().any(|word| text.eq_ignore_ascii_case(word))
        || is_dash(text)
        || text.strip_prefix('#').is_some_and(is_error)
        || text.strip_prefix("Err:").is_some_and(|code| is_digits(code, 3))
}

pub(super) fn is_dash(text: &str) -> bool {
    matches!(text, "-" | "--" | "−" | "–" | "—")
}

/// Whether `#` and then `name` is a spreadsheet's error, in any language: `SPILL!`, `¡VALOR!`.
pub(super) fn is_error(name: &str) -> bool {
    let is_shouted = |word: &str| {
        let word = word.trim_start_matches(['¡', '¿']);
        word.starts_with(char::is_uppercase)
            && word.chars().all(|c| c.is_uppercase() || "/0_.".contains(c))
    };
    PLAIN_ERRORS.contains(&name) || name.strip_suffix(['!', '?']).is_some_and(is_shouted)
}

/// Whether `text` is like `1.000.003`.
pub(super) fn is_point_grouped(text: &str) -> bool {
    let (first, rest) = text.split_at(leading_digits(text));
    let leads = (1..=3).contains(&first.len()) && !first.starts_with('0');
    leads
        && rest
            .strip_prefix('.')
            .is_some_and(|rest| rest.split('.').all(|group| is_digits(group, 3)))
}

/// A C string's end is no part of its number.
fn without_nuls(text: &str) -> &str {
    Some(text.trim_end_matches('\0')).filter(|rest| !rest.is_empty()).unwrap_or(text)
}

/// `text` with apostrophes for points that group, and a point for a decimal comma.
fn in_our_marks(text: &str, points: Points) -> Cow<'_, str> {
    match points {
        Points::Unknown | Points::Decimal => text.into(),
        _ if calendar::is_date(text) => text.into(),
        Points::Group => text.replace('.', "'").into(),
        Points::GroupBeforeComma => text.replace('.', "'").replace(',', ".").into(),
    }
}
