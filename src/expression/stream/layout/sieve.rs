//! What sieves write for PFGW: a header that gives a form, and rows of values to put into it.
//! Each row becomes the text of an expression.

use alloc::{format, string::String, vec::Vec};

use super::prose::without_comment;
use crate::expression::literal::{Notation, is_decimal, leading_digits};
use crate::expression::stream::{Options, report::Report};
use crate::expression::{ErrorKind, MAX_TOKEN, evaluate::evaluate, message::Cause};

/// The bits of a NewPGen header's last field that choose among single forms.
const PRIMORIAL: u32 = 0x40;
const FIXED_K: u32 = 0x100;
const NOT_GENERALISED: u32 = 0x400;
const DUAL: u32 = 0x8000;
/// How the lines of Prime95's worktodo.txt start.
const WORK_TYPES: [&str; 7] =
    ["Test", "DoubleCheck", "PRP", "Factor", "Pfactor", "Pminus1", "ECM2"];

#[derive(Debug)]
pub(super) struct Sieve {
    /// An expression with `$a` for a row's first value, `$b` for its second, and so on.
    template: String,
    values: usize,
}

impl Sieve {
    /// `None` if `text` is no header. Some forms are headers only before any number.
    pub(super) fn from_header(text: &str, past_titles: bool) -> Option<Result<Self, Cause>> {
        let text = text.trim();
        let (keyword, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        if keyword.get(..3).is_some_and(|start| start.eq_ignore_ascii_case("ABC"))
            && rest.contains('$')
        {
            return Some(match keyword.len() {
                3 => Self::from_abc(rest),
                4 => {
                    Err(unread(&format!("PFGW's {} format", keyword.to_uppercase().escape_debug())))
                }
                _ => return None,
            });
        }
        if past_titles {
            return None;
        }
        Self::from_newpgen(keyword).or_else(|| Some(Err(unread(other_format(text)?))))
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
        let sieve = last.map(|last| Self { template, values: usize::from(last) + 1 });
        // Ones find out a form that no row could mend. They may well give no whole number.
        let is_sound = |sieve: &Self| {
            let trial = evaluate(&sieve.expand(&["1"; 26]), Notation::Decimal).err();
            let is_plain = !sieve
                .template
                .split('$')
                .any(|part| part.get(1..).is_some_and(|rest| rest.contains(char::is_alphabetic)));
            is_plain
                && trial.is_none_or(|kind| {
                    use ErrorKind::{Date, DivisionByZero, Negative, NotWhole, TooWide};
                    matches!(kind, Date | DivisionByZero | Negative | NotWhole | TooWide)
                })
        };
        sieve.filter(is_sound).ok_or_else(|| {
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

    pub(super) fn read_row(&self, text: &str, report: &mut Report) {
        let row = without_comment(text).split("//").next().unwrap_or_default().trim();
        if row.is_empty() || row.starts_with('#') {
            return;
        }
        let values: Vec<&str> = row.split_whitespace().take(self.values + 1).collect();
        let is_integer = |value: &&str| is_decimal(value.strip_prefix(['+', '-']).unwrap_or(value));
        if values.len() != self.values || !values.iter().all(is_integer) {
            let words =
                format!("not a row of this file, whose header takes {} integers", self.values);
            return report.refuse(ErrorKind::NotANumber.because(words), row, report.line());
        }
        let options = Options { takes_forms: report.options.takes_forms, ..Options::default() };
        report.read(&self.expand(&values), options, report.line());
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

fn unread(name: &str) -> Cause {
    ErrorKind::Format
        .because(format!("{name} is not read; convert it to an ABC file with one template"))
}

/// The name of the format that starts with `text`, if it is one that would be misread as a list.
fn other_format(text: &str) -> Option<&'static str> {
    let after_digits = &text[leading_digits(text)..];
    let is_work = |(kind, rest): (&str, &str)| {
        WORK_TYPES.contains(&kind) && rest.matches(',').count() >= 2 && !rest.contains(' ')
    };
    if text.starts_with("pmin=")
        || after_digits.starts_with('*') && (text.contains("^n+") || text.contains("^n-"))
    {
        Some("srsieve's own format")
    } else if after_digits.len() < text.len()
        && after_digits.starts_with(" | ")
        && text.contains(['^', '!', '#'])
    {
        Some("a sieve's file of factors (p | k*b^n+c)")
    } else if text.split_once('=').is_some_and(is_work) {
        Some("Prime95's worktodo format")
    } else {
        matches!(text, "SCRIPT" | "SCRIPTIFY").then_some("a PFGW script")
    }
}
