//! Chains as aligned tables.

use super::text::{Style, Text, right, width};
use super::{Entry, Role, Working};
use crate::montgomery::Uint;
use crate::uint::OddPart;
use core::fmt::{self, Display, Formatter};

/// Chains that would need a wider table than this run down the page instead.
const MAX_COLUMNS: usize = 100;
/// A chain that runs down the page is shown whole up to this many entries.
const MAX_ROWS: usize = 12;
/// Indices are written as numbers if the last has at most this many bits.
const NUMERIC_INDEX_BITS: u32 = 20;

/// From this place on, the multiple of d is written as a power of two.
const FIRST_POWER_PLACE: usize = 10;

/// The spaces between two columns.
const GAP: usize = 2;

impl<T: Uint> Display for Entry<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.role {
            Role::MinusOne => f.write_str("-1"),
            _ => write!(f, "{}", Style::of(f).number(self.value)),
        }
    }
}

/// The shape of the tables for one n, whose indices are d, 2d, 4d, and so on.
pub(super) struct Layout<T> {
    style: Style,
    split: OddPart<T>,
    /// What the last index equals.
    end: &'static str,
    /// The most columns that a value takes, with its brackets.
    value_width: usize,
}

impl<T: Uint> Layout<T> {
    pub(super) fn new(style: Style, n: &T, split: OddPart<T>, end: &'static str) -> Self {
        Self { style, split, end, value_width: width(style.number(n)).max(2) + 2 }
    }

    fn last(&self) -> usize {
        self.split.twos as usize
    }

    /// The index at a place: as a number while all of them are short, and else in terms of d.
    fn index(&self, place: usize) -> impl Display {
        Text(move |f| match place {
            _ if self.split.odd.bits() + self.split.twos <= NUMERIC_INDEX_BITS => {
                write!(f, "{}", self.split.odd.low() << place)
            }
            _ if place == self.last() => write!(f, "({})", self.end),
            0 => f.write_str("d"),
            1..FIRST_POWER_PLACE => write!(f, "{}d", 1 << place),
            _ => write!(f, "(2^{place} d)"),
        })
    }

    fn power(&self, place: usize) -> impl Display {
        Text(move |f| write!(f, "a^{}", self.index(place)))
    }

    /// An entry, in brackets if it decides. Digits line up either way.
    fn cell(&self, entry: Entry<T>, columns: usize, ends_line: bool) -> impl Display {
        let (open, close) = match entry.decides {
            true => ("[", "]"),
            false => ("", if ends_line { "" } else { " " }),
        };
        let value = self.style.apply(entry);
        Text(move |f| write!(f, "{}{close}", right(format_args!("{open}{value}"), columns - 1)))
    }

    fn column_width(&self, place: usize) -> usize {
        GAP + self.value_width.max(width(self.power(place)) + 1)
    }

    /// The chains of all the workings: a row each if they fit the page, and else a block each.
    pub(super) fn chains(
        &self,
        f: &mut Formatter<'_>,
        bases: &[T],
        workings: impl Iterator<Item = Working<T>>,
        with_symbol: bool,
    ) -> fmt::Result {
        let style = self.style;
        let base_width =
            bases.iter().map(|a| width(style.number(a))).fold("base a".len(), usize::max);
        let chain_width: usize = (0..=self.last()).map(|place| self.column_width(place)).sum();
        let symbol_width = if with_symbol { GAP + "(a/n)".len() } else { 0 };
        if base_width + symbol_width + chain_width > MAX_COLUMNS {
            return workings.enumerate().try_for_each(|(i, working)| {
                f.write_str(if i == 0 { "" } else { "\n" })?;
                self.block(f, &working)
            });
        }

        write!(f, "{}", right("base a", base_width))?;
        if with_symbol {
            write!(f, "{}", right("(a/n)", symbol_width))?;
        }
        for place in 0..=self.last() {
            let columns = self.column_width(place) - usize::from(place == 0);
            write!(f, "{}", right(self.power(place), columns))?;
        }
        for working in workings {
            write!(f, "\n{}", right(style.number(working.base), base_width))?;
            if let Some(symbol) = working.jacobi() {
                write!(f, "{symbol:symbol_width$}")?;
            }
            for (place, entry) in working.chain().enumerate() {
                write!(f, "{}", self.cell(entry, self.column_width(place), place == self.last()))?;
            }
        }
        writeln!(f)
    }

    fn block(&self, f: &mut Formatter<'_>, working: &Working<T>) -> fmt::Result {
        write!(f, "base a = {}", self.style.number(working.base))?;
        if let Some(symbol) = working.jacobi() {
            write!(f, ", (a/n) = {symbol}")?;
        }
        writeln!(f)?;
        let marks = [working.deciding, working.root.map(|(place, _)| place)];
        self.rows(f, "a^", &marks, working.chain().map(|entry| [entry]))
    }

    /// The terms of both Lucas sequences, a row for each index.
    pub(super) fn lucas_terms(
        &self,
        f: &mut Formatter<'_>,
        deciding: Option<usize>,
        terms: impl Iterator<Item = (Entry<T>, Entry<T>)>,
    ) -> fmt::Result {
        let columns = self.row_value_width();
        let k = right("k", self.label_width(""));
        writeln!(f, "{k}{} {}", right("U(k)", columns - 1), right("V(k)", columns - 1))?;
        self.rows(f, "", &[deciding], terms.map(<[_; 2]>::from))
    }

    fn row_value_width(&self) -> usize {
        GAP + self.value_width.max("U(k) ".len())
    }

    fn label_width(&self, prefix: &str) -> usize {
        let longest = (self.last().saturating_sub(1)..=self.last()).map(|r| width(self.index(r)));
        GAP + prefix.len() + longest.fold(0, usize::max)
    }

    /// A row for each place. A long chain keeps its ends, and the places around its `marks`.
    fn rows<const K: usize>(
        &self,
        f: &mut Formatter<'_>,
        prefix: &str,
        marks: &[Option<usize>],
        rows: impl Iterator<Item = [Entry<T>; K]>,
    ) -> fmt::Result {
        let (label_width, last) = (self.label_width(prefix), self.last());
        let is_near = |place: usize| {
            marks.iter().flatten().chain(&[1, last]).any(|&mark| place.abs_diff(mark) <= 1)
        };
        // A lone row between two that are shown is shown too: hiding it would save no line.
        let is_shown = |place| is_near(place) || is_near(place - 1) && is_near(place + 1);
        let mut hidden = 0;
        for (place, entries) in rows.enumerate() {
            if !self.style.full && last >= MAX_ROWS && !is_shown(place) {
                hidden += 1;
                continue;
            }
            if hidden > 0 {
                writeln!(f, "{}   ({hidden} more)", right("...", label_width))?;
                hidden = 0;
            }
            write!(f, "{}", right(format_args!("{prefix}{}", self.index(place)), label_width))?;
            for (i, entry) in entries.into_iter().enumerate() {
                write!(f, "{}", self.cell(entry, self.row_value_width(), i + 1 == K))?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
