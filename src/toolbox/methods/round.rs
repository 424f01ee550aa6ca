//! The chain of squares that the Fermat, Solovay-Strassen and Miller-Rabin tests all read.

use crate::montgomery::Power;
use crate::montgomery::{Element, Ring, pow_at_least_width};
use crate::uint::OddPart;

/// One base mod n, where n - 1 = d * 2^s and d is odd. An even n has s = 0.
#[derive(Clone, Copy)]
pub(crate) struct Round<R: Ring> {
    pub(crate) ring: R,
    pub(crate) base: R::Int,
    /// base^d.
    pub(crate) start: Element<R>,
    /// s.
    pub(crate) twos: u32,
}

impl<R: Ring> Round<R> {
    /// For a modulus above 1.
    pub(crate) fn new(ring: &R, base: &R::Int) -> Self {
        let OddPart { odd, twos } = OddPart::below(ring.modulus());
        let start = pow_at_least_width(ring, base, &odd);
        Self { ring: *ring, base: *base, start, twos }
    }

    /// base^d, base^2d, and so on to base^(n - 1).
    pub(crate) fn chain(&self) -> impl Iterator<Item = Element<R>> {
        self.ring.squares(self.start).take(self.twos as usize + 1)
    }

    /// The chain as plain values.
    pub(crate) fn values(&self) -> impl Iterator<Item = R::Int> {
        self.chain().map(|x| self.ring.value(&x))
    }
}
