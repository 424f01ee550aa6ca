//! Kinds of file that are not read. Each is named, so that its digits never pass for a list.

use alloc::format;

use crate::expression::literal::leading_digits;
use crate::expression::{ErrorKind, message::Cause};

const DER: &str = "binary DER is not read; print its numbers with openssl's -inform DER -text";

/// How each starts once it is decoded, with `?` for a byte that is no UTF-8.
const SIGNATURES: [(&str, &str); 10] = [
    ("PK\x03\x04", "a zip archive (as .xlsx and .ods are) is not read; unzip it, or save as CSV"),
    ("\x1f?", "gzip data is not read; pipe it through gzip -dc"),
    ("BZh9", "bzip2 data is not read; pipe it through bzip2 -dc"),
    ("?7zXZ", "xz data is not read; pipe it through xz -dc"),
    ("(?/?", "zstd data is not read; pipe it through zstd -dc"),
    ("7z??", "a 7z archive is not read; unpack it"),
    ("??\x11", "an Office file (.xls or .doc) is not read; save it as CSV or plain text"),
    ("%PDF-", "a PDF is not read; save it as plain text"),
    ("{\\rtf", "RTF is not read; save it as plain text"),
    ("0?", DER),
];

/// How the lines of Prime95's worktodo.txt start.
const WORK_TYPES: [&str; 7] =
    ["Test", "DoubleCheck", "PRP", "Factor", "Pfactor", "Pminus1", "ECM2"];

/// The refusal of a stream that starts with `text`, if that shows it to be no plain text.
pub(super) fn by_signature(text: &str) -> Option<Cause> {
    let starts_with = |signature: &str| {
        let meant =
            signature.chars().map(|c| if c == '?' { char::REPLACEMENT_CHARACTER } else { c });
        text.chars().take(signature.len()).eq(meant)
    };
    let has_inner_nul =
        text.split('\0').skip(1).any(|after| after.starts_with(char::is_alphanumeric));
    let words = match SIGNATURES.iter().find(|(signature, _)| starts_with(signature)) {
        Some((_, words)) => words,
        // A short sequence, which starts with an integer or an object's identifier.
        None if matches!(text.as_bytes(), [b'0', _, 2 | 6, ..]) => DER,
        None if has_inner_nul && !text.contains(|c: char| c.is_control() && c > '\r') => {
            "NULs stand between the characters: save UTF-32, or UTF-16 with no byte-order mark, \
             as UTF-8; if they separate numbers, use tr '\\0' '\\n'"
        }
        None => return None,
    };
    Some(ErrorKind::Format.because(words))
}

/// The refusal of a stream that has `text` above its numbers, if that is another program's header.
pub(super) fn by_header(text: &str) -> Option<Cause> {
    let text = text.trim();
    let after_digits = &text[leading_digits(text)..];
    let is_work = |(kind, rest): (&str, &str)| {
        WORK_TYPES.contains(&kind) && rest.matches(',').count() >= 2 && !rest.contains(' ')
    };
    let is_sequence =
        after_digits.starts_with('*') && (text.contains("^n+") || text.contains("^n-"));
    let is_factor = after_digits.len() < text.len() && after_digits.starts_with(" | ");
    let (keyword, rest) = text.split_once(' ').unwrap_or((text, ""));
    let words = |words: &'static str| Some(ErrorKind::Format.because(words));
    match keyword {
        "[Candidate]" => {
            words("Primo's input file is not read; give its N alone, or N$ with --hex")
        }
        "[MPU" | "[PRIMO" => words("a certificate is not read here; give it to primekit verify"),
        "SCRIPT" | "SCRIPTIFY" if rest.is_empty() => Some(sieve("a PFGW script")),
        "CC" | "DECIMAL" if !rest.contains(char::is_alphabetic) => {
            Some(sieve(&format!("PFGW's {keyword} format")))
        }
        _ if is_sequence || text.starts_with("pmin=") => Some(sieve("srsieve's own format")),
        _ if is_factor && text.contains(['^', '!', '#']) => {
            Some(sieve("a sieve's file of factors (p | k*b^n+c)"))
        }
        _ if text.split_once('=').is_some_and(is_work) => Some(sieve("Prime95's worktodo format")),
        _ => None,
    }
}

/// The refusal of a sieve's format.
pub(super) fn sieve(name: &str) -> Cause {
    ErrorKind::Format
        .because(format!("{name} is not read; convert it to an ABC file with one template"))
}

/// The refusal of a line that starts with a key in double quotes, perhaps behind brackets.
pub(super) fn as_json(text: &str) -> Option<Cause> {
    let inside = text.trim_start_matches(['[', '{', ' ', '\t']).strip_prefix('"')?;
    let words = "JSON records are read only by the command, and only if they start the input";
    inside
        .split_once('"')?
        .1
        .trim_start()
        .starts_with(':')
        .then(|| ErrorKind::Format.because(words))
}
