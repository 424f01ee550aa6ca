//! Reduced binary quadratic forms of negative discriminant.

use crate::uint::jacobi_of_signed;
use alloc::{vec, vec::Vec};

/// The reduced form a x^2 + b xy + c y^2: -a < b <= a <= c, and b is not negative if a = c.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Form {
    pub(super) a: u32,
    pub(super) b: i32,
    pub(super) c: u32,
}

impl Form {
    /// One form for each class of the fundamental discriminant -`size`, the unit class first. Each
    /// with a negative b follows its inverse.
    pub(super) fn all(size: u32) -> impl Iterator<Item = Self> {
        let forms = (size % 2..=(size / 3).isqrt()).step_by(2).flat_map(move |b| {
            let product = (b * b + size) / 4;
            let divisors = (b.max(1)..=product.isqrt()).filter(move |&a| product % a == 0);
            divisors.map(move |a| Self { a, b: b as i32, c: product / a })
        });
        forms.flat_map(|form| {
            let is_own_inverse = form.b == 0 || form.b as u32 == form.a || form.a == form.c;
            [form, form.mirrored()].into_iter().take(if is_own_inverse { 1 } else { 2 })
        })
    }

    /// The form with -b, which is in the inverse class.
    pub(super) fn mirrored(self) -> Self {
        Self { b: -self.b, ..self }
    }

    /// The product of the two classes (Cohen, Algorithm 5.4.7).
    pub(super) fn times(&self, other: &Self) -> Self {
        let [(a1, b1, _), (a2, b2, c2)] =
            [self, other].map(|f| (i64::from(f.a), i64::from(f.b), i64::from(f.c)));
        let mean = (b1 + b2) / 2;
        let (common, y1, _) = bezout(a2, a1);
        let (common, x2, y2) = bezout(mean, common);
        let (v1, v2) = (a1 / common, a2 / common);
        let shift = (-y1 * y2 * (b2 - mean) - x2 * c2).rem_euclid(v1);
        Self::reduced(v1 * v2, b2 + 2 * v2 * shift, 4 * a2 * c2 - b2 * b2)
    }

    /// The class of the form with this a and b, and the discriminant -`size`.
    fn reduced(mut a: i64, mut b: i64, size: i64) -> Self {
        loop {
            b = a - (a - b).rem_euclid(2 * a);
            let c = (b * b + size) / (4 * a);
            if a < c || a == c && b >= 0 {
                return Self { a: a as u32, b: b as i32, c: c as u32 };
            }
            (a, b) = (c, -b);
        }
    }

    /// Its genus: bit i is set if the character of `factors[i]` is -1 on the values of the form.
    pub(super) fn genus(&self, factors: &[i32]) -> usize {
        factors.iter().rev().fold(0, |genus, &factor| {
            let character = |value: u32| match factor % 2 {
                0 if value % 2 == 0 => 0,
                0 => jacobi_of_signed(factor.into(), &value),
                _ => jacobi_of_signed(value.into(), &factor.unsigned_abs()),
            };
            // A prime of the discriminant cannot divide both a and c.
            genus << 1 | usize::from(character(self.a) + character(self.c) < 0)
        })
    }
}

/// The gcd of `a` and a positive `b`, with x and y for which it is ax + by.
fn bezout(a: i64, b: i64) -> (i64, i64, i64) {
    if b == 0 {
        return (a, 1, 0);
    }
    let (gcd, x, y) = bezout(b, a.rem_euclid(b));
    (gcd, y, x - a.div_euclid(b) * y)
}

/// The class number of the fundamental discriminant -`size`.
pub(in crate::proofs::prove::ecpp) fn class_number(size: u32) -> u32 {
    Form::all(size).count() as u32
}

/// Entry k is the number of reduced forms of discriminant -k, for k up to `limit`. Where -k is
/// fundamental, that is its class number.
pub(in crate::proofs::prove::ecpp) fn class_numbers(limit: u32) -> Vec<u16> {
    let mut counts = vec![0; limit as usize + 1];
    for a in 1..=(limit as usize / 3).isqrt() {
        for b in 0..=a {
            let mut sizes = counts.iter_mut().skip(4 * a * a - b * b).step_by(4 * a);
            // The first has c = a, and so is ambiguous.
            sizes.next().into_iter().for_each(|count| *count += 1);
            let classes = if b == 0 || b == a { 1 } else { 2 };
            sizes.for_each(|count| *count += classes);
        }
    }
    counts
}
