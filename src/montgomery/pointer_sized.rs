//! The ring for a `usize` modulus: that of the integer type of the same width.

use super::{HasRing, Residue, Ring, Uint};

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

impl Uint for usize {}

impl HasRing for usize {
    type Ring = RingUsize;

    #[inline(always)]
    fn ring(&self) -> RingUsize {
        RingUsize { modulus: *self, inner: Inner::new(*self as _) }
    }
}

impl Ring for RingUsize {
    type Int = usize;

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
