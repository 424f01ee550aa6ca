//! One number over many lines or blocks, as RFCs and lists of large primes print it.

use alloc::string::String;
use core::mem::take;

use super::list::{label, without_comment};
use super::report::{Line, Report};
use super::{cell::starts_like_number, openssl};
use crate::expression::{ErrorKind, MAX_TOKEN, literal};
use crate::uint::MAX_BITS;

/// The most digits that a number has, in decimal and in hex. log10(2) is just under 0.30103.
const MAX_DIGITS: [usize; 2] =
    [(MAX_BITS as usize * 30_103).div_ceil(100_000), MAX_BITS as usize / 4];

#[derive(Debug, Default)]
pub(super) struct Joined {
    text: String,
    /// The line on which it starts, or 0 before any has.
    start: u64,
    /// How many digits it ends in, without leading zeros.
    digits: usize,
    /// The line of the text that interrupts it.
    gap: Option<u64>,
    is_spoiled: bool,
}

impl Joined {
    pub(super) fn is_fresh(&self) -> bool {
        self.start == 0
    }

    pub(super) fn take(&mut self, line: Line, report: &mut Report) {
        let text = without_comment(line.text).trim();
        if let Some(outcome) = openssl::hex_field(text, report.options).filter(Result::is_err) {
            return report.outcome(outcome, line);
        }
        // Hex is part of the number even without `--hex`, and gets it refused.
        let is_digits = |text: &str| {
            let is_word = |word: &str| {
                word.len() > 1 && word.chars().all(char::is_alphabetic) && !literal::is_hex(word)
            };
            let mut words = text.split(|c: char| !c.is_alphanumeric());
            starts_like_number(text, true)
                && (text.starts_with(char::is_numeric) || !words.any(is_word))
        };
        match label(text) {
            Some((_, value)) if value.is_empty() || is_digits(value) => {
                self.finish(report);
                self.start = line.number;
                self.append(value, report);
            }
            _ if text.chars().all(literal::is_wrapping) => {}
            _ if is_digits(text) || self.is_continued_by(text) => {
                if self.text.is_empty() {
                    self.start = line.number;
                }
                self.append(text, report);
            }
            _ if self.text.is_empty() => report.title(line),
            _ => {
                self.gap.get_or_insert(line.number);
                report.title(line);
            }
        }
    }

    /// Whether `text` is an operator and what follows it, or a damaged block. A word is a footer.
    fn is_continued_by(&self, text: &str) -> bool {
        let is_block = text.chars().all(char::is_alphanumeric);
        let is_operation =
            text.starts_with(['*', '/', '^', ')']) && text.contains(char::is_numeric);
        !self.text.is_empty() && (is_block || is_operation)
    }

    fn append(&mut self, text: &str, report: &mut Report) {
        if let Some(line) = self.gap.take() {
            let words = "text within the number; start it with # if the digits around it are one \
                         number, or leave out --join";
            report.refuse_unquoted(ErrorKind::Ambiguous.because(words), line);
            self.is_spoiled = true;
        }
        // A backslash stays only at the very end, where it shows that the rest is missing.
        self.text.truncate(self.text.trim_end_matches('\\').len());
        for c in text.chars().filter(|&c| !c.is_whitespace() && !literal::is_wrapping(c)) {
            self.text.push(c);
            if report.options.is_digit(c) {
                self.digits += usize::from(self.digits > 0 || c != '0');
            } else if !",_\\".contains(c) {
                self.digits = 0;
            }
        }
        let has_small_radix = self.text.starts_with("0b") || self.text.starts_with("0o");
        if self.digits > MAX_DIGITS[usize::from(report.options.hex)] && !has_small_radix {
            report.stop(ErrorKind::TooWide, self.start);
        } else if self.text.len() > MAX_TOKEN {
            report.stop(ErrorKind::TooLong, self.start);
        }
    }

    pub(super) fn finish(&mut self, report: &mut Report) {
        let Self { text, start, is_spoiled, .. } = take(self);
        let text = text.trim_end_matches([',', ';', '.']);
        if !text.is_empty() && !is_spoiled {
            report.read(Line { text, number: start });
        }
    }
}
