//! The tests on a candidate that may turn out to be the secret.
//!
//! Each branches only on whether the candidate failed, and one that fails is thrown away. Each
//! such branch goes through `declassify`, which is how the leak check tells it from a leak.

use super::secret::{self, BATCH, Secret, SecretRing, Workspace, powers_at_once};
use crate::primality::trial::{LARGEST, ODD_PRIMES, worthwhile_groups};
use crate::primality::{Failure, RandomSource};
use crate::target::SMALL_DEVICE;
use crate::uint::limbs;
use crate::watch::{Cancelled, Watch};
use core::{array, iter};

/// As bases, the first 12 primes decide every number below 2^64 (Sorenson and Webster 2017).
const PROVING_BASES: u32 = 12;
/// The most bases that are held at once. A small device has the stack for one.
pub(super) const BASES: usize = if SMALL_DEVICE { 1 } else { BATCH };

/// Whether a small prime divides `n`, or, for a safe prime, (n - 1) / 2.
#[inline]
pub(super) fn has_small_factor(n: &Secret, bits: u32, safe: bool, mut space: Workspace) -> bool {
    // A shorter number could be one of the primes.
    let groups = if bits > LARGEST.ilog2() + 2 { worthwhile_groups(bits) } else { 0 };
    let below = safe.then(|| {
        let mut below = space.copy_of(n, bits);
        below.clear_lowest_bit();
        below
    });
    let divides = |n: &Secret, group| n.has_divisor_in(group).declassify();
    (0..groups).any(|group| divides(n, group) || below.as_ref().is_some_and(|b| divides(b, group)))
}

/// Whether `n - 1` is coprime to the odd `e`.
#[inline]
pub(super) fn is_coprime_below(
    n: &Secret,
    e: &[u64],
    mut space: Workspace,
    watch: &mut Watch,
) -> Result<bool, Cancelled> {
    let (mut below, mut e) = (space.copy_of(n, n.width()), space.with_value(e, limbs::bits(e)));
    below.clear_lowest_bit();
    let mut remainder = secret::divide(&mut below, &e, &mut space, watch)?;
    secret::gcd(&mut remainder, &mut e, watch)?;
    Ok(e.equals(&[1]).declassify())
}

/// Miller-Rabin on an odd `n` above 1: `rounds` random bases, or proving ones up to 64 bits.
#[inline]
pub(super) fn passes_miller_rabin(
    n: &Secret,
    bits: u32,
    rounds: u32,
    random: &mut RandomSource,
    mut space: Workspace,
    watch: &mut Watch,
) -> Result<bool, Failure> {
    let mut space = space.lend();
    let ring = &mut SecretRing::new(n, bits, &mut space);
    let mut odd = space.copy_of(n, bits);
    odd.clear_lowest_bit();
    let max_twos = take_out_twos(&mut odd, space.lend());

    let rounds = if bits <= 64 { PROVING_BASES } else { rounds } as usize;
    let mut bases: [_; BASES] = array::from_fn(|_| space.number(bits));
    let (at_once, mut first, mut passes) = (powers_at_once(bits), 0, true);
    // After a witness, the rest of its batch is still drawn, so that every CPU takes the same bytes.
    while first < rounds && (passes || first % BATCH != 0) {
        let bases = &mut bases[..at_once.min(rounds - first)];
        for (round, base) in (first..).zip(&mut *bases) {
            match bits {
                ..=64 => prime_base(ring, round, base, space.lend()),
                _ => random_base(ring, random, base, space.lend())?,
            }
            ring.charge(2, watch)?;
        }
        if passes {
            ring.pow_each(bases, &odd, space.lend(), watch)?;
        }
        for start in bases {
            passes = passes && is_prime_chain(ring, start, max_twos, space.lend(), watch)?;
        }
        first += at_once;
    }
    Ok(passes)
}

/// Leaves the odd part of `value`, and gives a public bound on its twos: the next multiple of 64.
#[inline]
fn take_out_twos(value: &mut Secret, mut space: Workspace) -> u32 {
    let (mut shifted, mut max_twos) = (space.number(value.width()), 64);
    while value.ends_in_zeros(64).declassify() {
        value.shift_right(64);
        max_twos += 64;
    }
    for shift in [32, 16, 8, 4, 2, 1] {
        shifted.copy_from(value);
        shifted.shift_right(shift);
        value.copy_if(&shifted, value.ends_in_zeros(shift));
    }
    max_twos
}

/// Whether the chain of squares from `x` is one that a prime could have: all ones, or -1 before them.
///
/// It finds the last term that is not 1 by bisection, which takes few comparisons. It may run past
/// the chain's end, since no power a^((n-1) 2^j) is ever -1 mod an odd n.
#[inline]
fn is_prime_chain(
    ring: &mut SecretRing,
    x: &mut Secret,
    max_twos: u32,
    mut space: Workspace,
    watch: &mut Watch,
) -> Result<bool, Cancelled> {
    let one = ring.one(&mut space);
    let mut ahead = space.number(x.width());
    for jump in iter::repeat_n(64, max_twos as usize / 64 - 1).chain([32, 16, 8, 4, 2, 1]) {
        ahead.copy_from(x);
        for _ in 0..u32::div_ceil(jump, 4) {
            ring.square(&mut ahead, jump.min(4));
            ring.charge(jump.min(4), watch)?;
        }
        x.copy_if(&ahead, !ahead.equals(one.reveal()));
    }
    let is_one = x.equals(one.reveal());
    ring.add(x, &one);
    Ok((is_one | x.equals(&[0])).declassify())
}

/// The prime of this index, or 1 in place of a multiple of n, which proves nothing.
#[inline]
fn prime_base(ring: &mut SecretRing, index: usize, base: &mut Secret, mut space: Workspace) {
    let one = ring.one(&mut space);
    base.set(&[]);
    for _ in 0..index.checked_sub(1).map_or(2, |i| ODD_PRIMES[i]) {
        ring.add(base, &one);
    }
    base.copy_if(&one, base.equals(&[0]));
}

/// A residue within 2^-128 of uniform: (high R + low) / R mod n, for a draw 128 bits longer than R.
///
/// FIPS 186-5 B.3.1 draws again until the base is below n, but the count of draws would show
/// n's top bits.
#[inline]
fn random_base(
    ring: &mut SecretRing,
    random: &mut RandomSource,
    base: &mut Secret,
    mut space: Workspace,
) -> Result<(), Failure> {
    let (width, mut drawn) = (ring.radix_bits(), space.number(128));
    base.randomize(width, |limbs| random.fill(limbs))?;
    drawn.randomize(128, |limbs| random.fill(limbs))?;
    let mut high = space.copy_of(&drawn, width);
    ring.mul(base, &space.lend().with_value(&[1], width));
    let one = ring.one(&mut space);
    ring.mul(&mut high, &one);
    ring.add(base, &high);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::montgomery::tuned::tests::on_each_path;
    use crate::primality::with_random;
    use crate::uint::U;
    use chacha20::ChaCha8Rng;
    use rand_core::SeedableRng;

    fn passes<const N: usize>(n: U<N>, rounds: u32, seed: u64) -> bool {
        passes_with(n, rounds, &mut ChaCha8Rng::seed_from_u64(seed))
    }

    fn passes_with<const N: usize>(n: U<N>, rounds: u32, rng: &mut ChaCha8Rng) -> bool {
        let mut passes = false;
        secret::with_workspace::<U<N>, 28>(&mut |mut space| {
            let (secret, watch) = (space.with_value(&n.0, n.bits()), &mut Watch::none());
            let test = |random: &mut RandomSource| {
                passes_miller_rabin(&secret, n.bits(), rounds, random, space, watch)
            };
            passes = with_random(rng, test).unwrap();
        });
        passes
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
}
