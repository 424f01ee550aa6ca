//! What `openssl ... -text` and `-modulus` print: numbers under labels, among lines of description.

use alloc::string::String;

use super::options::Options;
use super::report::{Event, Line, Report, holds_digit};
use crate::expression::evaluate::evaluate;
use crate::expression::literal::{self, Notation, is_decimal, is_hex, is_hex_pairs};
use crate::expression::{ErrorKind, MAX_TOKEN, Number, message::Cause};

/// The labels after which OpenSSL prints hex with no prefix.
const HEX_FIELDS: [&str; 3] = ["Modulus=", "Public Key=", "serial="];
/// The first lines of what has names and dates besides its numbers.
const CERTIFICATES: [&str; 3] =
    ["Certificate:", "Certificate Request:", "Certificate Revocation List (CRL):"];
/// What `openssl x509` prints on request that is no number.
const NAMES: [&str; 4] = ["subject=", "issuer=", "notBefore=", "notAfter="];
/// The labels of a subgroup's order.
const ORDERS: [&str; 3] = ["q", "order", "subgroup order"];
/// The labels of the parameters that need not be prime.
const OTHER_PARAMETERS: [&str; 13] = [
    "g",
    "generator",
    "j",
    "subgroup factor",
    "seed",
    "gindex",
    "pcounter",
    "counter",
    "h",
    "recommended-private-length",
    "a",
    "b",
    "cofactor",
];

/// The value of a line such as `Modulus=E3`.
pub(super) fn hex_field(text: &str, options: Options) -> Option<Result<Number, Cause>> {
    let digits = HEX_FIELDS.iter().find_map(|name| text.trim().strip_prefix(name))?;
    is_hex(digits).then(|| match is_decimal(digits) && !options.hex {
        true => Err(ErrorKind::Ambiguous.because(
            "reads both as decimal and as OpenSSL's hex; use --hex, or put spaces around the =",
        )),
        false => Ok(evaluate(digits, Notation { hex: true, ..Notation::default() })?),
    })
}

/// The value of `65537 (0x10001)`, if its halves agree.
pub(super) fn twice_written(text: &str) -> Option<Number> {
    let (decimal, hex) = text.strip_suffix(')')?.split_once(" (")?;
    let value = |text| evaluate(text, Notation::default()).ok();
    value(hex).filter(|n| hex.starts_with("0x") && Some(n) == value(decimal).as_ref())
}

#[derive(Debug, Default)]
pub(super) struct Printout {
    is_certificate: bool,
    is_parameters: bool,
    /// The last label, in lower case, and its line while its number is still to come.
    label: String,
    unanswered: Option<u64>,
    /// Hex pairs that end in a colon, and the line on which they start.
    pairs: String,
    start: u64,
}

impl Printout {
    /// Whether `text` is a first line, such as `Private-Key: (512 bit, 2 primes)`.
    pub(super) fn starts_with(text: &str) -> bool {
        let (name, size) = text.trim().split_once(':').unwrap_or_default();
        let is_key = name.ends_with("-Key") || name.ends_with("Parameters") && !size.is_empty();
        let is_sized = size.is_empty() || size.starts_with(" (") && size.contains(" bit");
        is_key && is_sized || CERTIFICATES.contains(&text.trim())
    }

    pub(super) fn take(&mut self, line: Line, report: &mut Report) {
        let (text, is_indented) = (line.text.trim(), line.text.starts_with(char::is_whitespace));
        let wants_pairs = !self.pairs.is_empty() || self.unanswered.is_some();
        if is_like_pairs(text) || wants_pairs && is_hex_pairs(text) {
            return self.add_pairs(line.part(text), report);
        }
        if text.is_empty() || text.starts_with('#') {
            return;
        }
        self.finish(report);
        report.has_text = true;
        if Self::starts_with(text) {
            if !(self.is_certificate && is_indented) {
                self.is_certificate = CERTIFICATES.contains(&text);
                self.is_parameters = text.contains("Parameters:");
            }
            return;
        }
        if let Some(outcome) = hex_field(text, Options { hex: true, ..report.options }) {
            return self.give(outcome, line.number, report);
        }
        let is_label =
            |label: &str| !label.split(' ').any(|word| word.starts_with(char::is_numeric));
        let field = text.split_once(':').filter(|(label, _)| is_label(label));
        let (label, value) = field.map_or(("", text), |(label, value)| (label, value.trim()));
        // A curve's is `Generator (uncompressed)`.
        self.label = label.split(" (").next().unwrap_or_default().to_lowercase();
        let is_name = NAMES.iter().any(|name| text.starts_with(name));
        if value.len() > 8 && is_hex_pairs(value) {
            self.add_pairs(line.part(value), report);
        } else if let Some(number) = twice_written(value) {
            self.give(Ok(number), line.number, report);
        } else if self.is_certificate && (is_indented || is_name) || self.is_unwanted() {
        } else if value.is_empty() {
            self.unanswered = Some(line.number);
        } else if is_decimal(value) && !label.is_empty() {
            self.give(
                evaluate(value, Notation::default()).map_err(Cause::from),
                line.number,
                report,
            );
        } else if holds_digit(value) && !is_description(label, value) {
            let words = "no part of what OpenSSL prints, which the input starts with";
            report.refuse(ErrorKind::NotANumber.because(words), line);
        }
    }

    /// Ends the number that is open.
    pub(super) fn finish(&mut self, report: &mut Report) {
        let cut_short =
            || ErrorKind::Unfinished.because("unfinished: OpenSSL's number is cut short");
        if let Some(line) = self.unanswered.take() {
            self.give(Err(cut_short()), line, report);
        }
        let pairs = core::mem::take(&mut self.pairs);
        let outcome = match pairs.len() {
            0 => return,
            1..=MAX_TOKEN => literal::hex_pairs(&pairs).map_err(|kind| match kind {
                ErrorKind::Unfinished => cut_short(),
                ErrorKind::NotANumber => kind.because("not a number: OpenSSL's hex is damaged"),
                _ => kind.into(),
            }),
            _ => Err(ErrorKind::TooLong.into()),
        };
        self.give(outcome, self.start, report);
    }

    fn add_pairs(&mut self, pairs: Line, report: &mut Report) {
        if self.pairs.is_empty() {
            (self.start, self.unanswered) = (pairs.number, None);
        }
        if self.pairs.len() <= MAX_TOKEN {
            self.pairs.push_str(pairs.text);
        }
        if !pairs.text.ends_with(':') {
            self.finish(report);
        }
    }

    fn is_unwanted(&self) -> bool {
        self.is_parameters && OTHER_PARAMETERS.contains(&&*self.label)
    }

    /// Reports the value of the last label.
    fn give(&mut self, outcome: Result<Number, Cause>, line: u64, report: &mut Report) {
        match outcome {
            _ if self.is_unwanted() => {}
            Ok(number) if report.options.openssl_events => {
                report.give(Event::Field { number, is_order: ORDERS.contains(&&*self.label) });
            }
            Ok(number) => report.give(Event::Number(number)),
            Err(cause) => report.refuse_unquoted(cause, line),
        }
        self.label.clear();
    }
}

/// Whether the value is a name, as in `ASN1 OID: prime256v1`.
fn is_description(label: &str, value: &str) -> bool {
    label.len() > 1 && value.starts_with(char::is_alphabetic) && !value.contains(' ')
}

/// Whether `text` is hex pairs, or would be but for a slip, which must spoil the whole number.
fn is_like_pairs(text: &str) -> bool {
    let good = text.split(':').filter(|pair| is_hex_pairs(pair)).count();
    good >= 2
        && 2 * good > text.matches(':').count()
        && text.find(':').is_some_and(|at| at <= 4)
        && !text.contains(['=', ' '])
}
