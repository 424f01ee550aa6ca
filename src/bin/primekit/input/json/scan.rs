//! Walks JSON with serde_json, and sends on each value as it is met. It builds no tree.

use std::cell::Cell;
use std::io::{self, Read};
use std::sync::{Arc, mpsc::SyncSender};
use std::{collections::VecDeque, fmt};

use primekit::expression::Decoder;
use serde_core::de::{DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};

use crate::input::bytes::Bytes;

/// The only key of the map as which serde_json hands over the exact text of a wide number.
const NUMBER_KEY: &str = "$serde_json::private::Number";
/// serde_json holds a whole string or number in memory, so their length needs a limit.
const MAX_VALUE: usize = 1 << 20;

pub struct Found {
    pub value: Value,
    /// The nearest key above it.
    pub key: Option<Arc<str>>,
    pub is_in_array: bool,
    pub line: u64,
    /// How many bytes of the stream were read since the last one.
    pub bytes: usize,
}

pub enum Value {
    Number(String),
    Text(String),
    /// `null`, `true`, `false`, or the start of an object.
    Other(&'static str),
    /// The key itself, before its value.
    Key,
    /// The end of a value at the top, such as a line of JSON Lines.
    End,
    /// The last thing found.
    Fault(String),
}

/// How far the text has been read.
#[derive(Default)]
struct Place {
    line_ends: Cell<u64>,
    bytes: Cell<usize>,
    since_value: Cell<usize>,
}

/// Sends all that `head` and then `rest` hold, until no one listens.
pub fn scan(head: &[u8], rest: Bytes, sender: &SyncSender<Found>) {
    let (place, mut decoder) = (Place::default(), Decoder::default());
    let text = decoder.push(head).bytes().collect();
    let source = Text { rest, decoder, text, follows_end: false, place: &place };
    let mut json = serde_json::Deserializer::from_reader(source);
    let top = Walk { key: None, is_in_array: false, place: &place, sender };
    while json.end().is_err() {
        if let Err(error) = top.clone().deserialize(&mut json).and_then(|()| top.send(Value::End)) {
            let _: Result<(), serde_json::Error> = top.send(Value::Fault(error.to_string()));
            return;
        }
    }
}

/// The stream as UTF-8, a byte at a time, as serde_json takes it.
struct Text<'a> {
    rest: Bytes,
    decoder: Decoder,
    text: VecDeque<u8>,
    /// A number is known to be whole only at the next byte, so a line end counts one byte late.
    follows_end: bool,
    place: &'a Place,
}

impl Read for Text<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.text.is_empty() {
            let bytes = self.rest.next(usize::MAX)?;
            let count = bytes.len();
            let text = if count == 0 { self.decoder.finish() } else { self.decoder.push(bytes) };
            self.text.extend(text.as_bytes());
            self.rest.consume(count);
            self.place.bytes.set(self.place.bytes.get() + count);
            if count == 0 {
                break;
            }
        }
        let Place { line_ends, since_value, .. } = self.place;
        if since_value.replace(since_value.get() + 1) > MAX_VALUE {
            return Err(io::Error::other("over the limit of 1 MiB for one value"));
        }
        let (Some(slot), Some(byte)) = (buffer.first_mut(), self.text.pop_front()) else {
            return Ok(0);
        };
        line_ends.set(line_ends.get() + u64::from(self.follows_end));
        (*slot, self.follows_end) = (byte, byte == b'\n');
        Ok(1)
    }
}

#[derive(Clone)]
struct Walk<'a> {
    key: Option<Arc<str>>,
    is_in_array: bool,
    place: &'a Place,
    sender: &'a SyncSender<Found>,
}

impl Walk<'_> {
    fn send<E: Error>(&self, value: Value) -> Result<(), E> {
        self.place.since_value.set(0);
        let (line, bytes) = (self.place.line_ends.get() + 1, self.place.bytes.take());
        let found =
            Found { value, key: self.key.clone(), is_in_array: self.is_in_array, line, bytes };
        self.sender.send(found).map_err(E::custom)
    }
}

impl<'de> DeserializeSeed<'de> for Walk<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Walk<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    fn visit_u64<E: Error>(self, n: u64) -> Result<(), E> {
        self.send(Value::Number(n.to_string()))
    }

    fn visit_i64<E: Error>(self, n: i64) -> Result<(), E> {
        self.send(Value::Number(n.to_string()))
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<(), E> {
        self.send(Value::Text(text.into()))
    }

    fn visit_bool<E: Error>(self, value: bool) -> Result<(), E> {
        self.send(Value::Other(if value { "true" } else { "false" }))
    }

    fn visit_unit<E: Error>(self) -> Result<(), E> {
        self.send(Value::Other("null"))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut array: A) -> Result<(), A::Error> {
        while array.next_element_seed(Self { is_in_array: true, ..self.clone() })?.is_some() {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Result<(), A::Error> {
        let mut key = object.next_key::<String>()?;
        if key.as_deref() == Some(NUMBER_KEY) {
            return self.send(Value::Number(object.next_value()?));
        }
        self.send(Value::Other("an object"))?;
        while let Some(name) = key {
            let member = Self { key: Some(name.into()), is_in_array: false, ..self.clone() };
            member.send(Value::Key)?;
            object.next_value_seed(member)?;
            key = object.next_key()?;
        }
        Ok(())
    }
}
