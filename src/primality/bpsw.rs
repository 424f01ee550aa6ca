//! The Baillie-PSW test: Miller-Rabin to base 2, then the extra strong Lucas test.

use super::miller_rabin::is_witness;
use super::trial::small_factor;
use super::verdict::Evidence;
use super::{lucas, word};
use crate::montgomery::{Ring, Uint};
use crate::uint::{Integer, narrow};
use crate::watch::{Stop, Watch, unwatched_search};

/// Whether `n` passes the Baillie-PSW test. Below 2^64 the answer is **proven**; above, `true`
/// means a **probable** prime.
///
/// No composite is known to pass, and none is ruled out. It needs no random generator, and gives
/// the same answer in every release: trial division, Miller-Rabin to base 2, and the extra strong
/// Lucas test with Q = 1 and the first P = 3, 4, 5, ... that fits. It takes variable time. For a
/// stated error bound on a number that someone may have crafted, use [`check`](crate::check).
///
/// ```
/// use primekit::{U256, is_probable_prime};
///
/// assert!(is_probable_prime(&(u128::MAX >> 1)));
/// assert!(is_probable_prime(&((U256::ONE << 255) - U256::from(19))));
/// assert!(!is_probable_prime(&3_215_031_751u32));
/// ```
#[inline]
#[must_use]
pub fn is_probable_prime<T: Uint>(n: &T) -> bool {
    narrow!(T, n, |n| is_probable_at_width(n))
}

#[inline(never)]
fn is_probable_at_width<T: Uint>(n: &T) -> bool {
    #[cfg(feature = "kernels")]
    if const { T::BITS <= 64 } {
        return super::tuned::words::is_prime(n.low());
    } else if const { T::BITS == 128 } {
        return !super::tuned::words::has_small_factor(n.cast()) && bpsw(&n.ring()).is_ok();
    }
    if const { T::BITS <= 64 } {
        return word::is_prime(n.low());
    }
    small_factor(n).is_none() && bpsw(&n.ring()).is_ok()
}

/// BPSW on an odd modulus above 1, with no trial division.
#[inline]
pub(crate) fn bpsw<R: Ring>(ring: &R) -> Result<(), Evidence<R::Int>> {
    unwatched_search(|watch| bpsw_watched(ring, watch))
}

#[inline(never)]
pub(crate) fn bpsw_watched<R: Ring>(
    ring: &R,
    watch: &mut Watch,
) -> Result<(), Stop<Evidence<R::Int>>> {
    let two = Integer::small(2);
    if is_witness(ring, &two, watch)? {
        return Err(Stop::Found(Evidence::Witness(two)));
    }
    let p = lucas::parameter(ring.modulus()).map_err(|d| Stop::Found(Evidence::Factor(d)))?;
    match lucas::passes_extra_strong(ring, p, watch)? {
        true => Ok(()),
        false => Err(Stop::Found(Evidence::Lucas { p: p as i64, q: 1 })),
    }
}
