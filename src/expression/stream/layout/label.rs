//! Names before numbers: `p = 91`, `moduli = [561, 1105]`, `{"p": 91, "q": 97}`.

use alloc::string::String;

use super::prose::{Line, is_punctuation, starts_number, without_comment, words};
use crate::expression::stream::{cell, list::is_index_name};
use crate::expression::{calendar, literal};

/// What is left where a label stood. It parts numbers and means nothing else.
pub(super) const STUB: char = '{';
/// A name that starts with one of these may have any number of words and a type.
const DECLARATIONS: [&str; 9] =
    ["const", "static", "pub", "let", "var", "final", "public", "private", "unsigned"];
/// Before a colon, these tell of the file and not of a number in it.
const ABOUT_THE_FILE: [&str; 19] = [
    "bits",
    "count",
    "created",
    "date",
    "digits",
    "exported",
    "found",
    "generated",
    "length",
    "limit",
    "of",
    "page",
    "range",
    "rows",
    "size",
    "time",
    "total",
    "version",
    "year",
];

/// `None` unless `line` starts with a label and is no sentence.
pub(super) fn classify(line: &str, hex: bool) -> Option<Line> {
    let code = without_comment(line);
    let split =
        |sign| code.split_once(sign).filter(|(name, _)| is_name(name)).map(|parts| (sign, parts));
    let (sign, (name, value)) = ["=", ":", "<-"].into_iter().find_map(split)?;
    // Excel's first line, which names the separator.
    if name.trim_start_matches('"') == "sep" {
        return None;
    }
    if words(value).next().is_none() && !value.contains(['[', '(', '{']) {
        return Some(Line::Label { may_be_heading: sign == ":" });
    }
    let name = name.trim_matches(|c| is_punctuation(c) || c == ':');
    let is_about_file =
        |word: &str| ABOUT_THE_FILE.iter().any(|about| word.eq_ignore_ascii_case(about));
    if sign == ":" && words(name).any(is_about_file) && !line.contains('"') {
        return Some(Line::Prose);
    }
    let (mut values, has_index) = without_labels(in_hex(value).unwrap_or(value));
    let is_value = |word: &str| {
        word.starts_with(starts_number)
            || cell::is_missing(word)
            || literal::is_hex_pairs(word)
            || literal::is_hex(word)
                && (hex || !word.contains(char::is_lowercase) || word.len() >= 8)
    };
    let first = words(&values).next();
    if first.is_some_and(|first| !is_value(first) || calendar::is_date(first)) {
        return None;
    }
    // `p = 91 or so` is a number and a mistake, but `Note: 2 is even` is a sentence.
    let is_variable = !name.contains(' ') && (sign != ":" || name.chars().count() <= 2);
    let is_word = |word: &str| word.starts_with(char::is_alphabetic) && !is_value(word);
    if !is_variable && words(&values).any(is_word) {
        let aside = values.split_once('(').filter(|(before, _)| !words(before).any(is_word));
        return aside.map(|_| Line::Suspect);
    }
    values.push_str(&line[code.len()..]);
    Some(Line::Labelled { values, has_index: has_index || is_index_name(name) })
}

/// The hex of OpenSSL's `65537 (0x10001)`, if the two agree.
pub(super) fn in_hex(value: &str) -> Option<&str> {
    let (decimal, hex) = value.trim().strip_suffix(')')?.split_once(" (")?;
    let agrees = u128::from_str_radix(hex.strip_prefix("0x")?, 16).ok()? == decimal.parse().ok()?;
    agrees.then_some(hex)
}

fn is_name(name: &str) -> bool {
    let name = name
        .trim_start_matches(is_punctuation)
        .trim_end_matches(|c: char| c.is_whitespace() || c == ':');
    let mut parts = name.split_whitespace();
    let Some(first) = parts.next().filter(|_| name.len() <= 80) else { return false };
    if DECLARATIONS.contains(&first) && name.split_whitespace().count() > 1 {
        return !name.ends_with(['<', '>', '!']) || name.contains('<') && name.ends_with('>');
    }
    let fits = |c: char| c.is_alphanumeric() || " \t_-()[].'\"#$".contains(c);
    let is_short = match [parts.next(), parts.next(), parts.next()] {
        [_, None, _] => true,
        [Some(second), Some(third), None] => {
            [second, third].iter().all(|part| !part.starts_with(starts_number))
        }
        _ => false,
    };
    is_short
        && first.starts_with(|c: char| c.is_alphabetic() || c == '_' || c == '$')
        && name.chars().all(fits)
}

/// `text` with a stub for each further label, and whether one of them names an index.
pub(super) fn without_labels(text: &str) -> (String, bool) {
    let (mut values, mut has_index) = (String::new(), false);
    for piece in text.split_inclusive(['=', ':']) {
        let quoted = piece.strip_suffix(['=', ':']).unwrap_or_default().trim_end();
        let head = quoted.trim_end_matches(['"', '\'']);
        let before = head.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
        let name = &head[before.len()..];
        let is_pair = piece.ends_with(':')
            && head == quoted
            && (name == "Err" || literal::is_hex_pairs(name));
        if name.starts_with(char::is_alphabetic)
            && !is_pair
            && (before.is_empty() || before.ends_with(is_punctuation))
        {
            values.push_str(before);
            values.push(STUB);
            has_index |= is_index_name(name);
        } else {
            values.push_str(piece);
        }
    }
    (values, has_index)
}
