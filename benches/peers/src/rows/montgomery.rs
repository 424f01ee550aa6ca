//! What a caller's loop of squares gives up against one call of `pow`.

use crate::inputs;
use crate::table::Table;
use primekit::{Montgomery, U};

pub fn rows(table: &mut Table) {
    squares::<32>(table);
    squares::<64>(table);
}

fn squares<const N: usize>(table: &mut Table) {
    let (bits, count) = (U::<N>::BITS, U::<N>::BITS - 1);
    let name = format!("`Montgomery::square`, {bits} bits");
    let Some(row) = table.row(&name, count as usize) else { return };
    let (n, base) = inputs::number_and_base::<N>(bits);
    let ring = Montgomery::new(n).unwrap();
    let start = ring.residue(&base);
    row.ours(|| ring.value(&(0..count).fold(start, |x, _| ring.square(&x))))
        .peer("Our `pow`", || ring.value(&ring.pow(&start, &(U::ONE << count))))
        .run();
}
