//! Finds blocks of PEM, for the caller to decode. None is ever repeated in a message.

use alloc::string::String;

use super::report::{Event, Kept, Report};
use crate::expression::{ErrorKind, MAX_TOKEN};

const BEGIN: &str = "-----BEGIN ";
const END: &str = "-----END ";
const DASHES: &str = "-----";

/// The text before a block that starts in `text`, and the rest.
pub(super) fn split_at_block(text: &str) -> Option<(&str, &str)> {
    let is_candidate = text.contains('-') && !text.trim_start().starts_with('#');
    Some(text.split_at(is_candidate.then(|| text.find(BEGIN))??))
}

#[derive(Debug, Default)]
pub(super) struct Blocks(Option<Kept>);

impl Blocks {
    pub(super) fn is_open(&self) -> bool {
        self.0.is_some()
    }

    pub(super) fn open(&mut self, number: u64) {
        self.0 = Some(Kept { text: String::new(), number });
    }

    /// Adds a line to the open block. If that ends there, it returns any text after it.
    pub(super) fn take<'a>(&mut self, text: &'a str, report: &mut Report) -> Option<&'a str> {
        let end = text.find(END).map(|at| at + END.len()).map(|label| {
            text[label..].find(DASHES).map_or(text.len(), |at| label + at + DASHES.len())
        });
        let (inside, after) = text.split_at(end.unwrap_or(text.len()));
        let block = self.0.as_mut()?;
        if block.text.len() <= MAX_TOKEN {
            block.text.extend([inside.trim(), "\n"]);
        }
        let Kept { text, number: line } = self.0.take_if(|_| end.is_some())?;
        if report.options.openssl_events {
            report.give(Event::Pem { text: text.into(), line });
        } else {
            let words = "PEM is not read; print its numbers with openssl's -text -noout";
            report.refuse_unquoted(ErrorKind::Format.because(words), line);
        }
        Some(after).filter(|after| !after.trim().is_empty())
    }

    pub(super) fn finish(&mut self, report: &mut Report) {
        if let Some(block) = self.0.take() {
            let cause = ErrorKind::Format.because("PEM is cut short: it has no END line");
            report.refuse_unquoted(cause, block.number);
        }
    }
}
