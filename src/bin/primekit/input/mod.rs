//! Where numbers come from: arguments, a file or standard input.

mod bytes;
mod digest;
mod event;
mod json;
mod numbers;
mod pem;
mod settings;
mod stream;

use primekit::expression::{self, Number};

pub use event::Event;
pub use numbers::{Numbers, Source};
pub use settings::Splitting;
pub use stream::Stream;

/// Reads one number for clap: `#[arg(value_parser = input::number)] n: Number`.
pub fn number(text: &str) -> Result<Number, String> {
    expression::parse(text).map_err(|error| error.kind().to_string())
}

/// Like `number`, for where a search starts or ends. People type those, so `2.5e3` is exact.
pub fn bound(text: &str) -> Result<Number, String> {
    expression::parse_scientific(text).map_err(|error| error.kind().to_string())
}

/// Like `number`, for a count or a size: `#[arg(value_parser = input::small::<u32>)]`.
pub fn small<T: TryFrom<u64>>(text: &str) -> Result<T, String> {
    let value = number(text)?.to_u64().and_then(|word| T::try_from(word).ok());
    value.ok_or_else(|| format!("must be below 2^{}", 8 * size_of::<T>()))
}
