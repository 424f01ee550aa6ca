//! The usual test of one huge number, with its random rounds shared among threads and counted
//! on a progress bar.

use std::convert::Infallible;

use primekit::expression::Number;
use primekit::methods::{Bases, miller_rabin};
use primekit::{Error, U32768, Verdict, check_be_bytes};

use crate::{progress, random::Randomness, threads};

/// Below this width a whole test is over before threads or a bar would help.
pub const MIN_BITS: u32 = 1024;
/// The library runs up to this many bases side by side.
const GROUP: u32 = 8;

/// The verdict of `primekit::check_with_rounds` on `n`, which has at least `MIN_BITS` bits.
pub fn check(
    n: &Number,
    rounds: u32,
    randomness: &Randomness,
    jobs: usize,
) -> Result<Verdict<U32768>, Error<Infallible>> {
    let title = |stage| format!("testing {} bits: {stage}", n.bits());
    progress::restart(title("BPSW"), None);
    let verdict = check_be_bytes(&n.to_be_bytes(), 0, &mut randomness.stream(0))?;
    if !verdict.passed() {
        return Ok(verdict);
    }
    progress::restart(title("random rounds"), Some(rounds.into()));
    let n: U32768 = n.to_uint().expect("a number has at most 32,768 bits");
    let run_group = |done: u32| {
        let count = GROUP.min(rounds - done);
        let report = miller_rabin(&n, Bases::Random(count), &mut randomness.stream(done.into()));
        progress::advance(count.into());
        report
    };
    let mut verdict = Verdict::ProbablePrime { rounds };
    threads::in_order(jobs, (0..rounds).step_by(GROUP as usize), run_group, |report| {
        let report = report?;
        if verdict.passed() && !report.passed() {
            verdict = *report.verdict();
        }
        Ok(())
    });
    Ok(verdict)
}
