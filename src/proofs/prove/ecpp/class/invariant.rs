//! Class invariants: modular functions that give j, and whose values have a fraction of its length.
//!
//! Each has one value for a class, in the same field as j, and the conjugate for the inverse class.
//! Below, q = e^(2 pi i tau), and E is Euler's product.

use super::fixed::{Complex, Fixed};
use super::forms::Form;
use crate::uint::Signed;

#[derive(Clone, Copy)]
pub(in crate::proofs::prove::ecpp) enum Invariant {
    /// Weber's cube root of j, for a discriminant that 3 does not divide.
    CubeRoot,
    /// t = (E(q) / E(q^p))^(24/(p - 1)) / q at tau / p, for a p of 3, 5, 7 or 13 that divides the
    /// discriminant. It is the coordinate on X0(p) of the curve with the kernel of the ideal over p.
    EtaQuotient(u32),
}

impl Invariant {
    /// The best for the discriminant -`size`: one that tells the twist, or else the shortest.
    pub(in crate::proofs::prove::ecpp) fn of(size: u32) -> Self {
        let prime = [7, 3, 13, 5].into_iter().find(|&prime| size % prime == 0);
        prime.map_or(Self::CubeRoot, Self::EtaQuotient)
    }

    /// How many times as long j is.
    pub(in crate::proofs::prove::ecpp) fn shrink(self) -> u32 {
        match self {
            Self::CubeRoot => 3,
            Self::EtaQuotient(prime) => prime,
        }
    }

    /// Whether [`curve`](Self::curve) tells a curve from its twist.
    pub(in crate::proofs::prove::ecpp) fn tells_twist(self) -> bool {
        matches!(self, Self::EtaQuotient(3 | 7))
    }

    /// A bound on the bits in its value for a form of the discriminant -`size`.
    ///
    /// It is at most 2^6 times e^(pi sqrt(size) / (a shrink)), and pi / ln 2 < 4.54.
    pub(super) fn height(self, size: u32, form: &Form) -> u32 {
        454 * (size.isqrt() + 1) / (100 * form.a * self.shrink()) + 7
    }

    /// Its value for the class of a reduced form, given pi and pi * sqrt(|D|).
    ///
    /// The form's root is tau = (-b + sqrt(D)) / 2a. Both functions want a form whose b is a multiple
    /// of `shrink`, and whose a is not. The one large factor, a root of 1/q, is computed first, so
    /// that it has the full relative precision.
    pub(super) fn at(self, fixed: Fixed, form: &Form, pi: &Signed, pi_root: &Signed) -> Complex {
        let (a, b, c) = (i64::from(form.a), i64::from(form.b), i64::from(form.c));
        // The `degree`-th root of 1/q at tau - `steps`, and its inverse.
        let roots = |steps: i64, degree: u32| {
            let exponent = Complex { re: pi_root.clone(), im: pi * (b + 2 * a * steps) };
            let large = fixed.exp(&exponent.map(|part| part.div_word((form.a * degree).into())));
            (fixed.div(&fixed.one(), &large), large)
        };
        let Self::EtaQuotient(p) = self else {
            // Where 3 divides a, the steps are those of (c, -b, a), which has the same cube root.
            let (small, large) = roots(if a % 3 == 0 { -b * c % 3 } else { a * b % 3 }, 3);
            // With u = (E(q) / E(q^2))^8, j = (u + 256 q / u^2)^3 / q (Cohen, section 7.6.1).
            let q = fixed.pow(&small, 3);
            let u = euler_quotient(fixed, &q, 2, 8);
            let rest = fixed.div(&q.map(|part| part << 8), &fixed.square(&u));
            return fixed.mul(&rest.plus(&u), &large);
        };
        let power = 24 / (p - 1);
        if form.a % p == 0 {
            // The form to take is (c, -b, a), and t(-1/(p tau)) = p^(power/2) / t(tau).
            let (q, scale) = (roots(0, 1).0, i64::from(p.pow(power / 2)));
            let quotient = euler_quotient(fixed, &q, p, power);
            return fixed.div(&q.map(|part| part * scale), &quotient);
        }
        let steps = (0..).take_while(|steps| (b + 2 * a * steps) % i64::from(p) != 0).count();
        let (q, large) = roots(steps as i64, p);
        fixed.mul(&euler_quotient(fixed, &q, p, power), &large)
    }

    /// The a and b of a curve mod n on which the invariant is `t`, and a value whose Jacobi symbol
    /// may [tell the twist](Self::tells_twist): it is then that of twice the curve's trace over p.
    ///
    /// Frobenius acts on the kernel as half the trace, and the product of the kernel's y is in the
    /// field exactly if that half is a square mod p (Dewaghe 1998).
    pub(in crate::proofs::prove::ecpp) fn curve(self, t: &Signed, n: &Signed) -> [Signed; 3] {
        // j t = f g^3 and (j - 1728) t = h^2, where h is given (Klein, Fricke). They are monic
        // polynomials in t, with their constant terms last.
        let polynomials: [&[i8]; 3] = match self {
            Self::CubeRoot => [&[0], &[0], &[]],
            Self::EtaQuotient(3) => [&[27], &[3], &[18, -27]],
            Self::EtaQuotient(5) => [&[], &[10, 5], &[]],
            Self::EtaQuotient(7) => [&[13, 49], &[5, 1], &[14, 63, 70, -7]],
            Self::EtaQuotient(_) => [&[5, 13], &[7, 20, 19, 1], &[]],
        };
        let step = |sum: Signed, &term: &i8| (sum * t + i64::from(term)) % n;
        let [f, g, h] = polynomials.map(|terms| terms.iter().fold(Signed::from(1), step));
        // With k = j (1728 - j), the curve with a = 3k and b = 2k (1728 - j) has invariant j. This is
        // its twist by t.
        let top = &f * &g * g.squared() % n;
        let rest = t * 1728 - &top;
        let k = top * &rest;
        [&k * 3, k * rest * 2, f * g * h * 3].map(|value| value % n)
    }
}

/// (E(q) / E(q^`prime`))^`power`.
fn euler_quotient(fixed: Fixed, q: &Complex, prime: u32, power: u32) -> Complex {
    let below = euler_product(fixed, &fixed.pow(q, prime));
    fixed.pow(&fixed.div(&euler_product(fixed, q), &below), power)
}

/// The product of all 1 - q^n, which is the sum of (-1)^k q^(k(3k - 1)/2) over all integers k.
fn euler_product(fixed: Fixed, q: &Complex) -> Complex {
    let (mut sum, mut term, mut q_to_k) = (fixed.one(), fixed.one(), fixed.one());
    while !term.is_zero() {
        // From the term for -k, the exponent grows by 2k + 1 to that for k + 1, then by k + 1.
        let next_power = fixed.mul(&q_to_k, q);
        term = fixed.mul(&fixed.mul(&term, &q_to_k), &next_power).map(|part| -part);
        sum = sum.plus(&term);
        term = fixed.mul(&term, &next_power);
        sum = sum.plus(&term);
        q_to_k = next_power;
    }
    sum
}
