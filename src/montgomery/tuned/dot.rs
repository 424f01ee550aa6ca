//! Sums of products, for polynomials.

use crate::kernels::{OddModulus, RowChoice};
use crate::montgomery::ring::{Element, Ring};
use crate::uint::Integer;
use crate::uint::limbs::{self, shared::UNROLLED_LIMBS};

/// The sum of `a[i] * b[i]`, in the ring that `ring()` gives. It reduces only once, which nearly
/// halves the cost.
pub(crate) fn dot<R: Ring>(ring: &R, a: &[Element<R>], b: &[Element<R>]) -> Element<R> {
    let (n, mut sum) = (limbs::trim(ring.modulus().own_limbs()), ring.zero());
    // A word has no limbs, and a short value in a short type has a longer R than the rows'.
    if n.len() < UNROLLED_LIMBS - 1 {
        return a.iter().zip(b).fold(sum, |sum, (a, b)| ring.add(&sum, &ring.mul(a, b)));
    }
    let (len, rows) = (n.len(), RowChoice::<R::Int>::new(n.len()).get(n.len()));
    R::Int::with_scratch::<3, _>(|scratch| {
        let whole = &mut scratch[..=2 * len];
        for (a, b) in a.iter().zip(b) {
            let carry = rows.add_product(whole, &a.0.own_limbs()[..len], &b.0.own_limbs()[..len]);
            whole[2 * len] += u64::from(carry);
        }
        // A digit or two of long division brings the sum below n * R.
        limbs::div_rem(&mut whole[len..], n, &mut []);
        rows.reduce(sum.0.own_limbs_mut(), whole, &OddModulus::new(n));
    });
    sum
}
