//! What a line of a list is, by its shape alone.

use super::items::{Item, without_comment};
use crate::expression::stream::cell::{is_dash, starts_like_number, starts_with_error};
use crate::expression::stream::report::holds_digit;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shape {
    Blank,
    /// It starts with a word, or with a number among as many words: `100 primes`.
    Text,
    /// A label whose number is still to come: `p =`.
    Heading,
    /// `name: value`, which is data among other labels, and a title or a total beside bare numbers.
    Caption,
    Labelled,
    Bare,
}

pub(super) fn shape(line: &str, items: &[Item], hex: bool) -> Shape {
    let is_number = |text: &str| {
        let is_bracket = text.chars().all(|c| "() ".contains(c));
        starts_like_number(text, hex) || is_dash(text) || starts_with_error(text) || is_bracket
    };
    let is_word = |item: &Item| matches!(item, Item::Text(text, _) if !is_number(text));
    let is_plain =
        |item: &Item| matches!(item, Item::Text(text, _) if text.parse::<u128>().is_ok());
    match items {
        [] => Shape::Blank,
        _ if items.iter().all(Item::is_label) => Shape::Heading,
        [Item::Label(':'), values @ ..] if !items.contains(&Item::Label('=')) => {
            let is_list = values.len() > 1 && values.iter().all(is_plain);
            match values.contains(&Item::Open) || is_list {
                true => Shape::Labelled,
                false if values.iter().any(is_word) => Shape::Text,
                false => Shape::Caption,
            }
        }
        [Item::Label(_), ..] | [Item::Open, Item::Label(_), ..] => Shape::Labelled,
        [Item::Open, second, ..] if is_word(second) && !holds_digit(line) => Shape::Text,
        [first, ..] if is_word(first) => Shape::Text,
        [_, second @ Item::Text(word, at), ..]
            if is_word(second) && word.starts_with(char::is_alphabetic) =>
        {
            let is_spaced =
                !line[..*at].trim_end_matches(' ').ends_with([',', ';', '\t', '|', '[', '"']);
            let words = items.iter().filter(|item| is_word(item)).count();
            if is_spaced && 2 * words >= items.len() { Shape::Text } else { Shape::Bare }
        }
        _ => Shape::Bare,
    }
}

/// Whether a line of text is one word that ends no sentence, as `NaN` and `l01` are.
pub(super) fn is_one_word(line: &str) -> bool {
    let word =
        without_comment(line).trim_matches(|c: char| c.is_whitespace() || ",;\"<>".contains(c));
    // Scripts that have no capitals may have no spaces either.
    let has_case = word.contains(|c: char| c.is_lowercase() || c.is_uppercase());
    let is_sentence = word.ends_with(['.', '!', '。']) || !has_case;
    !word.contains([' ', '\t', ',', ';']) && (holds_digit(word) || !is_sentence)
}

pub(super) fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}
