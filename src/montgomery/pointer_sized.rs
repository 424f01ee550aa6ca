//! The ring for a `usize` modulus: that of the integer type of the same width.

use super::{Residue, Ring};

#[cfg(target_pointer_width = "64")]
type Inner = super::Ring64;
#[cfg(not(target_pointer_width = "64"))]
type Inner = super::Ring32;

type Element = Residue<usize>;

#[derive(Clone, Copy, Debug)]
pub(crate) struct RingUsize {
    modulus: usize,
    inner: Inner,
}

impl Ring for RingUsize {
    type Int = usize;
    const LATENCY_BOUND: bool = true;

    #[inline(always)]
    fn new(modulus: &usize) -> Self {
        Self { modulus: *modulus, inner: Ring::new(&(*modulus as _)) }
    }

    #[inline(always)]
    fn modulus(&self) -> &usize {
        &self.modulus
    }

    #[inline(always)]
    fn residue(&self, value: &usize) -> Element {
        Residue(self.inner.residue(&(*value as _)).0 as usize)
    }

    #[inline(always)]
    fn value(&self, x: &Element) -> usize {
        self.inner.value(&Residue(x.0 as _)) as usize
    }

    #[inline(always)]
    fn one(&self) -> Element {
        Residue(self.inner.one().0 as usize)
    }

    #[inline(always)]
    fn mul(&self, a: &Element, b: &Element) -> Element {
        Residue(self.inner.mul(&Residue(a.0 as _), &Residue(b.0 as _)).0 as usize)
    }
}
