//! Miller's deterministic test.

use super::bases::BaseTest;
use super::miller_rabin::MillerRabin;
use super::{ErrorBound, Report};
use crate::montgomery::Uint;
use crate::uint::{Integer, U256};

/// Miller's test: Miller-Rabin on every base from 2 to [`miller_bound`].
///
/// A composite has a witness among them if the generalized Riemann hypothesis holds (Bach 1990).
/// That is unproven, so a pass means a **probable** prime, with [`ErrorBound::UnderGrh`]. A prime
/// of b bits takes about b^2 rounds: a million at 1,024 bits.
///
/// ```
/// let report = primekit::methods::miller(&((1u64 << 61) - 1));
/// assert_eq!(report.to_string(), "probable prime (prime under GRH)");
/// ```
pub fn miller<T: Uint>(n: &T) -> Report<T> {
    Report::if_small_or_even(n)
        .or_else(|| {
            let last = miller_bound(n).min(n.try_cast().map_or(u64::MAX, |n: u64| n - 2));
            MillerRabin::refute_any(n, &mut (2..=last).map(T::small))
        })
        .unwrap_or(Report::probable(0, ErrorBound::UnderGrh))
}

/// floor(2 (ln n)^2), the last base of [`miller`](miller()). It is 0 for 0 and 1.
///
/// Every step rounds up, so it is never too low. It is one too high only where 2 (ln n)^2 falls
/// short of an integer by less than 10^-12, for n of up to 32,768 bits.
///
/// ```
/// assert_eq!(primekit::methods::miller_bound(&u64::MAX), 3935);
/// ```
#[must_use]
pub fn miller_bound<T: Uint>(n: &T) -> u64 {
    /// ln 2 * 2^64, rounded up.
    const LN_2: u64 = 0xb172_17f7_d1cf_79ac;
    if n.bits() < 2 {
        return 0;
    }
    let ln = ((U256::from_u128(log2_above(n)) * U256::from(LN_2)) >> POINT) + U256::ONE;
    // `ln` has 64 bits after the point, and its square 128. Shifting by one less doubles it.
    ((ln * ln) >> 127).try_cast().unwrap_or(u64::MAX)
}

/// The bits after the point in [`log2_above`]. The square of a value up to 2 then fits a `u128`.
const POINT: u32 = 62;

/// An upper bound on log2(n), in fixed point. Each squaring of the mantissa yields one bit.
fn log2_above<T: Integer>(n: &T) -> u128 {
    let whole = n.bits() - 1;
    let mut mantissa = match whole.checked_sub(POINT) {
        Some(dropped) => u128::from((*n >> dropped).low()) + 1,
        None => u128::from(n.low()) << (POINT - whole),
    };
    let mut log = u128::from(whole);
    for _ in 0..POINT {
        mantissa = (mantissa * mantissa).div_ceil(1 << POINT);
        let bit = u128::from(mantissa >= 2 << POINT);
        (log, mantissa) = (2 * log + bit, mantissa.div_ceil(1 + bit));
    }
    log + 1
}
