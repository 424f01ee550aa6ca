//! Quotients, gcds and inverses of secrets, a bit at a time.

use super::{Choice, Secret, Workspace};
use crate::watch::{Cancelled, Watch};

/// Leaves the quotient in `x`, and gives the remainder, which is as long as the `divisor`.
#[inline]
pub(crate) fn divide<'a>(
    x: &mut Secret,
    divisor: &Secret,
    space: &mut Workspace<'a>,
    watch: &mut Watch,
) -> Result<Secret<'a>, Cancelled> {
    let mut remainder = space.number(divisor.width());
    for limb in x.0.chunks_mut(1).rev() {
        // The dividend's bits leave at the top as those of the quotient come in.
        let (mut limb, mut fits) = (Secret(limb), Choice::NO);
        for _ in 0..64 {
            let overflow = remainder.double(limb.double(fits));
            fits = remainder.reduce_once(overflow, divisor.0);
        }
        limb.double(fits);
        watch.worked(1, divisor.0.len())?;
    }
    Ok(remainder)
}

/// Leaves gcd(a, b) in `b`, which must be odd.
#[inline]
pub(crate) fn gcd(a: &mut Secret, b: &mut Secret, watch: &mut Watch) -> Result<(), Cancelled> {
    binary_gcd(a, b, &mut |_, _| (), watch)
}

/// Replaces `x` by its inverse mod an odd `modulus` above 1, to which it must be coprime.
#[inline]
pub(crate) fn invert(
    x: &mut Secret,
    modulus: &Secret,
    mut space: Workspace,
    watch: &mut Watch,
) -> Result<(), Cancelled> {
    let width = modulus.width();
    let (mut a, mut b) = (space.copy_of(x, width), space.copy_of(modulus, width));
    // All along a = u x and b = v x, and at the end b is 1.
    let (mut u, v) = (space.with_value(&[1], width), x);
    v.set(&[]);
    let follow = &mut |subtracts, swaps| {
        u.swap_if(v, swaps);
        let borrow = u.subtract_if(v.0, subtracts);
        u.add_if(modulus.0, borrow);
        let carry = u.add_if(modulus.0, u.bit(0));
        u.halve(carry);
    };
    binary_gcd(&mut a, &mut b, follow, watch)
}

/// Stein's algorithm with masks. Each step takes a bit off `a` or `b`, until `a` is zero, and tells
/// `follow` whether it subtracted, and whether it swapped first.
#[inline]
fn binary_gcd(
    a: &mut Secret,
    b: &mut Secret,
    follow: &mut dyn FnMut(Choice, Choice),
    watch: &mut Watch,
) -> Result<(), Cancelled> {
    for _ in 0..2 * a.width() {
        let is_odd = a.bit(0);
        let swaps = is_odd & b.exceeds(a.0);
        a.swap_if(b, swaps);
        a.subtract_if(b.0, is_odd);
        a.halve(Choice::NO);
        follow(is_odd, swaps);
        watch.worked(1, 1)?;
    }
    Ok(())
}
