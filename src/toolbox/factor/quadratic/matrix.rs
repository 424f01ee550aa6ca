//! The matrix of a large base over GF(2): a row for each prime and a column for each cycle.

use super::candidate::ODD;
use super::relations::Relations;
use crate::toolbox::factor::quadratic::tuning::on_heap::ENTRIES_PER_PRODUCT;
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

impl Matrix {
    /// `None` if the heap has no room for it.
    pub(super) fn of(
        relations: &Relations<'_>,
        watch: &mut Watch,
    ) -> Result<Option<Self>, Cancelled> {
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
    pub(super) fn drop_singletons(&mut self, watch: &mut Watch) -> Result<(), Cancelled> {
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
