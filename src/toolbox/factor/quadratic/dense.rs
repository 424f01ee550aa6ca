//! The kernel of a matrix over GF(2), by Gaussian elimination: for a base that fits the stack.

use super::Wide;
use super::candidate::ODD;
use super::relations::Relations;
use crate::target::out_of_line;
use crate::toolbox::factor::effort::Search;
use crate::watch::Watch;

/// The most rows, and the most columns.
pub(super) const SIZE: usize = 512;

/// A set of columns.
type Row = [u64; SIZE / 64];

struct Matrix([Row; SIZE]);

/// Tries the products of cycles that are squares.
#[inline]
pub(super) fn solve(relations: &Relations<'_>, watch: &mut Watch) -> Search<Wide> {
    out_of_line(|| {
        let mut matrix = Matrix([[0; SIZE / 64]; SIZE]);
        for column in 0..relations.len {
            relations.factors(column, &mut |row| matrix.0[row][column / 64] ^= 1 << (column % 64));
        }
        let mut kernel = matrix.kernel(ODD + relations.base.sizes.primes, relations.len);
        kernel.try_for_each(|columns| relations.try_square(&|column| has(&columns, column), watch))
    })
}

fn has(row: &Row, column: usize) -> bool {
    row[column / 64] >> (column % 64) & 1 == 1
}

#[inline]
fn first_column(row: &Row) -> Option<usize> {
    let word = row.iter().position(|&word| word != 0)?;
    Some(64 * word + row[word].trailing_zeros() as usize)
}

impl Matrix {
    /// Independent sets of columns that each sum to zero.
    #[inline]
    fn kernel(&mut self, rows: usize, columns: usize) -> impl Iterator<Item = Row> {
        let (rows, mut pivots) = (&mut self.0[..rows], [0; SIZE / 64]);
        // The last rows are those of the largest primes. They are sparse, and so cause little work.
        for last in (0..rows.len()).rev() {
            let pivot_row = rows[last];
            let Some(pivot) = first_column(&pivot_row) else { continue };
            pivots[pivot / 64] |= 1 << (pivot % 64);
            for row in rows[..last].iter_mut().filter(|row| has(row, pivot)) {
                row.iter_mut().zip(pivot_row).for_each(|(word, other)| *word ^= other);
            }
        }
        let rows = &*rows;
        (0..columns).filter(move |&column| !has(&pivots, column)).map(move |free| {
            let mut solution: Row = [0; SIZE / 64];
            solution[free / 64] = 1 << (free % 64);
            // No earlier row has a row's pivot, so setting it upsets none of them.
            for row in rows {
                let sum = row.iter().zip(solution).fold(0, |sum, (a, b)| sum ^ (a & b));
                if let Some(pivot) = first_column(row) {
                    solution[pivot / 64] |= u64::from(sum.count_ones() % 2) << (pivot % 64);
                }
            }
            solution
        })
    }
}
