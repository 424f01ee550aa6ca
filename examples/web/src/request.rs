//! A view's fields, read by the command's own reader.

use alloc::string::{String, ToString};
use core::fmt::Display;

use primekit::U32768;
use primekit::expression::{self, ErrorKind};
use serde_json::{Value, json};

use crate::host;

/// How many characters of a field a message repeats.
const QUOTED: usize = 60;

/// The type that holds every number. The library narrows each value by itself.
pub type Wide = U32768;

/// Texts by the name of their field.
pub struct Request(Value);

impl Request {
    pub fn parse(json: &[u8]) -> Result<Self, Refusal> {
        serde_json::from_slice(json).map(Self).map_err(Refusal::general)
    }

    /// A missing field is empty.
    pub fn text(&self, field: &str) -> &str {
        self.0[field].as_str().unwrap_or_default()
    }

    pub fn number(&self, field: &'static str) -> Result<Wide, Refusal> {
        read(field, self.text(field))
    }

    /// A count, a seed or the like.
    pub fn small<T: TryFrom<u64>>(&self, field: &'static str) -> Result<T, Refusal> {
        let value = self.number(field)?.to_u64().and_then(|word| word.try_into().ok());
        let bits = 8 * size_of::<T>();
        value.ok_or_else(|| Refusal::of(field, format_args!("must be below 2^{bits}")))
    }
}

/// Reads `text`, which is all or part of `field`.
pub fn read(field: &'static str, text: &str) -> Result<Wide, Refusal> {
    // The reader's words for some causes name options of the command.
    let number = expression::parse(text).map_err(|error| match error.kind() {
        ErrorKind::Empty => Refusal::of(field, "empty, where a number should be"),
        ErrorKind::BareHex => Refusal::quoting(field, text, "not a number; hex needs 0x in front"),
        ErrorKind::Date => {
            let cause =
                "a date or a time, not a number; to calculate, put spaces around an operator";
            Refusal::quoting(field, text, cause)
        }
        kind => Refusal::quoting(field, text, kind),
    })?;
    Ok(number.to_uint().expect("the widest type holds any number"))
}

/// Why a field is not used, or a request gets no more of an answer. The page adds the field's name.
pub struct Refusal {
    field: Option<&'static str>,
    message: String,
}

impl Refusal {
    pub fn of(field: &'static str, message: impl Display) -> Self {
        Self { field: Some(field), ..Self::general(message) }
    }

    pub fn quoting(field: &'static str, text: &str, cause: impl Display) -> Self {
        let mut characters = text.trim().chars();
        let mut start: String = characters.by_ref().take(QUOTED).collect();
        start.extend(characters.next().map(|_| "..."));
        Self::of(field, format_args!("{start:?}: {cause}"))
    }

    pub fn unlisted_method() -> Self {
        Self::of("method", "choose one from the list")
    }

    pub fn general(message: impl Display) -> Self {
        Self { field: None, message: message.to_string() }
    }

    pub fn send(&self) {
        host::send(&json!({ "type": "refusal", "field": self.field, "message": self.message }));
    }

    /// Says that the work goes on with another value, and returns that.
    pub fn instead<T: Display>(self, value: T) -> T {
        let message = format_args!("{}. {value} is used instead.", self.message).to_string();
        Self { message, ..self }.send();
        value
    }
}
