//! Which way a batch of powers goes. Each function does the first few, and says how many.

use super::{wide, words};
use crate::montgomery::ring::{Element, Ring};
use crate::target::SMALL_DEVICE;
use crate::uint::Integer;
use crate::watch::{Cancelled, Watch};

pub(crate) fn at_once<T: Integer>(bits: u32) -> usize {
    if const { T::BITS <= 128 } { words::CHAINS } else { wide::at_once::<T>(bits) }
}

#[inline]
pub(crate) fn pow_each<R: Ring>(
    ring: &R,
    bases: &mut [Element<R>],
    exponent: &R::Int,
    watch: &mut Watch,
) -> Result<usize, Cancelled> {
    if const { SMALL_DEVICE } {
        Ok(0)
    } else if const { R::Int::BITS <= 128 } {
        Ok(words::pow_each(ring, bases, exponent.limbs().as_ref()))
    } else {
        wide::pow_each(ring, bases, exponent.limbs().as_ref(), watch)
    }
}

#[inline]
pub(crate) fn powers_of_two<R: Ring>(
    rings: &[R],
    exponents: &[R::Int],
    powers: &mut [Element<R>],
    watch: &mut Watch,
) -> Result<usize, Cancelled> {
    if const { SMALL_DEVICE } {
        Ok(0)
    } else if const { R::Int::BITS <= 128 } {
        Ok(words::powers_of_two(rings, exponents, powers))
    } else {
        wide::powers_of_two(rings, exponents, powers, watch)
    }
}
