//! The conditions of each theorem that are about sizes and divisibility. All are exact: a bound
//! with a root in it is raised to a power that clears the root.

use super::{Checked, is_small_prime, require};
use crate::certificate::{Kind, Step};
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
mod tests;
