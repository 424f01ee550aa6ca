//! Reads what `prove --json` writes: objects with a `certificate` and its `n`, one after another.
//!
//! Each string is read where it lies and all else is skipped, so junk builds no tree of values.

use std::fmt;

use primekit::U32768;
use primekit::certificate::Certificate;
use primekit::expression::Decoder;
use serde_core::de::{
    Deserialize, DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, Unexpected, Visitor,
};

pub struct Record {
    pub certificate: Certificate,
    /// The number that the certificate is said to be for.
    pub n: Option<U32768>,
}

/// The text, if it starts with an object or an array of them. PowerShell's `>` saves it as UTF-16.
pub fn json_text(bytes: &[u8]) -> Option<String> {
    let (mut decoder, mut text) = (Decoder::default(), String::with_capacity(bytes.len()));
    for piece in bytes.chunks(1 << 12) {
        // U+FFFD would triple a file of junk.
        text += &decoder.push(piece).replace(char::REPLACEMENT_CHARACTER, "?");
    }
    text += decoder.finish();
    text.trim_start_matches([' ', '\t', '\r', '\n', '[']).starts_with('{').then_some(text)
}

/// The records of the text, up to the first error.
pub fn read(json: &str) -> impl Iterator<Item = serde_json::Result<Record>> {
    serde_json::Deserializer::from_str(json).into_iter()
}

impl<'de> Deserialize<'de> for Record {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(RecordVisitor)
    }
}

struct RecordVisitor;

impl<'de> Visitor<'de> for RecordVisitor {
    type Value = Record;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object, as `primekit prove --json` writes")
    }

    /// By default the error quotes the whole string.
    fn visit_str<E: Error>(self, _: &str) -> Result<Record, E> {
        Err(E::invalid_type(Unexpected::Other("string"), &self))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Record, A::Error> {
        let (mut certificate, mut n) = (None, None);
        let known = |key: &str| Ok(["certificate", "n"].into_iter().find(|&name| name == key));
        while let Some(key) = map.next_key_seed(Text("a key", known))? {
            match key {
                Some(key @ "certificate") if certificate.is_none() => {
                    let parse = |text: &str| Certificate::parse(text).map_err(|e| e.to_string());
                    certificate = Some(map.next_value_seed(Text(key, parse))?);
                }
                Some(key @ "n") if n.is_none() => {
                    let parse = |text: &str| text.parse::<U32768>().map_err(|e| e.to_string());
                    n = Some(map.next_value_seed(Text(key, parse))?);
                }
                Some(key) => return Err(Error::duplicate_field(key)),
                None => map.next_value::<IgnoredAny>().map(drop)?,
            }
        }
        let certificate = certificate.ok_or_else(|| Error::missing_field("certificate"))?;
        Ok(Record { certificate, n })
    }
}

/// A string's name, and the function that reads it.
struct Text<F>(&'static str, F);

impl<'de, T, F: FnOnce(&str) -> Result<T, String>> DeserializeSeed<'de> for Text<F> {
    type Value = T;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<T, D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl<T, F: FnOnce(&str) -> Result<T, String>> Visitor<'_> for Text<F> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` as a string", self.0)
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<T, E> {
        let Self(name, read) = self;
        read(text).map_err(|cause| E::custom(format_args!("{cause}; in the `{name}` that ends")))
    }
}
