//! Elliptic curve primality proving (Atkin and Morain 1993), arranged as in Morain's FastECPP (2007).
//!
//! If a curve mod n has order sq, and a point of order q > (n^(1/4) + 1)^2, then n is prime if q is.
//! Complex multiplication tells the orders before the curves are known. So the whole chain of
//! probable primes is found first, and the costly curves only for the links that stay in it.
//!
//! 1. **Orders.** Each discriminant D with 4n = t^2 + |D| v^2 gives curves of orders n + 1 - t and
//!    n + 1 + t. The root of D mod n is a product of the roots of its primes, which many D share.
//! 2. **Descent.** Small primes are divided out of a round of orders. What is left is tested, best
//!    first, until a probable prime q turns up to take the place of n. A dead end goes back a level.
//! 3. **Curves.** Each link needs a root of the class polynomial of its D. One factor of that, over
//!    the genus field, is computed in fixed point and split into stages of prime degree (Enge and
//!    Morain). The verifier's check of the step picks between the curve and its twist.
//!
//! Threads may test more orders than one thread would, but the best prime among them is the same.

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
