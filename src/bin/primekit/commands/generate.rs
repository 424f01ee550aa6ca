//! `primekit generate`.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use primekit::generate::{self, Builder};
use primekit::{Error, MAX_BITS, U32768};

use crate::failure::{Failure, Outcome, Status};
use crate::globals::Globals;
use crate::progress::Progress;
use crate::{output, threads};

const AFTER_HELP: &str = "\
Up to 64 bits the primes are proven. Above, they are probable primes: the chance of a composite
is below 2^-128. Each is drawn on its own, so short ones can repeat.

Examples:
  primekit generate --bits 1024 --count 2 --hex
  primekit generate --bits 2048 --safe --public";

/// Print random primes
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// The exact length of each prime
    #[arg(long, value_name = "B", value_parser = clap::value_parser!(u32).range(2..=i64::from(MAX_BITS)))]
    bits: u32,

    /// Safe primes: (p - 1) / 2 is prime too
    #[arg(long)]
    safe: bool,

    /// How many primes to print
    #[arg(long, value_name = "K", default_value_t = 1)]
    count: u64,

    /// Print hexadecimal digits after 0x
    #[arg(long)]
    hex: bool,

    /// Search faster, with a sieve whose timing reveals the prime (not for keys)
    #[arg(long)]
    public: bool,
}

pub fn run(args: Args, globals: &Globals) -> Outcome {
    if globals.seed.is_some() {
        output::message("warning: anyone who knows the seed has these primes: they are no secret");
    }
    let randomness = globals.randomness()?;
    let progress = Progress::spinner("searching");
    let (wanted, candidates) = (AtomicU64::new(args.count), AtomicU64::new(0));

    // Each attempt has its own stream and a fixed number of candidates, and results are taken in
    // order. So all threads can look for one prime, and a seed's primes do not depend on them.
    let bits = u64::from(args.bits);
    let attempt_length = 64 + if args.safe { 8 * bits } else { bits / 4 };
    let attempt = |index| {
        let mut seen = 0;
        let mut watch = |so_far: &generate::Progress| {
            seen = so_far.candidates();
            let is_over = seen >= attempt_length || wanted.load(Relaxed) == 0;
            if is_over { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let request = Builder::<U32768>::new(args.bits).progress(&mut watch);
        let mut request = if args.safe { request.safe() } else { request };
        let rng = &mut randomness.stream(index);
        let found =
            if args.public { request.generate_public_vartime(rng) } else { request.generate(rng) };
        let total = candidates.fetch_add(seen, Relaxed) + seen;
        progress
            .set_message(|| format!("{total} candidates tried, {} to find", wanted.load(Relaxed)));
        found.map(|prime| line(&prime, &args, globals))
    };
    let attempts = (0..).take_while(|_| wanted.load(Relaxed) > 0);
    threads::in_order(globals.jobs(), attempts, attempt, |found| match found {
        Ok(line) if wanted.load(Relaxed) > 0 => {
            wanted.fetch_sub(1, Relaxed);
            output::line(line)
        }
        Ok(_) | Err(Error::Cancelled) => Ok(()),
        Err(error) => Err(Failure::new(error)),
    });
    Ok(Status::Answered)
}

fn line(prime: &U32768, args: &Args, globals: &Globals) -> String {
    if globals.json {
        let verdict = if args.bits <= 64 { "prime" } else { "probable prime" };
        let hex = if args.hex { format!(r#","hex":"{prime:#x}""#) } else { String::new() };
        format!(r#"{{"n":"{prime}"{hex},"verdict":"{verdict}"}}"#)
    } else if args.hex {
        format!("{prime:#x}")
    } else {
        prime.to_string()
    }
}
