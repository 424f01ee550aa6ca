//! The remainders of a very long product by many odd numbers, with no division.
//!
//! The product is reduced mod Z, the product of the numbers, by Montgomery's method. That leaves
//! the result times a power of two, which changes no gcd. A scaled remainder tree (Bernstein 2004)
//! then takes it down to each number.

use super::products::{Products, Tree};
use crate::proofs::tuning::padded_limbs;
use crate::toolbox::pool::ThreadPool;
use crate::uint::Signed;
use crate::uint::limbs::word;
use crate::watch::{Cancelled, Watch};
use alloc::{vec, vec::Vec};

/// For each of two or more odd `numbers`, what `finish` makes of it and of a value up to it that is
/// congruent to the product of `factors` over a power of two.
pub(super) fn map_remainders(
    factors: &[Signed],
    numbers: &[Signed],
    finish: fn(&Signed, &Signed) -> Signed,
    pool: ThreadPool,
    watch: &mut Watch,
) -> Result<Vec<Signed>, Cancelled> {
    let products = &mut Products::new(watch);
    let tree = products.tree(numbers)?;
    let modulus = Modulus::new(&tree.product, products)?;
    let rests = match factors {
        [factor] => vec![modulus.fold(factor, products)?],
        _ => pool.map_parts(factors, 1, products.watch, |factor, watch| {
            modulus.fold(&factor[0], &mut Products::new(watch))
        })?,
    };
    let mut rests = rests.into_iter();
    let mut rest = rests.next().unwrap_or_else(|| 1.into());
    for factor in rests {
        let product = products.mul(rest.limbs(), factor.limbs())?;
        rest = modulus.reduce(product, products)?;
    }
    // With rest + Z y = X r, y / X falls short of r / Z by less than 2^-62 / Z.
    let fraction = modulus.quotient(&rest, products)?;
    let halves = pool.map_parts(&[0, 1], 1, products.watch, |side, watch| {
        let (mut results, products) = (Vec::new(), &mut Products::new(watch));
        let leaf = &mut |number: &Signed, remainder| results.push(finish(number, &remainder));
        descend(&tree, side[0], (fraction.limbs(), modulus.len), leaf, products)?;
        Ok(results)
    })?;
    Ok(halves.into_iter().flatten().collect())
}

/// Goes down one side of `tree`, given `len` limbs after the point of r over the tree's product.
///
/// Times the other half, that is r over this half. It keeps a limb more than the half has.
fn descend(
    tree: &Tree,
    side: usize,
    (fraction, len): (&[u64], usize),
    leaf: &mut dyn FnMut(&Signed, Signed),
    products: &mut Products,
) -> Result<(), Cancelled> {
    let Some(halves) = &tree.halves else { return Ok(()) };
    let (half, other) = (&halves[side], &halves[1 - side]);
    let (scaled, kept) =
        (products.mul(fraction, other.product.limbs())?, half.product.limbs().len() + 1);
    let fraction = split(split(scaled.limbs(), len).0, len - kept).1;
    if half.halves.is_none() {
        let twice = products.mul(fraction, half.product.limbs())? >> (64 * kept as u32 - 1);
        leaf(&half.product, (twice + 1) >> 1);
    }
    (0..2).try_for_each(|side| descend(half, side, (fraction, kept), leaf, products))
}

/// The lowest `len` limbs, or all if there are fewer, and the rest.
fn split(limbs: &[u64], len: usize) -> (&[u64], &[u64]) {
    limbs.split_at(len.min(limbs.len()))
}

fn number(limbs: &[u64]) -> Signed {
    Signed::new(false, limbs.to_vec())
}

/// An odd Z, for Montgomery's method with X = 2^(64 `len`), which is above 2^64 Z.
struct Modulus<'a> {
    limbs: &'a [u64],
    len: usize,
    /// -1/Z mod X.
    neg_inverse: Signed,
    /// 1/X mod Z.
    shift: Signed,
}

impl<'a> Modulus<'a> {
    fn new(value: &'a Signed, products: &mut Products) -> Result<Self, Cancelled> {
        let (limbs, len) = (value.limbs(), padded_limbs(value.limbs().len() + 1));
        // Each of Newton's steps, from y to y (Z y + 2), doubles the limbs that are right.
        let mut y = Signed::of(&word::inverse(value.low()).wrapping_neg());
        for right in (0..=len.ilog2()).rev().map(|halvings| len.div_ceil(1 << halvings)) {
            let factor = products.mul(split(limbs, right).0, y.limbs())? + 2;
            let next = products.mul(split(factor.limbs(), right).0, y.limbs())?;
            y = number(split(next.limbs(), right).0);
        }
        let mut modulus = Self { limbs, len, neg_inverse: y, shift: Signed::default() };
        modulus.shift = modulus.reduce(1.into(), products)?;
        Ok(modulus)
    }

    /// The y below X for which X divides `value` + Z y.
    fn quotient(&self, value: &Signed, products: &mut Products) -> Result<Signed, Cancelled> {
        let product = products.mul(split(value.limbs(), self.len).0, self.neg_inverse.limbs())?;
        Ok(number(split(product.limbs(), self.len).0))
    }

    /// `value` / X mod Z, as a number below `value` / X + Z.
    fn reduce(&self, value: Signed, products: &mut Products) -> Result<Signed, Cancelled> {
        let quotient = self.quotient(&value, products)?;
        let sum = products.mul(quotient.limbs(), self.limbs)? + value;
        Ok(number(split(sum.limbs(), self.len).1))
    }

    /// `value` over a power of X, mod Z, as a number below 2Z + 2. Each `len` limbs take one product.
    fn fold(&self, value: &Signed, products: &mut Products) -> Result<Signed, Cancelled> {
        let mut sum = Signed::default();
        for chunk in value.limbs().chunks(self.len) {
            let (low, high) = split(sum.limbs(), self.len);
            sum = products.mul(low, self.shift.limbs())? + (number(high) + number(chunk));
        }
        self.reduce(sum, products)
    }
}
