//! Reads what `prove --json` writes: objects with a `certificate` and its `n`, one after another.
//!
//! Each string is read where it lies and all else is skipped, so junk builds no tree of values.

use std::fmt;

use primekit::U32768;
use primekit::certificate::Certificate;
use serde_core::de::{
    Deserialize, DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, Unexpected, Visitor,
};

pub struct Record {
    pub certificate: Certificate,
    /// The number that the certificate is said to be for.
    pub n: Option<U32768>,
}

/// Whether the text starts with an object, or an array of them, in any encoding.
pub fn is_json(bytes: &[u8]) -> bool {
    let is_lead = |byte: &u8| b"\0\xef\xbb\xbf\xfe\xff \t\r\n[".contains(byte);
    bytes.iter().find(|byte| !is_lead(byte)) == Some(&b'{')
}

/// JSON as UTF-8 with no byte-order mark. PowerShell's `>` saves it as UTF-16.
pub fn to_utf8(mut bytes: Vec<u8>) -> Vec<u8> {
    let unit: Option<fn([u8; 2]) -> u16> = match bytes[..] {
        [0xff, 0xfe, ..] | [_, 0, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, ..] => Some(u16::from_be_bytes),
        _ => None,
    };
    if let Some(unit) = unit {
        let units = char::decode_utf16(bytes.as_chunks().0.iter().copied().map(unit));
        bytes = units.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect::<String>().into();
    }
    if bytes.starts_with("\u{feff}".as_bytes()) {
        bytes.drain(..3);
    }
    bytes
}

/// The records of UTF-8 text, up to the first error.
pub fn read(json: &[u8]) -> impl Iterator<Item = serde_json::Result<Record>> {
    serde_json::Deserializer::from_slice(json).into_iter()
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
