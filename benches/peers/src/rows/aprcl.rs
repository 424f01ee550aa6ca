//! Proofs by APR-CL.

use crate::table::Table;
use crate::{inputs, programs};
use primekit::{Verdict, prove::aprcl};

pub fn rows(table: &mut Table) {
    for (bits, count) in [(256, 16), (512, 4), (1024, 2)] {
        let Some(row) = table.row(&format!("APR-CL, {bits} bits"), count) else { continue };
        let primes = inputs::primes::<16>(bits, count);
        let list: Vec<_> = primes.iter().map(ToString::to_string).collect();
        let setup = format!("primes_to_prove = [{}]", list.join(","));
        row.ours(|| primes.iter().filter(|&n| aprcl(n) == Ok(Verdict::Prime)).count())
            .self_timed_peer("PARI", || {
                let (proved, time) =
                    programs::pari(&setup, "#[n | n <- primes_to_prove, isprime(n, 2)]");
                (proved.parse().expect("PARI printed no count"), time)
            })
            .run();
    }
}
