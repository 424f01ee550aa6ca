//! Random primes for keys, with no heap.
//!
//! [`prime`] is the plain case, [`Builder`] adds conditions and progress, and [`rsa_key`] gives a
//! whole RSA key. Up to 64 bits the primes are **proven**; above, they are **probable**.
//! A seeded generator gives the same prime on every CPU and platform.
//!
//! # Secrets
//! Candidates are drawn independently. The work on the one that is kept, and on the rest of a key,
//! has no branch, index or division that depends on it, beyond its length and, only if that is 64 or
//! more, the number of twos in p - 1. Rejected candidates may leak. A search wipes its numbers and
//! its stack before it returns. Both are checked in the machine code of optimized builds for x86-64
//! and Arm. Everything else in the crate takes variable time, even printing or comparing a
//! [`U<N>`](crate::U), and none of it has had an outside audit.

mod builder;
mod candidates;
mod constant_time;
pub mod parameters;
mod public;
mod rounds;
mod rsa;
mod search;
mod secret;
mod sieve;

pub use builder::{Builder, Progress};
pub use rsa::{RsaKey, rsa_key, rsa_key_with_progress, rsa_primes, rsa_primes_with_progress};

use crate::montgomery::Uint;
use crate::primality::error::Error;
use rand_core::TryCryptoRng;

/// A secret random prime of exactly `bits` bits, uniform among the odd ones.
///
/// Up to 64 bits it is **proven**. Above, it is a **probable** prime: the chance of a composite is
/// below 2^-128.
///
/// # Errors
/// [`Error::TooFewBits`] below 2 bits, [`Error::TooWide`] past the width of `T`, and [`Error::Rng`],
/// [`Error::StuckRng`] or [`Error::NoPrimeFound`] if `rng` fails, sticks or runs in a cycle.
///
/// ```
/// use primekit::{U512, generate};
/// # use primekit::rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
///
/// let p: U512 = generate::prime(500, &mut rng)?;
/// assert!(p.bit(499) && p.bit(0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn prime<T: Uint, R: TryCryptoRng + ?Sized>(
    bits: u32,
    rng: &mut R,
) -> Result<T, Error<R::Error>> {
    Builder::new(bits).generate(rng)
}
