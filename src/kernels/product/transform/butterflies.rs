//! Products mod x^N - i: down the tree of moduli to single points, and back up.
//!
//! Mod x^m - r^2, the polynomial a + b x^(m/2) has the remainders a + r b and a - r b in the two
//! children. A pass over memory takes two such levels.

use super::complex::{Complex, Points};
use super::roots::Roots;
use crate::kernels::{FLOAT_LANES, Floats};
use crate::uint::limbs::{arrays, arrays_mut};

/// A block of a transform of up to so many vectors, with its roots, fits the first cache.
const CACHED_VECTORS: usize = 256;

/// The last two levels take a square of lanes and vectors.
pub(super) const MIN_LEVELS: u32 = 2 * FLOAT_LANES.ilog2();

/// What happens at the single points.
#[derive(Clone, Copy)]
enum AtPoints<'a> {
    /// They are the result.
    Stop,
    Square,
    /// They are multiplied by those of another transform.
    Times(&'a [Points]),
}

/// Turns coefficients into the values that [`multiply`] takes as `other`.
pub(super) fn transform<F: Floats>(floats: F, points: &mut [Points], roots: &Roots) {
    visit(floats, points, 1, roots, AtPoints::Stop);
}

/// Multiplies the coefficients by N, and by the transformed `other`, or else by themselves.
pub(super) fn multiply<F: Floats>(
    floats: F,
    points: &mut [Points],
    other: Option<&[Points]>,
    roots: &Roots,
) {
    visit(floats, points, 1, roots, other.map_or(AtPoints::Square, AtPoints::Times));
}

/// All the work below `node`. It goes depth first, so that a block that fits the cache stays there.
fn visit<F: Floats>(floats: F, block: &mut [Points], node: usize, roots: &Roots, at: AtPoints) {
    let (len, returns) = (block.len(), !matches!(at, AtPoints::Stop));
    if len.ilog2() % 2 == 1 {
        one_level::<F, true>(floats, block, roots.upper[node][0]);
        for (child, half) in (2 * node..).zip(block.chunks_exact_mut(len / 2)) {
            visit(floats, half, child, roots, at);
        }
        if returns {
            one_level::<F, false>(floats, block, roots.upper[node][0]);
        }
        return;
    }
    // Pass p has 4^p blocks, of which the first belongs to the node 4^p times this one.
    let passes = if len > CACHED_VECTORS { 1 } else { len.ilog2() / 2 };
    let roots_of = |pass: u32| &roots.upper[node << (2 * pass)..][..1 << (2 * pass)];
    (0..passes).for_each(|pass| two_levels::<F, true>(floats, block, roots_of(pass)));
    if len > CACHED_VECTORS {
        for (child, quarter) in (4 * node..).zip(block.chunks_exact_mut(len / 4)) {
            visit(floats, quarter, child, roots, at);
        }
    } else {
        let start = node * len - FLOAT_LANES * roots.lowest.len();
        let at =
            if let AtPoints::Times(other) = at { AtPoints::Times(&other[start..]) } else { at };
        across_lanes(floats, block, &roots.lowest[start / FLOAT_LANES..], at);
    }
    if returns {
        (0..passes).rev().for_each(|pass| two_levels::<F, false>(floats, block, roots_of(pass)));
    }
}

fn one_level<F: Floats, const DOWN: bool>(floats: F, block: &mut [Points], root: [f64; 2]) {
    floats.enter(
        #[inline(always)]
        move || {
            let root = Points::all(root).load(floats);
            let (low, high) = block.split_at_mut(block.len() / 2);
            for (low, high) in low.iter_mut().zip(high) {
                let (a, b) = (low.load(floats), high.load(floats));
                let (a, b) = a.plus_minus(if DOWN { b.times(root) } else { b });
                (*low, *high) = (a.stored(), if DOWN { b } else { b.over(root) }.stored());
            }
        },
    );
}

/// A pass over as many equal blocks as there are `roots`.
fn two_levels<F: Floats, const DOWN: bool>(
    floats: F,
    blocks: &mut [Points],
    roots: &[[[f64; 2]; 2]],
) {
    floats.enter(
        #[inline(always)]
        move || {
            let quarter = blocks.len() / roots.len() / 4;
            for (block, &[r, s]) in blocks.chunks_exact_mut(4 * quarter).zip(roots) {
                let roots = [Points::all(r).load(floats), Points::all(s).load(floats)];
                let (a, rest) = block.split_at_mut(quarter);
                let (b, rest) = rest.split_at_mut(quarter);
                let (c, d) = rest.split_at_mut(quarter);
                for i in 0..quarter {
                    let four = load(floats, [&a[i], &b[i], &c[i], &d[i]]);
                    let four = if DOWN { down(four, roots) } else { up(four, roots) };
                    [a[i], b[i], c[i], d[i]] = stored(four);
                }
            }
        },
    );
}

/// The last two levels, which join the lanes of one vector, and the products between them.
fn across_lanes<F: Floats>(floats: F, block: &mut [Points], roots: &[[Points; 2]], at: AtPoints) {
    floats.enter(
        #[inline(always)]
        move || {
            for (square, [r, s]) in arrays_mut::<_, FLOAT_LANES>(block).zip(roots) {
                let four = Complex::transposed(load(floats, square.each_ref()));
                *square = stored(down(four, [r.load(floats), s.load(floats)]));
            }
            // In one loop the chain of dependent steps would be too long for the CPU to overlap.
            let mut others = match at {
                AtPoints::Stop => return,
                AtPoints::Square => None,
                AtPoints::Times(other) => Some(arrays(other)),
            };
            for (square, [r, s]) in arrays_mut::<_, FLOAT_LANES>(block).zip(roots) {
                let x = load(floats, square.each_ref());
                let other = others.as_mut().and_then(Iterator::next);
                let y = load(floats, other.unwrap_or(square).each_ref());
                let four = [x[0].times(y[0]), x[1].times(y[1]), x[2].times(y[2]), x[3].times(y[3])];
                *square = stored(Complex::transposed(up(four, [r.load(floats), s.load(floats)])));
            }
        },
    );
}

/// From the quarters of a polynomial to its remainders in the four grandchildren.
#[inline(always)]
fn down<F: Floats>([a, b, c, d]: [Complex<F>; 4], [r, s]: [Complex<F>; 2]) -> [Complex<F>; 4] {
    let ((a, c), (b, d)) = (a.plus_minus(c.times(r)), b.plus_minus(d.times(r)));
    let ((a, b), (c, d)) = (a.plus_minus(b.times(s)), c.plus_minus_i(d.times(s)));
    [a, b, c, d]
}

/// Four times the inverse of [`down`].
#[inline(always)]
fn up<F: Floats>([a, b, c, d]: [Complex<F>; 4], [r, s]: [Complex<F>; 2]) -> [Complex<F>; 4] {
    let ((a, b), (c, d)) = (a.plus_minus(b), c.plus_minus_over_i(d));
    let ((a, c), (b, d)) = (a.plus_minus(c), b.over(s).plus_minus(d.over(s)));
    [a, b, c.over(r), d.over(r)]
}

#[inline(always)]
fn load<F: Floats>(floats: F, [a, b, c, d]: [&Points; 4]) -> [Complex<F>; 4] {
    [a.load(floats), b.load(floats), c.load(floats), d.load(floats)]
}

#[inline(always)]
fn stored<F: Floats>([a, b, c, d]: [Complex<F>; 4]) -> [Points; 4] {
    [a.stored(), b.stored(), c.stored(), d.stored()]
}
