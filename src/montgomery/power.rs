//! Powers in any ring, alone or several in lock step.

use super::{Element, Ring};
use crate::tuning::{self, POWER_TABLE_BYTES, WORD_CHAINS};
use crate::uint::Integer;
use crate::uint::limbs;
use crate::watch::{Cancelled, Watch};
use core::{array, hint::black_box};

/// The digits of the low `bits` of `exponent` in base 2^`width`, most significant first.
#[inline(always)]
pub(crate) fn digits(exponent: &[u64], bits: u32, width: u32) -> impl Iterator<Item = usize> {
    let digit =
        move |place| limbs::bits_from(exponent, place * width) as usize & ((1 << width) - 1);
    // Counted, since the check of secret code allows no division.
    let places = (0..bits).take_while(|place| place * width < bits).count() as u32;
    (0..places).rev().map(digit)
}

/// A step of a power by sliding windows: some squarings, then a product with an odd power.
pub(crate) struct Window {
    pub(crate) squarings: u32,
    /// The power is 2 * `entry` + 1. The zeros that end an exponent have none.
    pub(crate) entry: Option<usize>,
}

/// The steps that raise 1 to `exponent`, with odd powers below 2^`width`.
pub(crate) fn sliding_windows(exponent: &[u64], width: u32) -> impl Iterator<Item = Window> {
    let mut end = limbs::bits(exponent);
    core::iter::from_fn(move || next_window(exponent, width, &mut end))
}

/// Takes the next window from the bits below `end`.
#[inline(never)]
fn next_window(exponent: &[u64], width: u32, end: &mut u32) -> Option<Window> {
    let mut top = *end;
    while top > 0 && exponent[(top - 1) as usize / 64] >> ((top - 1) % 64) & 1 == 0 {
        top -= 1;
    }
    let start = top.saturating_sub(width);
    let digit = limbs::bits_from(exponent, start) as usize & ((1 << (top - start)) - 1);
    let zeros = if digit == 0 { 0 } else { digit.trailing_zeros() };
    let squarings = core::mem::replace(end, start + zeros) - *end;
    (squarings > 0)
        .then_some(Window { squarings, entry: (digit > 0).then_some(digit >> zeros >> 1) })
}

/// `base^exponent`.
#[inline]
pub(super) fn pow<R: Ring>(
    ring: &R,
    base: &Element<R>,
    exponent: &[u64],
    watch: &mut Watch,
) -> Result<Element<R>, Cancelled> {
    if const { R::LATENCY_BOUND } {
        Ok(pow_in_step(ring, &[*base], exponent)[0])
    } else if const { 32 * size_of::<R::Int>() <= POWER_TABLE_BYTES } {
        pow_sliding::<R, 32>(ring, base, exponent, watch)
    } else {
        pow_sliding::<R, 8>(ring, base, exponent, watch)
    }
}

/// By sliding windows, which take the fewest products.
#[inline(never)]
fn pow_sliding<R: Ring, const ENTRIES: usize>(
    ring: &R,
    base: &Element<R>,
    exponent: &[u64],
    watch: &mut Watch,
) -> Result<Element<R>, Cancelled> {
    let width = tuning::sliding_window(limbs::bits(exponent)).min(ENTRIES.ilog2() + 1);
    let mut odd_powers = [ring.zero(); ENTRIES];
    odd_powers[0] = *base;
    if width > 1 {
        let square = ring.square(base);
        for entry in 1..1 << (width - 1) {
            odd_powers[entry] = ring.mul(&odd_powers[entry - 1], &square);
        }
    }
    let mut windows = sliding_windows(exponent, width);
    let Some(Window { entry: Some(first), .. }) = windows.next() else { return Ok(ring.one()) };
    let mut power = odd_powers[first];
    for Window { squarings, entry } in windows {
        for _ in 0..squarings {
            power = ring.square(&power);
            ring.charge(1, watch)?;
        }
        if let Some(entry) = entry {
            power = ring.mul(&power, &odd_powers[entry]);
        }
    }
    Ok(power)
}

/// `bases[i]^exponent` mod a word, with the `K` chains in one loop.
///
/// The windows are fixed, since a word's product costs less than a mispredicted branch.
#[inline(never)]
fn pow_in_step<R: Ring, const K: usize>(
    ring: &R,
    bases: &[Element<R>; K],
    exponent: &[u64],
) -> [Element<R>; K] {
    const ENTRIES: usize = 8;
    let bits = limbs::bits(exponent);
    // Told the range of the width, the compiler makes a copy of the products for each value.
    let width = black_box(tuning::fixed_window(bits).min(ENTRIES.ilog2()));
    let mut table = [[ring.one(); K]; ENTRIES];
    table[1] = *bases;
    for entry in 2..1 << width {
        table[entry] = products(ring, &table[entry / 2], &table[entry - entry / 2]);
    }
    let mut digits = digits(exponent, bits, width);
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

/// `2^exponents[i]` in `rings[i]`, with the `K` chains in one loop.
///
/// It needs no table: 2 to the power of a short digit is an integer, and multiplying by two is a
/// sum. Leading zero bits only square 1.
#[inline]
pub(super) fn powers_of_two_in_step<R: Ring, const K: usize>(
    rings: &[R; K],
    exponents: &[R::Int; K],
    watch: &mut Watch,
) -> Result<[Element<R>; K], Cancelled> {
    let width = if R::SHIFT_LOSS > 0 { R::SHIFT_LOSS } else { R::Int::BITS }.ilog2().min(7);
    let digit = |k: usize, place| exponents[k].window(place, width) as u32;
    let two_to = |k: usize, place| rings[k].residue(&(R::Int::ONE << digit(k, place)));
    let bits = exponents.iter().map(Integer::bits).max().unwrap_or(0);
    if const { R::LATENCY_BOUND && (K > 1 || R::Int::BITS > 64) } {
        // Here one shift for each digit costs less than the sums. If it loses 2^64, the powers
        // are held doubled until the last digit: six squarings make that 2 into 2^64.
        let doubled = |place| u32::from(R::SHIFT_LOSS > 0 && place > 0);
        let mut places = (0..bits.max(1)).step_by(width as usize).rev();
        let first = places.next().unwrap_or(0);
        let mut powers = array::from_fn(|k| two_to(k, first));
        if doubled(first) == 1 {
            powers = array::from_fn(|k| rings[k].double(&powers[k]));
        }
        for place in places {
            for _ in 0..width {
                for (power, ring) in powers.iter_mut().zip(rings) {
                    *power = if K == 1 { ring.lone_square(power) } else { ring.square(power) };
                }
            }
            for k in 0..K {
                powers[k] = rings[k].shifted(&powers[k], digit(k, place) + doubled(place));
            }
        }
        return Ok(powers);
    }
    let first = bits.saturating_sub(width);
    let mut powers: [_; K] = array::from_fn(|k| two_to(k, first));
    for place in (0..first).rev() {
        for k in 0..K {
            powers[k] = rings[k].square_and_double(&powers[k], exponents[k].bit(place));
            rings[k].charge(1, watch)?;
        }
    }
    Ok(powers)
}

pub(super) fn pow_each<R: Ring>(
    ring: &R,
    mut bases: &mut [Element<R>],
    exponent: &R::Int,
    watch: &mut Watch,
) -> Result<(), Cancelled> {
    if const { R::LATENCY_BOUND } {
        let (groups, rest) = bases.as_chunks_mut::<WORD_CHAINS>();
        for group in groups {
            *group = exponent.with_limbs(|exponent| pow_in_step(ring, group, exponent));
        }
        bases = rest;
    }
    for base in bases {
        *base = ring.pow_watched(base, exponent, watch)?;
    }
    Ok(())
}

pub(super) fn powers_of_two<R: Ring>(
    rings: &[R],
    exponents: &[R::Int],
    powers: &mut [Element<R>],
    watch: &mut Watch,
) -> Result<(), Cancelled> {
    /// Does the whole groups of `K` from `start` on, and says where they end.
    fn in_groups<R: Ring, const K: usize>(
        (rings, exponents, powers): (&[R], &[R::Int], &mut [Element<R>]),
        start: usize,
        watch: &mut Watch,
    ) -> Result<usize, Cancelled> {
        let inputs = rings[start..].as_chunks::<K>().0.iter().zip(exponents[start..].as_chunks().0);
        for ((rings, exponents), powers) in inputs.zip(powers[start..].as_chunks_mut().0) {
            *powers = powers_of_two_in_step(rings, exponents, watch)?;
        }
        Ok(rings.len() - (rings.len() - start) % K)
    }
    let mut done = 0;
    if const { R::LATENCY_BOUND && R::Int::BITS <= 64 } {
        done = in_groups::<R, { 2 * WORD_CHAINS }>((rings, exponents, powers), done, watch)?;
    }
    if const { R::LATENCY_BOUND } {
        done = in_groups::<R, WORD_CHAINS>((rings, exponents, powers), done, watch)?;
    }
    for i in done..rings.len() {
        powers[i] = rings[i].power_of_two(&exponents[i], watch)?;
    }
    Ok(())
}
