//! Powers and Lucas ladders mod numbers of up to 128 bits, with `K` chains in one loop.
//!
//! A word's product is short, so a mispredicted branch costs more than one does, and a lone chain
//! leaves the multiplier idle. These have no branch on the exponent, and run chains side by side.

use crate::montgomery::ring::{Element, Residue, Ring};
use crate::target::{NARROW_WORDS, SMALL_DEVICE};
use crate::uint::Integer;
use crate::uint::limbs::{self, arrays_mut};
use core::array;

/// How many chains fill the multiplier: its latency over its throughput.
pub(crate) const CHAINS: usize = 4;

/// Whether powers mod a `T` go this way. A narrow machine has no multiplier to spare.
pub(crate) const fn suits<T: Integer>() -> bool {
    T::BITS <= 128 && !NARROW_WORDS && !SMALL_DEVICE
}

/// `base^exponent`.
#[inline]
pub(crate) fn pow<R: Ring>(ring: &R, base: &Element<R>, exponent: &[u64]) -> Element<R> {
    if *base == ring.double(&ring.one()) {
        two_in_step(array::from_ref(ring), [exponent])[0]
    } else {
        pow_in_step(ring, [*base], exponent)[0]
    }
}

/// Raises `bases` in groups and then a pair, and says how many.
pub(super) fn pow_each<R: Ring>(ring: &R, bases: &mut [Element<R>], exponent: &[u64]) -> usize {
    let grouped = bases.len() / CHAINS * CHAINS;
    for group in arrays_mut::<_, CHAINS>(bases) {
        *group = pow_in_step(ring, *group, exponent);
    }
    for pair in arrays_mut::<_, 2>(&mut bases[grouped..]) {
        *pair = pow_in_step(ring, *pair, exponent);
    }
    bases.len() / 2 * 2
}

/// Computes the powers of two that make whole groups, and says how many.
pub(super) fn powers_of_two<R: Ring>(
    rings: &[R],
    exponents: &[R::Int],
    powers: &mut [Element<R>],
) -> usize {
    let count = rings.len() / CHAINS * CHAINS;
    for start in (0..count).step_by(CHAINS) {
        let rings: [_; CHAINS] = array::from_fn(|k| rings[start + k]);
        let exponents: [_; CHAINS] = array::from_fn(|k| exponents[start + k].limbs());
        let group = two_in_step(&rings, exponents.each_ref().map(AsRef::as_ref));
        powers[start..start + CHAINS].copy_from_slice(&group);
    }
    count
}

/// `bases[k]^exponent` by Yao's method, from the low end. The squares of a base form the only long
/// chain. Every second one is multiplied, off that chain, into the bucket of its two-bit digit.
#[inline(never)]
fn pow_in_step<R: Ring, const K: usize>(
    ring: &R,
    mut squares: [Element<R>; K],
    exponent: &[u64],
) -> [Element<R>; K] {
    let mut buckets = [[ring.one(); K]; 4];
    for place in 0..limbs::bits(exponent).div_ceil(2) as usize {
        let digit = (exponent[place / 32] >> (place % 32 * 2)) as usize % 4;
        for (bucket, square) in buckets[digit].iter_mut().zip(&squares) {
            *bucket = ring.mul(bucket, square);
        }
        for _ in 0..2 {
            for square in &mut squares {
                *square = ring.square(square);
            }
        }
    }
    // The power is b1 * b2^2 * b3^3.
    let [_, ones, twos, threes] = buckets;
    array::from_fn(|k| {
        let upper = ring.mul(&twos[k], &threes[k]);
        ring.mul(&ring.square(&upper), &ring.mul(&ones[k], &threes[k]))
    })
}

/// `2^exponents[k]` in `rings[k]`, by fixed windows with no table: 2 to the power of a digit fits
/// the type. It takes a seventh fewer products than Yao's method.
#[inline(never)]
fn two_in_step<R: Ring, const K: usize>(rings: &[R; K], exponents: [&[u64]; K]) -> [Element<R>; K] {
    let width = R::Int::BITS.ilog2();
    let two_to = |k: usize, place| {
        let digit = limbs::bits_from(exponents[k], place) as u32 % R::Int::BITS;
        rings[k].residue(&(R::Int::ONE << digit))
    };
    let bits = exponents.into_iter().map(limbs::bits).max().unwrap_or(0);
    let mut place = bits.saturating_sub(1) / width * width;
    let mut powers: [_; K] = array::from_fn(|k| two_to(k, place));
    while place > 0 {
        place -= width;
        for _ in 0..width {
            for (power, ring) in powers.iter_mut().zip(rings) {
                *power = ring.square(power);
            }
        }
        for k in 0..K {
            powers[k] = rings[k].mul(&powers[k], &two_to(k, place));
        }
    }
    powers
}

/// V(i) and V(i + 1) of the Lucas sequence with Q = 1, for each ring's P and index i.
///
/// Of two neighbours, one has an even index and one an odd. Kept that way round, a step only
/// chooses which to square, and never swaps them. That still gains an eighth at 256 bits.
#[inline]
pub(crate) fn ladders<R: Ring, const K: usize>(
    rings: &[R; K],
    p: [Element<R>; K],
    indexes: [R::Int; K],
) -> [[Element<R>; 2]; K] {
    let twos: [_; K] = array::from_fn(|k| rings[k].double(&rings[k].one()));
    // The odd term is squared where a bit differs from the one before it.
    let changes = indexes.map(|i| (i | i >> 1) - (i & i >> 1));
    let (mut evens, mut odds) = (twos, p);
    for place in (0..indexes.iter().map(Integer::bits).max().unwrap_or(0)).rev() {
        for (k, ring) in rings.iter().enumerate() {
            let half = Residue(Integer::select(changes[k].bit(place), &odds[k].0, &evens[k].0));
            odds[k] = ring.mul_sub(&evens[k], &odds[k], &p[k]);
            evens[k] = ring.square_sub(&half, &twos[k]);
        }
    }
    array::from_fn(|k| if indexes[k].is_odd() { [odds[k], evens[k]] } else { [evens[k], odds[k]] })
}
