//! The tests on which `check` rests: Miller-Rabin, Lucas, and the two together.

pub(crate) mod batch;
pub(crate) mod bpsw;
pub(crate) mod check;
mod compile_time;
pub(crate) mod error;
pub(crate) mod lucas;
pub(crate) mod miller_rabin;
mod random;
pub(crate) mod rng;
pub(crate) mod verdict;
pub(crate) mod word;

pub use bpsw::is_probable_prime;
pub use compile_time::is_probable_prime_u128;
pub(crate) use random::{DRAWS, Failure, RandomSource, with_random};
pub use word::{is_prime, mark_primes};
