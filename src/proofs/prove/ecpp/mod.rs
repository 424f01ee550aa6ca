//! Elliptic curve primality proving (Atkin and Morain 1993), arranged as in Morain's FastECPP (2007).
//!
//! If a curve mod n has order sq, and a point of order q > (n^(1/4) + 1)^2, then n is prime if q is.
//! Complex multiplication tells the orders before the curves are known. So the whole chain of
//! probable primes is found first, and the costly curves only for the links that stay in it.

mod candidates;
mod chain;
mod class;
mod cornacchia;
mod curves;
mod discriminants;
mod lehmer;
mod level;
mod link;
mod orders;
mod primorial;
#[cfg(test)]
mod tests;

pub(super) use chain::Chain;
pub(super) use discriminants::Discriminant;
pub(super) use level::Search;
pub(super) use link::{Group, Link};
