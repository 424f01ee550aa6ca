//! Arithmetic in which no branch, index or division depends on a value. Only lengths are public.
//!
//! A [`Secret`] has no comparison, no operators and no way into a [`Ring`](crate::montgomery::Ring),
//! and a fact about one is a [`Choice`], which is no `bool`. So a variable-time call does not
//! compile. The only ways out are [`Choice::declassify`] and [`Secret::reveal`].
//!
//! All of it works on slices of one [`Workspace`], so one copy serves every width, and wiping the
//! workspace wipes every number.

mod number;
mod power;
mod ring;
#[cfg(test)]
mod tests;

pub(crate) use number::{Choice, Secret, Workspace};
pub(crate) use power::{SECRET_BATCH, fermat_outcomes, powers_at_once};
pub(crate) use ring::SecretRing;
