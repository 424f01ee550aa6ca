//! Square roots mod an odd prime (Tonelli and Shanks; Cohen, Algorithm 1.5.1).

use super::cipolla::{NO_ROOT, NoRoot, cipolla};
use crate::montgomery::Power;
#[cfg(feature = "alloc")]
use crate::montgomery::batch::pow_each;
use crate::montgomery::{Element, Ring};
use crate::uint::Integer;
use crate::uint::{OddPart, exact_square_root, jacobi_of_signed};
use crate::watch::{Stop, Watch};

/// Cipolla's method takes over from that of Tonelli and Shanks where the square of the twos in
/// p - 1 is above this many times the length of p.
const CIPOLLA_RATIO: u64 = 20;

/// What all roots mod one prime p = odd * 2^twos + 1 share, so that each takes one power.
pub(crate) struct SquareRoots<R: Ring> {
    ring: R,
    /// (odd - 1) / 2.
    half_odd: R::Int,
    twos: u32,
    /// An element of order 2^twos.
    generator: Element<R>,
}

impl<R: Ring> SquareRoots<R> {
    pub(crate) fn new(ring: &R, watch: &mut Watch) -> Result<Self, Stop<NoRoot>> {
        let p = *ring.modulus();
        // Only a square, 1 included, has no element with Jacobi symbol -1.
        if exact_square_root(&p).is_some() {
            return Err(NO_ROOT);
        }
        let OddPart { odd, twos } = OddPart::below(&p);
        let generator = if twos == 1 {
            ring.neg(&ring.one())
        } else {
            let non_residue = (2..).find(|&a| jacobi_of_signed(a, &p) != 1).ok_or(NO_ROOT)?;
            ring.pow_watched(&ring.small(non_residue), &odd, watch)?
        };
        Ok(Self { ring: *ring, half_odd: odd >> 1, twos, generator })
    }

    /// A root of `a`. Mod a composite it may miss a root, but what it returns is always one.
    pub(crate) fn of(&self, a: &Element<R>, watch: &mut Watch) -> Result<Element<R>, Stop<NoRoot>> {
        self.finish(a, &self.ring.pow_watched(a, &self.half_odd, watch)?, watch)
    }

    /// Replaces each value with its root as [`of`](Self::of) gives it, several at once where that
    /// is faster.
    #[cfg(feature = "alloc")]
    pub(crate) fn of_each(
        &self,
        values: &mut [Element<R>],
        watch: &mut Watch,
    ) -> Result<(), Stop<NoRoot>> {
        let mut powers = values.to_vec();
        pow_each(&self.ring, &mut powers, &self.half_odd, watch)?;
        for (value, power) in values.iter_mut().zip(&powers) {
            *value = self.finish(value, power, watch)?;
        }
        Ok(())
    }

    /// A root of `a`, given `a` to the power `half_odd`.
    fn finish(
        &self,
        a: &Element<R>,
        power: &Element<R>,
        watch: &mut Watch,
    ) -> Result<Element<R>, Stop<NoRoot>> {
        let ring = &self.ring;
        if *a == ring.zero() {
            return Ok(*a);
        }
        // The passes below take about twos^2 / 4 squarings, and Cipolla's method 7 products a bit.
        if u64::from(self.twos).pow(2) > CIPOLLA_RATIO * u64::from(ring.modulus().bits()) {
            return cipolla(ring, a, watch);
        }
        // Throughout, root^2 = a * error, and each pass lowers the order of the error.
        let mut root = ring.mul(a, power);
        let mut error = ring.mul(&root, power);
        let (mut generator, mut order) = (self.generator, self.twos as usize);
        while error != ring.one() {
            let error_order =
                ring.squares(error).take(order).position(|x| x == ring.one()).ok_or(NO_ROOT)?;
            watch.charge(order as u32, ring.modulus())?;
            let correction = ring.squares(generator).nth(order - error_order - 1).ok_or(NO_ROOT)?;
            (generator, order) = (ring.square(&correction), error_order);
            root = ring.mul(&root, &correction);
            error = ring.mul(&error, &generator);
        }
        Ok(root)
    }
}
