//! Numbers as people type and save them. Needs the `alloc` feature.
//!
//! [`parse`] reads one number, such as a command-line argument or a form field. [`Reader`]
//! reads a stream of them in constant memory. Neither wraps, truncates or guesses: what cannot be
//! read exactly, or can be read in two ways, gives an [`Error`] that names the cause.
//!
//! ```
//! use primekit::expression::parse;
//!
//! assert_eq!(parse("2^31 - 1")?, parse("2,147,483,647")?);
//! assert_eq!(parse("11# + 1")?.to_u64(), Some(2311));
//! assert_eq!(parse("10/3").unwrap_err().to_string(), r#""10/3": not a whole number"#);
//! # Ok::<(), primekit::expression::Error>(())
//! ```

mod arithmetic;
mod calendar;
mod evaluate;
mod excerpt;
mod literal;
mod message;
mod note;
mod number;
mod stream;

pub use crate::text::Decoder;
pub use evaluate::{parse, parse_hex, parse_scientific};
pub use message::{Error, ErrorKind};
pub use note::Note;
pub use number::Number;
pub use stream::{Column, Commas, Event, Points, Reader};

/// The longest text of one number, in bytes.
const MAX_TOKEN: usize = 1 << 20;
/// The most brackets, or powers of powers, that may be open at once.
const MAX_DEPTH: usize = 64;
/// The most products of two words that one expression may take: about 1,000 of the widest factorials.
const MAX_WORK: u64 = 1 << 27;
/// The same for a second reading as a giant form. It bounds the memory too, at 16 MiB.
const MAX_FORM_WORK: u64 = 1 << 21;
