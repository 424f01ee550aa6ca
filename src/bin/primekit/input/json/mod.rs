//! JSON records. A key is to them what a column is to a table.

mod index;
mod scan;

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::{io, thread, time::Duration};

use primekit::expression::{ErrorKind, Points, Reader};

use super::{bytes::Bytes, event::Event, settings::Settings};
use index::Head;
use scan::{Found, Value};

/// So many values wait between the threads, and go into one batch.
const QUEUE: usize = 256;
/// So many keys are kept for a message.
const MAX_KEYS: usize = 12;

/// Whether text that starts with `head` is JSON with a key or a string. `None` if it cannot tell yet.
/// An array of bare numbers is a list like any other.
pub fn starts(head: &str) -> Option<bool> {
    let head = head.trim_start();
    let rest = head.trim_start_matches(|c: char| c.is_whitespace() || "[{}],".contains(c));
    match head.chars().next()? {
        '[' | '{' => Some(rest.chars().next()? == '"'),
        _ => Some(false),
    }
}

pub struct Records {
    /// `None` once nothing more is to be read.
    found: Option<Receiver<Found>>,
    /// In lower case.
    chosen: Option<String>,
    /// For strings, and for numbers, which are decimal whatever the options.
    readers: [Reader; 2],
    takes_forms: bool,
    /// `None` once the user has chosen.
    head: Option<Head>,
    keys: Vec<Arc<str>>,
    has_data: bool,
}

impl Records {
    pub fn new(head: Vec<u8>, rest: Bytes, settings: &Settings) -> io::Result<Self> {
        let (sender, found) = mpsc::sync_channel(QUEUE);
        // serde_json pulls its input and the pipeline pulls its numbers, so one needs a thread.
        thread::Builder::new().spawn(move || scan::scan(&head, rest, &sender))?;
        let chosen = settings.column.as_ref().filter(|name| !name.eq_ignore_ascii_case("all"));
        Ok(Self {
            found: Some(found),
            chosen: chosen.map(|name| name.to_lowercase()),
            readers: [settings.reader(), Reader::new().points(Points::Decimal)],
            takes_forms: settings.takes_forms,
            head: settings.column.is_none().then(Head::default),
            keys: Vec::new(),
            has_data: false,
        })
    }

    /// Gives what has come, waiting for it at most once. Returns its bytes, or `None` at the end.
    pub fn read(&mut self, patience: Duration, give: &mut impl FnMut(Event)) -> Option<usize> {
        let found = self.found.take()?;
        let is_waiting = self.head.as_ref().is_some_and(|head| !head.held.is_empty());
        let first = match found.recv_timeout(if is_waiting { patience } else { Duration::MAX }) {
            Ok(first) => Some(first),
            Err(RecvTimeoutError::Timeout) => {
                self.release(give);
                None
            }
            Err(RecvTimeoutError::Disconnected) => {
                self.finish(give);
                return Some(0);
            }
        };
        let mut bytes = 0;
        for next in first.into_iter().chain(found.try_iter().take(QUEUE)) {
            bytes += next.bytes;
            if let Err(refusal) = self.take(&next, give) {
                give(refusal);
                return Some(bytes);
            }
        }
        self.found = Some(found);
        Some(bytes)
    }

    /// An error ends the reading.
    fn take(&mut self, found: &Found, give: &mut impl FnMut(Event)) -> Result<(), Event> {
        match (&found.value, &found.key) {
            (Value::Fault(fault), _) => {
                self.release(give);
                let words = format!("not valid JSON, so the rest is not read: {fault}");
                return Err(Event::refusal(ErrorKind::Format, words));
            }
            (Value::Key, Some(key)) if self.keys.len() < MAX_KEYS && !self.keys.contains(key) => {
                self.keys.push(key.clone());
            }
            _ => {}
        }
        if let Some(event) = self.event(found) {
            self.has_data |= !matches!(event, Event::Note { .. });
            let key = found.key.as_ref().filter(|_| !found.is_in_array);
            let Some(head) = &mut self.head else {
                give(event);
                return Ok(());
            };
            if !head.hold(event, key) {
                let words = format!(
                    "line {}: a key counts up by one, so it may be an index; choose with --column \
                     KEY or --column all. The keys are {}. The rest is not read",
                    found.line,
                    self.key_names()
                );
                return Err(Event::refusal(ErrorKind::Ambiguous, words));
            }
        }
        if self.head.as_ref().is_some_and(|head| head.is_clear(matches!(found.value, Value::End))) {
            self.release(give);
        }
        Ok(())
    }

    /// What a value gives, if anything.
    fn event(&self, Found { value, key, line, .. }: &Found) -> Option<Event> {
        if let (Value::Number(_), None, Some(_)) = (value, key, &self.chosen) {
            let words =
                format!("line {line}: a number under no key; leave out --column to read it");
            return Some(Event::refusal(ErrorKind::Ambiguous, words));
        }
        let key = key.as_deref().unwrap_or_default();
        // Without a choice, a key that has had a number must have one again.
        let must_be_number = match &self.chosen {
            Some(name) if key.to_lowercase() != *name => return None,
            Some(_) => true,
            None => self.head.as_ref().is_some_and(|head| head.has_had_number(key)),
        };
        let refusal = |what: &str| {
            Event::refusal(ErrorKind::NotANumber, format!("line {line}: {what}, not a number"))
        };
        let skipped = |what: &str| {
            let words = "whose digits are not read; choose a key with --column";
            Event::note(format!("line {line}: note: skipped {what}, {words}"), true)
        };
        let read = |reader: &Reader, text| {
            let refuse =
                |error| Event::of_error(&error, self.takes_forms, &format!("line {line}: "));
            reader.parse(text).map_or_else(refuse, Event::Number)
        };
        match value {
            Value::Number(text) => Some(read(&self.readers[1], text)),
            Value::Text(text) => {
                // The reader would take these for a label, or for hex pairs.
                let is_words =
                    text.contains(['=', ':']) && (text.len() <= 8 || text.contains([' ', '=']));
                let event = if is_words { refusal("text") } else { read(&self.readers[0], text) };
                let is_meant =
                    !is_words && text.trim_start_matches(['-', ' ']).starts_with(char::is_numeric);
                match event {
                    Event::Refused(_) if !must_be_number && !is_meant => {
                        text.contains(char::is_numeric).then(|| skipped("a string"))
                    }
                    event => Some(event),
                }
            }
            Value::Other(what) => must_be_number.then(|| refusal(what)),
            Value::Key if self.chosen.is_none() && key.starts_with(char::is_numeric) => {
                Some(skipped("a key"))
            }
            _ => None,
        }
    }

    fn release(&mut self, give: &mut impl FnMut(Event)) {
        self.head.iter_mut().flat_map(|head| head.held.drain(..)).for_each(give);
    }

    fn finish(&mut self, give: &mut impl FnMut(Event)) {
        self.release(give);
        if !self.has_data {
            let cause = match &self.chosen {
                Some(name) => {
                    format!("no key is named {name:?}; the keys are {}", self.key_names())
                }
                None => "no numbers found in the JSON".into(),
            };
            give(Event::refusal(ErrorKind::NoNumbers, cause));
        }
    }

    fn key_names(&self) -> String {
        self.keys.iter().map(|key| format!("\"{key:.40}\"")).collect::<Vec<_>>().join(", ")
    }
}
