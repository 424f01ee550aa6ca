use super::*;
use crate::montgomery::tests::on_each_path;
use crate::probable::with_random;
use crate::uint::U;
use chacha20::ChaCha8Rng;
use rand_core::SeedableRng;

fn passes<const N: usize>(n: U<N>, rounds: u32, seed: u64) -> bool {
    passes_with(n, rounds, &mut ChaCha8Rng::seed_from_u64(seed))
}

fn passes_with<const N: usize>(n: U<N>, rounds: u32, rng: &mut ChaCha8Rng) -> bool {
    let mut limbs = [[0; N]; crate::tuning::SECRET_NUMBERS];
    let mut room = Workspace::new(limbs.as_flattened_mut());
    let mut secret = room.number(n.bits());
    secret.set(&n.0);
    with_random(rng, |random| {
        passes_miller_rabin(&secret, n.bits(), rounds, random, room, &mut Watch::none())
    })
    .unwrap()
}

#[test]
fn numbers_that_pass_base_two_are_told_from_primes_on_each_path() {
    on_each_path(|_| {
        for composite in
            [561, 2047, 3_215_031_751, 3_825_123_056_546_413_051, (1 << 64) + 1, (1 << 67) - 1]
        {
            assert!(!passes(U::<2>::from_u128(composite), 7, 1), "{composite}");
        }
        for prime in [3, 37, 65_537, (1 << 64) - (1 << 32) + 1, (3 << 66) + 1, (1 << 127) - 1] {
            assert!(passes(U::<2>::from_u128(prime), 7, 1), "{prime}");
        }
        assert!(passes((U::<5>::from(3) << 276) + U::ONE, 7, 1));
        assert!(!passes((U::<5>::ONE << 256) + U::ONE, 7, 1));
    });
}

#[test]
fn a_composite_draws_a_whole_batch_of_bases_on_each_path() {
    on_each_path(|path| {
        for (rounds, bases) in [(3, 3), (7, 4)] {
            let rng = &mut ChaCha8Rng::seed_from_u64(1);
            assert!(!passes_with((U::<5>::ONE << 256) + U::ONE, rounds, rng));
            // A base takes 5 + 2 limbs, and the first 5 are drawn twice.
            assert_eq!(rng.get_word_pos(), 2 * (5 + 7 * bases), "{path}");
        }
    });
}

#[test]
fn one_round_passes_the_worst_composites_a_quarter_of_the_time() {
    // (2x + 1)(4x + 1) with x odd and both factors prime has phi(n) / 4 liars (Monier 1980).
    let n = U::<2>::from_u128(4_294_967_311 * 8_589_934_621);
    let passed = (0..2000).filter(|&seed| passes(n, 1, seed)).count();
    assert!((420..580).contains(&passed), "{passed}");
}
