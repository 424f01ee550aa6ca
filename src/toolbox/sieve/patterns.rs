//! Pre-sieving: the multiples of the smallest primes repeat, so they are struck from a pattern,
//! many bytes at once.

use alloc::vec::Vec;

use super::{filled, wheel};
use crate::toolbox::bit_instructions::with_bit_instructions;

/// The greatest prime that the patterns strike.
pub(super) const LAST_PRIME: u64 = 163;

/// The periods in bytes: every prime from 7 to `LAST_PRIME`, grouped to fit the level 2 cache.
const GROUPS: [[&[u64]; 4]; 4] = [
    [&[7, 23, 37], &[11, 19, 31], &[13, 17, 29], &[41, 163]],
    [&[43, 157], &[47, 151], &[53, 149], &[59, 139]],
    [&[61, 137], &[67, 131], &[71, 127], &[73, 113]],
    [&[79, 109], &[83, 107], &[89, 103], &[97, 101]],
];

#[derive(Clone)]
pub(super) struct Patterns(Vec<[Vec<u8>; 4]>);

impl Patterns {
    /// `None` if memory is short.
    pub(super) fn new() -> Option<Self> {
        let mut patterns = filled(GROUPS.len(), <[Vec<u8>; 4]>::default())?;
        for (pattern, primes) in patterns.iter_mut().flatten().zip(GROUPS.iter().flatten()) {
            let period = primes.iter().product::<u64>() as usize;
            *pattern = filled(period, 0xff)?;
            for &p in *primes {
                for (offset, mask) in wheel::cycle(p) {
                    let hits = pattern[offset as usize..].iter_mut().step_by(p as usize);
                    hits.for_each(|byte| *byte &= mask);
                }
            }
        }
        Some(Self(patterns))
    }

    /// Strikes from `bytes`, which start at byte `first`. The primes strike themselves too.
    pub(super) fn strike(&self, bytes: &mut [u8], first: u64) {
        for four in &self.0 {
            let mut done = 0;
            while done < bytes.len() {
                let [a, b, c, d] = four.each_ref().map(|pattern| {
                    &pattern[((first + done as u64) % pattern.len() as u64) as usize..]
                });
                done += intersect(&mut bytes[done..], a, b, c, d);
            }
        }
    }
}

/// Goes as far as the shortest slice, and says how far that was.
fn intersect(bytes: &mut [u8], a: &[u8], b: &[u8], c: &[u8], d: &[u8]) -> usize {
    with_bit_instructions(
        #[inline(always)]
        || {
            let rows = bytes.iter_mut().zip(a).zip(b).zip(c).zip(d);
            let len = rows.len();
            rows.for_each(|((((byte, a), b), c), d)| *byte &= a & b & c & d);
            len
        },
    )
}
