//! A stream of numbers. `lines` cuts its text into lines, and `layout` decides once what kind of
//! file they are, and hands them to that kind's grammar. Each grammar tells `report` what it finds.

mod cell;
mod foreign;
mod join;
mod layout;
mod lines;
mod list;
mod openssl;
mod options;
mod pem;
mod plain;
mod report;
mod sieve;
mod table;

use super::{Decoder, Error, Number};
use lines::Lines;
use options::Options;
pub use options::{Column, Commas, Points};
pub use report::Event;

/// Reads numbers from bytes that arrive in pieces of any size, in constant memory.
///
/// The head of the stream decides whether it is a list, a table, what OpenSSL prints, or an ABC or
/// NewPGen file. Text that can be read in two ways is refused, and so are JSON records and PEM.
/// The bytes are UTF-8, or UTF-16 behind its byte-order mark.
///
/// The events do not depend on where the pieces are cut. A line is reported by the time its end is
/// pushed, unless it [waits](Self::is_waiting) for the next.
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
        self.options().hex = hex;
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
        self.options().commas = commas;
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
        self.options().white_space_only = only;
        self
    }

    /// What the point of `97.000` means.
    ///
    /// ```
    /// # use primekit::expression::{Points, Reader};
    /// assert_eq!(Reader::new().points(Points::Group).parse("97.000"), Ok(97_000.into()));
    /// ```
    #[must_use]
    pub fn points(mut self, points: Points) -> Self {
        self.options().points = points;
        self
    }

    /// Reads the stream as a table, and takes these cells of it.
    ///
    /// ```
    /// # use primekit::expression::{Column, Event, Reader};
    /// let mut reader = Reader::new().column(Column::Named("n".into()));
    /// assert!(reader.push(b"id,n\n1,97\n").eq([Event::Number(97.into())]));
    /// ```
    #[must_use]
    pub fn column(mut self, column: Column) -> Self {
        self.lines.layout.read_as_table(column);
        self
    }

    /// What parts the cells under [`column`](Self::column). A run of spaces counts as one.
    ///
    /// ```
    /// # use primekit::expression::{Column, Event, Reader};
    /// let mut reader = Reader::new().column(Column::At(0)).delimiter(' ');
    /// let mut events: Vec<Event> = reader.push(b"97 a=1, b=2\n").collect();
    /// events.extend(reader.finish());
    /// assert_eq!(events, [Event::Number(97.into())]);
    /// ```
    #[must_use]
    pub fn delimiter(mut self, delimiter: char) -> Self {
        self.options().delimiter = Some(delimiter);
        self
    }

    /// Reads all the lines and blocks as one number, as RFCs print them. Each label starts another.
    ///
    /// ```
    /// # use primekit::expression::{Event, Reader};
    /// let mut reader = Reader::new().join();
    /// assert_eq!(reader.push(b"1 000\n003\n").count(), 0);
    /// assert!(reader.finish().eq([Event::Number(1_000_003.into())]));
    /// ```
    #[must_use]
    pub fn join(mut self) -> Self {
        self.lines.layout.read_as_one_number();
        self
    }

    /// Gives what OpenSSL writes as [`Event::Field`] and [`Event::Pem`], for a caller that decodes PEM.
    ///
    /// ```
    /// # use primekit::expression::{Event, Reader};
    /// let mut reader = Reader::new().openssl_events();
    /// let q = Event::Field { number: 11.into(), is_order: true };
    /// assert!(reader.push(b"DSA-Parameters: (5 bit)\nQ: 11 (0xb)\n").eq([q]));
    /// ```
    #[must_use]
    pub fn openssl_events(mut self) -> Self {
        self.options().openssl_events = true;
        self
    }

    /// Like [`parse`](super::parse), with this reader's hex, commas and points. A label may come first.
    ///
    /// # Errors
    /// As for [`parse`](super::parse). What may be a date, such as `24-11-12`, is refused too.
    ///
    /// ```
    /// # use primekit::expression::Reader;
    /// assert_eq!(Reader::new().hex(true).parse("p = 61"), Ok(97.into()));
    /// ```
    pub fn parse(&self, text: &str) -> Result<Number, Error> {
        let options = self.lines.layout.report.options;
        let label = list::label(text).filter(|_| !options.white_space_only);
        let outcome = openssl::hex_field(text, options);
        outcome
            .unwrap_or_else(|| cell::read(label.map_or(text, |(_, value)| value), options))
            .map_err(|cause| Error::new(cause, text, None))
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
    pub fn push(&mut self, bytes: &[u8]) -> impl Iterator<Item = Event> + use<'_> {
        self.lines.push(self.decoder.push(bytes));
        self.lines.layout.report.events.drain(..)
    }

    /// Whether lines are held back until the next one shows what they are.
    ///
    /// Only the first rows and a footer are: `1 561` starts a table if `2 1105` follows.
    ///
    /// ```
    /// # use primekit::expression::Reader;
    /// let mut reader = Reader::new();
    /// assert_eq!(reader.push(b"97 101\n").count(), 0);
    /// assert!(reader.is_waiting());
    /// ```
    pub fn is_waiting(&self) -> bool {
        self.lines.layout.is_waiting()
    }

    /// Reads the lines that are [held back](Self::is_waiting) as they stand. Call it when someone
    /// waits for the answer. If a later line shows that they were misread, that one is refused.
    ///
    /// ```
    /// # use primekit::expression::{Event, Reader};
    /// let mut reader = Reader::new();
    /// let _ = reader.push(b"97 101\n");
    /// assert!(reader.flush().eq([97, 101].map(|n| Event::Number(n.into()))));
    /// ```
    pub fn flush(&mut self) -> impl Iterator<Item = Event> + use<'_> {
        self.lines.layout.flush();
        self.lines.layout.report.events.drain(..)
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
        self.lines.layout.report.has_stopped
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
        self.lines.push(self.decoder.finish());
        self.lines.finish();
        self.lines.layout.report.events.into_iter()
    }

    fn options(&mut self) -> &mut Options {
        &mut self.lines.layout.report.options
    }
}
