//! Jacobi sums of the characters mod a prime q, and the congruence that each gives.

use super::order::Order;
use crate::montgomery::Power;
use crate::montgomery::{HasRing, Ring};
use crate::toolbox::factor::factor;
use crate::uint::limbs::Divisor;
use alloc::{vec, vec::Vec};

/// A sum of m-th roots of unity: entry h counts the terms zeta^h.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct RootSum(pub(super) Vec<u64>);

impl RootSum {
    /// `count * zeta^h`.
    pub(super) fn term(m: usize, count: u64, h: usize) -> Self {
        Self((0..m).map(|i| if i == h { count } else { 0 }).collect())
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let m = self.0.len();
        Self((0..m).map(|h| (0..m).map(|i| self.0[i] * other.0[(m + h - i) % m]).sum()).collect())
    }

    /// The image under the automorphism that sends zeta^x to zeta.
    pub(super) fn conjugate(&self, x: usize) -> Self {
        let m = self.0.len();
        Self((0..m).map(|h| self.0[h * x % m]).collect())
    }
}

/// The logarithms mod an odd prime q, to its least primitive root g.
pub(super) struct Logarithms(Vec<u32>);

impl Logarithms {
    pub(super) fn new(q: u32) -> Self {
        let (mut logs, divisor) = (vec![0; q as usize], Divisor::new(q.into()));
        let factors = factor(&(q - 1));
        let generates = |g: &u32| factors.iter().all(|(p, _)| power_mod(*g, (q - 1) / p, q) != 1);
        let g = (2..q).find(generates).expect("a prime has a primitive root");
        // g^((q-1)/2) = -1 gives the second half.
        let (mut power, half) = (1, q / 2);
        for log in 0..half {
            (logs[power as usize], logs[q as usize - power as usize]) = (log, log + half);
            power = divisor.remainder(&[power * u64::from(g)]);
        }
        Self(logs)
    }

    /// The sum of chi(x)^a * chi(1 - x) over all x but 0 and 1, where chi(g) = zeta^`step` and
    /// zeta has order m.
    pub(super) fn jacobi_sum(&self, m: usize, a: u32, step: u32) -> RootSum {
        let (logs, mut counts) = (&self.0[2..], vec![0; m]);
        for (log, log_of_rest) in logs.iter().zip(logs.iter().rev()) {
            counts[((a * log + log_of_rest) * step % m as u32) as usize] += 1;
        }
        RootSum(counts)
    }
}

/// `base^exponent mod q`, for an odd `q`.
pub(super) fn power_mod(base: u32, exponent: u32, q: u32) -> u32 {
    let ring = q.ring();
    ring.value(&ring.pow(&ring.residue(&base), &exponent))
}

/// The claim that `factor` times the product of `base.conjugate(x)^floor(nx/m)`, over the x of
/// [`conjugates`], is a root of unity mod n. For a prime n it is one.
#[derive(Clone, Debug)]
pub(super) struct Congruence {
    pub(super) q: u32,
    pub(super) base: RootSum,
    pub(super) factor: RootSum,
}

impl Congruence {
    /// Steps 4a to 4d, for an `order` that exactly divides q - 1 and `r` = n mod m.
    pub(super) fn new(q: u32, logs: &Logarithms, order: Order, r: usize) -> Self {
        let m = order.m;
        let one = RootSum::term(m, 1, 0);
        let squared = |sum: RootSum| sum.times(&sum);
        let (base, factor) = match m {
            2 => return Self::quadratic(q),
            4 => {
                let square = squared(logs.jacobi_sum(m, 1, 1));
                (square.times(&RootSum::term(m, q.into(), 0)), if r == 3 { square } else { one })
            }
            _ if order.p == 2 => {
                let triple = logs.jacobi_sum(m, 1, 1).times(&logs.jacobi_sum(m, 2, 1));
                (triple, if r % 8 > 3 { squared(logs.jacobi_sum(m, 3, m as u32 / 8)) } else { one })
            }
            _ => (logs.jacobi_sum(m, 1, 1), one),
        };
        Self { q, base, factor }
    }

    /// Step 4d, which needs no logarithms: (-q)^((n-1)/2) is 1 or -1.
    pub(super) fn quadratic(q: u32) -> Self {
        Self { q, base: RootSum::term(2, q.into(), 1), factor: RootSum::term(2, 1, 0) }
    }
}

/// The set E of the algorithm, ascending.
pub(super) fn conjugates(order: Order) -> impl DoubleEndedIterator<Item = usize> {
    (1..order.m).filter(move |x| match order.m {
        2 | 4 => *x == 1,
        _ if order.p == 2 => matches!(x % 8, 1 | 3),
        _ => x % order.p != 0,
    })
}
