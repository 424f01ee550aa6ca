//! A file or standard input. Its first characters tell JSON records from all that the library reads.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::{mem, time::Duration};

use primekit::expression::{self, Decoder, Reader};

use super::json::{self, Records};
use super::{bytes::Bytes, digest::Digest, event::Event, pem::Blocks, settings::Settings};
use crate::failure::Failure;

/// How much is parsed at a time. `9e9860` is 4 KiB once read, so this much can swell to 10 MB.
const PIECE: usize = 1 << 14;
/// The same at the start and after a wide number: an ABC file makes 4 KiB of every two bytes.
const SMALL_PIECE: usize = 1 << 10;
/// How long a pipe's first rows wait for the next, which may show that they are a table.
const PATIENCE: Duration = Duration::from_millis(250);

pub struct Stream {
    path: PathBuf,
    settings: Settings,
    kind: Kind,
    digest: Option<Digest>,
}

enum Kind {
    Unknown(Bytes),
    Text(Box<Text>),
    Json(Box<Records>),
    Ended,
}

struct Text {
    bytes: Bytes,
    reader: Reader,
    passer: Passer,
    /// What was read to tell the kind.
    head: Vec<u8>,
}

impl Stream {
    pub(super) fn open(path: PathBuf, settings: Settings) -> Result<Self, Failure> {
        let kind = Kind::Unknown(Bytes::new(open(&path)?));
        let mut stream = Self { path, settings, kind, digest: None };
        // GNU `factor` names each bad word.
        let names_each = stream.is_typed() || stream.settings.is_words();
        stream.digest = (!names_each).then(Digest::default);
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

    /// Adds to `events` what the next piece of input holds, and never waits for more once it has any.
    ///
    /// Returns how many bytes that was, or `None` if the stream had already ended.
    pub fn read(&mut self, events: &mut VecDeque<Event>) -> Result<Option<usize>, Failure> {
        let mut digest = self.digest.take();
        let mut give = |event| {
            if digest.as_mut().is_none_or(|digest| digest.keeps(&event)) {
                events.push_back(event);
            }
        };
        let count = self.advance(&mut give).map_err(|error| unreadable(&self.path, &error))?;
        match (count, digest) {
            (None, Some(digest)) => {
                events.extend(digest.finish());
                Ok(Some(0))
            }
            (count, digest) => {
                self.digest = digest;
                Ok(count)
            }
        }
    }

    fn advance(&mut self, give: &mut impl FnMut(Event)) -> io::Result<Option<usize>> {
        let (kind, count) = match mem::replace(&mut self.kind, Kind::Ended) {
            Kind::Unknown(bytes) => (self.decide(bytes)?, Some(0)),
            Kind::Text(text) => self.read_text(text, give)?,
            Kind::Json(mut records) => {
                let count = records.read(self.patience(), give);
                (Kind::Json(records), count)
            }
            Kind::Ended => (Kind::Ended, None),
        };
        self.kind = kind;
        Ok(count)
    }

    /// How long a line that is held back waits for the next. A file never keeps anyone waiting.
    fn patience(&self) -> Duration {
        match (self.is_typed(), self.length()) {
            (true, _) => Duration::ZERO,
            (_, Some(_)) => Duration::MAX,
            _ => PATIENCE,
        }
    }

    fn decide(&self, mut bytes: Bytes) -> io::Result<Kind> {
        let (mut head, mut text, mut decoder) = (Vec::new(), String::new(), Decoder::default());
        let is_json = loop {
            let piece = bytes.next(SMALL_PIECE)?;
            let count = piece.len();
            head.extend(piece);
            text += decoder.push(piece);
            bytes.consume(count);
            match json::starts(&text) {
                None if count > 0 && head.len() < PIECE => {}
                is_json => break is_json == Some(true) && !self.settings.join,
            }
        };
        if is_json {
            return Ok(Kind::Json(Box::new(Records::new(head, bytes, &self.settings)?)));
        }
        let (reader, takes_forms) = (self.settings.reader(), self.settings.takes_forms);
        let passer = Passer { takes_forms, blocks: Blocks::default(), follows_wide: true };
        Ok(Kind::Text(Box::new(Text { bytes, reader: reader.openssl_events(), passer, head })))
    }

    fn read_text(
        &self,
        mut text: Box<Text>,
        give: &mut impl FnMut(Event),
    ) -> io::Result<(Kind, Option<usize>)> {
        let Text { bytes, reader, passer, head } = &mut *text;
        let count = if !head.is_empty() {
            passer.pass(reader.push(head), give);
            mem::take(head).len()
        } else if reader.is_waiting()
            && self.length().is_none()
            && bytes.pauses_for(self.patience())
        {
            passer.pass(reader.flush(), give);
            0
        } else {
            let piece = if passer.follows_wide { SMALL_PIECE } else { PIECE };
            let next = if reader.has_stopped() { &[] } else { bytes.next(piece)? };
            let count = next.len();
            if count == 0 {
                passer.pass(mem::take(reader).finish(), give);
                passer.blocks.finish(give);
                return Ok((Kind::Ended, Some(0)));
            }
            passer.pass(reader.push(next), give);
            bytes.consume(count);
            count
        };
        Ok((Kind::Text(text), Some(count)))
    }
}

/// Passes the reader's events on.
struct Passer {
    takes_forms: bool,
    blocks: Blocks,
    /// The last number was wide, or none has come yet.
    follows_wide: bool,
}

impl Passer {
    fn pass(
        &mut self,
        events: impl Iterator<Item = expression::Event>,
        give: &mut impl FnMut(Event),
    ) {
        for event in events {
            if let expression::Event::Number(number) = &event {
                self.follows_wide = number.bits() > 4096;
                // Making a word's event afresh is quicker than moving it.
                if let Some(word) = number.to_u64() {
                    give(Event::Number(word.into()));
                    continue;
                }
            }
            translate(event, self.takes_forms, &mut self.blocks, give);
        }
    }
}

/// Gives what an event of the library means to the command.
#[inline]
pub(super) fn translate(
    event: expression::Event,
    takes_forms: bool,
    blocks: &mut Blocks,
    give: &mut impl FnMut(Event),
) {
    match event {
        expression::Event::Number(number) => give(Event::Number(number)),
        expression::Event::Refused(error) => give(Event::of_error(&error, takes_forms, "")),
        expression::Event::Note(note) => give(Event::note(note.to_string(), note.is_warning())),
        expression::Event::Field { number, is_order } => blocks.field(number, is_order, give),
        expression::Event::Pem { text, line } => blocks.block(&text, line, give),
        _ => unreachable!("the command and its library know the same events"),
    }
}

/// Opens a file, or standard input for `-`.
fn open(path: &Path) -> Result<Box<dyn Read + Send>, Failure> {
    if is_standard_input(path) {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).map_err(|error| unreadable(path, &error))?))
}

fn unreadable(path: &Path, error: &io::Error) -> Failure {
    let name = if is_standard_input(path) { Path::new("standard input") } else { path };
    Failure::new(format_args!("cannot read {}: {error}", name.display()))
}

fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}
