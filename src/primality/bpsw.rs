//! The Baillie-PSW test: Miller-Rabin to base 2, then the extra strong Lucas test.

use super::lucas::{self, climb, ladder_passes, start_ladder};
use super::miller_rabin::{chain_passes, is_prime_chain};
use super::word::{self, trial};
use crate::montgomery::{HasRing, Ring, Uint, narrow};
use crate::primality::verdict::Evidence;
use crate::toolbox::number::OddPart;
use crate::toolbox::number::small_primes::{least_odd_factor, worthwhile_groups};
use crate::tuning::{TRIAL_IN_LANES, UNTRIMMED_BITS};
use crate::uint::Integer;
use crate::uint::limbs;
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
    narrow!(T, n, |n| is_probable_on_rung(n))
}

#[inline(never)]
pub(crate) fn is_probable_on_rung<T: Uint>(n: &T) -> bool {
    if const { T::BITS <= 64 } {
        return is_prime_word(n.low());
    }
    if const { T::BITS == 128 && TRIAL_IN_LANES } {
        return !trial::double_word_has_factor(n.cast()) && bpsw(&n.ring()).is_ok();
    }
    small_factor(n).is_none() && bpsw(&n.ring()).is_ok()
}

/// The quickest exact test of a word, where it need not be `const`.
fn is_prime_word(n: u64) -> bool {
    match n >> 32 {
        0 => word::is_prime(n),
        _ => {
            !trial::has_tiny_factor(n)
                && !trial::long_has_small_factor(n)
                && bpsw(&n.ring()).is_ok()
        }
    }
}

/// The least prime factor of `n`, if it is small enough to look for. It may be `n` itself.
#[inline]
pub(crate) fn small_factor<T: Integer>(n: &T) -> Option<T> {
    if !n.is_odd() {
        return Some(T::small(2));
    }
    let groups = worthwhile_groups(n.bits());
    let in_use = |limbs: &[u64]| {
        least_odd_factor(if T::BITS > UNTRIMMED_BITS { limbs::trim(limbs) } else { limbs }, groups)
    };
    n.with_limbs(in_use).map(|factor| T::small(factor.into()))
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
    let n = ring.modulus();
    let below = OddPart::below(n);
    let require = |passes, evidence| if passes { Ok(()) } else { Err(Stop::Found(evidence)) };
    let base_two = |passes| require(passes, Evidence::Witness(Integer::small(2)));
    let lucas = |p, passes| require(passes, Evidence::Lucas { p: p as i64, q: 1 });
    let parameter = lucas::parameter(n).map_err(|factor| Stop::Found(Evidence::Factor(factor)));

    if const { R::LATENCY_BOUND && R::Int::BITS <= 64 } {
        // The power of two and the two terms of the Lucas ladder do not wait for each other, so in
        // one loop they take little longer than the power alone.
        let (above, p) = (OddPart::above(n), parameter?);
        let (mut power, mut ladder) = (ring.one(), start_ladder!(ring, p));
        for place in (0..(below.odd | above.odd).bits()).rev() {
            power = ring.square_and_double(&power, below.odd.bit(place));
            climb!(ring, ladder, above.odd.bit(place));
        }
        base_two(chain_passes!(ring, power, below.twos))?;
        return lucas(p, ladder_passes!(ring, ladder, above.twos));
    }

    base_two(is_prime_chain(ring, ring.power_of_two(&below.odd, watch)?, below.twos, watch)?)?;
    let p = parameter?;
    lucas(p, lucas::passes_extra_strong(ring, p, watch)?)
}
