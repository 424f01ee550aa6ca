//! `primekit nth`.

use primekit::expression::Number;
use primekit::nth_prime_on_threads;

use crate::brief::Brief;
use crate::failure::{Failure, Outcome, Status};
use crate::globals::Globals;
use crate::{input, output, progress, threads};

const AFTER_HELP: &str = "\
The first prime is 2. The answer is a proven prime, and must lie below 2^64.

Examples:
  primekit nth 1000
  primekit nth 10^12";

/// Print the Nth prime
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// The prime's place, from 1: a number or an expression
    #[arg(value_name = "N", value_parser = input::bound)]
    n: Number,
}

pub fn run(Args { n }: Args, globals: &Globals) -> Outcome {
    let (place, jobs) = (n.to_u64().unwrap_or(u64::MAX), threads::affordable(globals.jobs()));
    let Some(prime) = nth_prime_on_threads(place, jobs, progress::callback("counting"))? else {
        return Err(Failure::new(match place {
            0 => "primes are numbered from 1: the first is 2".into(),
            _ => format!("prime number {} is over the limit of 64 bits", Brief(&n)),
        }));
    };
    if globals.json {
        output::line(format_args!(r#"{{"n":"{n}","prime":"{prime}","verdict":"prime"}}"#))?;
    } else {
        output::line(prime)?;
    }
    Ok(Status::Answered)
}
