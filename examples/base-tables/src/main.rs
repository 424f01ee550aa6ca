//! The evidence behind `is_prime`'s tables. README.md is the manual.

mod build;
mod compact;
mod list;
mod print;

use clap::Parser;

/// Lists the strong pseudoprimes to 2, 3 and 5, and builds the tables of is_prime from them
#[derive(Parser)]
enum Command {
    /// Find every strong pseudoprime to 2, 3 and 5 below a power of two
    List(list::Arguments),
    /// Join the shards of a search into one list
    Merge(list::MergeArguments),
    /// Choose the hashed bases, and write their source file
    Build(build::Arguments),
    /// Print a compact list in decimal, one number a line
    Print(print::Arguments),
}

fn main() -> anyhow::Result<()> {
    match Command::parse() {
        Command::List(arguments) => list::run(&arguments),
        Command::Merge(arguments) => list::merge(&arguments),
        Command::Build(arguments) => build::run(&arguments),
        Command::Print(arguments) => print::run(&arguments),
    }
}
