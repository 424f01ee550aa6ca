//! Many powers at once. Independent products fill a multiplier or a vector unit that one chain of
//! them leaves idle, so give these a batch whenever you have one.

use super::{Element, Power, Ring};
use crate::target::SMALL_DEVICE;
use crate::uint::Integer;
use crate::watch::{Cancelled, Watch};

/// The most numbers, or bases, that are tested at once. It fills the widest vector unit; a small
/// device has no lanes and little stack.
pub(crate) const BATCH: usize = if SMALL_DEVICE { 1 } else { 8 };

/// How many powers mod a `T` of this length run side by side.
pub(crate) fn at_once<T: Integer>(_bits: u32) -> usize {
    #[cfg(feature = "kernels")]
    return super::tuned::at_once::<T>(_bits);
    #[cfg(not(feature = "kernels"))]
    1
}

/// Raises each of `bases` to `exponent`.
#[inline(never)]
pub(crate) fn pow_each<R: Ring>(
    ring: &R,
    bases: &mut [Element<R>],
    exponent: &R::Int,
    watch: &mut Watch,
) -> Result<(), Cancelled> {
    let done = 0;
    #[cfg(feature = "kernels")]
    let done = done + super::tuned::pow_each(ring, bases, exponent, watch)?;
    for base in &mut bases[done..] {
        *base = ring.pow_watched(base, exponent, watch)?;
    }
    Ok(())
}

/// `powers[i] = 2^exponents[i]` in `rings[i]`.
#[inline(never)]
pub(crate) fn powers_of_two<R: Ring>(
    rings: &[R],
    exponents: &[R::Int],
    powers: &mut [Element<R>],
    watch: &mut Watch,
) -> Result<(), Cancelled> {
    let done = 0;
    #[cfg(feature = "kernels")]
    let done = done + super::tuned::powers_of_two(rings, exponents, powers, watch)?;
    for (i, ring) in rings.iter().enumerate().skip(done) {
        powers[i] = ring.pow_watched(&ring.double(&ring.one()), &exponents[i], watch)?;
    }
    Ok(())
}
