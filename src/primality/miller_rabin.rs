//! The Miller-Rabin test.
//!
//! With n - 1 = d * 2^s and d odd, a prime has base^d = 1 or meets -1 within the first s
//! squares. At most a quarter of the bases hide a composite (Rabin 1980).

use super::{Failure, RandomSource};
use crate::montgomery::{Element, Ring};
use crate::toolbox::number::OddPart;
use crate::tuning::BATCH;
use crate::uint::Integer;
use crate::watch::{Cancelled, Watch, unwatched};

/// Whether `base` proves the odd modulus composite. A multiple of the modulus proves nothing.
#[inline(never)]
pub(crate) fn is_witness<R: Ring>(ring: &R, base: &R::Int) -> bool {
    let OddPart { odd: d, twos: s } = OddPart::below(ring.modulus());
    let base = ring.residue(base);
    base != ring.zero() && !unwatched(|watch| is_prime_chain(ring, ring.pow(&base, &d), s, watch))
}

/// Whether the chain of squares from `x` = base^d is one that a prime could have.
#[inline]
pub(crate) fn is_prime_chain<R: Ring>(
    ring: &R,
    mut x: Element<R>,
    s: u32,
    watch: &mut Watch,
) -> Result<bool, Cancelled> {
    let (one, minus_one) = (ring.one(), ring.minus_one());
    if x == one || x == minus_one {
        return Ok(true);
    }
    for _ in 1..s {
        x = ring.square(&x);
        if x == minus_one {
            return Ok(true);
        }
        ring.charge(1, watch)?;
    }
    Ok(false)
}

/// [`is_prime_chain`] for words: `const fn`s can use it, and a short chain has no early exit for the
/// branch predictor to miss.
macro_rules! chain_passes {
    ($ring:expr, $start:expr, $twos:expr) => {{
        let (mut x, mut squarings_left) = ($start, $twos - 1);
        let minus_one = $ring.minus_one();
        let mut passes = $ring.equal(&x, &$ring.one()) | $ring.equal(&x, &minus_one);
        while squarings_left > 0 && ($twos <= 8 || !passes) {
            x = $ring.square(&x);
            passes |= $ring.equal(&x, &minus_one);
            squarings_left -= 1;
        }
        passes
    }};
}
pub(super) use chain_passes;

/// The first of `bases` that [is a witness](is_witness). Their powers run side by side.
pub(crate) fn first_witness<R: Ring>(ring: &R, bases: &[R::Int]) -> Option<R::Int> {
    unwatched(|watch| first_witness_watched(ring, bases, watch))
}

#[inline(never)]
pub(crate) fn first_witness_watched<R: Ring>(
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
        ring.pow_each(starts, &split.odd, watch)?;
        for (start, base) in starts.iter().zip(bases) {
            if !is_prime_chain(ring, *start, split.twos, watch)? {
                return Ok(Some(*base));
            }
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
    let mut bases = [R::Int::ZERO; BATCH];
    while rounds > 0 {
        let count = rounds.min(BATCH as u32);
        let bases = &mut bases[..count as usize];
        for base in &mut *bases {
            *base = random.base(ring.modulus())?;
        }
        if let Some(witness) = first_witness_watched(ring, bases, watch)? {
            return Ok(Some(witness));
        }
        rounds -= count;
    }
    Ok(None)
}
