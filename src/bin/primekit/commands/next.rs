//! `primekit next`.

use std::ops::Bound::{Excluded, Unbounded};

use primekit::MAX_BITS;

use super::neighbour::Search;
use crate::{failure::Outcome, globals::Globals};

const AFTER_HELP: &str = "\
Below 2^64 the answer is a proven prime. Above, it is a probable prime (BPSW): `prove` settles it.

Examples:
  primekit next 10^100
  primekit next 2^60 --modulus 2^32 --residue 1";

/// Print the first prime above a number
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    #[command(flatten)]
    search: Search,
}

pub fn run(args: Args, globals: &Globals) -> Outcome {
    args.search.run(
        globals,
        |class, n| class.primes((Excluded(n), Unbounded)).next(),
        |n| format!("above {n} within the limit of {MAX_BITS} bits"),
    )
}
