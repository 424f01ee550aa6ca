//! Numbers in messages.

use std::fmt::{self, Display};

/// The most digits that a message repeats, and how many it keeps at each end of more.
const MAX_DIGITS: usize = 80;
const ENDS: usize = 12;

/// Displays a long number by its ends and its length.
pub struct Brief<T>(pub T);

impl<T: Display> Display for Brief<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = self.0.to_string();
        match digits.len() {
            ..=MAX_DIGITS => f.write_str(&digits),
            count => {
                write!(f, "{}...{} ({count} digits)", &digits[..ENDS], &digits[count - ENDS..])
            }
        }
    }
}
