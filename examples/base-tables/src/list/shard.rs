//! Cuts the search into blocks, and deals them to shards.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::str::FromStr;

/// Part `number` of `count`, from 1.
#[derive(Clone, Copy)]
pub struct Shard {
    number: u32,
    count: u32,
}

impl Shard {
    pub const WHOLE: Self = Self { number: 1, count: 1 };

    pub fn all(count: u32) -> impl Iterator<Item = Self> {
        (1..=count).map(move |number| Self { number, count })
    }

    /// The name holds the bound and the count, so that `merge` cannot mix two searches.
    pub fn path(self, output: &Path, bits: u32) -> PathBuf {
        let mut name = output.as_os_str().to_owned();
        name.push(format!(".{bits}.{}-of-{}", self.number, self.count));
        name.into()
    }

    /// This shard's blocks of `range`.
    pub fn blocks(self, range: Range<u64>) -> Vec<Range<u64>> {
        let mut blocks = Vec::new();
        let mut start = range.start;
        while start < range.end {
            // Small primes cost the most, so their blocks are short. The longest fit the L2 cache.
            let end = range.end.min(start + (start / 1024).clamp(32, 1 << 18));
            blocks.push(start..end);
            start = end;
        }
        let mut own: Vec<_> = blocks
            .into_iter()
            .skip(self.number as usize - 1)
            .step_by(self.count as usize)
            .collect();
        // Mixing cheap blocks with dear ones keeps the estimate of the time left steady.
        own.sort_by_key(|block| block.start.wrapping_mul(0x9e37_79b9_7f4a_7c15));
        own
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.split_once('/')
            .and_then(|(i, n)| Some(Self { number: i.parse().ok()?, count: n.parse().ok()? }))
            .filter(|shard| (1..=shard.count).contains(&shard.number))
            .ok_or("a shard is I/N, with I from 1 to N")
    }
}
