//! What a message may repeat of its user's text.

use alloc::string::String;
use core::fmt;

/// How many characters a message shows.
const SHOWN: usize = 60;

/// It displays in quotes, with control characters escaped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Excerpt {
    Shown(String),
    /// So many characters, which could be part of a key.
    Withheld(usize),
}

impl Excerpt {
    pub(super) fn of(text: &str) -> Self {
        let end = |count| text.char_indices().nth(count).map_or(text.len(), |(end, _)| end);
        // A key that starts within what is shown is known by what follows.
        if may_hold_key(&text[..end(2 * SHOWN)]) {
            return Self::Withheld(text.chars().count());
        }
        let shown = &text[..end(SHOWN)];
        Self::Shown([shown, if shown.len() < text.len() { "..." } else { "" }].concat())
    }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Shown(text) => write!(f, "{text:?}"),
            Self::Withheld(count) => write!(f, "({count} characters, not shown)"),
        }
    }
}

/// Whether `text` has the digits of 128 bits, hex in pairs or blocks, base 64, or raw bytes.
fn may_hold_key(text: &str) -> bool {
    let count = |run: &str, test: fn(&u8) -> bool| run.bytes().filter(test).count();
    let is_hex = |run: &str| {
        let digits = count(run, u8::is_ascii_hexdigit);
        (digits >= 32 || digits >= 10 && run.matches(':').count() >= 4) && 2 * digits > run.len()
    };
    let is_base64 = |run: &str| {
        let (upper, lower) =
            (count(run, u8::is_ascii_uppercase), count(run, u8::is_ascii_lowercase));
        upper >= 3 && lower >= 1 && (run.len() >= 16 || run.ends_with('='))
    };
    let runs = |marks: &'static str| {
        text.split(move |c: char| !c.is_ascii_alphanumeric() && !marks.contains(c))
    };
    let hex_blocks =
        runs("").filter(|run| run.len() >= 8 && count(run, u8::is_ascii_hexdigit) == run.len());
    let broken = text.matches(char::REPLACEMENT_CHARACTER).count();
    let is_binary =
        broken >= 8 || broken > 0 && text.contains(|c: char| c.is_control() && !c.is_whitespace());
    is_binary || runs(":").any(is_hex) || runs("+/=").any(is_base64) || hex_blocks.count() >= 4
}
