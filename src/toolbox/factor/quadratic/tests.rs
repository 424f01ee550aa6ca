//! The curves would cover for a sieve that never works, so it is tested alone.

use super::base::Base;
use super::lanes::LANES;
use super::relations::{Cycle, Relations, Vertex};
use super::stack::gather_on_stack;
use super::tuning::sizes;
use super::*;
use crate::primality::is_prime;
use crate::toolbox::factor::effort::Search;
use crate::watch::Stop;
use crate::watch::Watch;

/// Two primes whose product has about so many bits, and that product.
fn semiprime(bits: u32) -> ([Wide; 2], Wide) {
    let prime_below = |bound: u64| (0..bound).rev().find(|&n| is_prime(n)).unwrap();
    let p = Wide::from_u64(prime_below(0xd1b5_4a32_d192_ed03 >> (64 - bits / 2)));
    let q = Wide::from_u64(prime_below(0xf135_7aea_2e62_a9c5 >> (64 - (bits - bits / 2))));
    ([p, q], p * q)
}

fn assert_finds(outcome: Search<Wide>, primes: [Wide; 2]) {
    assert!(primes.iter().any(|&p| outcome == Err(Stop::Found(p))), "{primes:?}: {outcome:?}");
}

#[test]
fn the_sieve_alone_splits_semiprimes_of_every_length() {
    for (primes, n) in (67..=128).map(semiprime) {
        assert_finds(search(&n, 1, &mut Watch::none()), primes);
    }
}

#[test]
fn a_prime_within_the_base_is_a_divisor() {
    let n = semiprime(100).1 * Wide::from_u64(3449);
    assert_eq!(search(&n, 1, &mut Watch::none()), Err(Stop::Found(Wide::from_u64(3449))));
}

/// Mod a prime, every square has x = ±y.
const PRIME: Wide = Wide::from_u128((1 << 107) - 1);

#[test]
fn trivial_squares_give_no_divisor() {
    assert_eq!(search(&PRIME, 1, &mut Watch::none()), Ok(()));
}

#[test]
fn relations_are_completed_when_there_is_no_room_for_more_large_primes() {
    let ((primes, n), watch) = (semiprime(90), &mut Watch::none());
    let mut columns = [[0; LANES]; 16];
    let base = Base::new(&n, sizes(90), &mut columns, watch).unwrap();
    for (words, slots) in [(6000, 1000), (20_000, 16)] {
        let (mut records, mut vertices) = ([0; 20_000], [Vertex::EMPTY; 1000]);
        let mut cycles = [Cycle::EMPTY; 142];
        let mut relations =
            Relations::new(&base, &mut records[..words], &mut vertices[..slots], &mut cycles);
        gather_on_stack(&mut relations, 1, watch).unwrap();
        assert_finds(dense::solve(&relations, watch), primes);
    }
}

#[cfg(feature = "alloc")]
mod on_the_heap {
    use super::super::matrix::{Column, Matrix};
    use super::super::{candidate::ODD, family::Families};
    use super::*;
    use crate::toolbox::factor::quadratic::tuning::{BLOCK, MOST_BITS, Sizes};
    use crate::toolbox::factor::schedule::split_word;
    use crate::toolbox::pool::ThreadPool;
    use alloc::{vec, vec::Vec};

    #[test]
    fn blocks_long_primes_and_pairs_of_large_primes_split_a_number() {
        let (primes, n) = semiprime(128);
        let pairs = Sizes { primes: 256, large_ratio: 100, pair_bits: 34, ..sizes(128) };
        let blocks = Sizes { primes: 3840, cells: 2 * BLOCK, unsieved: 40, ..sizes(128) };
        for sizes in [pairs, blocks] {
            assert_finds(
                heap::search(&n, sizes, 1, ThreadPool::ALONE, split_word, &mut Watch::none()),
                primes,
            );
        }
    }

    #[test]
    fn every_start_of_lanczos_may_give_only_trivial_squares() {
        assert_eq!(
            heap::search(&PRIME, sizes(128), 1, ThreadPool::ALONE, split_word, &mut Watch::none()),
            Ok(())
        );
    }

    /// A whole search would take minutes.
    #[test]
    fn the_relations_of_the_longest_number_hold() {
        let n = (Wide::ONE << MOST_BITS) - Wide::from_u64(153);
        let (sizes, watch) = (sizes(MOST_BITS), &mut Watch::none());
        let mut columns = vec![[0; LANES]; Base::COLUMNS * sizes.primes / LANES];
        let base = Base { split_word, ..Base::new(&n, sizes, &mut columns, watch).unwrap() };
        let mut families = Families::new(&base, 1, family::MAX_TERMS);
        let (runs, bytes) = sieve::scratch_len(&sizes, families.terms);
        let scratch = (&mut vec![[0; LANES]; runs][..], &mut vec![0; bytes][..]);
        let mut pairs = 0;
        let check = &mut |relation: &candidate::Relation| {
            let factor = |&factor: &u16| match usize::from(factor) {
                candidate::SIGN => n - Wide::ONE,
                factor => Wide::from_u64(base.prime(factor - ODD).into()),
            };
            let large = relation.large.map(|p| Wide::from_u64(p.into()));
            let all = relation.factors().iter().map(factor).chain(large);
            let product = all.fold(Wide::ONE << relation.twos, |all, p| all.mul_rem(&p, &n));
            let root = Wide::from_low_limbs(&relation.root.0);
            assert_eq!(root.mul_rem(&root, &n), product);
            pairs += u32::from(!relation.large.contains(&1));
            pairs == 5
        };
        sieve::sieve_family(&base, &families.next().unwrap(), scratch, watch, check).unwrap();
        assert_eq!(pairs, 5);
    }

    /// The rank of a block's vectors, once they are checked to be in the kernel.
    fn rank_of_kernel(rows: usize, columns: usize, seed: u64) -> usize {
        let mut random = seed;
        let mut row = || {
            random = random.wrapping_mul(family::SCRAMBLER).wrapping_add(1);
            ((random >> 40) as usize % rows) as u16
        };
        let column = |cycle| Column { cycle, entries: 15 * cycle..15 * (cycle + 1) };
        let entries = (0..15 * columns).map(|_| row()).collect();
        let matrix = Matrix { rows, entries, columns: (0..columns).map(column).collect() };
        let kernel = lanczos::kernel(&matrix, seed, &mut Watch::none()).unwrap();
        let (mut sums, mut basis) = (vec![0; rows], Vec::new());
        for (rows, &word) in matrix.entries.chunks(15).zip(&kernel) {
            rows.iter().for_each(|&row| sums[usize::from(row)] ^= word);
            let reduced = basis.iter().fold(word, |word: u64, other| word.min(word ^ other));
            basis.extend((reduced != 0).then_some(reduced));
        }
        assert!(sums.iter().all(|&sum| sum == 0));
        basis.len()
    }

    #[test]
    fn lanczos_finds_most_of_a_block_or_else_nothing_false() {
        for seed in 0..20 {
            assert!(rank_of_kernel(500 + 7 * seed as usize, 700, seed) > 50, "{seed}");
            assert_eq!(rank_of_kernel(400, 20 * seed as usize, seed), 0, "{seed}");
        }
    }
}
