//! Shortening and aligning text, with no heap.

use core::fmt::{self, Display, Formatter, Write};

/// A value of more digits than this is shortened. Every `u64` is shown whole.
const WHOLE_DIGITS: usize = 20;
/// How many digits a shortened value keeps at each end.
const KEPT_DIGITS: usize = 8;

/// Text that a closure writes.
pub(super) struct Text<F: Fn(&mut Formatter<'_>) -> fmt::Result>(pub(super) F);

impl<F: Fn(&mut Formatter<'_>) -> fmt::Result> Display for Text<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}

/// Whether long values and long chains are shown whole.
#[derive(Clone, Copy)]
pub(super) struct Style {
    pub(super) full: bool,
}

impl Style {
    /// `{:#}` asks for everything.
    #[inline]
    pub(super) fn of(f: &Formatter<'_>) -> Self {
        Self { full: f.alternate() }
    }

    /// A number, with `...` for its middle digits if it is long.
    pub(super) fn number(self, value: impl Display) -> impl Display {
        Text(move |f| {
            let ends = Ends::of(&value);
            if self.full || ends.length <= WHOLE_DIGITS {
                return write!(f, "{value}");
            }
            ends.first.iter().try_for_each(|&digit| f.write_char(digit.into()))?;
            f.write_str("...")?;
            let mut last = ends.last.iter().cycle().skip(ends.length).take(KEPT_DIGITS);
            last.try_for_each(|&digit| f.write_char(digit.into()))
        })
    }

    /// Passes the style on to a value that reads it from its formatter.
    pub(super) fn apply(self, item: impl Display) -> impl Display {
        Text(move |f| if self.full { write!(f, "{item:#}") } else { write!(f, "{item}") })
    }
}

/// The length of some ASCII text, and its first and last bytes.
#[derive(Default)]
struct Ends {
    length: usize,
    first: [u8; KEPT_DIGITS],
    /// A ring, in which the oldest byte is at `length`.
    last: [u8; KEPT_DIGITS],
}

impl Ends {
    #[inline]
    fn of(text: &dyn Display) -> Self {
        let mut ends = Self::default();
        // This writer never fails.
        let _ = write!(ends, "{text}");
        ends
    }
}

impl Write for Ends {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for byte in text.bytes() {
            if let Some(place) = self.first.get_mut(self.length) {
                *place = byte;
            }
            self.last[self.length % KEPT_DIGITS] = byte;
            self.length += 1;
        }
        Ok(())
    }
}

/// How many columns some ASCII text takes.
pub(super) fn width(text: impl Display) -> usize {
    Ends::of(&text).length
}

/// `text` at the right of a field of `columns`.
pub(super) fn right(text: impl Display, columns: usize) -> impl Display {
    Text(move |f| write!(f, "{:1$}{text}", "", columns.saturating_sub(width(&text))))
}
