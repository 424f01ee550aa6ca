//! What `openssl ... -text` and `-modulus` print: numbers under labels, among lines of description.

use alloc::{string::String, vec::Vec};
use core::mem::take;

use super::label;
use super::prose::{self, Line};
use crate::expression::literal::{self, Notation};
use crate::expression::{
    ErrorKind, MAX_TOKEN, Number, evaluate::evaluate, message::Cause, note::Doubt,
};

/// The labels after which OpenSSL prints hex with no prefix.
const HEX_FIELDS: [&str; 3] = ["Modulus=", "Public Key=", "serial="];
/// The first lines of what has names and dates besides its numbers.
const CERTIFICATES: [&str; 3] =
    ["Certificate:", "Certificate Request:", "Certificate Revocation List (CRL):"];
/// What `openssl x509` prints on request that has an `=` and is no number.
const NAMES: [&str; 4] = ["subject=", "issuer=", "notBefore=", "notAfter="];

/// A number or the cause of its refusal, and the line on which it starts.
pub(super) type Found = (Result<Number, Cause>, u64);

/// The value of a line such as `Modulus=E3`.
pub(super) fn hex_field(text: &str, hex: bool) -> Option<Result<(Number, Option<Doubt>), Cause>> {
    let digits = HEX_FIELDS.iter().find_map(|name| text.trim().strip_prefix(name))?;
    // A person may write the same label before decimal digits.
    let is_decimal = !hex && literal::is_decimal(digits);
    let outcome = evaluate(digits, if is_decimal { Notation::Decimal } else { Notation::Hex });
    let outcome = outcome.map(|number| (number, is_decimal.then_some(Doubt::HexModulus)));
    literal::is_hex(digits).then(|| outcome.map_err(Cause::from))
}

#[derive(Debug, Default)]
pub(super) struct Printout {
    is_certificate: bool,
    /// Hex pairs that end in a colon, and the line on which they start.
    pairs: String,
    line: u64,
    /// The line of a label whose number must come next.
    open_label: Option<u64>,
}

impl Printout {
    /// The printout that `text` is the first line of: `Private-Key: (512 bit, 2 primes)`.
    pub(super) fn starting_with(text: &str) -> Option<Self> {
        let (text, is_certificate) = (text.trim(), CERTIFICATES.contains(&text.trim()));
        let (name, size) = text.split_once(':')?;
        let is_key =
            name.ends_with("-Key") || name.ends_with("Parameters") && size.contains(" bit");
        let is_sized = size.is_empty() || size.starts_with(" (") && size.ends_with(')');
        (is_certificate || is_key && is_sized).then(|| Self { is_certificate, ..Self::default() })
    }

    /// Adds to `found` what the line completes. False if the line is no part of the printout.
    pub(super) fn take(&mut self, text: &str, line: u64, found: &mut Vec<Found>) -> bool {
        let trimmed = text.trim();
        if is_like_pairs(trimmed) || self.wants_pairs() && literal::is_hex_pairs(trimmed) {
            self.add_pairs(trimmed, line, found);
            return true;
        }
        if trimmed.is_empty() {
            return true;
        }
        self.finish(found);
        let is_indented = text.starts_with(char::is_whitespace);
        if !is_indented && Self::starting_with(text).is_some() {
            return false;
        }
        let value =
            trimmed.split_once([':', '=']).filter(|_| trimmed.starts_with(char::is_alphabetic));
        match value.map(|(_, value)| value.trim()) {
            Some(value) if value.len() > 8 && literal::is_hex_pairs(value) => {
                self.add_pairs(value, line, found)
            }
            Some(value) if self.small_number(value).is_some() => {
                found.extend(self.small_number(value).map(|number| (Ok(number), line)));
            }
            Some("") if !self.is_certificate => self.open_label = Some(line),
            _ if self.is_certificate
                && (is_indented || NAMES.iter().any(|name| text.starts_with(name))) => {}
            _ => {
                return prose::classify(text, false) == Line::Prose
                    && prose::is_wording(text)
                    && !text.contains("-----")
                    && !text.contains('=');
            }
        }
        true
    }

    /// The value of `65537 (0x10001)`, or of a key's plain `1202`.
    fn small_number(&self, value: &str) -> Option<Number> {
        let plain = Some(value).filter(|_| !self.is_certificate && literal::is_decimal(value));
        evaluate(label::in_hex(value).or(plain)?, Notation::Decimal).ok()
    }

    fn wants_pairs(&self) -> bool {
        !self.pairs.is_empty() || self.open_label.is_some()
    }

    fn add_pairs(&mut self, pairs: &str, line: u64, found: &mut Vec<Found>) {
        if self.pairs.is_empty() {
            (self.line, self.open_label) = (line, None);
        }
        if self.pairs.len() <= MAX_TOKEN {
            self.pairs.push_str(pairs);
        }
        if !pairs.ends_with(':') {
            self.finish(found);
        }
    }

    /// Ends the number that is open.
    pub(super) fn finish(&mut self, found: &mut Vec<Found>) {
        let pairs = take(&mut self.pairs);
        if !pairs.is_empty() {
            let outcome = if pairs.len() > MAX_TOKEN {
                Err(ErrorKind::TooLong)
            } else {
                literal::hex_pairs(&pairs)
            };
            found.push((outcome.map_err(damaged), self.line));
        }
        found
            .extend(self.open_label.take().map(|line| (Err(damaged(ErrorKind::Unfinished)), line)));
    }
}

fn damaged(kind: ErrorKind) -> Cause {
    match kind {
        ErrorKind::Unfinished => kind.because("unfinished: OpenSSL's number is cut short"),
        ErrorKind::NotANumber => kind.because("not a number: OpenSSL's hex is damaged"),
        _ => kind.into(),
    }
}

/// Whether `text` is hex pairs, or would be but for a slip, which must spoil the whole number.
fn is_like_pairs(text: &str) -> bool {
    let good = text.split(':').filter(|pair| literal::is_hex_pairs(pair)).count();
    good >= 2
        && 2 * good > text.matches(':').count()
        && text.find(':').is_some_and(|at| at <= 4)
        && !text.contains(['=', ' '])
}
