//! The second stage, for an element Q whose order mod a factor is one prime past the first bound.
//!
//! Every such prime is m * D + j or m * D - j, with j below D/2 and coprime to D. Then the giant
//! step mD * Q is the baby step j * Q or its inverse, so one comparison serves the pair
//! (Montgomery, "Speeding the Pollard and elliptic curve methods of factorization", 1987).

use super::arithmetic::Arithmetic;
use super::bits::members;
use super::effort::{Search, try_gcd};
use crate::montgomery::{Element, Ring};
use crate::toolbox::factor::tuning::{DIFFERENCE_CHAINS, stage_sizes};
use crate::toolbox::sieve::SmallPrimes;
use crate::watch::{Cancelled, Watch};
use core::{array, borrow::Borrow};

/// Up to this second bound most pairs hold a prime, and it costs more to pick them than to try all.
const DENSE_BOUND: u64 = 20_000;

/// An element of a group mod n, written additively.
pub(super) trait Group<A: Arithmetic>: Clone {
    /// An element that is prepared to be added.
    type Step;
    /// The products in one sum.
    const STEP_COST: u64;

    fn as_step(&self, ring: &A) -> Self::Step;
    fn twice(&self, ring: &A) -> Self;
    /// The sum with a different element.
    fn plus(&self, ring: &A, step: &Self::Step) -> Self;
    /// A numerator and a denominator, whose ratio is the same for the element and its inverse.
    fn coordinate(&self, ring: &A) -> (A::Number, A::Number);
}

/// The giant strides D, each twice an odd number, and how many baby steps they take.
const STRIDES: [(u64, usize); 7] =
    [(30, 4), (42, 6), (90, 12), (210, 24), (630, 72), (1050, 120), (2310, 240)];
const LONGEST_STRIDE: usize = STRIDES[STRIDES.len() - 1].0 as usize;
pub(super) const MOST_BABIES: usize = STRIDES[STRIDES.len() - 1].1;
/// The longest block of any width that has lanes.
pub(super) const SHORT_BLOCK: usize = stage_sizes(32).block;

/// The products that a baby step and a giant step are charged beyond their sum, for putting their
/// coordinates over one denominator. Bringing the babies over it is charged apart.
const BABY_EXTRA_COST: u64 = 2;
const GIANT_EXTRA_COST: u64 = 4;

/// About how many products the stage takes up to `bound`: the first term is for comparing the
/// primes, and the second for the steps.
#[inline]
pub(super) fn cost(bound: u64) -> u64 {
    bound / u64::from(bound.ilog2()) * 4 / 3 + 8 * bound.isqrt()
}

/// What the stage comes to: the product of all denominators, and those of the differences.
pub(super) type Totals<N> = (N, [N; DIFFERENCE_CHAINS]);

/// Looks for a factor mod which the order of `element` is a prime between the bounds.
pub(super) fn search<R: Ring, G: Group<R>>(
    ring: &R,
    element: &G,
    bounds: (u64, u64),
    watch: &mut Watch,
) -> Search<R::Int> {
    let totals = if const { stage_sizes(size_of::<R::Int>()).babies <= 12 } {
        run::<R, G, 12, 12>(ring, element, bounds, watch)
    } else if const { stage_sizes(size_of::<R::Int>()).babies <= 24 } {
        run::<R, G, 24, 24>(ring, element, bounds, watch)
    } else if const { stage_sizes(size_of::<R::Int>()).block <= SHORT_BLOCK } {
        run::<R, G, MOST_BABIES, SHORT_BLOCK>(ring, element, bounds, watch)
    } else {
        run::<R, G, MOST_BABIES, MOST_BABIES>(ring, element, bounds, watch)
    };
    conclude(ring, &totals?)
}

/// Ends the search if the totals share a factor with n. It seldom takes more than one gcd.
pub(super) fn conclude<R: Ring, const K: usize>(
    ring: &R,
    (denominator, products): &(Element<R>, [Element<R>; K]),
) -> Search<R::Int> {
    let all = products.iter().fold(*denominator, |all, product| ring.mul(&all, product));
    if all == ring.zero() {
        // Every prime of n divides the total, but one of the products may hold only some.
        for product in products.iter().filter(|&product| *product != ring.zero()) {
            try_gcd(&product.0, ring.modulus())?;
        }
    }
    try_gcd(&all.0, ring.modulus())
}

/// The stage itself, for a ring whose sizes are within `BABIES` and `BLOCK`.
#[inline(never)]
pub(super) fn run<A: Arithmetic, G: Group<A>, const BABIES: usize, const BLOCK: usize>(
    ring: &A,
    element: impl Borrow<G>,
    (low, high): (u64, u64),
    watch: &mut Watch,
) -> Result<Totals<A::Number>, Cancelled> {
    let sizes = ring.sizes();
    let fitting = STRIDES.into_iter().filter(|&(_, babies)| babies <= sizes.babies);
    // Stride D takes D/4 sums for the baby steps, and high/D for the giant steps.
    let (stride, count) = fitting.min_by_key(|(d, _)| d / 4 + high / d).unwrap_or(STRIDES[0]);
    let is_baby = |j: u64| [3, 5, 7, 11].iter().all(|p| j % p != 0 || stride % p != 0);

    let (mut babies, mut slots) = ([A::BLANK; BABIES], [0u8; LONGEST_STRIDE / 4 + 1]);
    let (numerators, denominators) = (&mut [A::BLANK; BLOCK], &mut [A::BLANK; BLOCK]);
    let mut block = Block::<A> { numerators, denominators, len: 0, common: ring.unit() };
    // The lanes pass the element by value, so that its place is free for the giant steps.
    let mut giant = {
        let mut baby = G::clone(element.borrow());
        drop(element);
        let (two, mut done) = (baby.twice(ring).as_step(ring), 0);
        for j in (1..stride / 2).step_by(2) {
            ring.spend(G::STEP_COST + BABY_EXTRA_COST, watch)?;
            if is_baby(j) {
                slots[j as usize / 2] = (done + block.len) as u8;
                block.push(baby.coordinate(ring));
                if block.len == sizes.block || done + block.len == count {
                    let steps = block.take(ring, &mut babies[..done], watch)?;
                    babies[done..][..steps.len()].clone_from_slice(steps);
                    done += steps.len();
                }
            }
            baby = baby.plus(ring, &two);
        }
        baby.twice(ring)
    };

    let (step, babies) = (giant.as_step(ring), &mut babies[..count]);
    let (first, last) = (((low + stride / 2) / stride).max(1), (high + stride / 2) / stride);
    let mut primes =
        (high > DENSE_BOUND).then(|| SmallPrimes::new(low.max(stride / 2 + 1)..=high).peekable());
    let mut products = array::from_fn(|_| ring.unit());
    let mut block_start = first;
    for m in 1..=last {
        ring.spend(G::STEP_COST + GIANT_EXTRA_COST, watch)?;
        if m >= first {
            block.push(giant.coordinate(ring));
        }
        giant = if m == 1 { giant.twice(ring) } else { giant.plus(ring, &step) };
        if block.len < sizes.block && m < last {
            continue;
        }
        // Over one denominator, coordinates are equal where their numerators are.
        for (m, giant) in (block_start..).zip(block.take(ring, babies, watch)?) {
            let Some(primes) = &mut primes else {
                ring.spend(babies.len() as u64, watch)?;
                multiply_differences(ring, &mut products, giant, babies.iter());
                continue;
            };
            // The set of baby steps that form a prime with this giant step, as a bit for each.
            let mut wanted = [0u64; 4];
            while let Some(p) = primes.next_if(|&p| p < m * stride + stride / 2) {
                let slot = slots[p.abs_diff(m * stride) as usize / 2];
                wanted[usize::from(slot / 64)] |= 1 << (slot % 64);
            }
            ring.spend(wanted.iter().map(|set| u64::from(set.count_ones())).sum(), watch)?;
            for (set, babies) in wanted.into_iter().zip(babies.chunks(64)) {
                multiply_differences(
                    ring,
                    &mut products,
                    giant,
                    members(set).map(|slot| &babies[slot]),
                );
            }
        }
        block_start = m + 1;
    }
    Ok((block.common, products))
}

/// Multiplies the differences between `giant` and each of `babies` into the products, in turn.
#[inline(always)]
fn multiply_differences<'a, A: Arithmetic<Number: 'a>>(
    ring: &A,
    products: &mut [A::Number; DIFFERENCE_CHAINS],
    giant: &A::Number,
    mut babies: impl Iterator<Item = &'a A::Number>,
) {
    loop {
        for product in &mut *products {
            let Some(baby) = babies.next() else { return };
            *product = ring.mul(product, &ring.sub(giant, baby));
        }
    }
}

/// The coordinates of a run of steps.
struct Block<'a, A: Arithmetic> {
    numerators: &'a mut [A::Number],
    denominators: &'a mut [A::Number],
    len: usize,
    /// The denominator of all the steps before them.
    common: A::Number,
}

impl<A: Arithmetic> Block<'_, A> {
    fn push(&mut self, coordinate: (A::Number, A::Number)) {
        (self.numerators[self.len], self.denominators[self.len]) = coordinate;
        self.len += 1;
    }

    /// Brings these steps and `babies` over one denominator, and hands out the steps' numerators.
    /// Each is multiplied by all the other denominators: four products a step, and no inverse.
    fn take(
        &mut self,
        ring: &A,
        babies: &mut [A::Number],
        watch: &mut Watch,
    ) -> Result<&[A::Number], Cancelled> {
        ring.spend(babies.len() as u64, watch)?;
        let len = core::mem::take(&mut self.len);
        let (numerators, denominators) = (&mut self.numerators[..len], &self.denominators[..len]);
        let (mut before, mut after) = (self.common.clone(), ring.unit());
        for (up, down) in (0..len).zip((0..len).rev()) {
            numerators[up] = ring.mul(&numerators[up], &before);
            numerators[down] = ring.mul(&numerators[down], &after);
            before = ring.mul(&before, &denominators[up]);
            after = ring.mul(&after, &denominators[down]);
        }
        self.common = ring.mul(&self.common, &after);
        babies.iter_mut().for_each(|baby| *baby = ring.mul(baby, &after));
        Ok(numerators)
    }
}
