//! Points on the twisted Edwards curves -x^2 + y^2 = 1 + d x^2 y^2.
//!
//! The formulas are those of Hisil, Wong, Carter and Dawson, "Twisted Edwards curves revisited"
//! (2008). They never read d, so a curve needs no record beyond its point. They fail on some sums,
//! such as P + P. Mod a prime where that happens the coordinates become zero, so the next gcd finds
//! that prime, and no harm is done.
//!
//! In lanes a product is below 2n, and sums and differences add their bounds. So every number here
//! is at most 4n, but for the last of a double, at 8n. That one is never squared: no product of two
//! exceeds the 32 n^2 that the lanes allow.

use super::arithmetic::Arithmetic;
use super::stage_two::Group;

/// The products in a doubling, and in a sum with the fourth coordinate that it needs.
pub(super) const DOUBLE_COST: u64 = 7;
pub(super) const ADD_COST: u64 = 8;

/// The products that turn a point into an [`Addend`].
pub(super) const ADDEND_COST: u64 = 4;

/// The point (x.0 / x.1, y.0 / y.1). Sums and doubles come in this form, and the next step
/// multiplies out only the coordinates that it reads.
#[derive(Clone)]
pub(super) struct Point<A: Arithmetic> {
    pub(super) x: (A::Number, A::Number),
    pub(super) y: (A::Number, A::Number),
}

/// A point (X : Y : Z), with T = XY/Z, prepared to be added many times.
#[derive(Clone)]
pub(super) struct Addend<A: Arithmetic> {
    y_plus_x: A::Number,
    y_minus_x: A::Number,
    twice_z: A::Number,
    twice_t: A::Number,
}

impl<A: Arithmetic> Point<A> {
    /// X, Y and Z.
    #[inline(always)]
    fn projective(&self, ring: &A) -> [A::Number; 3] {
        let Self { x, y } = self;
        [ring.mul(&x.0, &y.1), ring.mul(&y.0, &x.1), ring.mul(&x.1, &y.1)]
    }

    #[inline(always)]
    pub(super) fn double(&self, ring: &A) -> Self {
        let [x, y, z] = self.projective(ring);
        let (xx, yy, zz) = (ring.square(&x), ring.square(&y), ring.square(&z));
        let (sum, difference) = (ring.add(&yy, &xx), ring.sub(&yy, &xx));
        let twice_xy = ring.double(&ring.mul(&x, &y));
        Self { y: (sum, ring.sub(&ring.double(&zz), &difference)), x: (twice_xy, difference) }
    }

    #[inline(always)]
    pub(super) fn add(&self, ring: &A, other: &Addend<A>) -> Self {
        // The block frees the coordinates' space before the result takes its own.
        let (a, b, c, d) = {
            let ([x, y, z], t) = (self.projective(ring), ring.mul(&self.x.0, &self.y.0));
            let a = ring.mul(&ring.sub(&y, &x), &other.y_plus_x);
            let b = ring.mul(&ring.add(&y, &x), &other.y_minus_x);
            (a, b, ring.mul(&z, &other.twice_t), ring.mul(&t, &other.twice_z))
        };
        Self { x: (ring.add(&d, &c), ring.add(&b, &a)), y: (ring.sub(&d, &c), ring.sub(&b, &a)) }
    }

    pub(super) fn addend(&self, ring: &A) -> Addend<A> {
        let ([x, y, z], t) = (self.projective(ring), ring.mul(&self.x.0, &self.y.0));
        Addend {
            y_plus_x: ring.add(&y, &x),
            y_minus_x: ring.sub(&y, &x),
            twice_z: ring.double(&z),
            twice_t: ring.double(&t),
        }
    }
}

impl<A: Arithmetic> Addend<A> {
    pub(super) const BLANK: Self =
        Self { y_plus_x: A::BLANK, y_minus_x: A::BLANK, twice_z: A::BLANK, twice_t: A::BLANK };

    #[inline(always)]
    pub(super) fn negated(&self, ring: &A) -> Self {
        let (y_plus_x, y_minus_x) = (self.y_minus_x.clone(), self.y_plus_x.clone());
        Self {
            y_plus_x,
            y_minus_x,
            twice_z: self.twice_z.clone(),
            twice_t: ring.neg(&self.twice_t),
        }
    }
}

impl<A: Arithmetic> Group<A> for Point<A> {
    type Step = Addend<A>;
    const STEP_COST: u64 = ADD_COST;

    fn as_step(&self, ring: &A) -> Addend<A> {
        self.addend(ring)
    }

    fn twice(&self, ring: &A) -> Self {
        self.double(ring)
    }

    #[inline(always)]
    fn plus(&self, ring: &A, step: &Addend<A>) -> Self {
        self.add(ring, step)
    }

    fn coordinate(&self, _: &A) -> (A::Number, A::Number) {
        self.y.clone()
    }
}
