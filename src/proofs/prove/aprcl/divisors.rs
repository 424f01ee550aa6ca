//! The last step: trying the powers of n mod s as divisors.

use super::outcome::{Flaw, Int, Proving};
use crate::montgomery::{HasRing, Residue, Ring};
use crate::uint::Integer;
use crate::uint::narrow;
use crate::watch::Watch;

/// How many of APR-CL's last divisors are tried between reports: about a millisecond's worth.
const DIVISORS_PER_REPORT: u32 = 1 << 12;

/// Step 6, for an odd `s` and n^`t` = 1 mod s. A power takes `cycles_a_power`.
pub(super) fn try_powers(
    n: &Int,
    s: &Int,
    t: u32,
    cycles_a_power: u64,
    watch: &mut Watch,
) -> Proving {
    let root = n.isqrt();
    assert!(root < *s, "the least prime in n must be below s");
    narrow!(Int, s, |narrow_s| {
        try_in(&narrow_s.ring(), n, &(*n % *s).cast(), &root.cast(), t, cycles_a_power, watch)
    })
}

#[inline(never)]
fn try_in<R: Ring>(
    ring: &R,
    n: &Int,
    n_mod_s: &R::Int,
    root: &R::Int,
    t: u32,
    cycles_a_power: u64,
    watch: &mut Watch,
) -> Proving {
    // A plain value times one in Montgomery form is plain again.
    let (factor, mut power) = (ring.residue(n_mod_s), Residue(*n_mod_s));
    for i in 1..=t {
        if power.0 <= *root {
            if power.0 == Integer::ONE {
                return Ok(());
            } else if (*n % power.0.cast()).is_zero() {
                return Err(Flaw::Divisor.into());
            }
        }
        power = ring.mul(&power, &factor);
        if i % DIVISORS_PER_REPORT == 0 {
            watch.advance(u64::from(DIVISORS_PER_REPORT) * cycles_a_power)?;
        }
    }
    unreachable!("n^t is 1 mod s")
}
