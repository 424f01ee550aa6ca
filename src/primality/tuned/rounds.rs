//! Rounds of Miller-Rabin whose powers run side by side, which halves the time of `check`.

use crate::montgomery::Ring;
use crate::montgomery::batch::{BATCH, pow_each};
use crate::primality::miller_rabin::is_prime_chain;
use crate::uint::OddPart;
use crate::watch::{Cancelled, Watch};

/// The first of `bases` that is a witness.
#[inline(never)]
pub(crate) fn first_witness<R: Ring>(
    ring: &R,
    bases: &[R::Int],
    watch: &mut Watch,
) -> Result<Option<R::Int>, Cancelled> {
    let (split, mut starts) = (OddPart::below(ring.modulus()), [ring.zero(); BATCH]);
    for bases in bases.chunks(BATCH) {
        let starts = &mut starts[..bases.len()];
        for (start, base) in starts.iter_mut().zip(bases) {
            *start = ring.residue(base);
            if *start == ring.zero() {
                // A multiple of the modulus is skipped: 1 always passes.
                *start = ring.one();
            }
        }
        pow_each(ring, starts, &split.odd, watch)?;
        for (start, base) in starts.iter().zip(bases) {
            if !is_prime_chain(ring, *start, split.twos, watch)? {
                return Ok(Some(*base));
            }
        }
    }
    Ok(None)
}
