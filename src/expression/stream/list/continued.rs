//! One number over several lines: `bc` ends each in a backslash, and OpenSSL in a colon.

use super::items::without_comment;
use crate::expression::stream::report::{Kept, Line};
use crate::expression::{MAX_TOKEN, literal::is_hex_pairs};

#[derive(Debug, Default)]
pub(super) struct Continued(Option<Kept>);

impl Continued {
    pub(super) fn is_open(&self) -> bool {
        self.0.is_some()
    }

    /// Gives `whole` each line that is now complete. One that is cut short keeps its last mark.
    pub(super) fn take(&mut self, line: Line, mut whole: impl FnMut(Line)) {
        let text = line.text.trim();
        let is_pairs = is_hex_pairs(text);
        let is_cut = |start: &mut Kept| text.is_empty() || start.text.ends_with(':') && !is_pairs;
        if let Some(start) = self.0.take_if(is_cut) {
            whole(start.line());
        }
        let is_digit = |c: char| c.is_ascii_hexdigit();
        let is_wrapped = text.strip_suffix('\\').is_some_and(|start| start.ends_with(is_digit));
        // One pair and a colon alone is a label.
        let has_pairs = is_pairs && text.ends_with(':') && (text.len() > 3 || self.is_open());
        let goes_on = has_pairs || is_wrapped && without_comment(text) == text;
        match &mut self.0 {
            None if goes_on => self.0 = Some(line.part(line.text.trim_end()).into()),
            None => whole(line),
            Some(start) => {
                if start.text.len() <= MAX_TOKEN {
                    start.text.truncate(start.text.trim_end_matches('\\').len());
                    start.text.push_str(text);
                }
                if !goes_on {
                    self.finish(whole);
                }
            }
        }
    }

    pub(super) fn finish(&mut self, mut whole: impl FnMut(Line)) {
        if let Some(start) = self.0.take() {
            whole(start.line());
        }
    }
}
