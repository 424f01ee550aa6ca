//! The roots of unity, each within 2^-53 of the true one. They come from integers, so that bound
//! owes nothing to a platform's sine and cosine.
//!
//! The moduli form a tree. Node 1 is x^N - i, and node h, which is x^m - r^2, has the children 2h
//! and 2h + 1, which are x^(m/2) - r and x^(m/2) + r. That r is the node's root.

use super::complex::Points;
use crate::kernels::FLOAT_LANES;
use alloc::vec::Vec;
use core::{array, iter};

/// A root is a product of at most this many turns. In units of 2^-62, a turn errs by less than 4.2,
/// and a product adds 1.5. That is below 0.25 * 2^-53 in all, and rounding to `f64` adds 0.71.
pub(super) const MAX_LEVELS: u32 = 22;

const FRACTION_BITS: u32 = 62;
const ONE: i64 = 1 << FRACTION_BITS;

/// For each node h, its root and that of node 2h. The root of node 2h + 1 is i times the latter.
pub(super) struct Roots {
    /// The nodes that span several vectors, by their numbers.
    pub(super) upper: Vec<[[f64; 2]; 2]>,
    /// The nodes that span one, in order, a node in each lane.
    pub(super) lowest: Vec<[Points; 2]>,
}

impl Roots {
    pub(super) fn new(levels: u32) -> Self {
        // The turns by a quarter of the circle, an eighth, and so on.
        let turns: Vec<_> = iter::successors(Some([0, ONE]), |&turn| Some(halved(turn)))
            .take(levels as usize + 1)
            .collect();
        let mut roots = Vec::with_capacity(1 << levels);
        roots.push([ONE, 0]);
        for depth in 0..levels as usize {
            // Bit j of a node's place in its level turns its root by turn j.
            roots.push(turns[depth + 1]);
            for (bit, &turn) in turns[..depth].iter().enumerate() {
                for place in 0..1 << bit {
                    roots.push(product(roots[(1 << depth) + place], turn));
                }
            }
        }
        // Rounded as integers, to what an `f64` holds, so that the thread's mode has no say.
        let rounded = |part: i64| ((part >> (FRACTION_BITS - 54)) + 1) >> 1;
        let root = |node: usize| roots[node].map(|part| rounded(part) as f64 / (1u64 << 53) as f64);
        let in_lanes = |first: usize, step: usize| {
            let part = |part: usize| array::from_fn(|lane| root(step * (first + lane))[part]);
            Points { re: part(0), im: part(1) }
        };
        let vectors = roots.len() / FLOAT_LANES;
        Self {
            upper: (0..vectors / 2).map(|node| [root(node), root(2 * node)]).collect(),
            lowest: (vectors..2 * vectors)
                .step_by(FLOAT_LANES)
                .map(|node| [in_lanes(node, 1), in_lanes(node, 2)])
                .collect(),
        }
    }
}

/// The cosine and sine of half of an angle of at most a quarter of the circle.
fn halved(turn: [i64; 2]) -> [i64; 2] {
    let [cos, sin] = turn.map(i128::from);
    let half_cos = ((i128::from(ONE) + cos) << (FRACTION_BITS - 1)).isqrt();
    [half_cos as i64, ((sin << (FRACTION_BITS - 1)) / half_cos) as i64]
}

fn product(a: [i64; 2], b: [i64; 2]) -> [i64; 2] {
    let ([a_re, a_im], [b_re, b_im]) = (a.map(i128::from), b.map(i128::from));
    [a_re * b_re - a_im * b_im, a_re * b_im + a_im * b_re]
        .map(|part| (part >> FRACTION_BITS) as i64)
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_bigint::BigInt;

    /// Squaring a root up to node 1's modulus must give i, and multiplies its error by as much.
    #[test]
    fn each_root_is_within_the_bound_that_the_proof_takes() {
        const LEVELS: u32 = 12;
        const BITS: u32 = 200;
        let exact = |part: f64| BigInt::from((part * 2f64.powi(100)) as i128) << (BITS - 100);
        let roots = Roots::new(LEVELS);
        for [_, points] in &roots.lowest {
            for lane in 0..FLOAT_LANES {
                let (mut re, mut im) = (exact(points.re[lane]), exact(points.im[lane]));
                for _ in 0..LEVELS {
                    (re, im) = ((&re * &re - &im * &im) >> BITS, (re * im) >> (BITS - 1));
                }
                let distance = (re.pow(2) + (im - (BigInt::from(1) << BITS)).pow(2)).sqrt();
                assert!(distance < BigInt::from(1) << (BITS + LEVELS - 53));
            }
        }
    }
}
