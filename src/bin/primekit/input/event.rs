//! What the input holds, in the command's terms.

use primekit::expression::{Error, ErrorKind, Number};
use primekit::forms::{Form, MAX_FORM_BITS};

#[derive(Debug)]
pub enum Event {
    Number(Number),
    /// The q of parameters, which is to be prime even where p is to be safe.
    Order(Number),
    /// Too wide for a `Number`.
    Form(Form),
    Refused(Box<Refusal>),
    /// Text was skipped. If it held a digit, not every number may have been tested.
    Note {
        message: Box<str>,
        holds_digit: bool,
    },
}

#[derive(Debug)]
pub struct Refusal {
    pub kind: ErrorKind,
    pub message: String,
}

impl Event {
    pub fn refusal(kind: ErrorKind, message: String) -> Self {
        Self::Refused(Box::new(Refusal { kind, message }))
    }

    pub fn note(message: String, holds_digit: bool) -> Self {
        Self::Note { message: message.into(), holds_digit }
    }

    /// The event for what the reader refused. `place` starts its message.
    pub fn of_error(error: &Error, takes_forms: bool, place: &str) -> Self {
        match (error.kind(), error.form()) {
            (_, Some(form)) if takes_forms => Self::Form(form),
            (kind @ ErrorKind::TooWide, _) if takes_forms => Self::refusal(
                kind,
                format!(
                    "{place}{error}; k*2^n+1 and k*2^n-1, with k below 2^64, may have \
                     {MAX_FORM_BITS} bits (2^{})",
                    MAX_FORM_BITS.ilog2()
                ),
            ),
            (kind, _) => Self::refusal(kind, format!("{place}{error}")),
        }
    }
}
