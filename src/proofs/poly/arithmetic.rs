//! Shifts, division, gcds and powers of polynomials.

use super::{Attempt, Obstacle};
use crate::montgomery::tuned::dot;
use crate::montgomery::{Element, Ring};
use crate::uint::Integer;
use crate::uint::invert;
use crate::watch::{Cancelled, Stop, Watch};
use alloc::{vec, vec::Vec};

pub(super) type Polynomial<R> = Vec<Element<R>>;

/// a / b.
pub(super) fn ratio<R: Ring>(
    ring: &R,
    a: &Element<R>,
    b: &Element<R>,
) -> Attempt<Element<R>, R::Int> {
    match invert(ring.value(b), *ring.modulus()) {
        Ok(inverse) => Ok(ring.mul(a, &ring.residue(&inverse))),
        Err(gcd) if gcd == *ring.modulus() => Err(Obstacle::UNSOLVED),
        Err(factor) => Err(Stop::Found(Obstacle::Factor(factor))),
    }
}

/// `f` over its leading coefficient.
pub(crate) fn monic<R: Ring>(ring: &R, f: &[Element<R>]) -> Attempt<Polynomial<R>, R::Int> {
    let scale = ratio(ring, &ring.one(), f.last().ok_or(Obstacle::UNSOLVED)?)?;
    Ok(f.iter().map(|term| ring.mul(term, &scale)).collect())
}

/// f(`x`).
pub(crate) fn evaluate<R: Ring>(ring: &R, f: &[Element<R>], x: &Element<R>) -> Element<R> {
    f.iter().rev().fold(ring.zero(), |sum, term| ring.add(&ring.mul(&sum, x), term))
}

/// f(x + `offset`), by Horner's rule.
pub(super) fn shifted<R: Ring>(ring: &R, f: &[Element<R>], offset: &Element<R>) -> Polynomial<R> {
    let mut f = f.to_vec();
    for settled in 1..f.len() {
        for k in (settled..f.len()).rev() {
            f[k - 1] = ring.add(&f[k - 1], &ring.mul(&f[k], offset));
        }
    }
    f
}

/// The quotient and the remainder of `f` by a monic `divisor` of no higher degree.
pub(super) fn div_rem<R: Ring>(
    ring: &R,
    mut f: Polynomial<R>,
    divisor: &[Element<R>],
) -> (Polynomial<R>, Polynomial<R>) {
    let degree = divisor.len() - 1;
    for top in (degree..f.len()).rev() {
        let leading = f[top];
        for (term, coefficient) in f[top - degree..top].iter_mut().zip(divisor) {
            *term = ring.sub(term, &ring.mul(&leading, coefficient));
        }
    }
    (f.split_off(degree), f)
}

/// The monic gcd of a monic `f` and a `g` of lower degree.
pub(super) fn gcd<R: Ring>(
    ring: &R,
    mut f: Polynomial<R>,
    mut g: Polynomial<R>,
) -> Attempt<Polynomial<R>, R::Int> {
    while let Some(degree) = g.iter().rposition(|term| *term != ring.zero()) {
        let monic = monic(ring, &g[..=degree])?;
        g = div_rem(ring, f, &monic).1;
        f = monic;
    }
    Ok(f)
}

/// x^`exponent` mod a monic `f` of degree 2 or more.
///
/// From the top down, each coefficient of a square is one sum of products: those of the square
/// itself, and those by which the higher coefficients are reduced. So it is reduced mod n once.
pub(super) fn power_of_x<R: Ring>(
    ring: &R,
    f: &[Element<R>],
    exponent: &R::Int,
    watch: &mut Watch,
) -> Result<Polynomial<R>, Cancelled> {
    let degree = f.len() - 1;
    let tail: Vec<_> = f[..degree].iter().map(|term| ring.neg(term)).collect();
    let (mut power, mut next) = (vec![ring.zero(); 2 * degree], vec![ring.zero(); 2 * degree]);
    let (mut doubled, mut left, mut right) = (Vec::new(), Vec::new(), Vec::new());
    power[0] = ring.one();
    for place in (0..exponent.bits()).rev() {
        // A set bit multiplies the square by x, which moves it up one place.
        let lift = usize::from(exponent.bit(place));
        let len = 2 * degree - 1 + lift;
        doubled.clear();
        doubled.extend(power[..degree].iter().map(|term| ring.double(term)));
        for k in (0..len).rev() {
            left.clear();
            right.clear();
            if let Some(sum) = k.checked_sub(lift) {
                for i in sum.saturating_sub(degree - 1)..=sum / 2 {
                    left.push(if 2 * i == sum { power[i] } else { doubled[i] });
                    right.push(power[sum - i]);
                }
            }
            for higher in degree.max(k + 1)..len.min(k + degree + 1) {
                left.push(next[higher]);
                right.push(tail[k + degree - higher]);
            }
            next[k] = dot(ring, &left, &right);
            watch.charge(left.len() as u32, ring.modulus())?;
        }
        (power, next) = (next, power);
    }
    power.truncate(degree);
    Ok(power)
}
