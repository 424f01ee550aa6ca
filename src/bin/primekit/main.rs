//! The `primekit` command: arguments, reading, printing and progress. No mathematics.
//!
//! A command is a file in `commands/` with its `Args` and a `run`. It prints results through
//! `output`, never with `println!`, which panics on a closed pipe or a full disk.

#![allow(clippy::incompatible_msrv, reason = "only the library has to build on the oldest Rust")]

mod brief;
mod checkpoint;
mod commands;
mod countdown;
mod decimal;
mod failure;
mod globals;
mod input;
mod interrupt;
mod memory;
mod method;
mod output;
mod pages;
mod pipeline;
mod progress;
mod random;
mod rounds;
mod threads;
mod time_left;
mod usage;
mod verdicts;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use failure::Outcome;
use globals::Globals;

const EXAMPLES: &str = r#"Examples:
  primekit test 561 "2^127-1"         Is it prime? If not, why not?
  primekit test --only-primes < FILE  Keep the primes of a list
  primekit next "10^100"              The first prime above a googol
  primekit factor "2^64+1"            Its prime factors
  primekit generate --bits 2048       A random prime
  primekit prove "2^255-19"           A certificate that anyone can check

Status: 0 answered, whatever the answer; 2 bad input or usage; 1 where a command's help says so."#;

/// Is this number prime? Tests, ranges, factors, random primes and proofs, up to 32,768 bits.
#[derive(Parser)]
#[command(name = "primekit", bin_name = "primekit", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    globals: Globals,
}

// Each command's help is the doc comment on its `Args`.
#[derive(Subcommand)]
enum Command {
    Test(commands::test::Args),
    Explain(commands::explain::Args),
    Liars(commands::liars::Args),
    Next(commands::next::Args),
    Prev(commands::prev::Args),
    List(commands::list::Args),
    Count(commands::count::Args),
    Nth(commands::nth::Args),
    Factor(commands::factor::Args),
    Generate(commands::generate::Args),
    Prove(commands::prove::Args),
    Verify(commands::verify::Args),
    Completions(commands::completions::Args),
}

fn run() -> Outcome {
    memory::guard()?;
    let Cli { command, globals } = usage::parse()?;
    if let Some(limit) = globals.cpu {
        primekit::CpuPath::set_limit(limit);
    }
    match command {
        Command::Test(args) => commands::test::run(args, &globals),
        Command::Explain(args) => commands::explain::run(args, &globals),
        Command::Liars(args) => commands::liars::run(args, &globals),
        Command::Next(args) => commands::next::run(args, &globals),
        Command::Prev(args) => commands::prev::run(args, &globals),
        Command::List(args) => commands::list::run(args, &globals),
        Command::Count(args) => commands::count::run(args, &globals),
        Command::Nth(args) => commands::nth::run(args, &globals),
        Command::Factor(args) => commands::factor::run(args, &globals),
        Command::Generate(args) => commands::generate::run(args, &globals),
        Command::Prove(args) => commands::prove::run(args, &globals),
        Command::Verify(args) => commands::verify::run(args, &globals),
        Command::Completions(args) => commands::completions::run(args, usage::command::<Cli>()),
    }
}

fn main() -> ExitCode {
    threads::on_a_full_stack(|| {
        ExitCode::from(run().unwrap_or_else(|failure| failure.report()) as u8)
    })
}
