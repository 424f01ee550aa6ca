//! The `build` command: for each bucket of the library's hash, the least base that exposes all of
//! the bucket's composites.

mod below_2_32;
#[path = "../../../../src/primality/word/hash.rs"]
mod hash;

use crate::compact;
use anyhow::{Context, Result, ensure};
use indicatif::{MultiProgress, ProgressBar, ProgressIterator, ProgressStyle};
use primekit::Evidence;
use std::path::{Path, PathBuf};
use std::{fs, thread};

const TABLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../src/primality/word/tables.rs");
/// Near the most that fit in 8 KiB with the other tables. With fewer, some bucket is likely to have
/// no 16-bit base.
const BUCKETS: usize = 2704;

#[derive(clap::Args)]
pub struct Arguments {
    /// Every strong pseudoprime to 2, 3 and 5 below 2^64, as a compact list
    #[arg(default_value = compact::COMMITTED)]
    list: PathBuf,
    /// Read the list as decimal numbers, one a line
    #[arg(long)]
    decimal: bool,
    /// The source file to write
    #[arg(long, default_value = TABLES)]
    output: PathBuf,
    /// Write nothing, and fail unless the source file is what the list gives
    #[arg(long)]
    check: bool,
}

pub fn run(Arguments { list, decimal, output, check }: &Arguments) -> Result<()> {
    let entries = if *decimal { read_decimal(list) } else { compact::read(list) }?;
    check_list(&entries).with_context(|| format!("{} is not the whole list", list.display()))?;
    let bars = MultiProgress::new();
    let (only_bases, fourth_bases) = thread::scope(|scope| {
        let other = scope.spawn(|| fourth_bases(&entries, BUCKETS, &bars));
        (below_2_32::bases(&bars), other.join().expect("the search panicked"))
    });
    let source = source(&only_bases?, &fourth_bases?);
    let name = output.display();
    if *check {
        let found = fs::read_to_string(output).with_context(|| format!("cannot read {name}"))?;
        ensure!(found == source, "{name} is not what {} gives", list.display());
        println!("{name} is what the list gives");
    } else {
        fs::write(output, source).with_context(|| format!("cannot write {name}"))?;
        println!("wrote {name}");
    }
    Ok(())
}

fn read_decimal(path: &Path) -> Result<Vec<u64>> {
    let name = path.display();
    let text = fs::read_to_string(path).with_context(|| format!("cannot read {name}"))?;
    let parse = |(line, number): (&str, usize)| {
        line.trim().parse().with_context(|| format!("{name}, line {number}: not a 64-bit number"))
    };
    text.lines().zip(1..).map(parse).collect()
}

/// Tables from a shard, or from a shorter search, would call composites prime.
fn check_list(entries: &[u64]) -> Result<()> {
    const COUNT: usize = 131_157;
    ensure!(entries.len() == COUNT, "it has {} entries, not {COUNT}", entries.len());
    ensure!(entries.is_sorted_by(|a, b| a < b), "its entries do not rise");
    for &n in entries {
        let passes = n > 1 && n % 2 == 1 && [2, 3, 5].iter().all(|&base| !exposes(base, n));
        ensure!(passes, "{n} does not pass the bases 2, 3 and 5");
    }
    Ok(())
}

/// The library's general strong test, which reads no table. It differs from that of `is_prime` only
/// in skipping multiples of n, and each base here is below each n.
fn exposes(base: u64, n: u64) -> bool {
    Evidence::Witness(base).verify(&n)
}

fn fourth_bases(entries: &[u64], buckets: usize, bars: &MultiProgress) -> Result<Vec<u16>> {
    let mut members = vec![Vec::new(); buckets];
    for &n in entries {
        members[hash::bucket(n, buckets)].push(n);
    }
    let least_base = |(bucket, members): (usize, &mut Vec<u64>)| {
        let base = (7..=u16::MAX).find(|&base| exposes_all(base.into(), members));
        base.with_context(|| format!("bucket {bucket} has no 16-bit base: change the hash"))
    };
    let progress = bars.add(progress("buckets for u64", buckets));
    members.iter_mut().enumerate().progress_with(progress).map(least_base).collect()
}

/// Moves a member that passes towards the front, where those with the most liars gather.
fn exposes_all(base: u64, members: &mut [u64]) -> bool {
    let passing = members.iter().position(|&n| !exposes(base, n));
    passing.inspect(|&place| members.swap(place, place.saturating_sub(1))).is_none()
}

fn progress(unit: &str, count: usize) -> ProgressBar {
    let style = ProgressStyle::with_template(&format!("{{wide_bar}} {{pos}}/{{len}} {unit}"));
    ProgressBar::new(count as u64).with_style(style.expect("the template is well formed"))
}

fn source(only_bases: &[u8], fourth_bases: &[u16]) -> String {
    let least_factor = below_2_32::LEAST_FACTOR;
    let only_bases = array("ONLY_BASES", only_bases, 19);
    let fourth_bases = array("FOURTH_BASES", fourth_bases, 13);
    format!(
        "//! Written by the `build` command of `examples/base-tables`. See its README.

/// [`ONLY_BASES`] leaves the primes below this to trial division.
pub(super) const LEAST_FACTOR: u16 = {least_factor};

/// Each exposes every composite of its bucket that is below 2^32 and has no smaller factor.
{only_bases}
/// Each exposes every composite of its bucket that is below 2^64 and passes 2, 3 and 5.
{fourth_bases}"
    )
}

fn array<T: ToString>(name: &str, values: &[T], per_line: usize) -> String {
    let line = |values: &[T]| {
        format!("    {},\n", values.iter().map(T::to_string).collect::<Vec<_>>().join(", "))
    };
    let (kind, count) = (std::any::type_name::<T>(), values.len());
    let lines: String = values.chunks(per_line).map(line).collect();
    format!("#[rustfmt::skip]\npub(super) static {name}: [{kind}; {count}] = [\n{lines}];\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bucket_gets_the_least_base_that_exposes_all_of_it() {
        // The least pseudoprimes to the first three and the first four primes (OEIS A014233).
        assert_eq!(fourth_bases(&[25_326_001], 1, &MultiProgress::new()).unwrap(), [7]);
        assert_eq!(
            fourth_bases(&[25_326_001, 3_215_031_751], 1, &MultiProgress::new()).unwrap(),
            [11]
        );
    }

    #[test]
    fn a_prime_or_a_short_list_is_refused() {
        assert!(fourth_bases(&[65_537], 1, &MultiProgress::new()).is_err());
        assert!(check_list(&[25_326_001]).is_err());
    }
}
