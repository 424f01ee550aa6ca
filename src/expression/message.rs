//! Why text is refused.

use alloc::{borrow::Cow, boxed::Box};
use core::fmt;

use super::{MAX_DEPTH, MAX_TOKEN, MAX_WORK, excerpt::Excerpt};
use crate::proofs::forms::Form;
use crate::uint::MAX_BITS;

/// Why text was refused. It displays as the cause alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// There is nothing to read.
    Empty,
    /// The text is neither a number nor an expression.
    NotANumber,
    /// Hex digits stand without `0x`.
    BareHex,
    /// The value is below zero.
    Negative,
    /// A fraction, or a division that leaves a remainder.
    NotWhole,
    /// A divisor is zero.
    DivisionByZero,
    /// `1.2E+15` or `1E+15`, as a spreadsheet writes what it has rounded.
    Rounded,
    /// Digits are grouped, but not in threes.
    Grouping,
    /// In a stream, commas that may separate numbers or group the digits of one.
    ListOrGroup,
    /// The text stops where more must follow.
    Unfinished,
    /// A bracket has no partner.
    UnmatchedBracket,
    /// `!!`, which some read as the double factorial and some as two factorials.
    DoubleFactorial,
    /// A value has more than 32,768 bits, or an intermediate more than twice that.
    TooWide,
    /// Brackets or powers are nested more than 64 deep.
    TooDeep,
    /// One number's text is longer than 1 MiB.
    TooLong,
    /// The stream is not text. The reader ignores the rest of it.
    Binary,
    /// The stream holds titles and nothing else.
    NoNumbers,
    /// A date or a time of day.
    Date,
    /// An expression takes more than 2^27 products of 64-bit words.
    TooMuchWork,
    /// A kind of file that is not read, such as a zip archive or a key in PEM.
    Format,
    /// `13.000`, whose point may be a decimal one or mark thousands.
    PointOrGroup,
    /// Other text that can be read in two ways. The message names both.
    Ambiguous,
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Empty => "empty, where a number should be",
            Self::NotANumber => "not a number",
            Self::BareHex => "not a number (hex needs 0x or --hex)",
            Self::Negative => "negative; only numbers from 0 up are read",
            Self::NotWhole => "not a whole number",
            Self::DivisionByZero => "division by zero",
            Self::Rounded => "probably rounded by a spreadsheet; give all the digits",
            Self::Grouping => "bad digit grouping: groups have three digits, as in 1,234,567",
            Self::ListOrGroup => "reads both as a list and as one grouped number",
            Self::Unfinished => "unfinished: something must follow its last character",
            Self::UnmatchedBracket => "a bracket has no partner",
            Self::DoubleFactorial => "!! is ambiguous; write (n!)! for the factorial of n!",
            Self::TooWide => return write!(f, "over the limit of {MAX_BITS} bits"),
            Self::TooDeep => {
                return write!(f, "over the limit of {MAX_DEPTH} levels of brackets or powers");
            }
            Self::TooLong => {
                return write!(f, "over the limit of {} MiB for one number", MAX_TOKEN >> 20);
            }
            Self::Binary => "binary data, not text; the rest is not read",
            Self::PointOrGroup => "its point may be a decimal one or mark thousands; leave it out",
            Self::Ambiguous => "can be read in two ways",
            Self::NoNumbers => "no numbers found, only text",
            Self::Date => {
                "a date or a time, not a number; leave it out with --column, \
                 or put spaces around an operator"
            }
            Self::TooMuchWork => {
                let power = MAX_WORK.ilog2();
                return write!(f, "over the limit of 2^{power} word products for one expression");
            }
            Self::Format => "a kind of file that is not read",
        })
    }
}

/// Text that was refused. It displays as the line (in a stream), the text and the cause.
///
/// The text is shortened and its control characters are escaped, so the message is safe to print.
/// Text that could be part of a key is left out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Refusal>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Refusal {
    cause: Cause,
    /// `None` where the whole stream is at fault.
    text: Option<Excerpt>,
    line: Option<u64>,
}

/// A kind of refusal, perhaps with words that fit the case better than the kind's own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Cause {
    pub(super) kind: ErrorKind,
    words: Option<Cow<'static, str>>,
    /// The number, if it is too wide but has a special form.
    pub(super) form: Option<Form>,
}

impl From<ErrorKind> for Cause {
    fn from(kind: ErrorKind) -> Self {
        Self { kind, words: None, form: None }
    }
}

impl ErrorKind {
    pub(super) fn because(self, words: impl Into<Cow<'static, str>>) -> Cause {
        Cause { kind: self, words: Some(words.into()), form: None }
    }
}

impl Error {
    pub(super) fn new(cause: impl Into<Cause>, text: &str, line: Option<u64>) -> Self {
        Self(Box::new(Refusal { cause: cause.into(), text: Some(Excerpt::of(text)), line }))
    }

    /// A refusal that quotes nothing.
    pub(super) fn unquoted(cause: impl Into<Cause>, line: Option<u64>) -> Self {
        Self(Box::new(Refusal { cause: cause.into(), text: None, line }))
    }

    /// The cause.
    ///
    /// ```
    /// # use primekit::expression::{ErrorKind, parse};
    /// assert_eq!(parse("1 / 0").unwrap_err().kind(), ErrorKind::DivisionByZero);
    /// ```
    pub fn kind(&self) -> ErrorKind {
        self.0.cause.kind
    }

    /// The line of the stream where the text starts, counted from 1.
    ///
    /// ```
    /// # use primekit::expression::{Event, Reader};
    /// let events: Vec<Event> = Reader::new().push(b"97\n5x1\n").collect();
    /// assert!(matches!(&events[1], Event::Refused(error) if error.line() == Some(2)));
    /// ```
    pub fn line(&self) -> Option<u64> {
        self.0.line
    }

    /// The number as a special form, if a [`Reader`](super::Reader) found it too wide but it has one.
    ///
    /// ```
    /// # use primekit::{expression::Reader, forms::Form};
    /// let error = Reader::new().parse("2^44497 - 1").unwrap_err();
    /// assert_eq!(error.form(), Form::minus_one(1, 44497).ok());
    /// ```
    pub fn form(&self) -> Option<Form> {
        self.0.cause.form
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Refusal { cause, text, line } = &*self.0;
        if let Some(line) = line {
            write!(f, "line {line}: ")?;
        }
        if let Some(text) = text {
            write!(f, "{text}: ")?;
        }
        match (&cause.words, cause.kind, text) {
            (Some(words), ..) => f.write_str(words),
            (_, ErrorKind::ListOrGroup, Some(Excerpt::Shown(text))) => write!(
                f,
                "reads both as a list ({}) and as one grouped number ({}); \
                 choose with --commas list or --commas group, or a table's --column",
                text.replace(',', ", ").escape_debug(),
                text.replace(',', "").escape_debug(),
            ),
            (_, kind, _) => write!(f, "{kind}"),
        }
    }
}

impl core::error::Error for Error {}
