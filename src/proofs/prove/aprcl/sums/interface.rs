//! What both kinds of sums offer and share.

use crate::kernels::{RowChoice, Rows};
use crate::proofs::prove::aprcl::outcome::Int;

/// The most products that a sum takes between reductions.
pub(super) const MAX_PRODUCTS: u64 = 32;

/// A running sum of Montgomery products mod n, in each of some lanes.
///
/// A number is [`words`](Self::words) words long, and below 2n. Between reductions a sum takes up
/// to [`MAX_PRODUCTS`] products, of which at most [`MAX_DEGREE`] have two long factors, and one
/// negated sum.
pub(in crate::proofs::prove::aprcl) trait Sums {
    type Word: Copy;

    fn words(&self) -> usize;
    /// The R of the Montgomery form is 2 to this power.
    fn radix_bits(&self) -> u32;
    fn zero(&self) -> Self::Word;

    /// Writes the limbs that `value` gives for each lane, as they stand. They are below n.
    fn load<'a>(&self, out: &mut [Self::Word], value: impl Fn(usize) -> &'a [u64]);
    /// One lane of `x` as it stands, if it is at most n.
    fn store(&self, x: &[Self::Word], lane: usize) -> Int;

    fn add_product(&mut self, a: &[Self::Word], b: &[Self::Word]);
    /// Doubles the sum, and then adds the square of `x`, which may be empty.
    fn double_and_add_square(&mut self, x: &[Self::Word]);
    /// Puts aside a multiple of n minus the sum, and starts a new sum.
    fn put_aside_negated(&mut self);
    /// Adds what was last put aside.
    fn add_aside(&mut self);
    /// Writes the sum over R mod n, and starts a new sum.
    fn reduce(&mut self, out: &mut [Self::Word]);
}

pub(super) fn row_kernel(limbs: usize) -> &'static dyn Rows {
    RowChoice::<Int>::new(limbs).get(limbs)
}
