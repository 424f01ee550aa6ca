//! The options that every command takes.

use std::{num::NonZero, thread};

use primekit::{CpuPath, U256, expression::Number};

use crate::{failure::Failure, input, random::Randomness};

/// More threads than this only use up memory.
const MAX_JOBS: i64 = 1024;

#[derive(clap::Args)]
#[command(next_help_heading = "Options of every command")]
pub struct Globals {
    /// Print one JSON object a line, with big numbers as decimal strings
    #[arg(long, global = true)]
    pub json: bool,

    /// Make the run repeatable, whatever the threads (not for keys or crafted input)
    #[arg(long, global = true, value_name = "S", value_parser = seed)]
    pub seed: Option<U256>,

    /// How many threads to use [default: one for each core]
    #[arg(long, short, global = true, value_name = "J")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=MAX_JOBS))]
    jobs: Option<u16>,

    /// Use no kernels past this path, such as portable or avx2 (answers never differ)
    #[arg(long, global = true, value_name = "PATH", value_parser = cpu_path)]
    pub cpu: Option<CpuPath>,
}

impl Globals {
    /// How many threads to ask `threads` for.
    pub fn jobs(&self) -> usize {
        let cores = || thread::available_parallelism().map_or(1, NonZero::get);
        self.jobs.map_or_else(cores, usize::from)
    }

    /// The run's random numbers: from `--seed`, or else from the operating system.
    pub fn randomness(&self) -> Result<Randomness, Failure> {
        self.seed
            .as_ref()
            .map_or_else(Randomness::from_system, |seed| Ok(Randomness::from_seed(seed)))
    }
}

fn seed(text: &str) -> Result<U256, String> {
    let seed: Number = input::number(text)?;
    seed.to_uint().ok_or_else(|| "a seed has at most 256 bits".into())
}

fn cpu_path(name: &str) -> Result<CpuPath, String> {
    CpuPath::supported().find(|path| path.to_string() == name).ok_or_else(|| {
        let names: Vec<_> = CpuPath::supported().map(|path| path.to_string()).collect();
        format!("this CPU has only {}", names.join(", "))
    })
}
