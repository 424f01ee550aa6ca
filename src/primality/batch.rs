//! The two halves of BPSW on several numbers at once, for searches.
//!
//! They are separate, so that a search can run the Lucas half only on the survivors that it needs.
//! Both take odd numbers above 1, at a width that `narrow!` chose, and give a mask in which bit i is
//! set if number i passes.

use super::lucas;
use super::miller_rabin::is_prime_chain;
use crate::montgomery::batch::{BATCH, at_once, powers_of_two};
use crate::montgomery::{Ring, Uint};
use crate::uint::OddPart;
use crate::watch::{Cancelled, Watch, unwatched};

/// How many numbers of this length to test at once: as many as run side by side.
pub(crate) fn best_batch<T: Uint>(bits: u32) -> usize {
    at_once::<T>(bits).min(BATCH)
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
    powers_of_two(&rings[..count], &odds[..count], &mut starts[..count], watch)?;
    (0..count).try_fold(0, |passed, i| {
        Ok(passed | u32::from(is_prime_chain(&rings[i], starts[i], twos[i], watch)?) << i)
    })
}

/// Which of up to 32 `numbers` pass the Lucas half.
#[inline(never)]
pub(crate) fn lucas_mask<T: Uint>(numbers: &[T]) -> u32 {
    numbers.iter().rev().fold(0, |passed, n| {
        let passes = |p| unwatched(|watch| lucas::passes_extra_strong(&n.ring(), p, watch));
        passed << 1 | u32::from(lucas::parameter(n).is_ok_and(passes))
    })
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
