//! A typed list of bases.

use alloc::{format, string::String, vec::Vec};

use crate::request::{Refusal, Wide, read};

const FIELD: &str = "bases";
const MAX_BASES: usize = 100;
/// Commas and semicolons, also as East Asian keyboards type them.
const SEPARATORS: [char; 5] = [',', ';', '，', '；', '、'];
const SIGNS: [char; 3] = ['+', '-', '−'];
/// What needs something after it, and what needs something before it, apart from the signs.
const OPENERS: [char; 7] = ['*', '×', '/', '^', '(', '[', '{'];
const CLOSERS: [char; 9] = ['*', '×', '/', '^', ')', ']', '}', '!', '#'];

/// Commas, semicolons and spaces part the bases, but `2^11 - 1` is one.
pub fn read_list(text: &str) -> Result<Vec<Wide>, Refusal> {
    let text = text.trim_matches(|c: char| c.is_whitespace() || SEPARATORS.contains(&c));
    let mut items = Vec::new();
    for part in text.split_terminator(SEPARATORS) {
        if part.trim().is_empty() {
            return Err(Refusal::of(FIELD, "a base is missing between two separators"));
        }
        items.extend(expressions(part)?);
    }
    if items.len() > MAX_BASES {
        return Err(Refusal::of(FIELD, format_args!("the table holds {MAX_BASES} at most")));
    }
    let is_group = |item: &&String| matches!(item.as_bytes(), [b'0', b'0'..=b'9', b'0'..=b'9']);
    if let Some(group) = items.iter().skip(1).find(is_group) {
        let advice = "commas and spaces part bases here, so write 1000003 or 1_000_003";
        return Err(Refusal::quoting(
            FIELD,
            group,
            format!("looks like a group of digits; {advice}"),
        ));
    }
    let mut words =
        text.split(|c: char| c.is_whitespace() || c == ';').map(|word| word.trim_matches(','));
    if let Some(word) = words.find(|word| is_grouped(word)) {
        let (several, one) = (word.replace(',', ", "), word.replace(',', ""));
        return Err(Refusal::quoting(
            FIELD,
            word,
            format!("one base or several? Write {one} or {several}"),
        ));
    }
    items.iter().map(|item| read(FIELD, item)).collect()
}

/// Whether `word` is digits and commas that also read as one number, as `1,729` does.
fn is_grouped(word: &str) -> bool {
    let is_plain = word.bytes().all(|byte| byte == b',' || byte.is_ascii_digit());
    is_plain && word.contains(',') && read(FIELD, word).is_ok()
}

/// The words of `text`, with those joined that an operator stands between.
fn expressions(text: &str) -> Result<Vec<String>, Refusal> {
    let mut items: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        let Some(last) = items.last_mut() else {
            items.push(word.into());
            continue;
        };
        let is_open = last.ends_with(OPENERS) || last.ends_with(SIGNS);
        if is_open || word.starts_with(CLOSERS) || word.strip_prefix(SIGNS) == Some("") {
            last.extend([" ", word]);
        } else if word.starts_with(SIGNS) {
            let cause = "one base or two? Put a space after the sign, or a comma before it";
            return Err(Refusal::quoting(FIELD, &format!("{last} {word}"), cause));
        } else {
            items.push(word.into());
        }
    }
    Ok(items)
}
