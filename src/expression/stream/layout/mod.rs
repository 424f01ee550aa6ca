//! Decides what each line is, and hands it to what reads that kind.

#[cfg(feature = "cli")]
mod argument;
mod footer;
mod join;
mod keys;
mod label;
mod openssl;
mod pem;
mod prose;
mod sieve;
#[cfg(feature = "cli")]
mod table;

use alloc::string::String;

use super::{Listing, list::List};
use crate::expression::{ErrorKind, literal};
#[cfg(feature = "cli")]
pub(in crate::expression) use argument::read_argument;
use footer::Footer;
use join::Joined;
use keys::Keys;
use prose::Line;
pub(super) use prose::{is_punctuation, starts_number};
use sieve::Sieve;
#[cfg(feature = "cli")]
pub(super) use table::Table;

/// How text starts that is not read, and the message that names it.
const FOREIGN: [(&str, &str); 6] = [
    ("{\\rtf", "rich text (RTF) is not read; save it as plain text"),
    ("PuTTY-User-Key-File", "a PuTTY key is not read; convert it with puttygen"),
    ("---- BEGIN SSH2", "an SSH2 key is not read; convert it with ssh-keygen -i"),
    ("ssh-rsa AAAA", SSH_KEY),
    ("ssh-ed25519 AAAA", SSH_KEY),
    ("ecdsa-sha2-nistp", SSH_KEY),
];
const SSH_KEY: &str = "an OpenSSH key is not read; print its numbers with: \
                       ssh-keygen -e -m PKCS8 -f FILE | openssl pkey -pubin -text -noout";

#[derive(Debug, Default)]
pub(super) struct Layout {
    pub(super) list: List,
    #[cfg(feature = "cli")]
    pub(super) table: Option<Table>,
    keys: Keys,
    sieve: Option<Sieve>,
    joined: Joined,
    footer: Footer,
    past_titles: bool,
    open_label: Option<OpenLabel>,
}

/// What becomes of the rest of a line that was too long to hold.
pub(super) enum Rest {
    Flows,
    Labelled,
    Skipped,
}

/// A label that has had no value yet.
#[derive(Debug)]
struct OpenLabel {
    text: String,
    line: u64,
    /// It ends in a colon, so it may head prose, or labels that are indented further.
    may_be_heading: bool,
}

impl Layout {
    pub(super) fn takes_whole_lines(&self) -> bool {
        self.is_table() || self.list.options().join || self.sieve.is_some() || self.keys.is_busy()
    }

    /// Whether a line that starts as a number does is one of numbers, with nothing to settle first.
    pub(super) fn lets_numbers_flow(&self) -> bool {
        self.past_titles
            && self.footer.is_empty()
            && self.open_label.is_none()
            && !self.takes_whole_lines()
    }

    fn is_table(&self) -> bool {
        #[cfg(feature = "cli")]
        return self.table.is_some();
        #[cfg(not(feature = "cli"))]
        false
    }

    /// Takes a line, or the start of a long one.
    pub(super) fn take(&mut self, text: &str, is_whole: bool) -> Rest {
        // The usual line under `--hex`.
        if self.lets_numbers_flow() && literal::is_hex(text) {
            self.list.push_text(text);
            return Rest::Flows;
        }
        let (is_table, report) = (self.is_table(), self.list.report());
        if let Some((_, words)) =
            FOREIGN.iter().find(|(start, _)| text.trim_start().starts_with(start))
        {
            report.stop(ErrorKind::Format.because(*words));
            return Rest::Skipped;
        }
        if self.keys.take(text, is_table, report) {
            self.past_titles = true;
            self.footer.skip(report);
            return Rest::Skipped;
        }
        if !is_whole && (is_table || report.options.join || self.sieve.is_some()) {
            self.joined.spoil();
            report.refuse(
                ErrorKind::TooLong.because("over the limit of 1 MiB for one line"),
                text,
                report.line(),
            );
            return Rest::Skipped;
        }
        #[cfg(feature = "cli")]
        if let Some(table) = &mut self.table {
            table.take(text, report);
            return Rest::Skipped;
        }
        match Sieve::from_header(text, self.past_titles).filter(|_| is_whole) {
            Some(Ok(sieve)) => {
                self.sieve = Some(sieve);
                report.pass_over_text();
            }
            Some(Err(cause)) => report.stop(cause),
            None => match &self.sieve {
                Some(sieve) => sieve.read_row(text, report),
                None if report.options.join => self.joined.take(text, &mut self.footer, report),
                None => return self.take_free_text(text, is_whole),
            },
        }
        Rest::Skipped
    }

    /// Takes a further part of a long line with labels.
    pub(super) fn take_labelled(&mut self, text: &str) -> Rest {
        self.list.push_text(&label::without_labels(text).0);
        Rest::Labelled
    }

    /// Takes a line of a file that has no format.
    fn take_free_text(&mut self, text: &str, is_whole: bool) -> Rest {
        let (options, line) = (self.list.options(), self.list.report().line());
        let kind = prose::classify(text, options.hex);
        self.past_titles |= self.list.report().has_numbers;
        if kind == Line::Prose {
            self.open_label.take_if(|label| label.may_be_heading);
        }
        match kind {
            Line::Blank => self.list.push_text(text),
            _ if options.white_space_only => self.numbers(text),
            Line::Numbers => self.numbers(text),
            Line::Labelled { values, has_index } => {
                self.close_label(text);
                if has_index {
                    self.list.shape().labelled_index();
                }
                self.numbers(&values);
                return Rest::Labelled;
            }
            Line::Label { may_be_heading } if self.past_titles || !may_be_heading => {
                self.close_label(text);
                self.open_label = Some(OpenLabel { text: text.into(), line, may_be_heading });
            }
            kind if !self.past_titles && self.open_label.is_none() => {
                self.list.shape().title(text);
                self.list.report().title(text, kind == Line::Suspect, line);
                return Rest::Skipped;
            }
            Line::Prose if is_whole && self.may_be_footer(text) => self.footer.push(text, line),
            Line::Label { .. } | Line::Prose | Line::Suspect => self.numbers(text),
        }
        Rest::Flows
    }

    fn may_be_footer(&self, text: &str) -> bool {
        let can_wait = self.list.options().listing != Listing::AtOnce && self.footer.has_room();
        can_wait && self.open_label.is_none() && prose::is_wording(text)
    }

    /// Reads `text` as numbers. What was held as a footer is none, then.
    fn numbers(&mut self, text: &str) {
        (self.past_titles, self.open_label) = (true, None);
        self.footer.take().for_each(|(held, line)| self.list.replay(&held, line));
        self.list.push_text(text);
    }

    /// Refuses a label that has had no value, now that `next` follows it.
    fn close_label(&mut self, next: &str) {
        let indent = |text: &str| text.len() - text.trim_start().len();
        if let Some(label) = self.open_label.take()
            && !(label.may_be_heading && indent(next) > indent(&label.text))
        {
            self.list.report().refuse(ErrorKind::Unfinished, label.text.trim(), label.line);
        }
    }

    pub(super) fn finish(&mut self) {
        if self.list.has_stopped() {
            return;
        }
        self.list.finish();
        self.close_label("");
        let report = self.list.report();
        self.keys.finish(report);
        self.joined.finish(report);
        #[cfg(feature = "cli")]
        if let Some(table) = &mut self.table {
            table.finish(report);
        }
        self.footer.skip(report);
        report.finish();
    }
}
