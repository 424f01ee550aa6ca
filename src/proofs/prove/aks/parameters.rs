//! The choice of r and of the size of S.
//!
//! With phi = r - 1, the theorem asks for any d, i and j such that
//! C(2|S|, i) C(d, i) C(2|S| - i, j) C(phi - 1 - d, j) >= n^ceil(sqrt(phi / 3)).

use crate::primality::is_prime;
use crate::proofs::tuning::aks_first_r;
use crate::uint::Signed;

/// An r that needs more than this many times r for |S| is passed over, which keeps the divisions
/// of condition 3 few.
const AKS_SIZE_RATIO: u64 = 8;
/// How many usable r AKS compares. The cheapest is nearly always among the first few.
const AKS_CANDIDATES: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Parameters {
    pub(super) r: usize,
    pub(super) size: u64,
}

impl Parameters {
    /// For an `n` that is no square; a square is a primitive root mod no r.
    pub(super) fn cheapest(n: u128) -> Self {
        let first = aks_first_r(n.ilog2());
        let usable = (first..).filter(|&r| is_prime(r as u64) && is_primitive_root(n, r));
        let candidates = usable.filter_map(|r| Some(Self { r, size: least_size(n, r)? }));
        // There are |S| congruences, and each square in one takes about r^2 / 2 products.
        let cost = |choice: &Self| (choice.r as u64).pow(2) * choice.size;
        candidates.take(AKS_CANDIDATES).min_by_key(cost).expect("the range of r has no end")
    }
}

/// Whether the powers of n first reach 1 mod the prime r at the (r - 1)th.
fn is_primitive_root(n: u128, r: usize) -> bool {
    let (base, r) = ((n % r as u128) as u64, r as u64);
    let powers = core::iter::successors(Some(base), |power| Some(power * base % r));
    (1..r).zip(powers).find(|&(_, power)| power == 1) == Some((r - 1, 1))
}

/// The least |S| that meets the bound, in exact arithmetic.
fn least_size(n: u128, r: usize) -> Option<u64> {
    let phi = r as u64 - 1;
    let target = (1..).take_while(|k| 3 * (k - 1) * (k - 1) < phi);
    let target = target.fold(Signed::from(1), |power, _: u64| power * Signed::of(&n));
    // The theorem holds for any d, i and j, so these fractions of phi affect only the size.
    let (d, i) = (phi / 2, phi * 19 / 40);
    let j = i.min(phi - 1 - d);
    let fixed = binomial(d, i) * binomial(phi - 1 - d, j);
    let suffices = |size: u64| {
        2 * size >= i + j && binomial(2 * size, i) * binomial(2 * size - i, j) * &fixed >= target
    };

    let mut enough = Some(AKS_SIZE_RATIO * r as u64).filter(|&size| suffices(size))?;
    let mut too_small = 0;
    while enough - too_small > 1 {
        let middle = too_small.midpoint(enough);
        *(if suffices(middle) { &mut enough } else { &mut too_small }) = middle;
    }
    Some(enough)
}

/// The binomial coefficient C(n, k), for k <= n.
fn binomial(n: u64, k: u64) -> Signed {
    (0..k).fold(Signed::from(1), |value, i| value * (n - i) as i64 / (i + 1) as i64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primitive_roots_mod_13_are_those_in_the_tables() {
        let roots = (0..26).filter(|&n| is_primitive_root(n, 13));
        assert!(roots.eq([2, 6, 7, 11, 15, 19, 20, 24]));
    }

    #[test]
    fn the_size_of_s_is_the_least_that_meets_the_bound() {
        // From PARI/GP, by trying each size in turn.
        let cases = [
            (97, 5, 35),
            (4294967291, 13, 95),
            (4294967291, 29, 85),
            (2305843009213693951, 109, 128),
            (170141183460469231731687303715884105727, 191, 761),
        ];
        for (n, r, size) in cases {
            assert_eq!(least_size(n, r), Some(size), "{n} {r}");
        }
        assert_eq!(least_size(u128::MAX, 11), None);
    }
}
