//! What the reader says of text that it does not refuse.

use alloc::boxed::Box;
use core::fmt;

use super::excerpt::Excerpt;

/// Something about a stream that its user should know, though nothing was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note(Box<(Remark, Excerpt, Option<u64>)>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Remark {
    /// With so many more lines of text.
    Title(u64),
    Footer(u64),
    /// So many refusals.
    Unlisted(u64),
    UnmarkedUtf16,
    Doubt(Doubt),
}

/// A second way to read the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Doubt {
    Blocks,
    Counter,
    Dash,
    Date,
    DecimalComma,
    DetachedPlus,
    DigitsAndNuls,
    ErrorCell,
    #[cfg(feature = "cli")]
    GroupingComma,
    GroupingPoint,
    HexModulus,
    IndexHeader,
    JoinedAcrossText,
    Lakh,
    NumberInTitle,
    #[cfg(feature = "cli")]
    Ragged,
    SpacedGroups,
    Time,
    Wrapped,
}

impl Note {
    pub(super) fn new(remark: Remark, text: &str, line: Option<u64>) -> Self {
        Self(Box::new((remark, Excerpt::of(text), line)))
    }

    /// Whether the text can be read in another way too, so that the numbers may not be those meant.
    ///
    /// ```
    /// use primekit::expression::{Event, Reader};
    ///
    /// let is_warning = |event| matches!(event, Event::Note(note) if note.is_warning());
    /// assert!(Reader::new().push(b"97.000\n").any(is_warning));
    /// assert!(!Reader::new().push(b"Some primes\n97\n").any(is_warning));
    /// ```
    pub fn is_warning(&self) -> bool {
        matches!(self.0.0, Remark::Doubt(_))
    }

    /// Counts one more line into a title.
    pub(super) fn extend_title(&mut self) {
        if let Remark::Title(more) = &mut self.0.0 {
            *more += 1;
        }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (remark, text, line) = &*self.0;
        if let Some(line) = line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(if self.is_warning() { "warning: " } else { "note: " })?;
        let (part, more) = match *remark {
            Remark::Title(more) => ("title", more),
            Remark::Footer(more) => ("footer", more),
            Remark::Unlisted(count) => {
                return write!(f, "{count} more refusals, up to this line, are not listed");
            }
            Remark::UnmarkedUtf16 => return f.write_str("no byte-order mark, but read as UTF-16"),
            Remark::Doubt(doubt) => {
                let (before, after) = doubt.wording().split_once("{}").unzip();
                return match before.zip(after) {
                    Some((before, after)) => write!(f, "{before}{text}{after}"),
                    None => f.write_str(doubt.wording()),
                };
            }
        };
        write!(f, "skipped the {part} {text}")?;
        match more {
            0 => Ok(()),
            1 => f.write_str(" and 1 more line"),
            _ => write!(f, " and {more} more lines"),
        }
    }
}

impl Doubt {
    /// The cause and what settles it. `{}` stands for the text.
    fn wording(self) -> &'static str {
        match self {
            Self::Blocks => {
                "blocks of digits are read as numbers of their own; \
                 use --join if they are one number, or --column all if not"
            }
            Self::Counter => {
                "a column counts up by one, but is read like the others; \
                 choose a column with --column C, or all with --column all"
            }
            Self::Dash => {
                "a dash between wide gaps is read as a minus; \
                 if it is an empty cell, choose a column with --column"
            }
            Self::Date => {
                "{} is read as arithmetic, but could be a date; \
                 leave it out with --column, or put spaces around its operators"
            }
            Self::DecimalComma => {
                "{} is read as two numbers, but its comma could be a decimal one; \
                 choose with --commas list or --commas decimal"
            }
            Self::DetachedPlus => {
                "{} is read as a number of its own; to add it, \
                 put a space on both sides of the + or on neither"
            }
            Self::DigitsAndNuls => {
                "read as one number in UTF-16, but it could be digits that each end in a NUL; \
                 give it a line end, or save it as UTF-8"
            }
            Self::ErrorCell => {
                "skipped {}, a spreadsheet's error where a number may be missing; \
                 mend the cell, or leave it out with --column"
            }
            #[cfg(feature = "cli")]
            Self::GroupingComma => {
                "{} is read as one grouped number; choose with --commas group or --commas decimal"
            }
            Self::GroupingPoint => {
                "the point in {} is read as a decimal point, but could mark thousands; \
                 choose with --points decimal or --points group"
            }
            Self::HexModulus => {
                "the modulus is read as decimal, but OpenSSL prints it in hex; \
                 use --hex, or put spaces around the ="
            }
            Self::IndexHeader => {
                "a column is headed as an index, but is read like the others; \
                 choose a column with --column C, or all with --column all"
            }
            Self::JoinedAcrossText => {
                "--join has skipped text within the number; \
                 remove it, or start it with # if the digits do belong together"
            }
            Self::Lakh => {
                "{} is read as a list, but could be one number grouped in lakhs; \
                 choose with --commas list or --commas group"
            }
            Self::NumberInTitle => {
                "skipped {} as a title, but it holds a number; \
                 choose a column with --column, or start the line with #"
            }
            #[cfg(feature = "cli")]
            Self::Ragged => {
                "this row's cells do not match the header's, so the wrong one may be read; \
                 put quotes around a cell that holds the separator"
            }
            Self::SpacedGroups => {
                "{} looks like a group of digits, but spaces separate numbers here; \
                 to group them, write 1_000_003 or use --join; if not, use --column all"
            }
            Self::Time => {
                "{} is read as hex pairs, but could be a time; \
                 choose with --hex, or leave it out with --column"
            }
            Self::Wrapped => {
                "lines of one length are read as numbers of their own; \
                 use --join if they are one number, or --column all if not"
            }
        }
    }
}
