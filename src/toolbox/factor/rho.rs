//! Pollard's rho method, with Brent's way to find the cycle (Brent 1980).

use super::effort::{Search, try_gcd};
use crate::montgomery::{Element, Ring};
use crate::uint::Integer;
use crate::watch::Watch;

/// Rho's first span: shorter ones find too little to pay for a gcd.
const RHO_FIRST_SPAN: u64 = 32;
/// Rho's steps between gcds, mod a word and mod a wide value. A gcd costs about 40 and 200 of them.
const RHO_STEPS_PER_GCD: [u64; 2] = [128, 512];

/// Walks x -> x^2 - `constant`, looking for cycles of up to 2 * `reach` steps mod a prime factor.
/// A prime p has one of about sqrt(p) steps.
pub(super) fn search<R: Ring>(
    ring: &R,
    constant: u64,
    reach: u64,
    watch: &mut Watch,
) -> Search<R::Int> {
    let steps_per_gcd = RHO_STEPS_PER_GCD[usize::from(R::Int::BITS > 64)];
    let (n, constant) = (ring.modulus(), ring.small(constant));
    let step = |x: &Element<R>| ring.square_sub(x, &constant);

    let (mut x, mut span) = (ring.one(), RHO_FIRST_SPAN);
    while span <= reach {
        // A round takes `span` steps of one product, and then `span` steps of two.
        watch.require(3 * span)?;
        let anchor = x;
        for _ in 0..span {
            watch.spend(1)?;
            x = step(&x);
        }
        for _ in 0..span.div_ceil(steps_per_gcd) {
            let (start, mut product) = (x, ring.one());
            for _ in 0..span.min(steps_per_gcd) {
                watch.spend(2)?;
                x = step(&x);
                product = ring.mul(&product, &ring.sub(&x, &anchor));
            }
            if product == ring.zero() {
                // Every prime of n divides the product, so the gcd would be n. Redo these steps
                // with a gcd after each, and stop at the first above 1.
                x = start;
                loop {
                    x = step(&x);
                    try_gcd(&ring.sub(&x, &anchor).0, n)?;
                }
            }
            try_gcd(&product.0, n)?;
        }
        span *= 2;
    }
    Ok(())
}
