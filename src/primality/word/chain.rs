//! The end of the strong test, for `const fn`s, which cannot call the generic one.

/// Whether the chain of squares from `$start` = base^d is one that a prime could have, where
/// n - 1 = d * 2^`$twos`. A short chain has no early exit for the branch predictor to miss.
macro_rules! chain_passes {
    ($ring:expr, $start:expr, $twos:expr) => {{
        let (mut x, mut squarings_left) = ($start, $twos - 1);
        let minus_one = $ring.minus_one();
        let mut passes = (x.0 == $ring.one().0) | (x.0 == minus_one.0);
        while squarings_left > 0 && ($twos <= 8 || !passes) {
            x = $ring.square(&x);
            passes |= x.0 == minus_one.0;
            squarings_left -= 1;
        }
        passes
    }};
}
pub(crate) use chain_passes;
