//! The Miller-Rabin test.
//!
//! With n - 1 = d * 2^s and d odd, a prime has base^d = 1 or meets -1 within the first s
//! squares. At most a quarter of the bases hide a composite (Rabin 1980).

use crate::montgomery::{Element, Power, Ring};
use crate::uint::OddPart;
use crate::watch::{Cancelled, Watch};

/// Whether `base` proves the odd modulus composite. A multiple of the modulus proves nothing.
#[inline(never)]
pub(crate) fn is_witness<R: Ring>(
    ring: &R,
    base: &R::Int,
    watch: &mut Watch,
) -> Result<bool, Cancelled> {
    let OddPart { odd: d, twos: s } = OddPart::below(ring.modulus());
    let base = ring.residue(base);
    Ok(base != ring.zero() && !is_prime_chain(ring, ring.pow_watched(&base, &d, watch)?, s, watch)?)
}

/// Whether the chain of squares from `start` = base^d is one that a prime could have.
#[inline]
pub(crate) fn is_prime_chain<R: Ring>(
    ring: &R,
    start: Element<R>,
    s: u32,
    watch: &mut Watch,
) -> Result<bool, Cancelled> {
    let (mut x, minus_one) = (start, ring.neg(&ring.one()));
    if x == ring.one() || x == minus_one {
        return Ok(true);
    }
    for _ in 1..s {
        x = ring.square(&x);
        if x == minus_one {
            return Ok(true);
        }
        watch.charge(1, ring.modulus())?;
    }
    Ok(false)
}
