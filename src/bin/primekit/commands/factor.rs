//! `primekit factor`: GNU `factor`'s line for each number.

use std::fmt::{self, Write};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use clap::ArgAction;
use indicatif::HumanDuration;
use primekit::expression::Number;
use primekit::{FactorProgress, Factors, U, Uint, factor, factor_on_threads};

use crate::decimal::push_decimal;
use crate::failure::{Outcome, Status};
use crate::globals::Globals;
use crate::input::{Numbers, Source, Splitting};
use crate::pipeline::{self, Answerer, Answers, FULL_BATCH};
use crate::progress::Progress;
use crate::threads;
use crate::time_left::TimeLeft;

const AFTER_HELP: &str = "\
Factors below 2^64 are proven prime. Larger ones are probable primes (BPSW).
On one core, any number of 38 digits takes milliseconds, of 60 a second, and of
90 about ten minutes. Past that, the time depends on the second largest
factor: about a second for 20 digits, and minutes for 30.

Examples:
  primekit factor 3000             3000: 2 2 2 3 5 5 5
  primekit factor -h 3000          3000: 2^3 3 5^3
  seq 1000000 | primekit factor
  primekit factor --timeout 10 2^512+1

Status: 0 all factored; 1 a bad token, or a number left incomplete; 2 bad usage.";

/// A search shows its progress only once it has run for this long.
const QUICK: Duration = Duration::from_millis(50);

/// Print the prime factors of numbers, as GNU factor does
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP, disable_help_flag = true, disable_version_flag = true)]
#[command(version, display_name = "primekit factor")]
pub struct Args {
    #[command(flatten)]
    numbers: Numbers,

    /// Print a repeated factor once, as p^e
    #[arg(long, short = 'h', overrides_with = "exponents")]
    exponents: bool,

    /// Give up on a number after this time (such as 0.5, 30s, 5m or 2h) and print what was found
    #[arg(long, value_name = "SECONDS", value_parser = duration)]
    timeout: Option<Duration>,

    /// Print help
    #[arg(long, action = ArgAction::Help)]
    help: Option<bool>,

    /// Print version
    #[arg(long, action = ArgAction::Version)]
    version: Option<bool>,
}

fn duration(text: &str) -> Result<Duration, String> {
    let units = [('s', 1.0), ('m', 60.0), ('h', 3600.0), ('d', 86_400.0)];
    let with_unit = |(unit, seconds)| Some((text.strip_suffix(unit)?, seconds));
    let (count, seconds) = units.into_iter().find_map(with_unit).unwrap_or((text, 1.0));
    match count.parse::<f64>() {
        // Some tools read 0 as no limit and others as no time, so it is refused.
        Ok(count) if count > 0.0 => {
            Ok(Duration::try_from_secs_f64(count * seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("must be a time above 0, such as 0.5, 30s, 5m or 2h".into()),
    }
}

pub fn run(args: Args, globals: &Globals) -> Outcome {
    let source = args.numbers.open(Splitting::WhiteSpace)?;
    let factorer = Factorer {
        exponents: args.exponents,
        json: globals.json,
        timeout: args.timeout.unwrap_or(Duration::MAX),
        has_bar: matches!(&source, Source::Stream(stream) if stream.length().is_some()),
        jobs: globals.jobs(),
        wide_searches: AtomicUsize::new(0),
    };
    Ok(pipeline::run(source, globals.jobs(), &factorer).status(Status::Rejected))
}

struct Factorer {
    exponents: bool,
    json: bool,
    timeout: Duration,
    /// A file gets a bar for the whole of it. Other input leaves the line to each hard number.
    has_bar: bool,
    jobs: usize,
    /// How many numbers past 128 bits are being worked on.
    wide_searches: AtomicUsize,
}

impl Answerer for Factorer {
    fn activity(&self) -> Option<&'static str> {
        self.has_bar.then_some("factoring")
    }

    fn cost(&self, n: &Number) -> u64 {
        match n.bits() {
            ..=32 => 1,
            33..=64 => 8,
            65..=128 => 128,
            _ => FULL_BATCH,
        }
    }

    fn answer(&self, _: u64, numbers: &[Number], answers: &mut Answers) {
        for n in numbers {
            if let Some(word) = n.to_u64().filter(|_| !self.json) {
                self.push_word_line(word, &mut answers.text);
            } else if let Some(n) = n.to_uint::<4>() {
                self.search(&n, answers);
            } else {
                self.search(&n.to_uint::<512>().expect("every number fits"), answers);
            }
        }
    }
}

impl Factorer {
    /// The same as [`Self::write_line`] gives, without the cost of `fmt`.
    #[inline(never)]
    fn push_word_line(&self, n: u64, text: &mut Vec<u8>) {
        push_decimal(text, n);
        text.push(b':');
        for (prime, exponent) in factor(&n).iter() {
            for _ in 0..if self.exponents { 1 } else { exponent } {
                text.push(b' ');
                push_decimal(text, prime);
            }
            if self.exponents && exponent > 1 {
                text.push(b'^');
                push_decimal(text, exponent.into());
            }
        }
        text.push(b'\n');
    }

    /// A wide number gets its share of the threads: all if it is alone, and one in a busy stream.
    fn factor<const N: usize>(&self, n: &U<N>) -> Factors<U<N>> {
        let (start, mut spinner, mut stage) = (Instant::now(), None, Stage::default());
        let watch = |progress: &FactorProgress| {
            let elapsed = start.elapsed();
            if elapsed > QUICK {
                let spinner = spinner.get_or_insert_with(|| Progress::spinner("factoring"));
                spinner.set_message(|| stage.describe(progress, elapsed));
            }
            if elapsed < self.timeout { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        if n.bits() <= 128 {
            return factor_on_threads(n, 1, watch);
        }
        let searches = self.wide_searches.fetch_add(1, Relaxed) + 1;
        let factors = factor_on_threads(n, threads::affordable(self.jobs / searches), watch);
        self.wide_searches.fetch_sub(1, Relaxed);
        factors
    }

    fn search<const N: usize>(&self, n: &U<N>, answers: &mut Answers) {
        let factors = self.factor(n);
        let rest = factors.unfactored().filter(|_| !factors.is_zero());
        let mut line = String::new();
        let written = match self.json {
            true => write_json(&mut line, n, &factors, rest),
            false => self.write_line(&mut line, n, &factors, rest),
        };
        written.expect("writing to memory cannot fail");
        answers.line(line);
        if let Some(rest) = rest {
            let (all, left) = (n.to_string().len(), rest.to_string().len());
            answers.refuse(format_args!(
                "out of time on a number of {all} digits: a part of {left} digits is unfactored"
            ));
        }
    }

    fn write_line<T: Uint>(
        &self,
        out: &mut String,
        n: &T,
        factors: &Factors<T>,
        rest: Option<T>,
    ) -> fmt::Result {
        write!(out, "{n}:")?;
        for (prime, exponent) in factors.iter() {
            if self.exponents && exponent > 1 {
                write!(out, " {prime}^{exponent}")?;
            } else {
                *out += &format!(" {prime}").repeat(exponent as usize);
            }
        }
        rest.map_or(Ok(()), |rest| write!(out, " (incomplete: {rest} is unfactored)"))
    }
}

fn write_json<const N: usize>(
    out: &mut String,
    n: &U<N>,
    factors: &Factors<U<N>>,
    rest: Option<U<N>>,
) -> fmt::Result {
    write!(out, r#"{{"n":"{n}","factors":["#)?;
    for (i, (prime, exponent)) in factors.iter().enumerate() {
        let (comma, proven) = (if i > 0 { "," } else { "" }, prime.bits() <= 64);
        write!(out, r#"{comma}{{"prime":"{prime}","exponent":{exponent},"proven":{proven}}}"#)?;
    }
    match rest {
        Some(rest) => write!(out, r#"],"complete":false,"unfactored":"{rest}"}}"#),
        None => write!(out, r#"],"complete":true}}"#),
    }
}

/// The stage that a search is in, and its pace.
#[derive(Default)]
struct Stage {
    lengths: (u32, u32),
    time_left: TimeLeft,
}

impl Stage {
    fn describe(&mut self, progress: &FactorProgress, now: Duration) -> String {
        let lengths = (progress.composite_bits(), progress.factor_bits());
        if lengths != self.lengths {
            *self = Self { lengths, ..Self::default() };
        }
        let digits = |bits: u32| (f64::from(bits) * std::f64::consts::LOG10_2).round();
        let part = digits(lengths.0);
        let work = match lengths.1 {
            0 => format!("testing a part of about {part} digits"),
            bits if bits == lengths.0 / 2 => format!("sieving a part of about {part} digits"),
            bits => {
                format!("looking for factors of {} digits in a part of about {part}", digits(bits))
            }
        };
        match progress.share_done().and_then(|done| self.time_left.at(now, done)) {
            Some(left) => format!("{work}, about {} to go", HumanDuration(left)),
            None => work,
        }
    }
}
