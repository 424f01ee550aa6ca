//! The Baillie-PSW test on its own.

use super::{ErrorBound, Report};
use crate::montgomery::{HasRing, Uint};
use crate::primality::bpsw::bpsw as base_two_then_lucas;
use crate::primality::verdict::Verdict;
use crate::uint::narrow;

/// The Baillie-PSW test: Miller-Rabin to base 2, then
/// [`lucas_extra_strong`](super::lucas_extra_strong).
///
/// Below 2^64 a pass is **proven**, as every base-2 pseudoprime there is known and fails the second
/// half. Above, it means a **probable** prime: no composite is known to pass, and none is ruled
/// out. It agrees with [`is_probable_prime`](crate::is_probable_prime), and adds the evidence.
///
/// ```
/// use primekit::methods::bpsw;
///
/// assert_eq!(bpsw(&1_000_003u32).to_string(), "prime");
/// assert_eq!(bpsw(&(u128::MAX >> 1)).to_string(), "probable prime (no error bound)");
/// ```
pub fn bpsw<T: Uint>(n: &T) -> Report<T> {
    Report::if_small_or_even(n).unwrap_or_else(|| {
        match narrow!(T, n, |n| base_two_then_lucas(&n.ring())
            .map_err(|why| why.map(Integer::cast)))
        {
            Err(evidence) => Report::composite(evidence),
            Ok(()) if n.bits() <= 64 => Report::proven(Verdict::Prime),
            Ok(()) => Report::probable(0, ErrorBound::Unbounded),
        }
    })
}
