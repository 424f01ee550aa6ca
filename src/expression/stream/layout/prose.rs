//! Tells numbers from prose, and both from text in which a number may hide.

use alloc::{string::String, vec::Vec};

use super::label;
use crate::expression::{calendar, literal, stream::cell};

/// The words that a caption's number follows, as in `Table 1`.
const CAPTIONS: [&str; 20] = [
    "appendix",
    "batch",
    "chapter",
    "example",
    "exercise",
    "experiment",
    "figure",
    "group",
    "list",
    "page",
    "part",
    "rfc",
    "run",
    "sample",
    "section",
    "set",
    "sheet",
    "table",
    "test",
    "version",
];
/// How a program says that it has no number to give.
const FAILURES: [&str; 10] = [
    "error",
    "fatal",
    "failed",
    "traceback",
    "timeout",
    "overflow",
    "missing",
    "unknown",
    "true",
    "false",
];
/// No title has a number of so many digits.
const LONG: usize = 15;

#[derive(Debug, PartialEq)]
pub(super) enum Line {
    /// Punctuation or a comment.
    Blank,
    Numbers,
    /// Numbers, which have been stripped of their labels.
    Labelled {
        values: String,
        has_index: bool,
    },
    /// A label alone: `p =`, which needs a value, or `primes:`, which may be a heading.
    Label {
        may_be_heading: bool,
    },
    Prose,
    /// Text that may be a row of a table, or a mistyped number.
    Suspect,
}

pub(in super::super) fn is_punctuation(c: char) -> bool {
    c.is_whitespace() || literal::is_wrapping(c) || matches!(c, ',' | ';' | '(' | ')')
}

pub(in super::super) fn starts_number(c: char) -> bool {
    c.is_numeric() || matches!(c, '+' | '-' | '−' | '.' | '–')
}

pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(is_punctuation).filter(|word| !word.is_empty())
}

/// `text` without a comment that follows white space. `Prime #1` has none.
pub(super) fn without_comment(text: &str) -> &str {
    let is_comment = |&at: &usize| {
        text[..at].ends_with(char::is_whitespace) && literal::leading_digits(&text[at + 1..]) == 0
    };
    text.match_indices('#').map(|(at, _)| at).find(is_comment).map_or(text, |at| &text[..at])
}

/// Whether `text` is a line drawn with dashes or the like.
pub(super) fn is_rule(text: &str) -> bool {
    let is_stroke = |c| matches!(c, '-' | '=' | '_' | '*' | '─' | '═');
    text.chars().all(|c| is_stroke(c) || c.is_whitespace() || "+|:".contains(c))
        && text.split(|c| !is_stroke(c)).any(|stroke| stroke.chars().count() >= 3)
}

pub(super) fn classify(line: &str, hex: bool) -> Line {
    let start = line.trim_start_matches(is_punctuation);
    if start.is_empty()
        || start.starts_with('#') && !words(start).next().is_some_and(cell::is_missing)
    {
        return Line::Blank;
    }
    if is_rule(start) || start.starts_with("--") && start.contains(char::is_alphabetic) {
        return Line::Prose;
    }
    let text = without_comment(start).trim_end_matches(is_punctuation);
    if text.starts_with(starts_number) || is_all_hex(text, hex) || starts_with_missing_value(text) {
        return Line::Numbers;
    }
    label::classify(line, hex)
        .unwrap_or_else(|| if hides_number(text, hex) { Line::Suspect } else { Line::Prose })
}

/// Whether a line of prose has a word in it, and does not report a failure, so that it can be a footer.
pub(super) fn is_wording(text: &str) -> bool {
    let mut words = words(text).map(|word| word.trim_matches(|c: char| c.is_ascii_punctuation()));
    let is_word = |word: &str| word.chars().count() > 1 && word.chars().all(char::is_alphabetic);
    let is_failure = |word: &str| FAILURES.iter().any(|failure| word.eq_ignore_ascii_case(failure));
    let Some(first) = words.next() else { return false };
    let is_clean = !text.contains(|c: char| c.is_control() && !c.is_whitespace());
    is_rule(text) || is_clean && !is_failure(first) && (is_word(first) || words.any(is_word))
}

/// Whether a line is hex, and not a heading such as `a,b,c` or `A:`.
fn is_all_hex(text: &str, hex: bool) -> bool {
    let text = text.trim_end_matches(|c| is_punctuation(c) || c == '\\');
    let fits = |c: char| c.is_ascii_hexdigit() || is_punctuation(c) || "\\+-−*×/^!_".contains(c);
    !text.is_empty()
        && (hex && text.chars().all(fits)
            || literal::is_bare_hex(text)
            || literal::is_hex_pairs(text))
}

/// Whether a line is like `NaN,97`, and not like `None of these`.
fn starts_with_missing_value(text: &str) -> bool {
    let (first, rest) = text.split_at(text.find(is_punctuation).unwrap_or(text.len()));
    let is_cell = |word: &str| word.starts_with(starts_number) || cell::is_missing(word);
    cell::is_missing(first) && (!rest.starts_with(' ') || words(rest).next().is_none_or(is_cell))
}

/// Whether text that starts with no number is more like data than like a sentence.
fn hides_number(text: &str, hex: bool) -> bool {
    let is_digit = |c: char| c.is_ascii_digit() || hex && c.is_ascii_hexdigit();
    let digits = |word: &str| word.chars().filter(|&c| is_digit(c)).count();
    let is_number = |word: &str| {
        let word = word.trim_matches(is_punctuation);
        word.starts_with(|c: char| c.is_ascii_digit())
            && word.chars().all(|c| is_digit(c) || "x^*+-_.".contains(c))
            && !calendar::is_date(word)
    };
    let is_long = |word: &&str| {
        digits(word) >= if hex { 7 } else { LONG } && 8 * digits(word) >= 7 * word.len()
    };
    let words: Vec<&str> = words(text).take(1024).collect();
    let has_number_cell = match text.split_once(", ") {
        // Prose has commas too, but seldom after one word and before a number that is no year.
        Some((first, rest)) => {
            !first.contains(' ')
                && rest.split(", ").any(|cell| is_number(cell) && !calendar::is_year(cell))
        }
        None => {
            text.split([',', ';', '\t', '|', '<', '>']).skip(1).any(is_number)
                && !has_thousands(text)
        }
    };
    let ends_in_number = match *words {
        [word] => digits(word) > 1 && digits(word) + 1 >= word.chars().count(),
        [name, number] if !calendar::is_year(number) => {
            is_number(number) && !CAPTIONS.iter().any(|caption| name.eq_ignore_ascii_case(caption))
        }
        [.., "is" | "is:" | "equals" | "=" | "->" | "=>" | "→", number] => is_number(number),
        [_, ref rest @ ..] => {
            rest.len() > 1 && rest.iter().all(|word| is_number(word)) && !text.contains(", ")
        }
        [] => false,
    };
    let has_no_letter =
        text.contains(|c: char| c.is_ascii_digit()) && !text.contains(char::is_alphabetic);
    has_number_cell || ends_in_number || has_no_letter || words.iter().any(is_long)
}

/// Whether the only commas are within a number in a sentence: `Primes below 1,000`.
fn has_thousands(text: &str) -> bool {
    let is_between_digits = |(at, _)| {
        text[..at].ends_with(|c: char| c.is_ascii_digit())
            && literal::leading_digits(&text[at + 1..]) == 3
    };
    text.contains(' ')
        && !text.contains([';', '\t', '|', '<', '>'])
        && text.match_indices(',').all(is_between_digits)
}
