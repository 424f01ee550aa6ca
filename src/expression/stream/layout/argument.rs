//! One argument of the command, which is one number, perhaps with a label.

use alloc::{vec, vec::Vec};

use super::prose::{self, Line};
use super::{label, openssl};
use crate::expression::note::{Doubt, Remark};
use crate::expression::stream::{Event, Options, cell};
use crate::expression::{Error, Note};

pub(in crate::expression) fn read_argument(text: &str, options: Options) -> Vec<Event> {
    let read = |text: &str| cell::read(text, options);
    let outcome = match openssl::hex_field(text, options.hex) {
        Some(outcome) => outcome,
        None => read(text).or_else(|cause| match prose::classify(text, options.hex) {
            Line::Labelled { values, .. }
                if !options.white_space_only && !values.contains([label::STUB, '[']) =>
            {
                read(&values)
            }
            _ => Err(cause),
        }),
    };
    match outcome {
        // Nobody types a time of day as an argument.
        Ok((number, None | Some(Doubt::Time))) => vec![Event::Number(number)],
        Ok((number, Some(doubt))) => {
            vec![Event::Number(number), Event::Note(Note::new(Remark::Doubt(doubt), text, None))]
        }
        Err(cause) => match cause.form() {
            Some(form) => vec![Event::Form(form)],
            None => vec![Event::Refused(Error::new(cause, text, None))],
        },
    }
}
