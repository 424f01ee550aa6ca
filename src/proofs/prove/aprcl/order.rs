//! The prime powers that are orders of characters.

use super::outcome::Int;
use crate::uint::Integer;

/// The largest power of each prime that t may hold. Larger orders cost more than they bring.
/// The congruence for an odd p needs 2^(p-1) != 1 mod p^2, which first fails at 1093.
pub(super) const LARGEST_ORDERS: [Order; 7] = [
    Order { p: 2, m: 32 },
    Order { p: 3, m: 27 },
    Order { p: 5, m: 25 },
    Order { p: 7, m: 7 },
    Order { p: 11, m: 11 },
    Order { p: 13, m: 13 },
    Order { p: 17, m: 17 },
];

/// The highest degree of any order: that of 25.
pub(super) const MAX_DEGREE: u32 = 20;

/// A power m of a prime p.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Order {
    pub(super) p: usize,
    pub(super) m: usize,
}

impl Order {
    /// The prime powers that exactly divide `value`, as far as [`LARGEST_ORDERS`] has them.
    pub(super) fn all_in(value: u32) -> impl Iterator<Item = Self> {
        LARGEST_ORDERS.into_iter().filter_map(move |largest| largest.part_in(value as usize))
    }

    /// The gcd of m and `value`, unless it is 1.
    fn part_in(self, value: usize) -> Option<Self> {
        self.divisors().take_while(|order| value % order.m == 0).last()
    }

    /// p, p^2 and so on up to m.
    pub(super) fn divisors(self) -> impl Iterator<Item = Self> {
        let powers = core::iter::successors(Some(self.p), move |m| Some(m * self.p));
        powers.take_while(move |&m| m <= self.m).map(move |m| Self { m, ..self })
    }

    /// The degree of the m-th cyclotomic polynomial.
    pub(super) fn degree(self) -> usize {
        self.m - self.m / self.p
    }

    pub(super) fn remainder(self, n: &Int) -> usize {
        n.rem_word(self.m as u64) as usize
    }

    /// The largest order, other than 2, that divides m and whose roots of unity a prime `n` has.
    pub(super) fn part_below(self, n: &Int) -> Option<Self> {
        self.part_in(self.remainder(n) + self.m - 1).filter(|part| part.m > 2)
    }
}
