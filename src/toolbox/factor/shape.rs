//! Divisors that a number's shape gives away: two close factors, or those of b^k - 1 and b^k + 1.

use super::factors::power;
use crate::montgomery::Uint;
use crate::toolbox::number::{as_perfect_power, gcd_euclid};
use crate::uint::{Integer, exact_square_root};

/// How many of Fermat's steps are taken. Together they cost about as much as the root that they start
/// from, and four times as many reach only one bit further.
const FERMAT_STEPS: u64 = 64;

/// What the shape of a number tells of its divisors.
pub(super) struct Shape<T> {
    binomial: Option<Binomial<T>>,
    /// One of two close factors.
    half: Option<T>,
}

impl<T: Uint> Shape<T> {
    /// The shape of `n`, of which trial division has left `rest`, if it has one.
    #[inline(never)]
    pub(super) fn of(n: &T, rest: &T) -> Option<Self> {
        // The search takes Fermat's steps on `rest` itself, once it knows that to be composite.
        let half = if n == rest { None } else { close_factor(n) };
        let binomial = Binomial::of(n);
        (binomial.is_some() || half.is_some()).then_some(Self { binomial, half })
    }

    /// Cuts a divisor of the number into the parts that the shape tells apart. Some may be 1.
    #[inline(never)]
    pub(super) fn for_each_part(&self, mut rest: T, visit: &mut dyn FnMut(&T)) {
        let mut halve = |part: T| {
            let half = self.half.map_or(T::ONE, |half| gcd_euclid(&part, &half));
            visit(&half);
            visit(&(part / half));
        };
        // In rising order, each divisor adds one value of a cyclotomic polynomial to those before.
        for divisor in self.binomial.iter().flat_map(Binomial::divisors) {
            let part = gcd_euclid(&(rest % divisor), &divisor);
            rest = rest / part;
            halve(part);
        }
        halve(rest);
    }
}

/// base^exponent + 1, or base^exponent - 1.
struct Binomial<T> {
    base: T,
    exponent: u32,
    is_sum: bool,
}

impl<T: Uint> Binomial<T> {
    /// The one that `n` is, or that `n` is a ninth of.
    fn of(n: &T) -> Option<Self> {
        let of_power = |is_sum| move |(base, exponent)| Self { base, exponent, is_sum };
        let above = match n.checked_add(T::ONE) {
            Some(above) => as_perfect_power(&above),
            None => Some((T::small(2), T::BITS)),
        };
        let difference = above.or_else(|| Some((T::small(10), repunit_length(*n)?)));
        difference
            .map(of_power(false))
            .or_else(|| as_perfect_power(&(*n - T::ONE)).map(of_power(true)))
    }

    /// Its proper divisors of the same form, in rising order.
    fn divisors(&self) -> impl Iterator<Item = T> {
        let Self { base, exponent, is_sum } = self;
        let divides = move |d: &u32| exponent % d == 0 && (!is_sum || exponent / d % 2 == 1);
        (1..=exponent / 2).filter(divides).map(move |d| match is_sum {
            true => power(*base, d) + T::ONE,
            false => power(*base, d) - T::ONE,
        })
    }
}

/// How many decimal digits `n` has, if all are ones.
fn repunit_length<T: Integer>(mut n: T) -> Option<u32> {
    let mut length = 0;
    while n.rem_word(10) == 1 {
        (n, length) = (n / T::small(10), length + 1);
    }
    n.is_zero().then_some(length)
}

/// Fermat's method: a - b, for an a just above the root of `n` with a^2 - n = b^2. For an `n` past a
/// word, that is a proper divisor.
///
/// Factors that differ by d take about d^2 / (8 sqrt(n)) steps: one, if they share their top half.
#[inline(never)]
pub(super) fn close_factor<T: Integer>(n: &T) -> Option<T> {
    let root = n.isqrt();
    // The square of `first` may not fit the type.
    let (first, excess) = (root + T::ONE, (root << 1) + T::ONE - (*n - root * root));
    let (small_first, small_excess) = (first.rem_word(ALL_MODULI), excess.rem_word(ALL_MODULI));
    let mut steps = (0..FERMAT_STEPS)
        .filter(|step| may_be_square(small_excess + step * (2 * small_first + step)));
    steps.find_map(|step| {
        let step = T::small(step);
        Some(first + step - exact_square_root(&(excess + step * ((first << 1) + step)))?)
    })
}

/// Small moduli, each with its squares as a set. One number in 700 is a square mod all of them.
const SQUARES: [(u64, u64); 6] = {
    let (mut squares, mut i) = ([(64, 0), (63, 0), (55, 0), (61, 0), (59, 0), (53, 0)], 0);
    while i < 64 * squares.len() {
        let ((modulus, set), x) = (&mut squares[i / 64], i as u64 % 64);
        *set |= 1 << (x * x % *modulus);
        i += 1;
    }
    squares
};
const ALL_MODULI: u64 = 64 * 63 * 55 * 61 * 59 * 53;

#[inline]
fn may_be_square(n: u64) -> bool {
    SQUARES.iter().all(|(modulus, set)| set >> (n % modulus) & 1 == 1)
}
