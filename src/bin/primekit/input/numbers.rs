//! The arguments that say where many numbers are.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::settings::{Settings, Splitting};
use super::stream::{Stream, translate};
use super::{event::Event, pem::Blocks};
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

    #[command(flatten)]
    settings: Settings,
}

pub enum Source {
    Arguments(Vec<Event>),
    Stream(Box<Stream>),
}

impl Source {
    /// Whether it is one argument and no more.
    pub fn is_single(&self) -> bool {
        matches!(self, Self::Arguments(events) if events.len() == 1)
    }
}

impl Numbers {
    /// Whether k*2^n+1 and k*2^n-1 are read past the limit on other numbers.
    pub fn taking_forms(mut self, takes_forms: bool) -> Self {
        self.settings.takes_forms = takes_forms;
        self
    }

    pub fn open(self, splitting: Splitting) -> Result<Source, Failure> {
        let Self { numbers, file, mut settings } = self;
        settings.splitting = splitting;
        settings.check()?;
        if numbers.is_empty() || numbers == ["-"] {
            let path = file.unwrap_or_else(|| "-".into());
            return Ok(Source::Stream(Box::new(Stream::open(path, settings)?)));
        }
        if settings.column.as_ref().is_some_and(|column| !column.eq_ignore_ascii_case("all")) {
            return Err(Failure::new("--column reads a table from --file or standard input"));
        }
        let texts = numbers.iter().map(|text| text.to_string_lossy());
        let (mut reader, mut events) = (settings.reader(), Vec::new());
        if settings.join {
            let found: Vec<_> =
                reader.push(texts.collect::<Vec<_>>().join("\n").as_bytes()).collect();
            for event in found.into_iter().chain(reader.finish()) {
                let give = &mut |event| events.push(event);
                translate(event, settings.takes_forms, &mut Blocks::default(), give);
            }
        } else {
            let refuse = |error| Event::of_error(&error, settings.takes_forms, "");
            events.extend(texts.map(|text| reader.parse(&text).map_or_else(refuse, Event::Number)));
        }
        if let ([only], [Event::Refused(_)]) = (&*numbers, &*events)
            && Path::new(only).is_file()
        {
            output::message("note: to read the numbers in a file, use --file");
        }
        Ok(Source::Arguments(events))
    }
}
