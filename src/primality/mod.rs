//! Is this number prime? Trial division, Miller-Rabin and Lucas, and the tests that are made of them.

mod base_sets;
#[cfg(any(feature = "kernels", feature = "generate", feature = "toolbox"))]
pub(crate) mod batch;
pub(crate) mod bpsw;
pub(crate) mod check;
mod compile_time;
pub(crate) mod error;
#[cfg(feature = "arbitrary")]
pub(crate) mod hard_input;
pub(crate) mod ladder;
pub(crate) mod lucas;
mod marks;
pub(crate) mod miller_rabin;
mod random;
pub(crate) mod rng;
pub(crate) mod rounds;
#[cfg(test)]
mod tests;
pub(crate) mod trial;
#[cfg(feature = "kernels")]
pub(crate) mod tuned;
pub(crate) mod verdict;
pub(crate) mod word;

pub use bpsw::is_probable_prime;
pub use compile_time::is_probable_prime_u128;
pub use marks::mark_primes;
pub(crate) use random::{DRAWS, Failure, RandomSource, with_random};
pub use word::is_prime;
