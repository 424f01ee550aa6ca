//! Powers and Lucas ladders mod numbers of up to 128 bits, with `K` chains in one loop.
//!
//! A word's product is short, so a mispredicted branch costs more than one does, and a lone chain
//! leaves the multiplier idle. These have no branch on the exponent, and run chains side by side.

use crate::montgomery::ring::{Element, Residue, Ring};
use crate::uint::Integer;
use crate::uint::limbs::{self, windows};
use core::{array, hint::black_box};

/// How many chains fill the multiplier: its latency over its throughput.
pub(crate) const CHAINS: usize = 4;

/// `base^exponent`.
#[inline]
pub(crate) fn pow<R: Ring>(ring: &R, base: &Element<R>, exponent: &[u64]) -> Element<R> {
    if *base == ring.double(&ring.one()) {
        two_in_step(array::from_ref(ring), [exponent])[0]
    } else {
        pow_in_step(ring, &[*base], exponent)[0]
    }
}

/// Raises the first of `bases`, and says how many. Two in a group of four still gain.
pub(super) fn pow_each<R: Ring>(ring: &R, bases: &mut [Element<R>], exponent: &[u64]) -> usize {
    let count = bases.len() - usize::from(bases.len() % CHAINS == 1);
    for group in bases[..count].chunks_mut(CHAINS) {
        let filled: [_; CHAINS] = array::from_fn(|k| group[k % group.len()]);
        group.copy_from_slice(&pow_in_step(ring, &filled, exponent)[..group.len()]);
    }
    count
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

/// `bases[k]^exponent`, by fixed windows.
#[inline(never)]
fn pow_in_step<R: Ring, const K: usize>(
    ring: &R,
    bases: &[Element<R>; K],
    exponent: &[u64],
) -> [Element<R>; K] {
    const ENTRIES: usize = 8;
    let bits = limbs::bits(exponent);
    // Told the range of the width, the compiler makes a copy of the products for each value.
    let width = black_box(windows::fixed_window(bits).min(ENTRIES.ilog2()));
    let mut table = [[ring.one(); K]; ENTRIES];
    table[1] = *bases;
    for entry in 2..1 << width {
        table[entry] = products(ring, &table[entry / 2], &table[entry - entry / 2]);
    }
    let mut digits = windows::digits(exponent, bits, width);
    let mut powers = table[digits.next().unwrap_or(0) % ENTRIES];
    for digit in digits {
        for _ in 0..width {
            for power in &mut powers {
                *power = ring.square(power);
            }
        }
        for (power, entry) in powers.iter_mut().zip(&table[digit % ENTRIES]) {
            *power = ring.mul(power, entry);
        }
    }
    powers
}

#[inline(never)]
fn products<R: Ring, const K: usize>(
    ring: &R,
    a: &[Element<R>; K],
    b: &[Element<R>; K],
) -> [Element<R>; K] {
    let mut products = *a;
    for k in 0..K {
        products[k] = ring.mul(&a[k], &b[k]);
    }
    products
}

/// `2^exponents[k]` in `rings[k]`, by fixed windows with no table: 2 to the power of a digit fits
/// the type, so the windows are twice as wide as another base's.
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
/// chooses which to square, and never swaps them.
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
