//! One number as a spreadsheet may have written it, in any locale.

use alloc::{borrow::Cow, format};

use super::options::{Commas, Options, Points};
use crate::expression::evaluate::{evaluate, giant_form};
use crate::expression::literal::{self, Notation, is_decimal, is_grouped, is_hex};
use crate::expression::{ErrorKind, Number, calendar, message::Cause};

/// The value of text that is known to be one number.
pub(super) fn read(text: &str, options: Options) -> Result<Number, Cause> {
    if let (false, Ok(word)) = (options.hex, text.parse::<u64>()) {
        return Ok(word.into());
    }
    // A C string's end is no part of its number.
    let text = text.trim_end_matches('\0').trim();
    if calendar::may_be_date(text) {
        return Err(ErrorKind::Date.into());
    }
    let decimal_point = options.points == Points::Decimal || options.commas == Commas::Decimal;
    let notation = Notation { hex: options.hex, decimal_point, ..Notation::default() };
    value(&in_our_marks(text, options), notation).map_err(|cause| match cause.kind {
        ErrorKind::PointOrGroup | ErrorKind::NotWhole | ErrorKind::NotANumber
            if !decimal_point && !options.hex && is_grouped(text, '.') =>
        {
            let grouped = text.replace('.', "");
            ErrorKind::PointOrGroup.because(match text.split_once('.') {
                Some((whole, "000")) => format!(
                    "reads both as {whole} and as {grouped}; \
                     choose with --points decimal or --points group"
                ),
                _ => "not a whole number, unless points mark thousands: use --points group".into(),
            })
        }
        ErrorKind::NotANumber if text.contains('\0') => ErrorKind::NotANumber.because(
            "not a number: it has a NUL inside; if NULs separate numbers, use tr '\\0' '\\n'",
        ),
        ErrorKind::NotANumber if text.ends_with('\\') => ErrorKind::Unfinished.into(),
        ErrorKind::Unfinished if is_dash(text) => {
            ErrorKind::NotANumber.because("not a number: the cell has no value")
        }
        _ => cause,
    })
}

/// Like [`read`], for a cell that a spreadsheet may have given a decimal comma.
pub(super) fn read_cell(text: &str, options: Options) -> Result<Number, Cause> {
    let halves = text.split_once(',').filter(|(_, fraction)| is_decimal(fraction));
    match halves.filter(|_| options.commas == Commas::Unknown && !options.hex) {
        Some((whole, fraction)) if fraction.len() != 3 || is_grouped(whole, '.') => {
            read(text, Options { commas: Commas::Decimal, ..options })
        }
        Some((whole, "000")) if is_grouped(text, ',') => {
            Err(ErrorKind::Ambiguous.because(format!(
                "reads both as {whole} and as {whole}000; \
             choose with --commas decimal or --commas group"
            )))
        }
        _ => read(text, options),
    }
}

/// The value of an expression. One that is too wide comes with its special form.
pub(super) fn value(text: &str, notation: Notation) -> Result<Number, Cause> {
    evaluate(text, notation).map_err(|kind| {
        let mut cause = Cause::from(kind);
        if kind == ErrorKind::TooWide {
            cause.form = giant_form(text, notation);
        }
        cause
    })
}

/// Whether `text` starts as a number does, whatever follows.
pub(super) fn starts_like_number(text: &str, hex: bool) -> bool {
    let text = text.trim_start_matches(|c: char| {
        c.is_whitespace() || literal::is_wrapping(c) || "(+-−.".contains(c)
    });
    let word = text.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
    // Short words such as `face` and `a1` are hex by chance.
    let is_long = word.len() >= 8 || word.len() >= 4 && word.contains(char::is_numeric);
    let is_whole = hex && (word.len() > 1 || word.len() == text.len());
    word.starts_with(char::is_numeric)
        || is_hex(word) && (is_long || is_whole)
        || text.len() > 3 && literal::is_hex_pairs(text)
}

pub(super) fn is_dash(text: &str) -> bool {
    matches!(text, "-" | "−" | "–" | "—")
}

/// Whether `text` starts with a spreadsheet's error, in any language: `#N/A`, `#¡VALOR!`, `#NV`.
pub(super) fn starts_with_error(text: &str) -> bool {
    let Some(name) = text.strip_prefix('#') else { return false };
    let name = name.trim_start_matches(['¡', '¿']);
    let rest = name.trim_start_matches(|c: char| c.is_uppercase() || "/0_.!?".contains(c));
    let is_marked = name[..name.len() - rest.len()].contains(['/', '!', '?']);
    let is_cell =
        rest.chars().next().is_none_or(|c| ",;\t|\"".contains(c) || is_marked && c == ' ');
    name.starts_with(char::is_uppercase) && is_cell
}

/// `text` with apostrophes for points that group, and a point for a decimal comma.
fn in_our_marks(text: &str, options: Options) -> Cow<'_, str> {
    match (options.commas, options.points) {
        (Commas::Decimal, _) if !calendar::is_date(text) => {
            text.replace('.', "'").replace(',', ".").into()
        }
        (_, Points::Group) if !calendar::is_date(text) => text.replace('.', "'").into(),
        _ => text.into(),
    }
}
