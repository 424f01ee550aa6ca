//! Quicker ways to the same answers, under the `kernels` feature.

mod marks;
mod rounds;
mod word_lanes;
mod word_lucas;
pub(crate) mod words;

pub(super) use marks::mark_primes;
pub(super) use rounds::first_witness;
