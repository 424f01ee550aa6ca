//! Which way a batch of powers goes. Each function does the first few, and says how many.

use super::{wide, words};
use crate::montgomery::ring::{Element, Ring};
use crate::uint::Integer;
use crate::watch::{Cancelled, Watch};

pub(crate) fn at_once<T: Integer>(bits: u32) -> usize {
    if const { words::suits::<T>() } {
        words::CHAINS
    } else if const { wide::suits::<T>() } {
        wide::at_once::<T>(bits)
    } else {
        1
    }
}

#[inline]
pub(crate) fn pow_each<R: Ring>(
    ring: &R,
    bases: &mut [Element<R>],
    exponent: &R::Int,
    watch: &mut Watch,
) -> Result<usize, Cancelled> {
    if const { words::suits::<R::Int>() } {
        Ok(words::pow_each(ring, bases, exponent.limbs().as_ref()))
    } else if const { wide::suits::<R::Int>() } {
        wide::pow_each(ring, bases, exponent.limbs().as_ref(), watch)
    } else {
        Ok(0)
    }
}

#[inline]
pub(crate) fn powers_of_two<R: Ring>(
    rings: &[R],
    exponents: &[R::Int],
    powers: &mut [Element<R>],
    watch: &mut Watch,
) -> Result<usize, Cancelled> {
    if const { words::suits::<R::Int>() } {
        Ok(words::powers_of_two(rings, exponents, powers))
    } else if const { wide::suits::<R::Int>() } {
        wide::powers_of_two(rings, exponents, powers, watch)
    } else {
        Ok(0)
    }
}
