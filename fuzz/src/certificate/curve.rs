//! Elliptic curves mod a small number, in affine coordinates.

use super::word::{self, mul};
use num_integer::gcd;

/// Primo's form: with L = T^3 + AT + B, the curve (AL^2, BL^3) has the point (TL, L^2).
#[derive(Clone, Debug)]
pub(super) struct Curve {
    pub(super) a: u64,
    pub(super) b: u64,
    pub(super) t: u64,
    /// Added to the point's y, to take it off the curve.
    pub(super) shift: u64,
}

type Point = Option<(u64, u64)>;

impl Curve {
    /// The a and b of y^2 = x^3 + ax + b, and the point's x and y.
    pub(super) fn values(&self, n: u64) -> [u64; 4] {
        let l = (word::pow(self.t, 3, n) + mul(self.a, self.t, n) + self.b) % n;
        let [square, cube] = [2, 3].map(|exponent| word::pow(l, exponent, n));
        [mul(self.a, square, n), mul(self.b, cube, n), mul(self.t, l, n), (square + self.shift) % n]
    }

    /// The number of points mod the prime `p`.
    pub(super) fn order(&self, p: u64) -> u64 {
        let [a, b, ..] = self.values(p);
        let mut roots = vec![0; p as usize];
        (0..p).for_each(|y| roots[(y * y % p) as usize] += 1);
        1 + (0..p).map(|x| roots[(((x * x + a) * x + b) % p) as usize]).sum::<u64>()
    }

    /// Goldwasser and Kilian's conditions on the point. They ask that its multiples behave alike
    /// mod each prime of `n`.
    pub(super) fn conditions(&self, n: u64, cofactor: u64, q: u64) -> [bool; 4] {
        let [a, b, x, y] = self.values(n);
        let primes = word::factors(n);
        [
            gcd(4 * word::pow(a, 3, n) + 27 * mul(b, b, n), n) == 1,
            mul(y, y, n) == (word::pow(x, 3, n) + mul(a, x, n) + b) % n,
            primes.iter().all(|&p| self.multiple(cofactor, p).is_some()),
            primes.iter().all(|&p| self.multiple(cofactor * q, p).is_none()),
        ]
    }

    fn multiple(&self, k: u64, p: u64) -> Point {
        let [a, _, x, y] = self.values(p);
        let add = |first: Point, second: Point| {
            let (Some((x1, y1)), Some((x2, y2))) = (first, second) else { return first.or(second) };
            let (rise, run) = match x1 == x2 {
                true if (y1 + y2).is_multiple_of(p) => return None,
                true => (3 * x1 * x1 + a, 2 * y1),
                false => (y2 + p - y1, x2 + p - x1),
            };
            let slope = mul(rise, word::pow(run, p - 2, p), p);
            let x3 = (slope * slope + 2 * p - x1 - x2) % p;
            Some((x3, (slope * (x1 + p - x3) + p - y1) % p))
        };
        (0..u64::BITS - k.leading_zeros()).rev().fold(None, |sum, place| {
            add(add(sum, sum), Some((x, y)).filter(|_| k >> place & 1 == 1))
        })
    }
}
