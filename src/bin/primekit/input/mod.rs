//! Where numbers come from: arguments, a file or standard input.

mod numbers;

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, BufRead, BufReader, IsTerminal, Read};
use std::path::{Path, PathBuf};

use primekit::expression::{self, Event, Number, Reader, command};

use crate::failure::Failure;
pub use numbers::{Numbers, Splitting};

const BLOCK: usize = 1 << 16;
/// How much is parsed at a time. `9e9860` is 4 KiB once read, so this much can swell to 10 MB.
const PIECE: usize = 1 << 14;
/// The same at the start and after a wide number: an ABC file makes 4 KiB of every two bytes.
const SMALL_PIECE: usize = 1 << 10;

/// Reads one number for clap: `#[arg(value_parser = input::number)] n: Number`.
pub fn number(text: &str) -> Result<Number, String> {
    expression::parse(text).map_err(|error| error.kind().to_string())
}

/// Like `number`, for where a search starts or ends. People type those, so `2.5e3` is exact.
pub fn bound(text: &str) -> Result<Number, String> {
    command::parse_typed(text).map_err(|error| error.kind().to_string())
}

/// Like `number`, for a count or a size: `#[arg(value_parser = input::small::<u32>)]`.
pub fn small<T: TryFrom<u64>>(text: &str) -> Result<T, String> {
    let value = number(text)?.to_u64().and_then(|word| T::try_from(word).ok());
    value.ok_or_else(|| format!("must be below 2^{}", 8 * size_of::<T>()))
}

/// Opens a file, or standard input for `-`.
pub fn open(path: &Path) -> Result<Box<dyn Read + Send>, Failure> {
    if is_standard_input(path) {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).map_err(|error| unreadable(path, &error))?))
}

/// The failure to report when `path` cannot be read.
pub fn unreadable(path: &Path, error: &io::Error) -> Failure {
    let name = if is_standard_input(path) { Path::new("standard input") } else { path };
    Failure::new(format_args!("cannot read {}: {error}", name.display()))
}

fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

pub enum Source {
    Arguments(Vec<Event>),
    Stream(Box<Stream>),
}

impl Source {
    /// Whether it is one argument and no more.
    pub fn is_single(&self) -> bool {
        matches!(self, Self::Arguments(events) if matches!(**events, [_] | [_, Event::Note(_)]))
    }
}

pub struct Stream {
    path: PathBuf,
    bytes: BufReader<Box<dyn Read + Send>>,
    reader: Option<Reader>,
    piece: usize,
}

impl Stream {
    fn open(path: PathBuf, settings: &command::Settings) -> Result<Self, Failure> {
        let bytes = BufReader::with_capacity(BLOCK, open(&path)?);
        let mut stream = Self { path, bytes, reader: None, piece: SMALL_PIECE };
        stream.reader = Some(settings.reader(stream.is_typed()));
        Ok(stream)
    }

    /// Whether a person is typing it.
    pub fn is_typed(&self) -> bool {
        is_standard_input(&self.path) && io::stdin().is_terminal()
    }

    /// How many bytes it has, if that is known.
    pub fn length(&self) -> Option<u64> {
        let path = if is_standard_input(&self.path) { Path::new("/dev/stdin") } else { &self.path };
        path.metadata().ok().filter(|file| file.is_file() && file.len() > 0).map(|file| file.len())
    }

    /// Adds to `events` what the next piece of input holds, waiting for input at most once.
    ///
    /// Returns how many bytes that was, or `None` if the stream had already ended.
    pub fn read(&mut self, events: &mut VecDeque<Event>) -> Result<Option<usize>, Failure> {
        let Some(mut reader) = self.reader.take().filter(|reader| !reader.has_stopped()) else {
            return Ok(None);
        };
        let piece = loop {
            match self.bytes.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result.map_err(|error| unreadable(&self.path, &error))?,
            }
        };
        let count = piece.len().min(self.piece);
        if count == 0 {
            events.extend(reader.finish());
        } else {
            events.extend(reader.push(&piece[..count]));
            self.bytes.consume(count);
            self.reader = Some(reader);
            if let Some(Event::Number(last)) = events.back() {
                self.piece = if last.bits() > 4096 { SMALL_PIECE } else { PIECE };
            }
        }
        Ok(Some(count))
    }
}
