//! The steps of a proof, whatever the format. Each says: if these numbers are prime, so is n.

use crate::uint::Signed;
use alloc::{vec, vec::Vec};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    pub(crate) n: Signed,
    pub(crate) kind: Kind,
}

/// The theorem that a step applies, and its data. BLS is Brillhart, Lehmer and Selfridge 1975.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A prime below 2^64.
    Small,
    /// n - 1 = sq with s < q.
    Pocklington { split: Split, base: Signed },
    /// BLS theorem 3: n - 1 = sq with 2q + 1 > sqrt(n).
    Bls3 { split: Split, base: Signed },
    /// BLS theorem 5: n - 1 is factored to about the cube root of n. The factors include 2.
    Bls5 { factors: Vec<Factor> },
    /// Lucas's theorem, as in a Pratt certificate: all prime factors of n - 1, and a generator.
    Lucas { factors: Vec<Signed>, base: Signed },
    /// BLS theorem 15: n + 1 = sq with 2q - 1 > sqrt(n).
    Bls15 { split: Split, sequence: Sequence },
    /// Morrison's theorem: n + 1 is factored to beyond sqrt(n) + 1. No format has this step.
    Morrison { factors: Vec<Signed>, sequence: Sequence },
    /// Goldwasser and Kilian's theorem: a curve of order sq with q > (n^(1/4) + 1)^2.
    Curve { order: Signed, split: Split, point: CurvePoint },
}

/// A claim that some number is `cofactor * q`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Split {
    pub(crate) cofactor: Signed,
    pub(crate) q: Signed,
}

/// A prime factor of n - 1. Without a base, the verifier searches for one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Factor {
    pub(crate) q: Signed,
    pub(crate) base: Option<Signed>,
}

/// The parameters of a Lucas sequence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Sequence {
    pub(crate) p: Signed,
    pub(crate) q: Signed,
}

/// The curve y^2 = x^3 + ax + b, and a point on it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct CurvePoint {
    pub(crate) a: Signed,
    pub(crate) b: Signed,
    pub(crate) x: Signed,
    pub(crate) y: Signed,
}

impl Split {
    /// The split of `total` with this q. If that is no divisor, the verifier will say so.
    pub(crate) fn with_q(total: &Signed, q: Signed) -> Self {
        Self { cofactor: total / &q, q }
    }

    /// The split of `total` with this cofactor. If that is no divisor, the verifier will say so.
    pub(crate) fn with_cofactor(total: &Signed, cofactor: Signed) -> Self {
        Self { q: total / &cofactor, cofactor }
    }

    pub(crate) fn product(&self) -> Signed {
        &self.cofactor * &self.q
    }
}

impl Sequence {
    /// The sequence that Q alone stands for in Primo's formats.
    pub(super) fn of_q(q: Signed) -> Self {
        Self { p: if q.is_odd() { 2.into() } else { 1.into() }, q }
    }
}

impl Kind {
    /// The name that messages give it.
    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::Small => "Small",
            Self::Pocklington { .. } => "Pocklington",
            Self::Bls3 { .. } => "BLS3",
            Self::Bls5 { .. } => "BLS5",
            Self::Lucas { .. } => "Lucas",
            Self::Bls15 { .. } => "BLS15",
            Self::Morrison { .. } => "Morrison",
            Self::Curve { .. } => "ECPP",
        }
    }

    /// The numbers that the step takes to be prime.
    pub(crate) fn premises(&self) -> Vec<&Signed> {
        match self {
            Self::Small => Vec::new(),
            Self::Pocklington { split, .. }
            | Self::Bls3 { split, .. }
            | Self::Bls15 { split, .. }
            | Self::Curve { split, .. } => vec![&split.q],
            Self::Bls5 { factors } => factors.iter().map(|factor| &factor.q).collect(),
            Self::Lucas { factors, .. } | Self::Morrison { factors, .. } => {
                factors.iter().collect()
            }
        }
    }
}
