//! What the readers share: encodings, lines, numbers and limits.

use super::limits::{MAX_FACTORS, MAX_STEPS};
use crate::proofs::certificate::ReadError;
use crate::text::Decoder;
use crate::uint::{MAX_BITS, Signed};
use alloc::{borrow::Cow, format, string::String, vec::Vec};

/// Stands for what is not valid text. No number holds it, and U+FFFD would triple a file of junk.
const INVALID: char = '?';

/// The text of the bytes. It is no longer than they are, or half as long again for UTF-16.
pub(super) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    if let Some(text) = core::str::from_utf8(bytes).ok().filter(|text| text.is_ascii()) {
        return text.into();
    }
    let for_each_character = |take: &mut dyn FnMut(char)| {
        let mut decoder = Decoder::default();
        for piece in bytes.chunks(1024) {
            decoder.push(piece).chars().map(plain).for_each(&mut *take);
        }
        decoder.finish().chars().map(plain).for_each(take);
    };
    // Measured first, since a string that grows takes up to twice the room.
    let mut length = 0;
    for_each_character(&mut |c| length += c.len_utf8());
    let mut text = String::with_capacity(length);
    for_each_character(&mut |c| text.push(c));
    text.into()
}

/// Undoes what editors and web pages do unseen: byte-order marks, special spaces and minus signs.
fn plain(c: char) -> char {
    match c {
        '\u{feff}' | '\u{200b}' => ' ',
        char::REPLACEMENT_CHARACTER => INVALID,
        '\u{2212}' | '\u{2013}' => '-',
        _ if c.is_whitespace() && !c.is_ascii() => ' ',
        _ => c,
    }
}

/// White space, and the ^Z that ends a DOS file.
pub(super) fn is_blank(c: char) -> bool {
    c.is_ascii_whitespace() || c == '\u{1a}'
}

/// An error that belongs to no line.
pub(super) fn error(cause: impl Into<String>) -> ReadError {
    ReadError { line: None, cause: cause.into() }
}

/// The start of `text`, in quotes and escaped.
pub(super) fn quote(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// A line without its `#` comment and its outer blanks.
#[derive(Clone, Copy, Default)]
pub(super) struct Line<'a> {
    pub(super) number: usize,
    pub(super) text: &'a str,
}

/// The lines that hold something, whether they end in LF, CRLF or CR.
#[derive(Clone)]
pub(super) struct Lines<'a> {
    rest: &'a str,
    number: usize,
}

impl<'a> Lines<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { rest: text, number: 0 }
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    fn next(&mut self) -> Option<Line<'a>> {
        while !self.rest.is_empty() {
            let end = self.rest.bytes().position(|byte| matches!(byte, b'\n' | b'\r'));
            let (line, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
            self.rest = rest.strip_prefix("\r\n").or(rest.get(1..)).unwrap_or("");
            self.number += 1;
            let text = line.split_once('#').map_or(line, |(text, _)| text).trim_matches(is_blank);
            if !text.is_empty() {
                return Some(Line { number: self.number, text });
            }
        }
        None
    }
}

impl Line<'_> {
    pub(super) fn error(&self, cause: impl Into<String>) -> ReadError {
        ReadError { line: Some(self.number), cause: cause.into() }
    }

    pub(super) fn expected(&self, what: &str) -> ReadError {
        self.error(format!("expected {what}, found {}", quote(self.text)))
    }

    /// An integer with an optional sign, in `radix`, or in hex after `0x` or `$`.
    pub(super) fn integer(&self, text: &str, radix: u64) -> Result<Signed, ReadError> {
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        // In base 62, 0x is a pair of digits.
        let hex = ["$", "0x", "0X"].iter().find_map(|prefix| unsigned.strip_prefix(prefix));
        let (digits, radix) =
            hex.filter(|_| radix <= 16).map_or((unsigned, radix), |hex| (hex, 16));
        let malformed = || self.error(format!("{} is not an integer in base {radix}", quote(text)));

        let mut value = Signed::default();
        for chunk in digits.as_bytes().chunks(u64::MAX.ilog(radix) as usize) {
            let word =
                chunk.iter().try_fold(0, |word, &byte| Some(word * radix + digit(byte, radix)?));
            value.push_digit(radix.pow(chunk.len() as u32), word.ok_or_else(malformed)?);
            if value.bits() > MAX_BITS {
                return Err(self.error(format!("a number is over the limit of {MAX_BITS} bits")));
            }
        }
        if digits.is_empty() {
            return Err(malformed());
        }
        Ok(if text.starts_with('-') { -value } else { value })
    }

    /// The number that a certificate is for.
    pub(super) fn candidate(&self, n: Signed) -> Result<Signed, ReadError> {
        if n.is_negative() { Err(self.error("the number to prove is negative")) } else { Ok(n) }
    }
}

/// Base 62 counts through the digits, the capitals and then the small letters.
fn digit(byte: u8, radix: u64) -> Option<u64> {
    let value = u64::from(char::from(byte).to_digit(36)?);
    let value = if radix > 36 && byte.is_ascii_lowercase() { value + 26 } else { value };
    (value < radix).then_some(value)
}

/// The steps read so far, within the limits.
pub(super) struct Steps<T> {
    pub(super) list: Vec<T>,
    factors: usize,
}

impl<T> Default for Steps<T> {
    fn default() -> Self {
        Self { list: Vec::new(), factors: 0 }
    }
}

impl<T: Clone> Steps<T> {
    pub(super) fn push(&mut self, line: &Line, step: T) -> Result<(), ReadError> {
        if self.list.len() == MAX_STEPS {
            return Err(line.error(format!("over the limit of {MAX_STEPS} steps")));
        }
        // A remainder keeps the room of its dividend. Its copy has none to spare.
        self.list.push(step.clone());
        Ok(())
    }

    pub(super) fn count_factor(&mut self, line: &Line) -> Result<(), ReadError> {
        self.factors += 1;
        if self.factors > MAX_FACTORS {
            return Err(line.error(format!("over the limit of {MAX_FACTORS} factors")));
        }
        Ok(())
    }
}

/// The named numbers of one step, each given once.
pub(super) struct Fields<'a> {
    /// The line that opens the step.
    start: Line<'a>,
    /// What follows each name in the text.
    suffix: &'static str,
    values: Vec<(&'static str, Line<'a>, Signed)>,
}

impl<'a> Fields<'a> {
    pub(super) fn new(start: Line<'a>) -> Self {
        Self::with_suffix(start, "")
    }

    pub(super) fn with_suffix(start: Line<'a>, suffix: &'static str) -> Self {
        Self { start, suffix, values: Vec::new() }
    }

    /// Keeps the value of `name`, which is one of `names` in any case.
    pub(super) fn insert(
        &mut self,
        line: Line<'a>,
        names: &[&'static str],
        name: &str,
        value: impl FnOnce() -> Result<Signed, ReadError>,
    ) -> Result<(), ReadError> {
        let suffix = self.suffix;
        let is_meant = |known: &&&str| {
            name.strip_suffix(suffix).is_some_and(|name| known.eq_ignore_ascii_case(name))
        };
        let Some(&name) = names.iter().find(is_meant) else {
            let names = names.join(&format!("{suffix}, "));
            return Err(line.expected(&format!("one of {names}{suffix}")));
        };
        if self.has(name) {
            return Err(line.error(format!("{name}{suffix} is given twice in one step")));
        }
        self.values.push((name, line, value()?));
        Ok(())
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.values.iter().any(|field| field.0 == name)
    }

    pub(super) fn take(&mut self, name: &str) -> Result<Signed, ReadError> {
        match self.values.iter().position(|field| field.0 == name) {
            Some(index) => Ok(self.values.remove(index).2),
            None => Err(self.start.error(format!(
                "{} lacks {name}{}",
                quote(self.start.text),
                self.suffix
            ))),
        }
    }

    /// Refuses a value that nothing took.
    pub(super) fn finish(self) -> Result<(), ReadError> {
        self.values.first().map_or(Ok(()), |(name, line, _)| {
            Err(line.error(format!("{name}{} does not belong in this kind of step", self.suffix)))
        })
    }
}
