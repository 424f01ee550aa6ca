//! The options that say how numbers are written.

use primekit::expression::{Column, Commas, Points, Reader};

use crate::failure::Failure;

#[derive(clap::Args)]
pub struct Settings {
    /// Read one column of a table (its number from 1, or its name), one key of JSON, or "all"
    #[arg(long, value_name = "C", value_parser = column_text)]
    pub(super) column: Option<String>,

    /// What parts a table's cells: one character, "space" or "tab"
    #[arg(long, value_name = "D", value_parser = delimiter, requires = "column")]
    delimiter: Option<char>,

    /// Read all the lines, blocks or arguments as one number
    #[arg(long, conflicts_with = "column")]
    pub(super) join: bool,

    /// Read digits with no prefix as hexadecimal
    #[arg(long)]
    hex: bool,

    /// What 101,103 means in a file or on standard input
    #[arg(long, value_name = "MEANING")]
    commas: Option<CommaMeaning>,

    /// What 97.000 means
    #[arg(long, value_name = "MEANING")]
    points: Option<PointMeaning>,

    #[arg(skip)]
    pub(super) takes_forms: bool,

    #[arg(skip)]
    pub(super) splitting: Splitting,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum CommaMeaning {
    /// Two numbers
    List,
    /// One number
    Group,
    /// A number with a fraction; points then group
    Decimal,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum PointMeaning {
    /// 97
    Decimal,
    /// 97000
    Group,
}

/// How a stream is cut into numbers.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Splitting {
    /// At white space, commas and semicolons, with titles skipped.
    #[default]
    Lenient,
    /// At white space only, as GNU `factor` does.
    WhiteSpace,
}

fn column(text: &str) -> Result<Column, &'static str> {
    match text.trim().parse::<i128>() {
        Ok(number) => {
            let place = number.checked_sub(1).and_then(|place| u32::try_from(place).ok());
            place.map(|place| Column::At(place as usize)).ok_or("columns are numbered from 1")
        }
        Err(_) if text.trim().is_empty() => Err("give a number from 1, a name, or all"),
        Err(_) if text.eq_ignore_ascii_case("all") => Ok(Column::All),
        Err(_) => Ok(Column::Named(text.into())),
    }
}

/// A key of JSON may be any text, so the text is kept.
fn column_text(text: &str) -> Result<String, &'static str> {
    column(text).map(|_| text.into())
}

fn delimiter(text: &str) -> Result<char, &'static str> {
    match text {
        "space" => Ok(' '),
        "tab" | "\\t" => Ok('\t'),
        _ => text
            .parse()
            .ok()
            .filter(|c: &char| !c.is_numeric() && !"\"\r\n".contains(*c))
            .ok_or("give one character that is no digit, quote or line end, or space or tab"),
    }
}

impl Settings {
    pub(super) fn check(&self) -> Result<(), Failure> {
        match (self.commas, self.points) {
            (Some(CommaMeaning::Decimal), Some(PointMeaning::Decimal)) => {
                Err(Failure::new("--commas and --points cannot both be decimal"))
            }
            _ => Ok(()),
        }
    }

    /// Whether each word is one number.
    pub(super) fn is_words(&self) -> bool {
        self.splitting == Splitting::WhiteSpace && self.column.is_none() && !self.join
    }

    pub(super) fn reader(&self) -> Reader {
        let commas = self.commas.map_or(Commas::Unknown, |commas| match commas {
            CommaMeaning::List => Commas::List,
            CommaMeaning::Group => Commas::Group,
            CommaMeaning::Decimal => Commas::Decimal,
        });
        let points = self.points.map_or(Points::Unknown, |points| match points {
            PointMeaning::Decimal => Points::Decimal,
            PointMeaning::Group => Points::Group,
        });
        let mut reader = Reader::new().hex(self.hex).commas(commas).points(points);
        if let Some(Ok(column)) = self.column.as_deref().map(column) {
            reader = reader.column(column);
        }
        if let Some(delimiter) = self.delimiter {
            reader = reader.delimiter(delimiter);
        }
        if self.join { reader.join() } else { reader.white_space_only(self.is_words()) }
    }
}
