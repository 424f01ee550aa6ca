//! Steps as Primo's format 4 states them: without their n and q, which follow from the step before.
//!
//! A dozen bytes of such text can stand for several numbers of 4 KiB. So a certificate keeps the
//! links as they were written, and works each step out when it is wanted.

use super::{CurvePoint, Kind, Sequence, Split, Step};
use crate::uint::Signed;
use alloc::vec::Vec;

/// How many links share one stored n. Any step is then at most this many divisions away.
const STRIDE: usize = 64;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Chain {
    links: Vec<Link>,
    /// The n of the first link in each stride.
    starts: Vec<Signed>,
}

/// A step that is still to be given its n.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Link {
    pub(super) cofactor: Signed,
    pub(super) group: Group,
}

/// The group whose order is the cofactor times q.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Group {
    /// The order is n - 1.
    Units { base: Signed },
    /// The order is n + 1. `q` is the Q of a Lucas sequence.
    Lucas { q: Signed },
    /// The order is n + 1 - `trace`.
    Curve { trace: Signed, twist: Twist },
}

/// A curve, and the T that picks one of its twists and a point on that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Twist {
    Invariant { j: Signed, t: Signed },
    Coefficients { a: Signed, b: Signed, t: Signed },
}

impl Chain {
    /// The first link is for `n`.
    pub(super) fn new(mut n: Signed, links: Vec<Link>) -> Self {
        let mut starts = Vec::new();
        for stride in links.chunks(STRIDE) {
            starts.push(n.clone());
            n = stride.iter().fold(n, |n, link| link.q(&n));
        }
        Self { links, starts }
    }

    pub(super) fn len(&self) -> usize {
        self.links.len()
    }

    pub(super) fn step(&self, index: usize) -> Step {
        let (start, before) = (&self.starts[index / STRIDE], index - index % STRIDE..index);
        self.links[index].step(self.links[before].iter().fold(start.clone(), |n, link| link.q(&n)))
    }

    /// All the steps, at less cost than one by one.
    pub(super) fn steps(&self) -> impl Iterator<Item = Step> {
        self.links.iter().scan(self.starts.first().cloned().unwrap_or_default(), |n, link| {
            let q = link.q(n);
            Some(link.step(core::mem::replace(n, q)))
        })
    }
}

impl Link {
    fn order(&self, n: &Signed) -> Signed {
        match &self.group {
            Group::Units { .. } => n - 1,
            Group::Lucas { .. } => n + 1,
            Group::Curve { trace, .. } => n + 1 - trace,
        }
    }

    /// The n of the next step. If the division is not exact, the verifier will say so.
    fn q(&self, n: &Signed) -> Signed {
        self.order(n) / &self.cofactor
    }

    fn step(&self, n: Signed) -> Step {
        let split = Split { cofactor: self.cofactor.clone(), q: self.q(&n) };
        let kind = match &self.group {
            Group::Units { base } => Kind::Pocklington { split, base: base.clone() },
            Group::Lucas { q } => Kind::Bls15 { split, sequence: Sequence::of_q(q.clone()) },
            Group::Curve { twist, .. } => {
                Kind::Curve { order: self.order(&n), split, point: twist.point(&n) }
            }
        };
        Step { n, kind }
    }
}

impl Twist {
    /// With L = T^3 + AT + B, the twist by L has the point (TL, L^2), so no square root is needed.
    pub(super) fn point(&self, n: &Signed) -> CurvePoint {
        // Short values of either sign stay short, so that a short text is quickly read.
        // The verifier refuses an n below 3, whatever its point.
        let modulus = n.clone().max(3.into());
        let reduce =
            |value: Signed| if value.bits() > modulus.bits() { value % &modulus } else { value };
        let (a, b, t) = match self.clone() {
            Self::Invariant { j, t } => {
                let j = reduce(j);
                let rest = Signed::from(1728) - &j;
                (&j * &rest * 3, j * rest.squared() * 2, t)
            }
            Self::Coefficients { a, b, t } => (a, b, t),
        };
        let [a, b, t] = [a, b, t].map(reduce);
        let twist = reduce((t.squared() + &a) * &t + &b);
        let y = reduce(twist.squared());
        CurvePoint { a: reduce(a * &y), b: reduce(b * &y * &twist), x: reduce(t * twist), y }
    }
}
