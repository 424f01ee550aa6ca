//! The sieve of Eratosthenes as a test.

use super::Report;
use super::trial::by_least_factor;
use crate::montgomery::Uint;
use crate::primality::error::Error;
use crate::toolbox::sieve::SmallPrimes;
use core::convert::Infallible;

pub(super) const MAX_BITS: u32 = 40;

/// The sieve of Eratosthenes, for n below 2^40. The answer is **proven**, and a composite comes
/// with the first prime that strikes it out.
///
/// It sieves only the segment that holds n, in about 1 KiB of stack.
///
/// # Errors
/// [`Error::TooWide`] from 2^40 up, at once.
///
/// ```
/// use primekit::{Error, methods::sieve};
///
/// assert_eq!(sieve(&4_294_967_297u64)?.to_string(), "composite (factor 641)");
/// assert_eq!(sieve(&u64::MAX), Err(Error::TooWide { max_bits: 40 }));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn sieve<T: Uint>(n: &T) -> Result<Report<T>, Error<Infallible>> {
    run(n)
}

pub(super) fn run<T: Uint, E>(n: &T) -> Result<Report<T>, Error<E>> {
    by_least_factor(n, MAX_BITS, striking_prime)
}

/// The sieve keeps a bit for each number, so the prime that cleared one is looked up afterwards.
#[inline]
fn striking_prime(n: u64) -> Option<u64> {
    match SmallPrimes::new(n..=n).next() {
        Some(_) => None,
        None => SmallPrimes::new(2..=n.isqrt()).find(|&p| n % p == 0),
    }
}
