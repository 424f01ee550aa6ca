//! Rounds of Miller-Rabin on several bases: given ones, or random ones.

use super::miller_rabin::is_witness;
use super::random::{Failure, RandomSource};
use crate::montgomery::Ring;
use crate::target::SMALL_DEVICE;
use crate::uint::Integer;
use crate::watch::{Cancelled, Watch};

/// How many bases are drawn at a time. It fills the widest vector unit; a small device has none,
/// and little stack.
const DRAWN_AT_ONCE: usize = if SMALL_DEVICE { 1 } else { 8 };

/// The first of `bases` that [is a witness](is_witness).
#[inline]
pub(crate) fn first_witness<R: Ring>(
    ring: &R,
    bases: &[R::Int],
    watch: &mut Watch,
) -> Result<Option<R::Int>, Cancelled> {
    #[cfg(feature = "kernels")]
    if !SMALL_DEVICE && bases.len() > 1 {
        return super::tuned::first_witness(ring, bases, watch);
    }
    for base in bases {
        if is_witness(ring, base, watch)? {
            return Ok(Some(*base));
        }
    }
    Ok(None)
}

/// The first witness among `rounds` random bases, for a modulus of at least 5.
#[inline(never)]
pub(crate) fn random_witness<R: Ring>(
    ring: &R,
    mut rounds: u32,
    random: &mut RandomSource,
    watch: &mut Watch,
) -> Result<Option<R::Int>, Failure> {
    let mut bases = [R::Int::ZERO; DRAWN_AT_ONCE];
    while rounds > 0 {
        let count = rounds.min(DRAWN_AT_ONCE as u32);
        let bases = &mut bases[..count as usize];
        for base in &mut *bases {
            *base = random.base(ring.modulus())?;
        }
        if let Some(witness) = first_witness(ring, bases, watch)? {
            return Ok(Some(witness));
        }
        rounds -= count;
    }
    Ok(None)
}
