//! `verify`, on certificates that PARI makes. Our time includes reading the text; PARI's does not.

use crate::inputs::primes;
use crate::programs::pari;
use crate::table::Table;
use primekit::certificate::Certificate;

const COUNT: usize = 3;

/// Each contender answers with the number of certificates that it accepted.
pub fn rows(table: &mut Table) {
    let Some(row) = table.row("`verify`, 1024 bits", COUNT) else { return };
    let prove = |n| pari("", &format!("primecert({n})")).0;
    let texts: Vec<_> = primes::<16>(1024, COUNT).into_iter().map(prove).collect();
    let setup = format!("v = [{}]", texts.join(","));

    let is_valid =
        |text: &&String| Certificate::parse(text).is_ok_and(|read| read.verify().is_ok());
    row.ours(|| texts.iter().filter(is_valid).count().to_string())
        .self_timed_peer("PARI", || pari(&setup, "#[c | c <- v, primecertisvalid(c)]"))
        .run();
}
