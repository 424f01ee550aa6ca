//! A root of a polynomial that splits into linear factors mod a prime.

use super::arithmetic::{Polynomial, div_rem, gcd, power_of_x, ratio, shifted};
use super::{Attempt, Obstacle};
use crate::montgomery::{Element, Ring};
use crate::primality::ladder::ladder;
use crate::toolbox::number::SquareRoots;
use crate::uint::Integer;
use crate::watch::{Stop, Watch};

/// Each try at splitting distinct roots mod a prime fails at most half of the time.
const SPLITTING_TRIES: u64 = 40;

/// A root of the monic `f`, which has degree 1 or more and as many distinct roots mod a prime
/// above 3. On other input it ends too, with an obstacle or with a value of no meaning.
///
/// Up to degree 4 the classical formulas take a few powers mod n, where splitting takes more than
/// the square of the degree.
pub(crate) fn find_root<R: Ring>(
    ring: &R,
    roots: &SquareRoots<R>,
    f: &[Element<R>],
    watch: &mut Watch,
) -> Attempt<Element<R>, R::Int> {
    let degree = f.len() - 1;
    // With the mean of the roots moved to zero, the second term vanishes.
    let mean = ratio(ring, &ring.neg(&f[degree - 1]), &ring.small(degree as u64))?;
    let centered = shifted(ring, f, &mean);
    let by_formula = match centered[..] {
        [_, _] => return Ok(mean),
        [c, _, _] => roots.of(&ring.neg(&c), watch).map_err(Stop::from),
        [q, p, _, _] => cubic_root(ring, &p, &q, watch),
        [r, q, p, _, _] => quartic_root(ring, roots, &p, &q, &r, watch),
        _ => Err(Obstacle::UNSOLVED),
    };
    match by_formula {
        Err(Stop::Found(Obstacle::Unsolved)) if degree > 2 => {
            find_root(ring, roots, &proper_factor(ring, f, watch)?, watch)
        }
        root => Ok(ring.add(&root?, &mean)),
    }
}

/// A factor of at most half the degree: the roots r for which r - k is a square, or the others
/// (Cantor and Zassenhaus; Cohen, Algorithm 1.6.1).
fn proper_factor<R: Ring>(
    ring: &R,
    f: &[Element<R>],
    watch: &mut Watch,
) -> Attempt<Polynomial<R>, R::Int> {
    for offset in (0..SPLITTING_TRIES).map(|k| ring.small(k)) {
        let moved = shifted(ring, f, &offset);
        let mut power = power_of_x(ring, &moved, &(*ring.modulus() >> 1), watch)?;
        power[0] = ring.sub(&power[0], &ring.one());
        let squares = gcd(ring, moved.clone(), power)?;
        let others = div_rem(ring, moved, &squares).0;
        let smaller = if squares.len() < others.len() { squares } else { others };
        if smaller.len() > 1 {
            return Ok(shifted(ring, &smaller, &ring.neg(&offset)));
        }
    }
    Err(Obstacle::UNSOLVED)
}

/// A root of x^3 + px + q by Cardano's x = u + v, uv = -p/3, unless 9 divides n - 1 or n + 1.
///
/// u/v lies in a group of order n - 1 or n + 1, whichever 3 divides. The cubes of that group have
/// an order that is prime to 3, so w = (u/v)^3 has a cube root that is a power of w. A Lucas
/// sequence computes that power, taking w + 1/w to u/v + v/u.
fn cubic_root<R: Ring>(
    ring: &R,
    p: &Element<R>,
    q: &Element<R>,
    watch: &mut Watch,
) -> Attempt<Element<R>, R::Int> {
    let nearest_third = |x: R::Int| x / Integer::small(3) + Integer::small(x.rem_word(3) / 2);
    let order_of_cubes = nearest_third(*ring.modulus());
    if order_of_cubes.rem_word(3) == 0 {
        return Err(Obstacle::UNSOLVED);
    }
    let (exponent, two) = (nearest_third(order_of_cubes), ring.small(2));
    let uv = ratio(ring, &ring.neg(p), &ring.small(3))?;
    let trace = ring.sub(&ratio(ring, &ring.square(q), &ring.mul(&ring.square(&uv), &uv))?, &two);
    let [term, _] = ladder(ring, &trace, &exponent, watch)?;
    // x^2 = uv (u/v + v/u + 2), and x (x^2 + p) = -q.
    ratio(ring, &ring.neg(q), &ring.mul_sub(&uv, &term, &uv))
}

/// A root of x^4 + px^2 + qx + r by Descartes' factors x^2 - sx + c and x^2 + sx + c'.
fn quartic_root<R: Ring>(
    ring: &R,
    roots: &SquareRoots<R>,
    p: &Element<R>,
    q: &Element<R>,
    r: &Element<R>,
    watch: &mut Watch,
) -> Attempt<Element<R>, R::Int> {
    let linear = ring.square_sub(p, &ring.double(&ring.double(r)));
    let resolvent = [ring.neg(&ring.square(q)), linear, ring.double(p), ring.one()];
    let s_squared = find_root(ring, roots, &resolvent, watch)?;
    let s = roots.of(&s_squared, watch)?;
    let twice_c = ring.add(&ring.add(p, &s_squared), &ratio(ring, q, &s)?);
    find_root(
        ring,
        roots,
        &[ratio(ring, &twice_c, &ring.small(2))?, ring.neg(&s), ring.one()],
        watch,
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::montgomery::HasRing;
    use alloc::{vec, vec::Vec};

    fn with_roots<R: Ring>(ring: &R, roots: &[Element<R>]) -> Polynomial<R> {
        roots.iter().fold(vec![ring.one()], |mut f, root| {
            f.insert(0, ring.zero());
            (1..f.len()).for_each(|k| f[k - 1] = ring.sub(&f[k - 1], &ring.mul(root, &f[k])));
            f
        })
    }

    /// The primes cover every class mod 9, and small ones meet the formulas' zero divisors.
    #[test]
    fn the_root_found_is_one_of_those_multiplied_in() {
        for prime in [101u64, 103, 107, 109, 113, 131, 998_244_353, (1 << 61) - 1] {
            let ring = prime.ring();
            let watch = &mut Watch::none();
            let square_roots = SquareRoots::new(&ring, watch).unwrap();
            for (degree, seed) in (1..=12).flat_map(|d| (2..100).map(move |seed| (d, seed))) {
                let mut roots: Vec<_> =
                    (1..=degree).map(|k: u64| ring.small(seed * k.pow(3) + k)).collect();
                roots.sort_by_key(|root| root.0);
                roots.dedup();
                let found = find_root(&ring, &square_roots, &with_roots(&ring, &roots), watch);
                assert!(roots.contains(&found.unwrap()), "{prime} {degree} {seed}");
            }
        }
    }

    #[test]
    fn a_failed_inversion_gives_a_factor() {
        let ring = (1009u64 * 1013).ring();
        let f = [ring.one(), ring.small(1009), ring.zero(), ring.one()];
        let watch = &mut Watch::none();
        assert_eq!(
            find_root(&ring, &SquareRoots::new(&ring, watch).unwrap(), &f, watch),
            Err(Stop::Found(Obstacle::Factor(1009)))
        );
    }
}
