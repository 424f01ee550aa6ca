//! One link of a chain: a group mod n whose order is a small cofactor times a probable prime q.

use super::discriminants::Discriminant;
use crate::proofs::certificate::{CurvePoint, Kind, Split, Step};
use crate::uint::Signed;

/// A group mod n whose order is known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::proofs::prove) enum Group {
    /// The units: order n - 1.
    Below,
    /// The elements of norm 1 in the quadratic extension: order n + 1.
    Above,
    /// A curve of order n + 1 - `trace`.
    Curve { discriminant: Discriminant, trace: Signed },
}

impl Group {
    pub(in crate::proofs::prove) fn order(&self, n: &Signed) -> Signed {
        match self {
            Self::Below => n - 1,
            Self::Above => n + 1,
            Self::Curve { trace, .. } => n + 1 - trace,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::proofs::prove) struct Link {
    pub(in crate::proofs::prove) q: Signed,
    pub(in crate::proofs::prove) group: Group,
    /// The curve and a point on it, once they are found.
    pub(in crate::proofs::prove) point: Option<CurvePoint>,
}

impl Link {
    /// The link from `n` to `q`, if q is odd, well above the square root of n, as the theorems
    /// need, and below half of the order, as Math::Prime::Util does.
    pub(in crate::proofs::prove) fn new(n: &Signed, q: Signed, group: Group) -> Option<Self> {
        let fits = q.is_odd() && (n.bits() / 2 + 3..n.bits() - 1).contains(&q.bits());
        fits.then_some(Self { q, group, point: None })
    }

    /// The step that claims the link's order for this curve.
    pub(super) fn step_with(&self, n: &Signed, point: CurvePoint) -> Step {
        let order = self.group.order(n);
        let split = Split::with_q(&order, self.q.clone());
        Step { n: n.clone(), kind: Kind::Curve { order, split, point } }
    }
}
