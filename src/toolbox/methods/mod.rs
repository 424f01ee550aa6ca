//! The classical tests of primality, each on its own and at every width.
//!
//! These are for study, and for a second opinion. To get an answer, use [`check`](crate::check).
//! No function here divides by small primes first, so each passes its own pseudoprimes, and its
//! [`Report`] states how far a pass can be trusted.
//!
//! ```
//! use primekit::methods::{Bases, ErrorBound, NoRng, fermat, miller_rabin};
//!
//! // 561 = 3 * 11 * 17 fools Fermat's test, but not Miller-Rabin.
//! let fooled = fermat(&561u32, Bases::Given(&[2]), &mut NoRng)?;
//! assert!(fooled.passed());
//! assert_eq!(fooled.error_bound(), ErrorBound::Unbounded);
//!
//! let exposed = miller_rabin(&561u32, Bases::Given(&[2]), &mut NoRng)?;
//! assert_eq!(exposed.to_string(), "composite (witness 2)");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Small and even numbers
//! Every test calls 0 and 1 [`BelowTwo`](crate::Verdict::BelowTwo), 2 and 3
//! [`Prime`](crate::Verdict::Prime), and any other even number composite, with the factor 2.
//! [`Bases`] tells what becomes of zero rounds and of unusual bases.

mod bases;
mod bpsw;
pub(crate) mod enhanced;
pub(crate) mod fermat;
pub(crate) mod lucas;
mod method;
mod miller;
mod miller_rabin;
mod report;
pub(crate) mod round;
mod sieve;
pub(crate) mod solovay_strassen;
mod trial;

pub(crate) use bases::is_trivial;
pub use bases::{Bases, NoRng};
pub use bpsw::bpsw;
pub use enhanced::miller_rabin_enhanced;
pub use fermat::fermat;
pub use lucas::{lucas, lucas_extra_strong, lucas_plain};
pub use method::{Method, UnknownMethod};
pub use miller::{miller, miller_bound};
pub use miller_rabin::miller_rabin;
pub use report::{ErrorBound, Report};
pub use sieve::sieve;
pub use solovay_strassen::solovay_strassen;
pub use trial::trial;
