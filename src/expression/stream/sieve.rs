//! What sieves write for PFGW: a header that gives a form, and rows of values to put into it.
//! Each row becomes the text of an expression.

use alloc::{format, string::String, vec::Vec};

use super::report::{Event, Line, Report};
use super::{cell, foreign::sieve as unread, list::without_comment};
use crate::expression::literal::{Notation, is_decimal};
use crate::expression::{ErrorKind, MAX_TOKEN, message::Cause};

/// The bits of a NewPGen header's last field that choose among single forms.
const PRIMORIAL: u32 = 0x40;
const FIXED_K: u32 = 0x100;
const NOT_GENERALISED: u32 = 0x400;
const DUAL: u32 = 0x8000;

#[derive(Debug)]
pub(super) struct Sieve {
    /// An expression with `$a` for a row's first value, `$b` for its second, and so on.
    template: String,
    values: usize,
}

impl Sieve {
    /// `None` if `text` is no header.
    pub(super) fn from_header(text: &str) -> Option<Result<Self, Cause>> {
        let text = text.trim();
        let (keyword, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        match keyword.to_ascii_uppercase().as_str() {
            "ABC" if rest.contains('$') => Some(Self::from_abc(rest)),
            name @ ("ABC2" | "ABCD") if rest.contains('$') => {
                Some(Err(unread(&format!("PFGW's {name} format"))))
            }
            _ => Self::from_newpgen(keyword),
        }
    }

    fn from_abc(header: &str) -> Result<Self, Cause> {
        let template = header.split("//").next().unwrap_or_default().trim().to_ascii_lowercase();
        if template.contains(['&', '|']) {
            return Err(unread("an ABC file with several templates"));
        }
        let place = |after: &str| {
            after.bytes().next().filter(u8::is_ascii_lowercase).map(|name| name - b'a')
        };
        let places: Option<Vec<u8>> = template.split('$').skip(1).map(place).collect();
        let last = places.and_then(|places| places.into_iter().max());
        let is_plain = |part: &str| {
            let is_known = |c: char| c.is_ascii_digit() || "+-*/^!#(). \t".contains(c);
            part.chars().skip(1).all(is_known)
        };
        // PFGW reads a point as a product.
        let sieve = last.map(|last| Self {
            template: template.replace('.', "*"),
            values: usize::from(last) + 1,
        });
        sieve.filter(|_| format!(" {template}").split('$').all(is_plain)).ok_or_else(|| {
            ErrorKind::Format.because(
                "the ABC template is not read: it may hold only numbers, $a to $z, and + - * / ^ ! # ( )",
            )
        })
    }

    /// Reads `LIMIT:TYPE:LENGTH:BASE:MASK`, in which old versions have no mask.
    fn from_newpgen(header: &str) -> Option<Result<Self, Cause>> {
        let (limit, kind, length, base, mask) = match *header.splitn(6, ':').collect::<Vec<_>>() {
            [limit, kind, length, base] => (limit, kind, length, base, "0"),
            [limit, kind, length, base, mask] => (limit, kind, length, base, mask),
            _ => return None,
        };
        let is_type = kind.len() == 1 && kind.chars().all(|c| c.is_ascii_alphanumeric());
        let mask = mask
            .parse::<u32>()
            .ok()
            .filter(|_| is_type && [limit, length, base].into_iter().all(is_decimal))?;
        let (sign, bit) = match kind {
            "P" => ('+', 1),
            "M" => ('-', 2),
            _ => (' ', 0),
        };
        let template = match mask & !(bit | NOT_GENERALISED) {
            _ if bit == 0 => None,
            0 | FIXED_K => Some(format!("$a*{base}^$b{sign}1")),
            PRIMORIAL => Some(format!("$a*$b#{sign}1")),
            mode if mode == PRIMORIAL | FIXED_K => Some(format!("$a#*2^$b{sign}1")),
            mode if mode & !FIXED_K == DUAL => Some(format!("{base}^$b{sign}$a")),
            _ => None,
        };
        let name = || {
            unread(&format!(
                "a NewPGen file of twins, chains or the like (type {kind}, mask {mask})"
            ))
        };
        Some(template.map(|template| Self { template, values: 2 }).ok_or_else(name))
    }

    /// Reads a row, or a header for the rows after it.
    pub(super) fn take(&mut self, line: Line, report: &mut Report) {
        report.has_text = true;
        match Self::from_header(line.text) {
            Some(Ok(next)) => return *self = next,
            Some(Err(cause)) => return report.stop(cause, line.number),
            None => {}
        }
        let row = without_comment(line.text).split("//").next().unwrap_or_default().trim();
        if row.is_empty() {
            return;
        }
        let values: Vec<&str> = row.split_whitespace().take(self.values + 1).collect();
        let is_integer = |value: &&str| is_decimal(value.strip_prefix(['+', '-']).unwrap_or(value));
        if values.len() != self.values || !values.iter().all(is_integer) {
            let words =
                format!("not a row of this file, whose header takes {} integers", self.values);
            return report.refuse(ErrorKind::NotANumber.because(words), line.part(row));
        }
        let text = self.expand(&values);
        match cell::value(&text, Notation { powers_from_left: true, ..Notation::default() }) {
            Ok(number) => report.give(Event::Number(number)),
            Err(cause) => report.refuse(cause, line.part(&text)),
        }
    }

    /// The template with the values put in as text, so that `$c$d` with `+1` adds, as in PFGW.
    /// It stands in brackets if it could pass for a date.
    fn expand(&self, values: &[&str]) -> String {
        let mut parts = self.template.split('$');
        let mut text = String::from(parts.next().unwrap_or_default());
        for part in parts {
            if text.len() <= MAX_TOKEN {
                text.extend([values[usize::from(part.as_bytes()[0] - b'a')], &part[1..]]);
            }
        }
        if text.contains(['*', '^', '!', '#']) { text } else { format!("({text})") }
    }
}
