//! What a stream's first bytes show: its encoding, or that it is no text at all.

use crate::expression::note::{Doubt, Remark};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Encoding {
    Utf8,
    Utf16Little,
    Utf16Big,
}

pub(super) enum Start {
    Text(Encoding, Option<Remark>),
    /// The message that names it.
    Foreign(&'static str),
}

const UTF32: &str = "UTF-32 is not read; convert it with: iconv -f UTF-32 -t UTF-8";
const DER: &str = "binary DER is not read; print its numbers with openssl's -inform DER -text";

const SIGNATURES: [(&[u8], &str); 12] = [
    (b"\xff\xfe\0\0", UTF32),
    (b"\0\0\xfe\xff", UTF32),
    (
        b"PK\x03\x04",
        "a zip archive (as .xlsx and .ods are) is not read; unzip it, or save it as CSV",
    ),
    (b"\x1f\x8b", "gzip data is not read; pipe it through gzip -dc"),
    (b"BZh9", "bzip2 data is not read; pipe it through bzip2 -dc"),
    (b"\xfd7zXZ", "xz data is not read; pipe it through xz -dc"),
    (b"\x28\xb5\x2f\xfd", "zstd data is not read; pipe it through zstd -dc"),
    (b"7z\xbc\xaf", "a 7z archive is not read; unpack it"),
    (
        b"\xd0\xcf\x11\xe0",
        "an Office file (.xls or .doc) is not read; save it as CSV or plain text",
    ),
    (b"%PDF-", "a PDF is not read; save it as plain text"),
    (b"\x30\x81", DER),
    (b"\x30\x82", DER),
];

/// So many bytes of digits and NULs in turn are taken for UTF-16.
const PATIENCE: usize = 256;

/// `None` until `start` is long enough to tell. A line of UTF-8 always is.
pub(super) fn sniff(start: &[u8], has_ended: bool) -> Option<Start> {
    for (signature, words) in SIGNATURES {
        if start.starts_with(signature) {
            return Some(Start::Foreign(words));
        }
        if !has_ended && signature.starts_with(start) {
            return None;
        }
    }
    let unmarked = |encoding| Some(Start::Text(encoding, Some(Remark::UnmarkedUtf16)));
    match start {
        [0xff, 0xfe, ..] => Some(Start::Text(Encoding::Utf16Little, None)),
        [0xfe, 0xff, ..] => Some(Start::Text(Encoding::Utf16Big, None)),
        [1..=0x7f, 0, 0, 0, 1..=0x7f, 0, 0, 0] | [0, 0, 0, 1..=0x7f] => Some(Start::Foreign(UTF32)),
        // A short sequence, which starts with an integer or an object's identifier.
        [0x30, 1..=0x7f, 2 | 6] => Some(Start::Foreign(DER)),
        [0x30, length] if !has_ended && !b"\r\n".contains(length) => None,
        [_] | [_, 0] | [0, 0, 0] if !has_ended => None,
        [1..=0x7f, 0, 0, ..] if !has_ended && start.len() < 8 => None,
        [b'0'..=b'9', 0, ..] => after_digit_and_nul(start, has_ended),
        [1..=0x7f, 0, ..] => unmarked(Encoding::Utf16Little),
        [0, 1..=0x7f, ..] => unmarked(Encoding::Utf16Big),
        _ => Some(Start::Text(Encoding::Utf8, None)),
    }
}

/// Tells UTF-16 from a number that a C program has ended with a NUL.
fn after_digit_and_nul(start: &[u8], has_ended: bool) -> Option<Start> {
    let utf16 = |remark| Some(Start::Text(Encoding::Utf16Little, Some(remark)));
    let (units, odd) = start.as_chunks::<2>();
    match units.iter().find(|unit| !matches!(unit, [b'0'..=b'9', 0])) {
        Some([0 | b'0'..=b'9' | b'\t'..=b'\r' | b' ', 1..=0xff] | [0, 0]) => {}
        Some(_) => return utf16(Remark::UnmarkedUtf16),
        None if start.len() >= PATIENCE => return utf16(Remark::UnmarkedUtf16),
        None if !has_ended => return None,
        None if units.len() > 1 && odd.is_empty() => {
            return utf16(Remark::Doubt(Doubt::DigitsAndNuls));
        }
        None => {}
    }
    Some(Start::Text(Encoding::Utf8, None))
}
