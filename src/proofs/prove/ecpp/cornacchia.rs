//! Solving 4n = t^2 + |D| v^2 (Cohen, Algorithm 1.5.3).

use super::lehmer::remainders_around;
use crate::uint::Signed;

/// What all discriminants share for one odd n.
pub(super) struct Cornacchia {
    n: Signed,
    four_n: Signed,
    /// The square root of 4n, rounded down.
    limit: Signed,
}

impl Cornacchia {
    pub(super) fn new(n: &Signed) -> Self {
        let four_n = n * 4;
        Self { n: n.clone(), limit: four_n.isqrt(), four_n }
    }

    /// The solution (t, v) for D = -`size`, if there is one, given a square root of D mod n.
    pub(super) fn solve(&self, size: u32, root: Signed) -> Option<(Signed, Signed)> {
        let root = if root.low() % 2 == u64::from(size % 2) { root } else { &self.n - root };
        let t = remainders_around(&(&self.n * 2), &root, self.limit.limbs()).1;
        let rest = &self.four_n - t.squared();
        let square = (rest.rem_word(size.into()) == 0).then(|| rest.div_word(size.into()))?;
        let v = square.isqrt();
        (v.squared() == square).then_some((t, v))
    }
}
