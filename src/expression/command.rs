//! What the `primekit` command needs of the reader. It is no part of the library's interface,
//! and may change in any release.

use alloc::{string::String, vec::Vec};

use super::literal::Notation;
use super::stream::{Listing, Options, Points, read_argument};
use super::{Commas, Error, Event, Number, Reader, evaluate::evaluate};

/// Which cells of a table hold the numbers.
#[derive(Clone, Debug, PartialEq)]
pub enum Column {
    /// Every cell, whatever it looks like.
    All,
    /// The cell at this place, from 0.
    At(usize),
    /// The cell under this header, in any case.
    Named(String),
}

/// How the command's input is to be read.
#[derive(Debug, Default)]
pub struct Settings {
    /// Digits with no prefix are hex.
    pub hex: bool,
    /// What commas between digits mean.
    pub commas: Commas,
    /// A comma starts a fraction, whatever `commas` says.
    pub decimal_comma: bool,
    /// Whether points mark thousands, if the user has said.
    pub grouping_points: Option<bool>,
    /// Split as GNU `factor` does, unless `column` or `join` says otherwise.
    pub white_space_only: bool,
    /// The input is a table.
    pub column: Option<Column>,
    /// The input is one number over many lines.
    pub join: bool,
    /// A special form that is too wide for a number comes as `Event::Form`.
    pub takes_forms: bool,
}

impl Settings {
    /// A reader that takes PEM parameters too. Unless a person is typing, it sums up its messages.
    ///
    /// ```
    /// # use primekit::expression::{Event, command::Settings};
    /// let mut reader = Settings { hex: true, ..Settings::default() }.reader(false);
    /// let mut events: Vec<_> = reader.push(b"0x61\n").collect();
    /// events.extend(reader.finish());
    /// assert_eq!(events, [Event::Number(97.into())]);
    /// ```
    pub fn reader(&self, is_typed: bool) -> Reader {
        let listing = if is_typed { Listing::AtOnce } else { Listing::Digest };
        Reader::with(Options { listing, ..self.options() }, self.column.clone())
    }

    /// What one argument holds: a number or a refusal, and perhaps a warning.
    ///
    /// ```
    /// # use primekit::expression::{Event, command::Settings};
    /// assert_eq!(Settings::default().argument("2^7 - 1"), [Event::Number(127.into())]);
    /// ```
    pub fn argument(&self, text: &str) -> Vec<Event> {
        read_argument(text, self.options())
    }

    fn options(&self) -> Options {
        Options {
            hex: self.hex,
            commas: if self.decimal_comma { Commas::Group } else { self.commas },
            points: match (self.decimal_comma, self.grouping_points) {
                (true, _) => Points::GroupBeforeComma,
                (_, Some(true)) => Points::Group,
                (_, Some(false)) => Points::Decimal,
                (_, None) => Points::Unknown,
            },
            white_space_only: self.white_space_only && self.column.is_none() && !self.join,
            all_columns: self.column == Some(Column::All),
            join: self.join,
            decodes_pem: true,
            takes_forms: self.takes_forms,
            listing: Listing::Each,
        }
    }
}

/// Like [`super::parse`], for a value that a person chose, in which `2.5e3` is exact.
///
/// # Errors
/// As for [`super::parse`].
///
/// ```
/// assert_eq!(primekit::expression::command::parse_typed("2.5e3"), Ok(2500.into()));
/// ```
pub fn parse_typed(text: &str) -> Result<Number, Error> {
    evaluate(text, Notation::Typed).map_err(|kind| Error::new(kind, text, None))
}
