//! A line as GNU `factor` reads it: each word is one number.

use alloc::vec::Vec;

use super::{commas, items::PIECE};
use crate::expression::stream::report::{Line, Report};
use crate::expression::stream::{cell::starts_with_error, openssl, options::Commas};
use crate::expression::{ErrorKind, literal::is_wrapping};

pub(super) fn read(line: Line, report: &mut Report) {
    if let Some(outcome) = openssl::hex_field(line.text, report.options) {
        return report.outcome(outcome, line);
    }
    let is_data = |word: &&str| !word.starts_with('#') || starts_with_error(word);
    let words: Vec<&str> = line.text.split_ascii_whitespace().take_while(is_data).collect();
    if words.len() > PIECE {
        return report.refuse(ErrorKind::TooLong, line);
    }
    for word in words.into_iter().map(|word| line.part(word)) {
        match report.options.commas {
            _ if word.text.starts_with(is_wrapping) => report.refuse(ErrorKind::NotANumber, word),
            Commas::List => word.text.split_terminator(',').for_each(|n| report.read(line.part(n))),
            Commas::Unknown if commas::reads_as_one(word.text) => {
                report.refuse(ErrorKind::ListOrGroup, word);
            }
            _ => report.read(word),
        }
    }
}
