//! Lucas sequences, and the extra strong Lucas test (Grantham 2001) that BPSW uses.
//!
//! U and V both follow x(k+1) = P x(k) - Q x(k-1), from U = 0, 1 and V = 2, P. With
//! D = P^2 - 4Q, D U(k) = 2 V(k+1) - P V(k), so V alone tells where U vanishes.

use crate::montgomery::{Element, Ring};
use crate::toolbox::number::{OddPart, binary_gcd, exact_square_root, jacobi_of_word};
use crate::uint::Integer;
use crate::watch::{Cancelled, Watch, unwatched};
use core::array;

/// About how many products a step of the general ladder takes.
const STEP_COST: u32 = 5;

/// The k-th terms of the sequences with any P and Q.
pub(crate) struct Terms<R: Ring> {
    /// D * U(k).
    pub(crate) scaled_u: Element<R>,
    /// V(k).
    pub(crate) v: Element<R>,
    /// Q^k.
    pub(crate) q_power: Element<R>,
}

impl<R: Ring> Terms<R> {
    /// By the ladder V(2k) = V(k)^2 - 2Q^k, V(2k+1) = V(k) V(k+1) - P Q^k.
    pub(crate) fn at(ring: &R, p: &Element<R>, q: &Element<R>, k: &R::Int) -> Self {
        unwatched(|watch| Self::at_watched(ring, p, q, k, watch))
    }

    #[inline(never)]
    pub(crate) fn at_watched(
        ring: &R,
        p: &Element<R>,
        q: &Element<R>,
        k: &R::Int,
        watch: &mut Watch,
    ) -> Result<Self, Cancelled> {
        let (mut v, mut next, mut q_power) = (ring.double(&ring.one()), *p, ring.one());
        for place in (0..k.bits()).rev() {
            let odd = ring.mul_sub(&v, &next, &ring.mul(p, &q_power));
            if k.bit(place) {
                let next_q_power = ring.mul(&q_power, q);
                (v, next) = (odd, ring.square_sub(&next, &ring.double(&next_q_power)));
                q_power = ring.mul(&q_power, &next_q_power);
            } else {
                (v, next) = (ring.square_sub(&v, &ring.double(&q_power)), odd);
                q_power = ring.square(&q_power);
            }
            ring.charge(STEP_COST, watch)?;
        }
        Ok(Self { scaled_u: ring.sub(&ring.double(&next), &ring.mul(p, &v)), v, q_power })
    }

    /// The terms at twice the index.
    pub(crate) fn doubled(&self, ring: &R) -> Self {
        Self {
            scaled_u: ring.mul(&self.scaled_u, &self.v),
            v: ring.square_sub(&self.v, &ring.double(&self.q_power)),
            q_power: ring.square(&self.q_power),
        }
    }
}

/// The strong Lucas test, for (D/n) = -1: with n + 1 = d * 2^s, a prime that does not divide Q
/// has U(d) = 0, or V(d * 2^r) = 0 for some r below s (Baillie and Wagstaff 1980).
#[inline(never)]
pub(crate) fn passes_strong<R: Ring>(ring: &R, p: i64, q: i64) -> bool {
    let split = OddPart::above(ring.modulus());
    let first = Terms::at(ring, &ring.signed(p), &ring.signed(q), &split.odd);
    first.scaled_u == ring.zero()
        || core::iter::successors(Some(first), |terms| Some(terms.doubled(ring)))
            .take(split.twos as usize)
            .any(|terms| terms.v == ring.zero())
}

/// The ladder for Q = 1, at index k. Of V(k) and V(k+1), `even` is the one with the even index and
/// `odd` the other. A step then only chooses which to square, and never swaps them.
#[derive(Clone, Copy)]
pub(super) struct Ladder<E> {
    pub(super) p: E,
    pub(super) two: E,
    pub(super) even: E,
    pub(super) odd: E,
    /// Whether k is odd.
    pub(super) at_odd: bool,
}

// The ladder's three operations are macros, so that `const fn`s share them.

/// The ladder at index 0, where further zero bits leave it.
macro_rules! start_ladder {
    ($ring:expr, $p:expr) => {{
        let (p, two) = ($ring.small($p), $ring.double(&$ring.one()));
        $crate::primality::lucas::Ladder { p, two, even: two, odd: p, at_odd: false }
    }};
}

/// Takes the ladder from k to 2k + `$bit`.
macro_rules! climb {
    ($ring:expr, $ladder:expr, $bit:expr) => {{
        let (ladder, bit) = (&mut $ladder, $bit);
        let half = $ring.select(bit != ladder.at_odd, &ladder.odd, &ladder.even);
        ladder.odd = $ring.mul_sub(&ladder.even, &ladder.odd, &ladder.p);
        ladder.even = $ring.square_sub(&half, &ladder.two);
        ladder.at_odd = bit;
    }};
}

/// The extra strong test, from the ladder at d, where n + 1 = d * 2^s: a prime has U(d) = 0 and
/// V(d) = 2 or -2, or else V(d * 2^r) = 0 for some r below s - 1.
macro_rules! ladder_passes {
    ($ring:expr, $ladder:expr, $twos:expr $(, $after_each_square:expr)?) => {{
        let ladder = &$ladder;
        let (mut v, mut tries) = (ladder.odd, $twos - 1);
        // Where V(d) is 2 or -2, U(d) = 0 means that V(d+1) is P or -P.
        let mut passes = $ring.equal(&v, &ladder.two) & $ring.equal(&ladder.even, &ladder.p)
            | $ring.equal(&$ring.neg(&v), &ladder.two)
                & $ring.equal(&$ring.neg(&ladder.even), &ladder.p);
        while !passes && tries > 0 {
            passes = $ring.equal(&v, &$ring.zero());
            v = $ring.square_sub(&v, &ladder.two);
            tries -= 1;
            $($after_each_square;)?
        }
        passes
    }};
}
pub(super) use {climb, ladder_passes, start_ladder};

/// The extra strong test on `K` numbers in lock step, each with its P from [`parameter`].
#[inline]
pub(crate) fn extra_strong_in_step<R: Ring, const K: usize>(
    rings: &[R; K],
    p: [u64; K],
    watch: &mut Watch,
) -> Result<[bool; K], Cancelled> {
    let splits: [_; K] = array::from_fn(|k| OddPart::above(rings[k].modulus()));
    let mut ladders: [_; K] = array::from_fn(|k| start_ladder!(rings[k], p[k]));
    let mut places = splits.iter().map(|split| split.odd.bits()).max().unwrap_or(0);
    if let ([ring], [Ladder { even, odd, .. }]) = (&rings[..], &mut ladders[..])
        && ring.climb_at_once([even, odd], &splits[0].odd, watch)?
    {
        // The first term has ended at an odd index.
        core::mem::swap(even, odd);
        places = 0;
    }
    for place in (0..places).rev() {
        for k in 0..K {
            climb!(rings[k], ladders[k], splits[k].odd.bit(place));
            rings[k].charge(2, watch)?;
        }
    }
    let mut passes = [false; K];
    for k in 0..K {
        passes[k] =
            ladder_passes!(rings[k], ladders[k], splits[k].twos, rings[k].charge(1, watch)?);
    }
    Ok(passes)
}

/// The extra strong test on one number.
#[inline(never)]
pub(crate) fn passes_extra_strong<R: Ring>(
    ring: &R,
    p: u64,
    watch: &mut Watch,
) -> Result<bool, Cancelled> {
    extra_strong_in_step(array::from_ref(ring), [p], watch).map(|[passes]| passes)
}

/// The first P from 3 up with ((P^2 - 4)/n) = -1, or else a proper factor of the odd `n` above 1.
#[inline]
pub(crate) fn parameter<T: Integer>(n: &T) -> Result<u64, T> {
    tabled_parameter(n.rem_word(TABLED_PERIOD) as u32).map_or_else(|| untabled_parameter(n), Ok)
}

#[cold]
#[inline(never)]
fn untabled_parameter<T: Integer>(n: &T) -> Result<u64, T> {
    // A square has no such P. Every other n has one.
    if let Some(root) = exact_square_root(n) {
        return Err(root);
    }
    n.with_limbs(|n| first_parameter(n).map_err(|d| shared_factor(d, n))).map_err(T::small)
}

#[inline(never)]
fn shared_factor(d: u64, n: &[u64]) -> u64 {
    binary_gcd(d, crate::uint::limbs::remainder(n, d))
}

/// The parameter of an odd non-square `n`, or else a D that shares a proper factor with it.
#[inline(never)]
pub(super) const fn first_parameter(n: &[u64]) -> Result<u64, u64> {
    let mut p = 3;
    loop {
        let d = p * p - 4;
        match jacobi_of_word(d, n) {
            -1 => return Ok(p),
            0 if crate::uint::limbs::bits(n) > 64 || !d.is_multiple_of(n[0]) => return Err(d),
            _ => p += 1,
        }
    }
}

/// P = 7, 8 and 10 are left out: each D is a square times earlier ones, so it never comes first.
const TABLED: [u64; 6] = [3, 4, 5, 6, 9, 11];
/// A multiple of each tabled D.
const TABLED_PERIOD: u64 = 32 * 9 * 5 * 7 * 11 * 13;

/// The parameter from n mod [`TABLED_PERIOD`], or `None` for about one number in 64. Each (D/n)
/// depends only on n mod D, so a table gives it with no branch.
#[inline(never)]
fn tabled_parameter(remainder: u32) -> Option<u64> {
    /// For each D, the remainders at which the symbol is -1, and those at which it is 1.
    const SYMBOLS: [[u128; 2]; TABLED.len()] = {
        let (mut symbols, mut i) = ([[0; 2]; TABLED.len()], 0);
        while i < TABLED.len() {
            let (d, mut n) = (TABLED[i] * TABLED[i] - 4, 1);
            while n < 2 * d {
                match jacobi_of_word(d, &[n]) {
                    0 => {}
                    symbol => symbols[i][(symbol == 1) as usize] |= 1 << (n % d),
                }
                n += 2;
            }
            i += 1;
        }
        symbols
    };
    let (mut found, mut all_were_one) = (0, 1);
    for (p, [minus_one, one]) in TABLED.into_iter().zip(SYMBOLS) {
        let place = remainder % (p * p - 4) as u32;
        found += p * (all_were_one & (minus_one >> place) as u64);
        all_were_one &= (one >> place) as u64;
    }
    (found != 0).then_some(found)
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_integer::gcd;

    /// (a/n) from its definition: Euler's criterion, by repeated products, for each prime of n.
    fn symbol(a: u64, n: u64) -> i64 {
        let Some(p) = (3..=n).find(|&p| n.is_multiple_of(p)) else { return 1 };
        let power = (0..p / 2).fold(1, |power, _| power * a % p);
        symbol(a, n / p) * if power == p - 1 { -1 } else { power as i64 }
    }

    #[test]
    fn the_parameter_is_the_first_that_fits_unless_a_factor_comes_first() {
        let mut tabled = 0;
        for n in (3..3000u64).step_by(2).filter(|n| n.isqrt().pow(2) != *n) {
            let expected = (3..).find_map(|p: u64| match (p * p - 4, symbol(p * p - 4, n)) {
                (_, -1) => Some(Ok(p)),
                (d, 0) if d % n != 0 => Some(Err(gcd(d, n))),
                _ => None,
            });
            assert_eq!(Some(parameter(&n)), expected, "{n}");
            assert_eq!(Some(untabled_parameter(&n)), expected, "{n}");
            if let Some(Ok(p @ ..=11)) = expected.filter(|_| gcd(n, TABLED_PERIOD) == 1) {
                assert_eq!(tabled_parameter(n as u32), Some(p), "{n}");
                tabled += 1;
            }
        }
        assert!(tabled > 500);
    }

    #[test]
    fn wide_ladders_pass_primes_and_fail_composites_on_each_path() {
        use crate::montgomery::Wide;
        use crate::uint::U;
        crate::montgomery::tests::on_each_path(|path| {
            // 2^1024 - 105 and 2^1279 - 1 are prime. The first has a long ladder, the second none.
            let (first, second) = (U::<20>::ONE << 1024, U::<20>::ONE << 1279);
            for (power, less, is_prime) in
                [(first, 105, true), (first, 107, false), (second, 1, true)]
            {
                let n = power - U::from_u64(less);
                let passes = |p| unwatched(|watch| passes_extra_strong(&Wide::new(&n), p, watch));
                assert_eq!(passes(parameter(&n).unwrap()), is_prime, "{path}, {less}");
            }
        });
    }

    #[test]
    fn a_wide_number_is_not_mistaken_for_its_low_limb() {
        assert_eq!(parameter(&((5u128 << 64) + 5)), Err(5));
    }
}
