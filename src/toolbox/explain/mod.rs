//! A test's working, as data and as text for a person, and the bases that lie.
//!
//! ```
//! use primekit::explain::{Criterion, Reason, Working};
//!
//! let working = Working::new(&221u32, &38, Criterion::Strong).unwrap();
//! assert!(working.chain().map(|entry| *entry.value()).eq([64, 118, 1]));
//! assert_eq!(working.reason(), Reason::SquareRootOfOne(118));
//! assert_eq!(working.factor(), Some(13));
//! ```
//!
//! # Text
//! [`Explanation`] displays a whole page. Like the sentences of [`Working`] and [`LucasWorking`],
//! it shortens long values, unless it is formatted with `{:#}`.

mod criterion;
mod explanation;
mod liars;
mod lucas;
mod sentences;
mod table;
mod text;
mod working;

pub use criterion::Criterion;
pub use explanation::Explanation;
#[cfg(feature = "alloc")]
pub use liars::liars_with_factors;
pub use liars::{count_liars, count_liars_with_factors, liars};
pub use lucas::LucasWorking;
pub use working::{Entry, Reason, Role, Working};
