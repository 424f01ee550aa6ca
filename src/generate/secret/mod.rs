//! Arithmetic in which no branch, index or division depends on a value. Only lengths are public.
//!
//! A [`Secret`] has no comparison, no operators and no way into a [`Ring`](crate::montgomery::Ring),
//! and a fact about one is a [`Choice`], which is no `bool`. So a variable-time call does not
//! compile. The only ways out are [`Choice::declassify`] and [`Secret::reveal`].
//!
//! All of it works on slices of one [`Workspace`], so one copy serves every width, and wiping the
//! workspace wipes every number. Each function is `#[inline]` or generic, so that only a crate that
//! generates primes compiles it.

mod euclid;
#[cfg(feature = "kernels")]
mod lanes;
mod number;
#[cfg(any(test, not(feature = "kernels")))]
mod plain;
mod power;
mod ring;
#[cfg(feature = "kernels")]
mod rows;
#[cfg(test)]
mod tests;
mod workspace;

pub(super) use euclid::{divide, gcd, invert};
pub(super) use number::{Choice, Secret, is_far_above};
#[cfg(not(feature = "kernels"))]
use plain::Rows;
pub(super) use power::{WINDOW, fermat_outcomes, powers_at_once};
pub(super) use ring::SecretRing;
#[cfg(feature = "kernels")]
use rows::Rows;
pub(super) use workspace::{Wiped, Workspace, with_workspace};

/// How many candidates, or bases, are drawn before any is judged. It decides the order of the random
/// bytes, and so the prime that a seed gives: it is the same on every CPU.
pub(super) const BATCH: usize = 4;
