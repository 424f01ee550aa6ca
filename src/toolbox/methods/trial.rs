//! Trial division.

use super::Report;
use crate::montgomery::Uint;
use crate::primality::error::Error;
use crate::primality::verdict::{Evidence, Verdict};
use crate::target::FLOATS_ROUND_ONCE;
use crate::uint::Integer;
use core::convert::Infallible;

pub(super) const MAX_BITS: u32 = 64;

/// Trial division up to the square root, for n below 2^64. The answer is **proven**, and a
/// composite comes with its least prime factor.
///
/// It leaves out the multiples of 2, 3, 5 and 7. The largest primes take 10^9 divisions.
///
/// # Errors
/// [`Error::TooWide`] from 2^64 up, at once.
///
/// ```
/// use primekit::{Error, methods::trial};
///
/// assert_eq!(trial(&221u32)?.to_string(), "composite (factor 13)");
/// assert_eq!(trial(&u128::MAX), Err(Error::TooWide { max_bits: 64 }));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn trial<T: Uint>(n: &T) -> Result<Report<T>, Error<Infallible>> {
    run(n)
}

pub(super) fn run<T: Uint, E>(n: &T) -> Result<Report<T>, Error<E>> {
    by_least_factor(n, MAX_BITS, least_factor)
}

/// The report of a test that finds the least factor of any odd composite word within its limit.
pub(super) fn by_least_factor<T: Uint, E>(
    n: &T,
    max_bits: u32,
    least_factor: fn(u64) -> Option<u64>,
) -> Result<Report<T>, Error<E>> {
    if n.bits() > max_bits {
        return Err(Error::TooWide { max_bits });
    }
    Ok(Report::if_small_or_even(n).unwrap_or_else(|| match least_factor(n.low()) {
        Some(factor) => Report::composite(Evidence::Factor(factor.cast())),
        None => Report::proven(Verdict::Prime),
    }))
}

const WHEEL: u64 = 2 * 3 * 5 * 7;

/// The numbers from 2 to `WHEEL + 1` that are coprime to it.
const SPOKES: [u8; 48] = {
    let (mut spokes, mut found, mut x) = ([0; 48], 0, 1);
    while found < spokes.len() {
        x += 2;
        if x % 3 != 0 && x % 5 != 0 && x % 7 != 0 {
            spokes[found] = x;
            found += 1;
        }
    }
    spokes
};

/// From this divisor up, quotients are below 2^44, so that [`may_divide`] is precise enough to rule
/// out most turns of the wheel.
const ESTIMATED_FROM: u64 = if FLOATS_ROUND_ONCE { 1 << 20 } else { u64::MAX };

#[inline]
fn least_factor(n: u64) -> Option<u64> {
    let root = n.isqrt();
    let offsets = SPOKES.map(f64::from);
    let turns = (0..=root / WHEEL).map(|turn| turn * WHEEL);
    let suspects = turns.filter(|&start| start < ESTIMATED_FROM || may_divide(n, start, &offsets));
    let beyond = suspects.flat_map(|start| SPOKES.map(|spoke| start + u64::from(spoke)));
    let mut divisors = [3, 5, 7].into_iter().chain(beyond).take_while(|&divisor| divisor <= root);
    divisors.find(|&divisor| n % divisor == 0)
}

/// `false` only if no `start + offset` divides `n`.
///
/// Floating-point quotients come several times faster than remainders. Each is off by two
/// roundings, so in any rounding mode by under 3 * 2^-52 of its size. One that is further than that
/// from an integer is not one.
#[inline]
fn may_divide(n: u64, start: u64, offsets: &[f64; SPOKES.len()]) -> bool {
    /// Added to a smaller value, it leaves no bits after the point.
    const ROUNDER: f64 = 1.0 / f64::EPSILON;
    let (n, start) = (n as f64, start as f64);
    let least_from_half = 0.5 - n / start * (3.0 * f64::EPSILON);
    offsets.iter().fold(false, |found, offset| {
        let quotient = n / (start + offset);
        // To the integer on one side or the other, as the mode has it.
        let distance = (quotient + ROUNDER - ROUNDER - quotient).abs();
        found | ((distance - 0.5).abs() >= least_from_half)
    })
}
