//! Giant special forms. The peer does less than a test: it squares, and never reduces.

use crate::foreign::gmp_squarings;
use crate::programs::{output, primekit};
use crate::table::Table;

pub fn rows(table: &mut Table) {
    for (form, bits) in [("2^86243-1", 86_243), ("3*2^59973+1", 59_975)] {
        let Some(row) = table.row(&format!("`test {form}`"), 1) else { continue };
        row.ours(|| {
            assert_eq!(output(primekit().args(["test", form]), ""), format!("{form}: prime\n"));
        })
        .peer("GMP, bare squarings", || gmp_squarings(bits, bits))
        .run();
    }
}
