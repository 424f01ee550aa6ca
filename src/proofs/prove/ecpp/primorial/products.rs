//! Products of numbers of any lengths, and trees of them.

use crate::kernels::product::Multiplier;
use crate::proofs::tuning::{PLAIN_PRODUCT_LIMBS, padded_limbs};
use crate::uint::Signed;
use crate::uint::limbs;
use crate::watch::{Cancelled, Watch};
use alloc::{boxed::Box, collections::BTreeMap, vec, vec::Vec};

/// A multiplier for each length that has been needed.
pub(super) struct Products<'a, 'w> {
    multipliers: BTreeMap<usize, Multiplier>,
    pub(super) watch: &'a mut Watch<'w>,
}

/// A product, with the trees of the two halves of its factors.
pub(super) struct Tree {
    pub(super) product: Signed,
    pub(super) halves: Option<Box<[Tree; 2]>>,
}

impl<'a, 'w> Products<'a, 'w> {
    pub(super) fn new(watch: &'a mut Watch<'w>) -> Self {
        Self { multipliers: BTreeMap::new(), watch }
    }

    pub(super) fn mul(&mut self, a: &[u64], b: &[u64]) -> Result<Signed, Cancelled> {
        self.watch.worked((a.len() as u64) * (b.len() as u64), 1)?;
        if a.len().min(b.len()) < PLAIN_PRODUCT_LIMBS {
            let mut product = vec![0; a.len() + b.len()];
            limbs::mul(&mut product, b, a);
            return Ok(Signed::new(false, product));
        }
        let len = padded_limbs(a.len().max(b.len()));
        let (mut operands, mut product) = (Vec::with_capacity(2 * len), vec![0; 2 * len]);
        for (operand, end) in [(a, len), (b, 2 * len)] {
            operands.extend_from_slice(operand);
            operands.resize(end, 0);
        }
        let new = || Multiplier::new(64 * len as u32);
        let (a, b) = operands.split_at(len);
        self.multipliers.entry(len).or_insert_with(new).mul(&mut product, a, Some(b));
        Ok(Signed::new(false, product))
    }

    /// The tree of one or more factors.
    pub(super) fn tree(&mut self, factors: &[Signed]) -> Result<Tree, Cancelled> {
        if let [factor] = factors {
            return Ok(Tree { product: factor.clone(), halves: None });
        }
        let (left, right) = factors.split_at(factors.len() / 2);
        let (left, right) = (self.tree(left)?, self.tree(right)?);
        let product = self.mul(left.product.limbs(), right.product.limbs())?;
        Ok(Tree { product, halves: Some(Box::new([left, right])) })
    }
}
