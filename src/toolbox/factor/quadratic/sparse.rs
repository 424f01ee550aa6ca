//! The matrix of a large base over GF(2): a row for each prime and a column for each cycle.

use super::candidate::ODD;
use super::relations::Relations;
use super::{Wide, lanczos};
use crate::toolbox::factor::bits::members;
use crate::toolbox::factor::effort::Search;
use crate::toolbox::factor::quadratic::tuning::on_heap::{ENTRIES_PER_PRODUCT, LANCZOS_STARTS};
use crate::watch::{Cancelled, Watch};
use alloc::{vec, vec::Vec};
use core::ops::Range;

pub(super) struct Matrix {
    pub(super) rows: usize,
    /// The rows in which each column has a one, a column after another.
    pub(super) entries: Vec<u16>,
    pub(super) columns: Vec<Column>,
}

pub(super) struct Column {
    pub(super) cycle: usize,
    pub(super) entries: Range<usize>,
}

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

impl Matrix {
    /// `None` if the heap has no room for it.
    fn of(relations: &Relations<'_>, watch: &mut Watch) -> Result<Option<Self>, Cancelled> {
        let rows = ODD + relations.base.sizes.primes;
        let (mut entries, mut columns) = (Vec::new(), Vec::with_capacity(relations.len));
        let (mut is_odd, mut seen) = (vec![false; rows], Vec::new());
        for cycle in 0..relations.len {
            relations.factors(cycle, &mut |row| {
                is_odd[row] ^= true;
                seen.push(row as u16);
            });
            watch.spend(seen.len() as u64)?;
            if entries.try_reserve(seen.len()).is_err() {
                return Ok(None);
            }
            let start = entries.len();
            let odd_ones =
                seen.drain(..).filter(|&row| core::mem::take(&mut is_odd[usize::from(row)]));
            entries.extend(odd_ones);
            columns.push(Column { cycle, entries: start..entries.len() });
        }
        Ok(Some(Self { rows, entries, columns }))
    }

    /// Shows `visit` the number and the rows of each column.
    #[inline(always)]
    pub(super) fn each_column(
        &self,
        watch: &mut Watch,
        mut visit: impl FnMut(usize, &[u16]),
    ) -> Result<(), Cancelled> {
        for (number, column) in self.columns.iter().enumerate() {
            watch.spend(column.entries.len() as u64 / ENTRIES_PER_PRODUCT + 1)?;
            visit(number, &self.entries[column.entries.clone()]);
        }
        Ok(())
    }

    /// Drops each column that is alone in some row, since no square can hold it, and each empty
    /// one, which comes of a relation that was found twice.
    fn drop_singletons(&mut self, watch: &mut Watch) -> Result<(), Cancelled> {
        let mut weights = vec![0u32; self.rows];
        self.each_column(watch, |_, rows| {
            rows.iter().for_each(|&row| weights[usize::from(row)] += 1)
        })?;
        loop {
            let mut stays = Vec::with_capacity(self.columns.len());
            self.each_column(watch, |_, rows| {
                let is_useful =
                    !rows.is_empty() && rows.iter().all(|&row| weights[usize::from(row)] > 1);
                if !is_useful {
                    rows.iter().for_each(|&row| weights[usize::from(row)] -= 1);
                }
                stays.push(is_useful);
            })?;
            if !stays.contains(&false) {
                return Ok(());
            }
            let mut stays = stays.into_iter();
            self.columns.retain(|_| stays.next() == Some(true));
        }
    }
}
