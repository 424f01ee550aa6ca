//! `primekit generate`.

use std::fmt::Write;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use primekit::generate::{self, Builder};
use primekit::{Error, MAX_BITS, U32768};
use zeroize::Zeroizing;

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

/// How much stack an attempt may leave a secret in: its generator's state, and copies of the prime
/// as it is printed. The search wipes what lies deeper.
const WIPED_BYTES: usize = 128 << 10;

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
        let found = search(&args, globals, index, &mut watch);
        zeroize::zeroize_stack::<WIPED_BYTES>();
        let total = candidates.fetch_add(seen, Relaxed) + seen;
        progress
            .set_message(|| format!("{total} candidates tried, {} to find", wanted.load(Relaxed)));
        found
    };
    let attempts = (0..).take_while(|_| wanted.load(Relaxed) > 0);
    threads::in_order(globals.jobs(), attempts, attempt, |found| match found? {
        Some(line) if wanted.load(Relaxed) > 0 => {
            wanted.fetch_sub(1, Relaxed);
            output::lines(line.as_bytes())
        }
        _ => Ok(()),
    });
    Ok(Status::Answered)
}

/// The line for the prime that one attempt finds, unless `watch` ends it first.
#[inline(never)]
fn search(
    args: &Args,
    globals: &Globals,
    index: u64,
    watch: &mut dyn FnMut(&generate::Progress) -> ControlFlow<()>,
) -> Result<Option<Zeroizing<String>>, Failure> {
    // Whoever has the generator's key has the prime, so each attempt makes its own, in this frame.
    let rng = &mut globals.randomness()?.stream(index);
    let request = Builder::<U32768>::new(args.bits).progress(watch);
    let mut request = if args.safe { request.safe() } else { request };
    match if args.public { request.generate_public_vartime(rng) } else { request.generate(rng) } {
        Ok(prime) => Ok(Some(line(&prime, args, globals))),
        Err(Error::Cancelled) => Ok(None),
        Err(error) => Err(Failure::new(error)),
    }
}

fn line(prime: &U32768, args: &Args, globals: &Globals) -> Zeroizing<String> {
    // It never has to grow, which would leave a copy on the heap.
    let mut line = Zeroizing::new(String::with_capacity(args.bits as usize + 64));
    let verdict = if args.bits <= 64 { "prime" } else { "probable prime" };
    match (globals.json, args.hex) {
        (true, true) => {
            writeln!(line, r#"{{"n":"{prime}","hex":"{prime:#x}","verdict":"{verdict}"}}"#)
        }
        (true, false) => writeln!(line, r#"{{"n":"{prime}","verdict":"{verdict}"}}"#),
        (false, true) => writeln!(line, "{prime:#x}"),
        (false, false) => writeln!(line, "{prime}"),
    }
    .expect("a string takes any text");
    line
}
