//! Elliptic curves: the search for a 25-digit factor of a 512-bit number.
//!
//! One search may take a tenth of the mean or three times it, and a hundred would take an hour. So
//! each side is timed on the work that finds such a factor about two times in three, mod a number
//! that has none to end it early.
//!
//! - For GMP-ECM that is its README's 214 curves with a first bound of 50,000. They all take the
//!   same time, so a few are run and scaled. Its chance is 63%.
//! - For `factor`, which is not told the size, it is the whole search until it turns to longer
//!   factors. By Dickman's function its chance is 70%. That is run once, for it takes many seconds.

use crate::table::Table;
use crate::{inputs, programs};
use primekit::factor_with_effort;
use std::ops::ControlFlow::{Break, Continue};
use std::time::Instant;

const FACTOR_BITS: u32 = 83;
const PEER_CURVES: u32 = 214;
const TIMED_CURVES: u32 = 10;

pub fn rows(table: &mut Table) {
    let Some(row) = table.row("`factor`, search for 25 digits in 512 bits", 1) else {
        return;
    };
    let primes = inputs::primes::<8>(256, 2);
    let (n, mut ours) = (primes[0] * primes[1], None);
    // The answer is what is left unfactored.
    let search = || {
        let start = Instant::now();
        let factors = factor_with_effort(&n, u64::MAX, |progress| {
            if progress.factor_bits() > FACTOR_BITS { Break(()) } else { Continue(()) }
        });
        (factors.unfactored(), start.elapsed())
    };
    row.self_timed_peer("primekit", || *ours.get_or_insert_with(search))
        .self_timed_peer("GMP-ECM", || {
            // The README's count is for Suyama's curves, which are `-param 0`.
            let mut ecm = programs::installed("ecm");
            ecm.args(["-q", "-param", "0", "-c", &TIMED_CURVES.to_string(), "5e4"]);
            let start = Instant::now();
            let left = programs::output(&mut ecm, &format!("{n}\n"));
            (left.trim().parse().ok(), start.elapsed() * PEER_CURVES / TIMED_CURVES)
        })
        .run();
}
