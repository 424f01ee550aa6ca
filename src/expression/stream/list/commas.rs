//! What commas between digits mean, where the user has not said.

use super::items::is_padded;
use crate::expression::evaluate::evaluate;
use crate::expression::literal::{self, Notation, is_decimal, is_grouped, leading_digits};
use crate::expression::stream::options::{Commas, Options};
use crate::expression::{ErrorKind, message::Cause};

/// What stands around the text.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Free,
    /// List brackets, within which commas part numbers.
    Brackets,
    /// Semicolons or tabs, as spreadsheets put around a number with a decimal comma.
    Cell,
    Quotes,
}

pub(super) enum Reading {
    List,
    One,
    /// One number, whose comma may be a decimal one.
    Cell,
    Refused(Cause),
}

/// The one way to read `text`, which has a comma between digits.
pub(super) fn reading(text: &str, place: Place, options: Options) -> Reading {
    if options.commas != Commas::Unknown {
        return if options.commas_join() { Reading::One } else { Reading::List };
    }
    let (first, rest) = text.split_once(',').unwrap_or_default();
    let has_padded_part =
        !is_padded(first, false) && rest.split(',').any(|part| is_padded(part, false));
    let may_be_fraction = is_decimal(rest) && (is_decimal(first) || is_grouped(first, '.'));
    let is_cell = matches!(place, Place::Cell | Place::Quotes);
    let is_whole = rest.len() > 1 && rest.bytes().all(|digit| digit == b'0');
    let is_parted = options.all_columns && !is_cell || place == Place::Brackets && !has_padded_part;
    if literal::is_rounded_with_comma(text) && !options.hex {
        Reading::Refused(ErrorKind::Rounded.into())
    } else if options.hex || is_parted {
        Reading::List
    } else if options.all_columns && place == Place::Quotes {
        Reading::Cell
    } else if reads_as_one(text) {
        Reading::Refused(ErrorKind::ListOrGroup.into())
    } else if may_be_fraction && is_cell && is_whole {
        Reading::Cell
    } else if has_padded_part || may_be_fraction && (is_cell || first.contains('.')) {
        Reading::Refused(ErrorKind::Ambiguous.because(
            "reads both as a list and as numbers with commas inside; \
             choose with --commas list, --commas decimal or --commas group",
        ))
    } else {
        Reading::List
    }
}

/// Whether `text` has commas, and all of them could group digits.
pub(super) fn reads_as_one(text: &str) -> bool {
    let is_shaped = text.rsplit_once(',').is_some_and(|(_, last)| leading_digits(last) == 3)
        && text.split(',').skip(1).all(|part| matches!(leading_digits(part), 2 | 3));
    let kind = || evaluate(text, Notation::default()).err();
    is_shaped && !matches!(kind(), Some(ErrorKind::Grouping | ErrorKind::NotANumber))
}
