//! `primekit prev`.

use super::neighbour::Search;
use crate::{failure::Outcome, globals::Globals};

const AFTER_HELP: &str = "\
Below 2^64 the answer is a proven prime. Above, it is a probable prime (BPSW): `prove` settles it.

Examples:
  primekit prev 2^64
  primekit prev 2^30 --modulus 2^23 --residue 1";

/// Print the last prime below a number
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    #[command(flatten)]
    search: Search,
}

pub fn run(args: Args, globals: &Globals) -> Outcome {
    args.search.run(globals, |class, n| class.primes(..n).next_back(), |n| format!("below {n}"))
}
