//! The first stage, whose exponent is the product of all prime powers up to a bound.

use super::arithmetic::Arithmetic;
use super::edwards::{ADD_COST, ADDEND_COST, Addend, DOUBLE_COST, Point};
use super::stage_two::Group;
use crate::primality::trial::ODD_PRIMES;
use crate::target::SMALL_DEVICE;
use crate::toolbox::factor::tuning::LEVELS;
use crate::toolbox::sieve::SmallPrimes;
use crate::uint::U;
use crate::uint::limbs;
use crate::watch::{Cancelled, Watch};
use core::{array, iter};

/// How many odd multiples of a point pay for themselves over an exponent of this length.
const fn odd_multiples(exponent_bits: u32) -> usize {
    match exponent_bits {
        ..200 => 4,
        200..700 => 8,
        _ => 16,
    }
}
/// The limbs of the first stage's exponent that are taken at once. A longer piece shares its table of
/// multiples among more bits, and takes more stack.
const PIECE_LIMBS: usize = if SMALL_DEVICE { 4 } else { 16 };

/// Multiplies `K` points by the exponent, in lock step, with space for `TABLE` odd multiples of each.
#[inline]
pub(super) fn run<A: Arithmetic, const K: usize, const TABLE: usize>(
    ring: &A,
    points: &mut [Point<A>; K],
    bound: u64,
    watch: &mut Watch,
) -> Result<(), Cancelled> {
    if let Some((_, chain)) = FIRST_CHAINS.iter().find(|(first, _)| *first == bound) {
        return multiply::<A, K, TABLE>(ring, points, chain, 4, watch);
    }
    for (piece, _) in pieces(bound) {
        let odd_digits = ring.sizes().multiples.min(odd_multiples(piece.bits()));
        multiply::<A, K, TABLE>(ring, points, &Chain::new(&piece, odd_digits), odd_digits, watch)?;
    }
    Ok(())
}

/// The first two levels' bounds and exponents. Working those out would add a tenth to a word's curves.
static FIRST_CHAINS: [(u64, Chain); 2] =
    [chain_to(LEVELS[0].bounds.0), chain_to(LEVELS[1].bounds.0)];

const fn chain_to(bound: u64) -> (u64, Chain) {
    let (mut piece, mut i) = (Piece::from_u64(1 << bound.ilog2()), 0);
    while ODD_PRIMES[i] as u64 <= bound {
        let p = ODD_PRIMES[i] as u64;
        limbs::scale(&mut piece.0, p.pow(bound.ilog(p)), 0);
        i += 1;
    }
    assert!(odd_multiples(piece.bits()) == 4);
    (bound, Chain::new(&piece, 4))
}

/// Multiplies each point by the value of `chain`.
#[inline(never)]
pub(super) fn multiply<A: Arithmetic, const K: usize, const TABLE: usize>(
    ring: &A,
    points: &mut [Point<A>; K],
    chain: &Chain,
    odd_digits: usize,
    watch: &mut Watch,
) -> Result<(), Cancelled> {
    let mut steps = chain.steps();
    let Some((top, mut doublings)) = steps.next() else { return Ok(()) };

    ring.spend((K * odd_digits) as u64 * (ADD_COST + ADDEND_COST), watch)?;
    let twos: [_; K] = array::from_fn(|k| points[k].twice(ring).addend(ring));
    let mut table = [const { [Addend::BLANK; K] }; TABLE];
    let mut multiples = points.clone();
    for (i, entry) in table[..odd_digits].iter_mut().enumerate() {
        for k in 0..K {
            if i > 0 {
                multiples[k] = multiples[k].plus(ring, &twos[k]);
            }
            entry[k] = multiples[k].addend(ring);
        }
        if i == top as usize / 2 {
            points.clone_from(&multiples);
        }
    }

    loop {
        ring.spend(K as u64 * (u64::from(doublings) * DOUBLE_COST + ADD_COST), watch)?;
        for _ in 0..doublings {
            for point in &mut *points {
                *point = point.double(ring);
            }
        }
        let Some((digit, following)) = steps.next() else { return Ok(()) };
        let entry = &table[usize::from(digit.unsigned_abs() / 2) % TABLE];
        for (point, addend) in points.iter_mut().zip(entry) {
            *point =
                point.add(ring, &if digit < 0 { addend.negated(ring) } else { addend.clone() });
        }
        doublings = following;
    }
}

/// A part of the exponent.
pub(super) type Piece = U<PIECE_LIMBS>;

/// The largest power of each prime up to `bound`, in the order of the primes, as (prime, power).
pub(super) fn prime_powers(from: u64, bound: u64) -> impl Iterator<Item = (u64, u64)> {
    SmallPrimes::new(from..=bound).map(move |p| {
        let mut power = p;
        while let Some(higher) = power.checked_mul(p).filter(|&higher| higher <= bound) {
            power = higher;
        }
        (p, power)
    })
}

/// The exponent in pieces, each with the last prime that went into it.
pub(super) fn pieces(bound: u64) -> impl Iterator<Item = (Piece, u64)> {
    let mut powers = prime_powers(2, bound);
    iter::from_fn(move || {
        let (mut piece, mut len, mut last) = (*Piece::ONE.as_limbs(), 1, None);
        while len < PIECE_LIMBS {
            let Some((prime, power)) = powers.next() else { break };
            piece[len] = limbs::scale(&mut piece[..len], power, 0);
            len += usize::from(piece[len] != 0);
            last = Some(prime);
        }
        Some((Piece::from_limbs(piece), last?))
    })
}

/// A piece as a sum of signed odd digits times powers of two, with few digits.
pub(super) struct Chain {
    /// Each digit and its place, least significant first.
    digits: [(i8, u16); Self::CAPACITY],
    len: usize,
}

impl Chain {
    /// Digits are at least 4 places apart, and a carry may add one at the top.
    const CAPACITY: usize = 64 * PIECE_LIMBS / 4 + 1;

    /// The non-adjacent form whose digits are below 2 * `odd_digits` in size, for 4, 8 or 16 of them.
    #[inline]
    pub(super) const fn new(piece: &Piece, odd_digits: usize) -> Self {
        let mut chain = Self { digits: [(0, 0); Self::CAPACITY], len: 0 };
        let (width, bits) = (odd_digits.ilog2() + 2, piece.bits());
        let (mut place, mut carry) = (0, 0);
        while place < bits || carry != 0 {
            let window = limbs::bits_from(piece.as_limbs(), place).wrapping_add(carry);
            if window % 2 == 0 {
                place += (window as u32).trailing_zeros();
                continue;
            }
            // The low `width` bits, read as a signed number. A negative digit carries 1 upwards.
            let digit = (window as i8) << (8 - width) >> (8 - width);
            chain.digits[chain.len] = (digit, place as u16);
            chain.len += 1;
            (place, carry) = (place + width, (digit < 0) as u64);
        }
        chain
    }

    /// The digits from the top, which is positive, each with the doublings that follow it.
    pub(super) fn steps(&self) -> impl Iterator<Item = (i8, u16)> {
        (0..self.len).rev().map(|i| {
            let next_place = i.checked_sub(1).map_or(0, |next| self.digits[next].1);
            (self.digits[i].0, self.digits[i].1 - next_place)
        })
    }
}
