//! What the user has said about the input.

use alloc::string::String;

/// What commas between digits mean in a stream.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Commas {
    /// They separate numbers, but what also reads as one number is refused.
    #[default]
    Unknown,
    /// They separate numbers: `101,103` is two.
    List,
    /// They group digits: `101,103` is one number.
    Group,
    /// They start a fraction, and points group digits: `1.013,00` is 1013.
    Decimal,
}

/// What a point before three digits means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Points {
    /// `97.000` is refused.
    #[default]
    Unknown,
    /// `97.000` is 97.
    Decimal,
    /// `97.000` is 97000.
    Group,
}

/// Which cells of a table hold the numbers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Column {
    /// Every cell.
    All,
    /// The cell at this place, from 0.
    At(usize),
    /// The cell under this header, in any case.
    Named(String),
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Options {
    pub(super) hex: bool,
    pub(super) commas: Commas,
    pub(super) points: Points,
    pub(super) delimiter: Option<char>,
    /// The user wants every cell, whatever the rows look like.
    pub(super) all_columns: bool,
    pub(super) white_space_only: bool,
    pub(super) openssl_events: bool,
}

impl Options {
    /// Whether a comma between digits is known to be part of a number.
    pub(super) fn commas_join(self) -> bool {
        matches!(self.commas, Commas::Group | Commas::Decimal)
    }

    pub(super) fn is_digit(self, c: char) -> bool {
        c.is_digit(if self.hex { 16 } else { 10 })
    }
}
