//! Steps of certificates for small numbers: what makes one valid, how to come close, and its text.

mod curve;
mod forge;
mod text;

pub use forge::forge;

use super::oracle::{wide, word};
use curve::Curve;
use num_integer::gcd;

#[derive(Clone, Debug)]
pub struct Step {
    pub n: u64,
    claim: Claim,
}

#[derive(Clone, Debug)]
enum Claim {
    Pocklington {
        q: u64,
        base: u64,
    },
    Bls3 {
        q: u64,
        base: u64,
    },
    /// Distinct factors with their bases, from 2 on.
    Bls5 {
        factors: Vec<(u64, u64)>,
    },
    Lucas {
        factors: Vec<u64>,
        base: u64,
    },
    Bls15 {
        q: u64,
        lucas_p: i64,
        lucas_q: i64,
    },
    Ecpp {
        order: u64,
        q: u64,
        curve: Curve,
    },
}

impl Step {
    /// How many conditions of the step's theorem fail. With none, n is prime.
    pub fn broken_conditions(&self) -> usize {
        let n = self.n;
        let premises = match &self.claim {
            Claim::Bls5 { factors } => factors.iter().map(|factor| factor.0).collect(),
            Claim::Lucas { factors, .. } => factors.clone(),
            &(Claim::Pocklington { q, .. }
            | Claim::Bls3 { q, .. }
            | Claim::Bls15 { q, .. }
            | Claim::Ecpp { q, .. }) => vec![q],
        };
        if n < 3 || n.is_multiple_of(2) || premises.contains(&0) {
            return usize::MAX;
        }
        let mut conditions = self.conditions(&premises);
        conditions.extend(premises.iter().map(|&q| q < n && word::is_prime(q)));
        conditions.into_iter().filter(|holds| !holds).count()
    }

    fn conditions(&self, premises: &[u64]) -> Vec<bool> {
        let n = self.n;
        let pocklington = |q: u64, base: u64| {
            let power = word::pow(base, (n - 1) / q, n);
            [n % q == 1, word::pow(base, n - 1, n) == 1, gcd(power + n - 1, n) == 1]
        };
        let unfactored = premises.iter().filter(|&&q| q > 1).fold(n - 1, |mut rest, &q| {
            while rest.is_multiple_of(q) {
                rest /= q;
            }
            rest
        });
        match self.claim {
            Claim::Pocklington { q, base } => [&pocklington(q, base)[..], &[n / q < q]].concat(),
            Claim::Bls3 { q, base } => vec![
                n % q == 1,
                q % 2 == 1,
                2 * q + 1 > n.isqrt(),
                word::pow(base, n / 2, n) == n - 1,
                word::pow(base, n / q / 2, n) != n - 1,
            ],
            Claim::Bls5 { ref factors } => {
                let (f, rest) = (i128::from((n - 1) / unfactored), i128::from(unfactored));
                let (s, r) = (rest / (2 * f), rest % (2 * f));
                let is_square = |x: i128| x.checked_isqrt().is_some_and(|root| root * root == x);
                let bound = (f + 1).saturating_mul(2 * f * f + (r - 1) * f + 1);
                let sizes = [i128::from(n) < bound, s == 0 || !is_square(r * r - 8 * s)];
                factors.iter().flat_map(|&(q, base)| pocklington(q, base)).chain(sizes).collect()
            }
            Claim::Lucas { ref factors, base } => factors
                .iter()
                .flat_map(|&q| pocklington(q, base))
                .chain([unfactored == 1])
                .collect(),
            Claim::Bls15 { q, lucas_p, lucas_q } => {
                let v = |k: u64| wide::lucas_terms(lucas_p, lucas_q, &k.into(), &n.into()).1;
                vec![
                    (n + 1).is_multiple_of(q),
                    q % 2 == 1,
                    2 * q - 1 > n.isqrt(),
                    wide::lucas_symbol(lucas_p, lucas_q, &n.into()) == -1,
                    v(n.div_ceil(2)) == wide::ZERO,
                    v((n + 1) / q / 2) != wide::ZERO,
                ]
            }
            Claim::Ecpp { order, q, ref curve } => {
                let mut conditions = vec![
                    !n.is_multiple_of(3),
                    u128::from(order.abs_diff(n + 1)).pow(2) <= 4 * u128::from(n),
                    order.is_multiple_of(q),
                    q as f64 > ((n as f64).sqrt().sqrt() + 1.0).powi(2),
                ];
                conditions.extend(curve.conditions(n, order / q, q));
                conditions
            }
        }
    }
}
