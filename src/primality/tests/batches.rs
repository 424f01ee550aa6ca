//! Batches of unlike numbers: every length of batch, with each kind of number in each place.

use super::{is_prime_by_oracle, on_each_path, vectors};
use crate::primality::{error::LengthMismatch, mark_primes};
use std::{vec, vec::Vec};

/// Runs of `pool` of each of the `lengths`, from each start, in two orders.
fn batches<T: Copy>(pool: &[T], lengths: impl Iterator<Item = usize>) -> Vec<Vec<T>> {
    let run = |start, step, length| (0..length).map(move |i| pool[(start + step * i) % pool.len()]);
    let starts = |length| (0..pool.len()).map(move |start| (start, length));
    let both = |(start, length)| [1, pool.len() - 1].map(|step| run(start, step, length).collect());
    lengths.flat_map(starts).flat_map(both).collect()
}

#[test]
fn marks_do_not_depend_on_the_neighbours_or_the_length_of_the_list() {
    // On either side of each length at which `mark_primes` changes its way, with no small factor.
    let primes = vectors!(u64, "primes_near_pow2.txt").into_iter().chain([1031, 1_000_003]);
    let pseudoprimes = [1_373_653, 25_326_001, 4_759_123_141, 3_825_123_056_546_413_051];
    let others = [0, 1, 1093 * 1093, 4_294_967_291 * 4_294_967_291, 141_800_672_809_277];
    let mut pool: Vec<u64> = primes.chain(pseudoprimes).chain(others).collect();
    pool.sort_by_key(|n| n.wrapping_mul(0x9e37_79b9_7f4a_7c15));
    let pool: Vec<_> = pool.into_iter().map(|n| (n, is_prime_by_oracle(&n))).collect();
    // Enough to leave a last batch of every length. Without the kernels there are no batches.
    let batches = batches(&pool, 0..if cfg!(feature = "kernels") { 100 } else { 3 });
    on_each_path(|| {
        for batch in &batches {
            let (numbers, expected): (Vec<_>, Vec<_>) = batch.iter().copied().unzip();
            let mut marks: Vec<_> = expected.iter().map(|prime| !prime).collect();
            assert_eq!(mark_primes(&numbers, &mut marks), Ok(()));
            assert_eq!(marks, expected, "{numbers:?}");
        }
    });
}

#[test]
fn slices_of_different_lengths_are_refused_untouched() {
    let mut marks = vec![true];
    assert_eq!(mark_primes(&[4, 6], &mut marks), Err(LengthMismatch { numbers: 2, marks: 1 }));
    assert_eq!(marks, [true]);
}

#[cfg(feature = "kernels")]
#[test]
fn lanes_whose_numbers_differ_much_in_length_each_get_their_own_answer() {
    use crate::montgomery::{Uint, batch::BATCH};
    use crate::primality::batch::{base_two_mask, lucas_mask};
    use crate::uint::U;

    fn compare<T: Uint>() {
        let primes = vectors!(T, "primes_near_pow2.txt");
        let mersenne = vectors!(T, "spsp2_mersenne_fermat.txt");
        let lucas = vectors!(T, "extra_strong_lucas_large.txt");
        // The shortest, a middle one and the longest of each kind, and which halves they pass.
        let kinds = [(primes, [true, true]), (mersenne, [true, false]), (lucas, [false, true])];
        let mut pool = vec![(T::small(3), [true; 2]), (T::MAX, [false; 2])];
        for (mut numbers, passes) in kinds {
            numbers.sort();
            pool.extend([0, numbers.len() - 1, numbers.len() / 2].map(|i| (numbers[i], passes)));
        }
        let batches = batches(&pool, 1..=BATCH);
        on_each_path(|| {
            for batch in &batches {
                let numbers: Vec<_> = batch.iter().map(|&(n, _)| n).collect();
                let mask = |half: usize| {
                    batch.iter().rfold(0, |mask, (_, passes)| mask << 1 | u32::from(passes[half]))
                };
                assert_eq!(base_two_mask(&numbers), mask(0), "{numbers:?}");
                assert!(numbers.len() < BATCH || lucas_mask(&numbers) == mask(1), "{numbers:?}");
            }
        });
    }
    compare::<u64>();
    compare::<u128>();
    compare::<U<4>>();
    compare::<U<16>>();
}
