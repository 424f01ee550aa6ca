//! Vectors in the kernel of a sparse matrix B over GF(2), by block Lanczos (Montgomery 1995).
//!
//! A block is 64 vectors side by side, a word for each column of B. With A = B^T B and a random
//! block Y, the method solves AX = AY through blocks V that are orthogonal under A. The kernel's
//! vectors are then sums of those of X - Y and of the last V.

use super::family::SCRAMBLER;
use super::matrix::Matrix;
use crate::toolbox::factor::bits::members;
use crate::watch::{Cancelled, Watch};
use alloc::{vec, vec::Vec};
use core::array;

/// A matrix of 64 by 64, by rows.
type Square = [u64; 64];

/// For each byte of a word, a word for each of its values.
type Tables = [[u64; 256]; 8];

/// What a step leaves for the next two.
struct Step {
    v: Vec<u64>,
    /// The vectors of V that were chosen, and the inverse of V^T A V on them.
    chosen: u64,
    inverse: Square,
    /// (I + V^T A V * inverse) (V^T A^2 V on the chosen + V^T A V).
    carry: Square,
}

/// A block of independent vectors that `matrix` takes to zero, and then zeros. It seldom has none,
/// and another `seed` then gives it another chance.
pub(super) fn kernel(matrix: &Matrix, seed: u64, watch: &mut Watch) -> Result<Vec<u64>, Cancelled> {
    let len = matrix.columns.len();
    let mut random = seed;
    let mut half = || {
        random = random.wrapping_mul(SCRAMBLER).wrapping_add(1);
        random >> 32
    };
    let mut x: Vec<u64> = (0..len).map(|_| half() << 32 | half()).collect();
    let first = times_a(matrix, &x, watch)?;
    let none = || Step { v: vec![0; len], chosen: u64::MAX, inverse: [0; 64], carry: [0; 64] };
    let (mut v, mut last, mut older) = (first.clone(), none(), none());
    // A step takes 63.2 dimensions on average.
    for _ in 0..len / 56 + 8 {
        let mut next = times_a(matrix, &v, watch)?;
        let vav = inner(&v, &next);
        let (chosen, inverse) = choose(&vav, last.chosen);
        // The recurrence needs each vector in one of any two steps. That fails only near the end.
        if chosen == 0 || chosen | last.chosen != u64::MAX {
            break;
        }
        let vaav = inner(&next, &next);
        let sum: Square = array::from_fn(|i| vaav[i] & chosen ^ vav[i]);
        add_product(&mut x, &v, &product(&inverse, &inner(&v, &first)));
        watch.spend(len as u64)?;

        let on_chosen = |square: Square| square.map(|row| row & chosen);
        next.iter_mut().for_each(|word| *word &= chosen);
        add_product(&mut next, &v, &plus_identity(product(&inverse, &sum)));
        add_product(&mut next, &last.v, &on_chosen(product(&last.inverse, &vav)));
        add_product(&mut next, &older.v, &on_chosen(product(&older.inverse, &last.carry)));
        let carry = product(&plus_identity(product(&vav, &inverse)), &sum);
        (older, last, v) = (last, Step { v, chosen, inverse, carry }, next);
    }
    combine(matrix, &x, &v, watch)
}

/// The sums of the vectors of two blocks that `matrix` takes to zero.
fn combine(
    matrix: &Matrix,
    x: &[u64],
    v: &[u64],
    watch: &mut Watch,
) -> Result<Vec<u64>, Cancelled> {
    let join = |(&low, &high): (&u64, &u64)| u128::from(high) << 64 | u128::from(low);
    let is_odd = |sum: u128, row: u128| (sum & row).count_ones() % 2 == 1;
    // Each is a set of the 128 vectors. A row takes out one whose sum is 1 there, to clear the others.
    let mut sums: Vec<u128> = (0..128).map(|bit| 1 << bit).collect();
    let mut clear = |row: u128| {
        let pivot = sums.swap_remove(sums.iter().position(|&sum| is_odd(sum, row))?);
        sums.iter_mut().filter(|sum| is_odd(**sum, row)).for_each(|sum| *sum ^= pivot);
        Some(pivot)
    };
    for row in times_b(matrix, x, watch)?.iter().zip(&times_b(matrix, v, watch)?).map(join) {
        watch.spend(16)?;
        clear(row);
    }
    // What is left is in the kernel, and the pivots of the vectors themselves are independent.
    let mut halves = [[0; 64]; 2];
    let mut found = 0;
    for row in x.iter().zip(v).map(join) {
        watch.spend(8)?;
        if let Some(pivot) = clear(row).filter(|_| found < 64) {
            for (bit, word) in halves.as_flattened_mut().iter_mut().enumerate() {
                *word |= ((pivot >> bit) as u64 & 1) << found;
            }
            found += 1;
        }
    }
    let mut kernel = vec![0; x.len()];
    add_product(&mut kernel, x, &halves[0]);
    add_product(&mut kernel, v, &halves[1]);
    Ok(kernel)
}

fn times_b(matrix: &Matrix, block: &[u64], watch: &mut Watch) -> Result<Vec<u64>, Cancelled> {
    let mut product = vec![0; matrix.rows];
    matrix.each_column(watch, |column, rows| {
        let word = block[column];
        rows.iter().for_each(|&row| product[usize::from(row)] ^= word);
    })?;
    Ok(product)
}

fn times_a(matrix: &Matrix, block: &[u64], watch: &mut Watch) -> Result<Vec<u64>, Cancelled> {
    let (half, mut product) = (times_b(matrix, block, watch)?, vec![0; block.len()]);
    matrix.each_column(watch, |column, rows| {
        product[column] = rows.iter().fold(0, |sum, &row| sum ^ half[usize::from(row)]);
    })?;
    Ok(product)
}

/// A largest set of vectors on which `square` is invertible, and that inverse. Those that were not
/// chosen `before` come first.
fn choose(square: &Square, before: u64) -> (u64, Square) {
    let order: Vec<usize> = members(!before).chain(members(before)).collect();
    let mut rows: [[u64; 2]; 64] = array::from_fn(|i| [square[i], 1 << i]);
    let mut chosen = 0;
    for (done, &column) in order.iter().enumerate() {
        let in_half = |half: usize| {
            let row = order[done..].iter().find(|&&row| rows[row][half] >> column & 1 == 1)?;
            Some((half, *row))
        };
        let Some((half, row)) = in_half(0).or_else(|| in_half(1)) else { return (0, [0; 64]) };
        rows.swap(column, row);
        let pivot = rows[column];
        for row in rows.iter_mut().filter(|row| row[half] >> column & 1 == 1) {
            *row = [row[0] ^ pivot[0], row[1] ^ pivot[1]];
        }
        if half == 0 {
            (rows[column], chosen) = (pivot, chosen | 1 << column);
        }
    }
    (chosen, rows.map(|row| row[1]))
}

/// a^T b.
#[inline(never)]
fn inner(a: &[u64], b: &[u64]) -> Square {
    let mut sums: Tables = [[0; 256]; 8];
    for (a, b) in a.iter().zip(b) {
        sums.iter_mut().zip(a.to_le_bytes()).for_each(|(sums, byte)| sums[usize::from(byte)] ^= b);
    }
    let mut square = [0; 64];
    for (rows, sums) in square.chunks_mut(8).zip(&mut sums) {
        // The upper half of a table has the top bit. Folding it on to the lower drops that bit.
        for (bit, row) in rows.iter_mut().enumerate().rev() {
            let (lower, upper) = sums.split_at_mut(1 << bit);
            for (lower, upper) in lower.iter_mut().zip(upper) {
                (*lower, *row) = (*lower ^ *upper, *row ^ *upper);
            }
        }
    }
    square
}

/// sum += block * square.
#[inline(never)]
fn add_product(sum: &mut [u64], block: &[u64], square: &Square) {
    let mut tables: Tables = [[0; 256]; 8];
    for (table, rows) in tables.iter_mut().zip(square.chunks(8)) {
        for (bit, row) in rows.iter().enumerate() {
            let (lower, upper) = table.split_at_mut(1 << bit);
            upper.iter_mut().zip(lower).for_each(|(upper, lower)| *upper = *lower ^ row);
        }
    }
    for (sum, word) in sum.iter_mut().zip(block) {
        let parts = tables.iter().zip(word.to_le_bytes());
        *sum = parts.fold(*sum, |sum, (table, byte)| sum ^ table[usize::from(byte)]);
    }
}

fn product(a: &Square, b: &Square) -> Square {
    let mut product = [0; 64];
    add_product(&mut product, a, b);
    product
}

fn plus_identity(square: Square) -> Square {
    array::from_fn(|i| square[i] ^ 1 << i)
}
