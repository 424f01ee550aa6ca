//! Finding the squares among the cycles of a large base.

use super::matrix::Matrix;
use super::relations::Relations;
use super::{Wide, lanczos};
use crate::toolbox::factor::bits::members;
use crate::toolbox::factor::effort::Search;
use crate::toolbox::factor::quadratic::tuning::on_heap::LANCZOS_STARTS;
use crate::watch::Watch;
use alloc::vec;

/// Tries the products of cycles that are squares.
pub(super) fn solve(relations: &Relations<'_>, seed: u64, watch: &mut Watch) -> Search<Wide> {
    let Some(mut matrix) = Matrix::of(relations, watch)? else { return Ok(()) };
    matrix.drop_singletons(watch)?;
    let mut sets = vec![0; relations.len];
    // A start can fail, or give only squares with x = ±y. Another costs far less than sieving again.
    for start in 0..LANCZOS_STARTS {
        let kernel = lanczos::kernel(&matrix, seed * LANCZOS_STARTS + start, watch)?;
        matrix.columns.iter().zip(&kernel).for_each(|(column, &word)| sets[column.cycle] = word);
        for bit in members(kernel.iter().fold(0, |all, word| all | word)) {
            relations.try_square(&|cycle| sets[cycle] >> bit & 1 == 1, watch)?;
        }
    }
    Ok(())
}
