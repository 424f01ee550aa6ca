//! A stream of numbers. Each stage feeds the next, and holds at most one line or one number:
//! bytes become characters (`decode`) and lines (`lines`), `layout` decides what each line is,
//! `list` cuts those that hold numbers, `cell` gives each its value, and `report` gathers the events.

mod cell;
mod decode;
mod layout;
mod lines;
mod list;
mod report;
mod sniff;

use super::{Error, Note, Number};
use decode::Decoder;
#[cfg(feature = "cli")]
pub(super) use layout::read_argument;
use lines::Lines;
use report::Report;

/// What a [`Reader`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// A number.
    Number(Number),
    /// Text that is no number. The numbers after it are still read.
    Refused(Error),
    /// A remark for the user, such as that a title was skipped.
    Note(Note),
    /// A number that is too wide, but has a special form. Only the command's reader gives it.
    #[doc(hidden)]
    Form(crate::proofs::forms::Form),
}

/// What commas between digits mean in a stream.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Commas {
    /// They separate numbers, but what also reads as one grouped number is refused.
    #[default]
    Unknown,
    /// They separate numbers: `101,103` is two.
    List,
    /// They group digits: `101,103` is one number.
    Group,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Options {
    pub(super) hex: bool,
    pub(super) commas: Commas,
    pub(super) points: Points,
    pub(super) white_space_only: bool,
    /// The user knows that it is a table, and wants every cell.
    pub(super) all_columns: bool,
    pub(super) join: bool,
    pub(super) decodes_pem: bool,
    pub(super) takes_forms: bool,
    pub(super) listing: Listing,
}

/// What points between digits mean.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(super) enum Points {
    #[default]
    Unknown,
    Decimal,
    Group,
    /// They group, and a comma starts the fraction.
    GroupBeforeComma,
}

/// Which messages are given, and when.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(super) enum Listing {
    #[default]
    Each,
    /// Each, and no line waits to see whether it is a footer.
    AtOnce,
    /// One for all that have the same cause.
    Digest,
}

/// Reads numbers from bytes that arrive in pieces of any size, in constant memory.
///
/// White space, commas and semicolons separate numbers, and a free-standing operator joins its
/// neighbours on the line. Byte-order marks, UTF-16, any line ending, quotes, brackets and `#`
/// comments change nothing. It knows titles, footers, labels (`p = 97`), OpenSSL's `-text`, and
/// ABC and NewPGen files. A line of numbers is reported by the time its end is pushed, and the
/// events do not depend on where the pieces are cut.
///
/// ```
/// use primekit::expression::{Event, Reader};
///
/// let mut reader = Reader::new();
/// let mut events: Vec<Event> = reader.push(b"97; 2^61").collect();
/// events.extend(reader.push(b" - 1  # Mersenne\r\n5x1"));
/// events.extend(reader.finish());
///
/// assert_eq!(events[..2], [97, (1 << 61) - 1].map(|n| Event::Number(n.into())));
/// let Event::Refused(error) = &events[2] else { panic!("5x1 is no number") };
/// assert_eq!(error.to_string(), r#"line 2: "5x1": not a number"#);
/// ```
#[derive(Debug, Default)]
pub struct Reader {
    decoder: Decoder,
    lines: Lines,
}

impl Reader {
    /// A reader of decimal numbers at the start of a stream.
    ///
    /// ```
    /// # use primekit::expression::{Event, Reader};
    /// assert!(Reader::new().push(b"97\n").eq([Event::Number(97.into())]));
    /// ```
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether digits with no prefix are hex.
    ///
    /// ```
    /// # use primekit::expression::{Event, Reader};
    /// assert!(Reader::new().hex(true).push(b"61\n").eq([Event::Number(97.into())]));
    /// ```
    #[must_use]
    pub fn hex(mut self, hex: bool) -> Self {
        self.report().options.hex = hex;
        self
    }

    /// What commas between digits mean.
    ///
    /// ```
    /// # use primekit::expression::{Commas, Event, Reader};
    /// let mut reader = Reader::new().commas(Commas::Group);
    /// assert!(reader.push(b"101,103\n").eq([Event::Number(101_103.into())]));
    /// ```
    #[must_use]
    pub fn commas(mut self, commas: Commas) -> Self {
        self.report().options.commas = commas;
        self
    }

    /// Whether to split as GNU `factor` does: each word is one number, and no line is a title.
    ///
    /// ```
    /// # use primekit::expression::{Event, Reader};
    /// let mut reader = Reader::new().white_space_only(true);
    /// assert!(reader.push(b"2 +3\n").eq([2, 3].map(|n| Event::Number(n.into()))));
    /// ```
    #[must_use]
    pub fn white_space_only(mut self, only: bool) -> Self {
        self.report().options.white_space_only = only;
        self
    }

    /// Reads the next piece of the stream and returns what it completes.
    ///
    /// Memory grows with the piece, so push a long stream a few kilobytes at a time.
    ///
    /// ```
    /// # use primekit::expression::{Event, Reader};
    /// let mut reader = Reader::new();
    /// assert_eq!(reader.push(b"9").count(), 0);
    /// assert!(reader.push(b"7\n").eq([Event::Number(97.into())]));
    /// ```
    pub fn push(&mut self, mut bytes: &[u8]) -> impl Iterator<Item = Event> + use<'_> {
        while !self.has_stopped() {
            if self.decoder.passes_ascii() {
                bytes = self.lines.take_in_bulk(bytes);
            }
            let Some((&byte, rest)) = bytes.split_first() else { break };
            bytes = rest;
            self.decoder.push(byte, &mut self.lines);
        }
        self.report().events.drain(..)
    }

    /// Whether the reader has given up on binary data, or on a kind of file that it does not read,
    /// so that there is no use in pushing more.
    ///
    /// ```
    /// # use primekit::expression::Reader;
    /// let mut reader = Reader::new();
    /// let _ = reader.push(&[0; 100]);
    /// assert!(reader.has_stopped());
    /// ```
    pub fn has_stopped(&self) -> bool {
        self.lines.has_stopped()
    }

    /// Ends the stream and returns what was still open.
    ///
    /// ```
    /// # use primekit::expression::{Event, Reader};
    /// let mut reader = Reader::new();
    /// assert_eq!(reader.push(b"97").count(), 0);
    /// assert!(reader.finish().eq([Event::Number(97.into())]));
    /// ```
    pub fn finish(mut self) -> impl Iterator<Item = Event> {
        self.decoder.finish(&mut self.lines);
        self.lines.finish();
        core::mem::take(&mut self.report().events).into_iter()
    }

    #[cfg(feature = "cli")]
    pub(super) fn with(options: Options, column: Option<super::command::Column>) -> Self {
        let mut reader = Self::new();
        reader.report().options = options;
        reader.lines.layout.table = column.and_then(layout::Table::new);
        reader
    }

    fn report(&mut self) -> &mut Report {
        self.lines.layout.list.report()
    }
}
