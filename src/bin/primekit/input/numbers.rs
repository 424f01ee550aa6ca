//! The options that say where many numbers are, and how they are written.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use primekit::expression::command::{Column, Settings};
use primekit::expression::{Commas, Event};

use super::{Source, Stream};
use crate::{failure::Failure, output};

// The arguments of a command that answers for many numbers: `#[command(flatten)]` it.
#[derive(clap::Args)]
pub struct Numbers {
    /// Numbers or expressions; with none, they are read from --file or standard input
    #[arg(value_name = "N")]
    numbers: Vec<OsString>,

    /// Read the numbers from a file
    #[arg(long, short, value_name = "F", conflicts_with = "numbers")]
    file: Option<PathBuf>,

    /// Read one column of a table: its number from 1, its name in the header, or "all"
    #[arg(long, value_name = "C", value_parser = column)]
    column: Option<Column>,

    /// Read all the lines, blocks or arguments as one number
    #[arg(long, conflicts_with = "column")]
    join: bool,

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
    takes_forms: bool,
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
#[derive(Clone, Copy, PartialEq)]
pub enum Splitting {
    /// At white space, commas and semicolons, with titles skipped.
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

impl Numbers {
    /// Whether k*2^n+1 and k*2^n-1 are read past the limit on other numbers.
    pub fn taking_forms(self, takes_forms: bool) -> Self {
        Self { takes_forms, ..self }
    }

    pub fn open(self, splitting: Splitting) -> Result<Source, Failure> {
        let settings = self.settings(splitting)?;
        if self.numbers.is_empty() || self.numbers == ["-"] {
            let path = self.file.unwrap_or_else(|| "-".into());
            return Ok(Source::Stream(Box::new(Stream::open(path, &settings)?)));
        }
        if self.column.is_some_and(|column| column != Column::All) {
            return Err(Failure::new("--column reads a table from --file or standard input"));
        }
        let texts = self.numbers.iter().map(|text| text.to_string_lossy());
        let events: Vec<Event> = if self.join {
            let mut reader = settings.reader(false);
            let lines = texts.collect::<Vec<_>>().join("\n");
            let events: Vec<Event> = reader.push(lines.as_bytes()).collect();
            events.into_iter().chain(reader.finish()).collect()
        } else {
            texts.flat_map(|text| settings.argument(&text)).collect()
        };
        if let ([only], [Event::Refused(_)]) = (&*self.numbers, &*events)
            && Path::new(only).is_file()
        {
            output::message("note: to read the numbers in a file, use --file");
        }
        Ok(Source::Arguments(events))
    }

    fn settings(&self, splitting: Splitting) -> Result<Settings, Failure> {
        let decimal_comma = self.commas == Some(CommaMeaning::Decimal);
        if decimal_comma && self.points == Some(PointMeaning::Decimal) {
            return Err(Failure::new("--commas and --points cannot both be decimal"));
        }
        Ok(Settings {
            hex: self.hex,
            commas: match self.commas {
                Some(CommaMeaning::List) => Commas::List,
                Some(CommaMeaning::Group) => Commas::Group,
                Some(CommaMeaning::Decimal) | None => Commas::Unknown,
            },
            decimal_comma,
            grouping_points: self.points.map(|points| points == PointMeaning::Group),
            white_space_only: splitting == Splitting::WhiteSpace,
            column: self.column.clone(),
            join: self.join,
            takes_forms: self.takes_forms,
        })
    }
}
