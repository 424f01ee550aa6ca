//! The rows, a file for each kind of work.

mod aprcl;
mod curves;
mod factors;
mod forms;
mod generate;
mod montgomery;
mod primality;
mod prove;
mod ranges;
mod verify;

use crate::table::Table;

pub fn all(table: &mut Table) {
    primality::rows(table);
    montgomery::rows(table);
    ranges::rows(table);
    generate::rows(table);
    factors::rows(table);
    curves::rows(table);
    prove::rows(table);
    verify::rows(table);
    aprcl::rows(table);
    forms::rows(table);
}
