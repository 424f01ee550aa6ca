//! One number over many lines or blocks, as RFCs and lists of large primes print it.

use alloc::string::String;
use core::mem::take;

use super::prose::{self, Line};
use super::{footer::Footer, label};
use crate::expression::{ErrorKind, MAX_TOKEN, literal, note::Doubt, stream::report::Report};

/// A line's numbers all come at once, so memory bounds how many it may have.
const MAX_LABELS: usize = 1024;

#[derive(Debug, Default)]
pub(super) struct Joined {
    text: String,
    /// The line on which it starts.
    line: u64,
    /// A part of it has been refused.
    is_spoiled: bool,
}

impl Joined {
    pub(super) fn take(&mut self, text: &str, footer: &mut Footer, report: &mut Report) {
        let line = report.line();
        // Hex is part of the number even without `--hex`, and gets it refused.
        match prose::classify(text, true) {
            Line::Blank => {}
            Line::Label { .. } => self.finish(report),
            Line::Labelled { values, .. } if values.matches(label::STUB).count() > MAX_LABELS => {
                report.refuse(
                    ErrorKind::TooLong.because("too many labels on a line for --join"),
                    text,
                    line,
                );
            }
            Line::Labelled { values, .. } => {
                for value in prose::without_comment(&values).split(label::STUB) {
                    self.finish(report);
                    self.append(value, line);
                }
            }
            kind @ (Line::Prose | Line::Suspect) if self.text.is_empty() => {
                report.title(text, kind == Line::Suspect, line);
            }
            Line::Prose if prose::is_wording(text) && footer.has_room() => footer.push(text, line),
            Line::Numbers | Line::Prose | Line::Suspect => {
                if let Some((_, skipped)) = footer.take().next().filter(|_| !self.text.is_empty()) {
                    report.warn(Doubt::JoinedAcrossText, "", skipped);
                }
                self.append(prose::without_comment(text), line);
            }
        }
    }

    pub(super) fn spoil(&mut self) {
        self.is_spoiled = true;
    }

    fn append(&mut self, text: &str, line: u64) {
        if self.text.is_empty() {
            self.line = line;
        }
        // A backslash stays only at the very end, where it shows that the rest is missing.
        self.text.truncate(self.text.trim_end_matches('\\').len());
        if self.text.len() <= MAX_TOKEN {
            self.text
                .extend(text.chars().filter(|&c| !c.is_whitespace() && !literal::is_wrapping(c)));
        }
    }

    pub(super) fn finish(&mut self, report: &mut Report) {
        let Self { text, line, is_spoiled } = take(self);
        let text =
            if text.len() > MAX_TOKEN { &text } else { text.trim_end_matches([',', ';', '.']) };
        if !text.is_empty() && !is_spoiled {
            report.read(text, report.options, line);
        }
    }
}
