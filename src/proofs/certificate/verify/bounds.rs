//! The conditions of each theorem that are about sizes and divisibility. All are exact: a bound
//! with a root in it is raised to a power that clears the root.

use super::condition::{Checked, is_small_prime, require};
use crate::proofs::certificate::{Kind, Step};
use crate::uint::Signed;
use alloc::collections::BTreeSet;

pub(super) fn check(Step { n, kind }: &Step) -> Checked {
    if *kind == Kind::Small {
        require(n.bits() <= 64, "n < 2^64")?;
        return require(is_small_prime(n), "n is prime");
    }
    require(*n > 2, "n > 2")?;
    require(n.is_odd(), "n is odd")?;
    for q in kind.premises() {
        require(*q > 1, "q > 1")?;
        require(q < n, "q < n")?;
    }
    match kind {
        Kind::Small => Ok(()),
        Kind::Pocklington { split, .. } => {
            require(split.product() == n - 1, "n - 1 = sq")?;
            require(split.cofactor < split.q, "s < q")
        }
        Kind::Bls3 { split, .. } => {
            require(split.product() == n - 1, "n - 1 = sq")?;
            require(split.q.is_odd(), "q is odd")?;
            require((&split.q * 2 + 1).squared() > *n, "2q + 1 > sqrt(n)")
        }
        Kind::Bls15 { split, .. } => {
            require(split.product() == n + 1, "n + 1 = sq")?;
            require(split.q.is_odd(), "q is odd")?;
            require((&split.q * 2 - 1).squared() > *n, "2q - 1 > sqrt(n)")
        }
        Kind::Lucas { .. } => {
            let factored = factored_part(&(n - 1), kind, "each q divides n - 1")?;
            require(factored == n - 1, "n - 1 has no other prime factor")
        }
        Kind::Bls5 { .. } => cube_root(n, &factored_part(&(n - 1), kind, "each q divides n - 1")?),
        Kind::Morrison { .. } => {
            let factored = factored_part(&(n + 1), kind, "each q divides n + 1")?;
            require((factored - 1).squared() > *n, "F > sqrt(n) + 1")
        }
        Kind::Curve { order, split, .. } => {
            require(n % 3 != 0, "gcd(n, 6) = 1")?;
            require((n + 1 - order).squared() <= n * 4, "|n + 1 - m| <= 2 sqrt(n)")?;
            require(split.product() == *order, "m = sq")?;
            require(exceeds_hasse_bound(&split.q, n), "q > (n^(1/4) + 1)^2")
        }
    }
}

/// F, the largest divisor of `total` that is made of the step's primes. Their product divides it.
fn factored_part(total: &Signed, kind: &Kind, divides: &'static str) -> Checked<Signed> {
    let mut rest = total.clone();
    for q in BTreeSet::from_iter(kind.premises()) {
        require(&rest % q == 0, divides)?;
        rest = rest.without_factor(q);
    }
    Ok(total / rest)
}

/// BLS theorem 5 with m = 1. If every prime factor of n is 1 mod F, then under this bound a
/// composite n is (cF + 1)(dF + 1) with c + d = r and cd = 2s, so r^2 - 8s is (c - d)^2.
fn cube_root(n: &Signed, f: &Signed) -> Checked {
    require(!f.is_odd(), "F is even")?;
    let (s, r) = ((n - 1) / f).div_rem(&(f * 2));
    let bound = (f + 1) * (f.squared() * 2 + (&r - 1) * f + 1);
    require(*n < bound, "n < (F + 1)(2F^2 + (r - 1)F + 1)")?;
    require(s == 0 || !(r.squared() - s * 8).is_square(), "s = 0, or r^2 - 8s is no square")
}

/// Whether q > (n^(1/4) + 1)^2, which no curve mod a prime up to sqrt(n) has as many points as.
///
/// That is (sqrt(q) - 1)^4 > n, or q^2 + 6q + 1 - n > 4(q + 1) sqrt(q).
fn exceeds_hasse_bound(q: &Signed, n: &Signed) -> bool {
    // The bound is at most 4 sqrt(n), so most steps need no squares.
    if 2 * q.bits() >= n.bits() + 6 {
        return true;
    }
    let left = q.squared() + q * 6 + 1 - n;
    left > 0 && left.squared() > (q + 1).squared() * q * 16
}

/// Each bound against its statement in real numbers, on both sides of the line and on it.
#[cfg(test)]
mod tests {
    use super::*;
    use crate::proofs::certificate::{CurvePoint, Sequence, Split};
    use alloc::vec;

    fn root(n: i64) -> f64 {
        (n as f64).sqrt()
    }

    fn fails(n: i64, kind: Kind, condition: &'static str) -> bool {
        check(&Step { n: n.into(), kind }) == Err(crate::watch::Stop::Found(condition))
    }

    fn sequence() -> Sequence {
        Sequence { p: 1.into(), q: 2.into() }
    }

    #[test]
    fn one_factor_must_be_as_large_as_its_theorem_says() {
        for (s, q) in (2..150).step_by(2).flat_map(|s| (2..32).map(move |q| (s, q))) {
            let split = || Split { cofactor: s.into(), q: q.into() };
            let (below, above) = (s * q + 1, s * q - 1);
            let pocklington = Kind::Pocklington { split: split(), base: 2.into() };
            assert_eq!(fails(below, pocklington, "s < q"), s >= q, "{s} {q}");
            if q % 2 == 1 {
                let bls3 = Kind::Bls3 { split: split(), base: 2.into() };
                let small = (2 * q + 1) as f64 <= root(below);
                assert_eq!(fails(below, bls3, "2q + 1 > sqrt(n)"), small, "{s} {q}");
                let bls15 = Kind::Bls15 { split: split(), sequence: sequence() };
                let small = (2 * q - 1) as f64 <= root(above);
                assert_eq!(fails(above, bls15, "2q - 1 > sqrt(n)"), small, "{s} {q}");
            }
        }
    }

    #[test]
    fn morrisons_factored_part_must_exceed_the_root_by_one() {
        for n in (3..5000i64).step_by(2) {
            let small = f64::from(1 << (n + 1).trailing_zeros()) <= root(n) + 1.0;
            let kind = Kind::Morrison { factors: vec![2.into()], sequence: sequence() };
            assert_eq!(fails(n, kind, "F > sqrt(n) + 1"), small, "{n}");
        }
    }

    #[test]
    fn the_cube_root_test_finds_every_split_within_its_bound() {
        for f in (2..14).step_by(2) {
            for rest in (1..6 * f * f).step_by(2) {
                let (n, s, r) = (f * rest + 1, rest / (2 * f), rest % (2 * f));
                // The theorem's bound, with both sides multiplied out.
                let in_bound = 2 * s <= 2 * f + r;
                let splits = (1..rest).any(|c: i64| n % (c * f + 1) == 0);
                assert_eq!(cube_root(&n.into(), &f.into()).is_ok(), in_bound && !splits, "{n} {f}");
            }
        }
    }

    #[test]
    fn an_order_must_lie_in_hasses_interval() {
        for (n, m) in (5..130).step_by(6).chain([49]).flat_map(|n| (1..160).map(move |m| (n, m))) {
            let [a, b, x, y] = [1; 4].map(Signed::from);
            let (split, point) = (Split::with_q(&m.into(), 2.into()), CurvePoint { a, b, x, y });
            let kind = Kind::Curve { order: m.into(), split, point };
            let outside = i64::abs(n + 1 - m) as f64 > 2.0 * root(n);
            assert_eq!(fails(n, kind, "|n + 1 - m| <= 2 sqrt(n)"), outside, "{n} {m}");
        }
    }

    #[test]
    fn q_must_exceed_every_order_mod_a_small_factor() {
        for (n, q) in (3..700).flat_map(|n| (2..70).map(move |q| (n, q))) {
            let exceeds = q as f64 > (root(n).sqrt() + 1.0).powi(2);
            assert_eq!(exceeds_hasse_bound(&q.into(), &n.into()), exceeds, "{n} {q}");
        }
    }
}
