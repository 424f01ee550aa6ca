//! BPSW on several numbers at once: words in lock step, wide values in vector lanes.
//!
//! The two halves are separate, so that a search can run the Lucas half only on the survivors that
//! it needs. Both take odd numbers above 1, at a type that `narrow!` chose, and give a mask in
//! which bit i is set if number i passes.

use super::lucas;
use super::miller_rabin::{chain_passes, is_prime_chain};
use crate::montgomery::{Ring, Uint};
use crate::toolbox::number::OddPart;
use crate::tuning::{BATCH, WORD_CHAINS};
use crate::watch::{Cancelled, Watch, unwatched};
use core::array;

/// How many numbers of this length to test at once: as many as their ring runs side by side.
pub(crate) fn best_batch<T: Uint>(bits: u32) -> usize {
    T::Ring::chains(bits).min(BATCH)
}

/// Which of up to [`BATCH`] `numbers` pass Miller-Rabin to base 2.
pub(crate) fn base_two_mask<T: Uint>(numbers: &[T]) -> u32 {
    unwatched(|watch| base_two_mask_watched(numbers, watch))
}

#[inline(never)]
pub(crate) fn base_two_mask_watched<T: Uint>(
    numbers: &[T],
    watch: &mut Watch,
) -> Result<u32, Cancelled> {
    let Some(first) = numbers.first().map(T::ring) else { return Ok(0) };
    let (mut rings, mut odds, mut twos) = ([first; BATCH], [T::ZERO; BATCH], [0; BATCH]);
    for (i, n) in numbers.iter().enumerate() {
        if i > 0 {
            rings[i] = n.ring();
        }
        OddPart { odd: odds[i], twos: twos[i] } = OddPart::below(n);
    }
    let (count, mut starts) = (numbers.len(), [first.one(); BATCH]);
    Ring::powers_of_two(&rings[..count], &odds[..count], &mut starts[..count], watch)?;
    (0..count).try_fold(0, |passed, i| {
        let passes = if const { T::Ring::LATENCY_BOUND } {
            chain_passes!(rings[i], starts[i], twos[i])
        } else {
            is_prime_chain(&rings[i], starts[i], twos[i], watch)?
        };
        Ok(passed | u32::from(passes) << i)
    })
}

/// Which of up to 32 `numbers` pass the Lucas half of BPSW.
#[inline(never)]
pub(crate) fn lucas_mask<T: Uint>(numbers: &[T]) -> u32 {
    /// How many Lucas ladders share a loop. Each keeps two chains of products going.
    const LADDERS: usize = WORD_CHAINS;

    let (mut passed, mut done) = (0, 0);
    if const { T::Ring::LATENCY_BOUND } {
        for group in numbers.as_chunks::<LADDERS>().0 {
            let parameters: [_; LADDERS] = array::from_fn(|k| lucas::parameter(&group[k]).ok());
            // A number with no parameter is composite. It runs with any P, and its result is
            // dropped.
            let (rings, p) =
                (array::from_fn(|k| group[k].ring()), parameters.map(|p| p.unwrap_or(3)));
            let passes = unwatched(|watch| lucas::extra_strong_in_step(&rings, p, watch));
            for k in 0..LADDERS {
                passed |= u32::from(passes[k] & parameters[k].is_some()) << (done + k);
            }
            done += LADDERS;
        }
    }
    for (i, n) in numbers.iter().enumerate().skip(done) {
        let passes = |p| unwatched(|watch| lucas::passes_extra_strong(&n.ring(), p, watch));
        passed |= u32::from(lucas::parameter(n).is_ok_and(passes)) << i;
    }
    passed
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_batch_holds_at_least_one_number() {
        assert!((1..=BATCH).contains(&best_batch::<u64>(64)));
        assert!((1..=BATCH).contains(&best_batch::<crate::uint::U8192>(8192)));
    }
}
