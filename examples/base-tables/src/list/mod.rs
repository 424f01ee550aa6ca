//! The `list` and `merge` commands: every strong pseudoprime to 2, 3 and 5 below a power of two.
//!
//! The method is that of Sorenson and Webster, "Strong pseudoprimes to twelve prime bases" (2017).
//! `search` has its outline. Nothing here rests on `is_prime`, whose tables come from the result.

mod gcd;
mod gmp;
mod lanes;
mod orders;
mod progression;
mod search;
mod shard;
mod sieve;
mod signature;
mod strong;
#[cfg(test)]
mod tests;
mod wheel;

use crate::compact;
use anyhow::{Result, ensure};
use indicatif::{ProgressBar, ProgressStyle};
use search::Search;
use shard::Shard;
use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;
use std::sync::Mutex;
use std::thread;

#[derive(clap::Args)]
struct Target {
    /// Cover the numbers below 2^BITS
    #[arg(value_parser = clap::value_parser!(u32).range(1..=64))]
    bits: u32,
    /// The compact list to write
    output: PathBuf,
}

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    target: Target,
    /// Do only part I of N, counted from 1, and write it to OUTPUT.BITS.I-of-N
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// How many threads to use [default: one for each core]
    #[arg(long)]
    threads: Option<NonZeroUsize>,
}

#[derive(clap::Args)]
pub struct MergeArguments {
    #[command(flatten)]
    target: Target,
    /// How many shards the search had
    #[arg(long, value_name = "N")]
    shards: NonZeroU32,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let Target { bits, output } = &arguments.target;
    let path = arguments.shard.map_or(output.clone(), |shard| shard.path(output, *bits));
    // Fail before the work, not after it.
    let folder = std::path::absolute(&path)?.with_file_name("");
    ensure!(folder.is_dir(), "the folder {} does not exist", folder.display());
    ensure!(!path.is_dir(), "{} is a folder", path.display());

    let threads = arguments.threads.or(thread::available_parallelism().ok());
    let shard = arguments.shard.unwrap_or(Shard::WHOLE);
    let found = find(*bits, shard, threads.map_or(1, usize::from))?;
    compact::write(&path, &found)?;
    println!("{}: {} pseudoprimes", path.display(), found.len());
    Ok(())
}

pub fn merge(arguments: &MergeArguments) -> Result<()> {
    let Target { bits, output } = &arguments.target;
    let mut found = Vec::new();
    for shard in Shard::all(arguments.shards.get()) {
        found.extend(compact::read(&shard.path(output, *bits))?);
    }
    let found = in_order(found);
    compact::write(output, &found)?;
    println!("{}: {} pseudoprimes", output.display(), found.len());
    Ok(())
}

/// One shard's pseudoprimes below 2^`bits`.
fn find(bits: u32, shard: Shard, threads: usize) -> Result<Vec<u64>> {
    let search = Search::below_power_of_two(bits);
    let blocks = shard.blocks(search.second_largest_primes());
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} blocks, {eta} left")?;
    let progress = ProgressBar::new(blocks.len() as u64).with_style(style);
    let threads = threads.min(blocks.len());
    let queue = Mutex::new(blocks.into_iter());
    let next_block = || queue.lock().expect("taking a block cannot panic").next();

    let work = || -> Result<Vec<u64>> {
        let mut found = Vec::new();
        while let Some(block) = next_block() {
            search.block(block, &mut found)?;
            progress.inc(1);
        }
        Ok(found)
    };
    let parts: Result<Vec<_>> = thread::scope(|scope| {
        let workers: Vec<_> = (0..threads).map(|_| scope.spawn(work)).collect();
        workers.into_iter().map(|worker| worker.join().expect("a worker panicked")).collect()
    });
    progress.finish_and_clear();
    Ok(in_order(parts?.concat()))
}

/// The walk does not ask whether q is prime, so it can meet a pseudoprime more than once.
fn in_order(mut found: Vec<u64>) -> Vec<u64> {
    found.sort_unstable();
    found.dedup();
    found
}
