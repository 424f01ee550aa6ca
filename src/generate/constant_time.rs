//! The tests on a candidate that may turn out to be the secret.
//!
//! Each branches only on whether the candidate failed, and one that fails is thrown away. Each
//! such branch goes through `declassify`, which is how the leak check tells it from a leak.
//! All are out of line, so that a small device holds the temporaries of one at a time.

use crate::generate::secret::{SECRET_BATCH, Secret, SecretRing, Workspace, powers_at_once};
use crate::primality::trial::{LARGEST, ODD_PRIMES, worthwhile_groups};
use crate::primality::{Failure, RandomSource};
use crate::target::SECRET_POWERS;
use crate::watch::{Cancelled, Watch};
use core::array;

/// As bases, the first 12 primes decide every number below 2^64 (Sorenson and Webster 2017).
const PROVING_BASES: u32 = 12;

/// Whether a small prime divides `n`, or, for a safe prime, (n - 1) / 2.
#[inline(never)]
pub(super) fn has_small_factor(n: &Secret, bits: u32, safe: bool, mut room: Workspace) -> bool {
    // A shorter number could be one of the primes.
    let groups = if bits > LARGEST.ilog2() + 2 { worthwhile_groups(bits) } else { 0 };
    let half = safe.then(|| {
        let mut half = room.copy_of(n, bits);
        half.shift_right(1);
        half
    });
    let divides = |n: &Secret, group| n.has_divisor_in(group).declassify();
    (0..groups).any(|group| divides(n, group) || half.as_ref().is_some_and(|h| divides(h, group)))
}

/// Whether `n - 1` is coprime to the odd `e`.
///
/// The binary algorithm with masks: each step takes a bit off `a` or `b`, until `a` is zero.
#[inline(never)]
pub(super) fn is_coprime_below(
    n: &Secret,
    bits: u32,
    e: &[u64],
    mut room: Workspace,
    watch: &mut Watch,
) -> Result<bool, Cancelled> {
    let e_bits = crate::uint::limbs::bits(e);
    let [mut a, mut b, mut a_less_b, mut b_less_a] =
        array::from_fn(|_| room.number(bits.max(e_bits)));
    a.copy_from(n);
    a.clear_lowest_bit();
    b.set(e);
    for _ in 0..bits + e_bits {
        a_less_b.copy_from(&a);
        b_less_a.copy_from(&b);
        let (is_odd, is_less) = (a.bit(0), a_less_b.subtract(&b));
        b_less_a.subtract(&a);
        b.copy_if(&a, is_odd & is_less);
        a.copy_if(&a_less_b, is_odd);
        a.copy_if(&b_less_a, is_odd & is_less);
        a.shift_right(1);
        watch.worked(1, 1)?;
    }
    Ok(b.equals_public(&[1]).declassify())
}

/// Miller-Rabin on an odd `n` above 1: `rounds` random bases, or proving ones up to 64 bits.
#[inline(never)]
pub(super) fn passes_miller_rabin(
    n: &Secret,
    bits: u32,
    rounds: u32,
    random: &mut RandomSource,
    mut room: Workspace,
    watch: &mut Watch,
) -> Result<bool, Failure> {
    let mut room = room.lend();
    let ring = &mut SecretRing::new(n, bits, &mut room);
    let mut odd = room.copy_of(n, bits);
    odd.clear_lowest_bit();
    let max_twos = take_out_twos(&mut odd, bits, room.lend());

    let rounds = if bits <= 64 { PROVING_BASES } else { rounds };
    let mut bases: [_; SECRET_POWERS] = array::from_fn(|_| room.number(bits));
    let (at_once, mut first, mut passes) = (powers_at_once(bits), 0, true);
    // After a witness, the rest of its batch is still drawn, so that every CPU takes the same bytes.
    while first < rounds as usize && (passes || first % SECRET_BATCH != 0) {
        let bases = &mut bases[..at_once.min(rounds as usize - first)];
        draw_bases(ring, bits, first, bases, random, room.lend(), watch)?;
        if passes {
            ring.pow_each(bases, &odd, room.lend(), watch)?;
        }
        for start in bases {
            passes = passes && is_prime_chain(ring, start, max_twos, room.lend(), watch)?;
        }
        first += at_once;
    }
    Ok(passes)
}

/// The residues of the bases from round `first` on.
#[inline(always)]
fn draw_bases(
    ring: &mut SecretRing,
    bits: u32,
    first: usize,
    bases: &mut [Secret],
    random: &mut RandomSource,
    mut room: Workspace,
    watch: &mut Watch,
) -> Result<(), Failure> {
    // Made afresh, since a small device needs its room for the powers.
    let radix = ring.radix(&mut room);
    for (round, base) in (first..).zip(bases) {
        ring.charge(1, watch)?;
        if bits <= 64 {
            prime_base(ring, &radix, round, base, room.lend());
        } else {
            let room = &mut room.lend();
            let mut low = room.number(128);
            base.randomize(ring.radix_bits(), |limbs| random.fill(limbs))?;
            low.randomize(128, |limbs| random.fill(limbs))?;
            reduce_draw(ring, &radix, base, &mut low, room.lend());
        }
    }
    Ok(())
}

/// Leaves the odd part of `value`, and gives a public bound on its twos: the next multiple of 64.
#[inline(never)]
fn take_out_twos(value: &mut Secret, bits: u32, mut room: Workspace) -> u32 {
    let (mut shifted, mut max_twos) = (room.number(bits), 64);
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

/// The chain may run past its end, since no power a^((n-1) 2^j) is ever -1 mod an odd n.
#[inline(never)]
fn is_prime_chain(
    ring: &mut SecretRing,
    x: &mut Secret,
    max_twos: u32,
    mut room: Workspace,
    watch: &mut Watch,
) -> Result<bool, Cancelled> {
    let (one, mut minus_one) = (ring.one(&mut room), room.number(ring.radix_bits()));
    ring.sub(&mut minus_one, &one);
    let mut passes = x.equals(&one);
    for _ in 0..max_twos {
        passes = passes | x.equals(&minus_one);
        ring.square(x, 1);
        ring.charge(1, watch)?;
    }
    Ok(passes.declassify())
}

/// The prime of this index, or 1 in place of a multiple of n, which proves nothing.
#[inline(never)]
fn prime_base(
    ring: &mut SecretRing,
    radix: &Secret,
    index: usize,
    base: &mut Secret,
    mut room: Workspace,
) {
    base.set(&[index.checked_sub(1).map_or(2, |i| ODD_PRIMES[i].into())]);
    ring.mul(base, radix);
    base.copy_if(&ring.one(&mut room), base.equals_public(&[0]));
}

/// A base within 2^-128 of uniform: a draw 128 bits longer than n, which is above 2^64, reduced.
///
/// FIPS 186-5 B.3.1 draws again until the base is below n, but the count of draws would show
/// n's top bits.
#[inline(never)]
fn reduce_draw(
    ring: &mut SecretRing,
    radix: &Secret,
    base: &mut Secret,
    low: &mut Secret,
    mut room: Workspace,
) {
    let [mut digit, mut limb_base] = array::from_fn(|_| room.number(ring.radix_bits()));
    limb_base.set(&[0, 1]);
    ring.mul(&mut limb_base, radix);
    ring.mul(base, radix);
    for _ in 0..2 {
        digit.copy_lowest_limb(low);
        low.shift_right(64);
        ring.mul(&mut digit, radix);
        ring.mul(base, &limb_base);
        ring.add(base, &digit);
    }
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
        let mut limbs = [[0; N]; crate::target::SECRET_NUMBERS];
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
}
