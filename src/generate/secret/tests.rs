//! Secret powers against the oracle on each path, and what the types rule out.

use super::*;
use crate::montgomery::Ring;
use crate::montgomery::tuned::tests::on_each_path;
use crate::uint::samples::{big, sample};
use crate::uint::{Integer, U};
use crate::watch::Watch;
use chacha20::ChaCha8Rng;
use core::{fmt, ops};
use num_bigint::BigUint;
use rand_core::SeedableRng;
use std::vec::Vec;

type Int = U<17>;

#[test]
fn fermats_test_passes_primes_and_pseudoprimes_and_nothing_else() {
    let mersenne = |exponent: u32| (Int::ONE << exponent) - Int::ONE;
    on_each_path(|path| {
        // A Mersenne number with a prime exponent passes base 2, whether or not it is prime.
        for bits in [2, 11, 61, 67, 131, 521, 1087] {
            let rng = &mut ChaCha8Rng::seed_from_u64(2);
            let numbers =
                [mersenne(bits), sample(bits, 2, rng), mersenne(bits), sample(bits, 1, rng)];
            let two = BigUint::from(2u8);
            let expected = numbers.map(|n| two.modpow(&big(&n), &big(&n)) == two);
            assert!(expected[0] && (bits == 2 || !expected[3]));
            for count in 0..=BATCH {
                with_workspace::<Int, 28>(&mut |mut space| {
                    let numbers = numbers.map(|n| space.with_value(&n.0, bits));
                    let passes =
                        fermat_outcomes(&numbers[..count], bits, space, &mut Watch::none());
                    let passes = passes.unwrap().map(Choice::declassify);
                    assert_eq!(passes[..count], expected[..count], "{path}, {bits} bits");
                });
            }
        }
    });
}

#[test]
fn secret_powers_match_the_oracle_on_each_path() {
    on_each_path(|path| {
        for (bits, count) in [5, 64, 131, 320, 1030].into_iter().flat_map(|b| [(b, 1), (b, BATCH)])
        {
            let rng = &mut ChaCha8Rng::seed_from_u64(bits.into());
            let (n, exponent): (Int, Int) = (sample(bits, 2, rng), sample(bits - 1, 2, rng));
            let bases: Vec<Int> = (0..count).map(|kind| sample(bits, kind, rng)).collect();
            with_workspace::<Int, 28>(&mut |mut space| {
                let [modulus, power, one] =
                    [n, exponent, Int::ONE].map(|x| space.with_value(&x.0, bits));
                let mut space = space.lend();
                let mut ring = SecretRing::new(&modulus, bits, &mut space);
                let radix_bits = ring.radix_bits();
                let residue = |x| ((big(x) << radix_bits) % big(&n)).to_u64_digits();
                let mut powers: Vec<_> =
                    bases.iter().map(|x| space.with_value(&residue(x), bits)).collect();
                ring.pow_each(&mut powers, &power, space, &mut Watch::none()).unwrap();
                for (base, power) in bases.iter().zip(&mut powers) {
                    ring.mul(power, &one);
                    let expected = big(base).modpow(&big(&exponent), &big(&n));
                    assert_eq!(
                        big(&Int::from_low_limbs(power.reveal())),
                        expected,
                        "{path} mod {n}"
                    );
                }
            });
        }
    });
}

#[test]
fn the_plain_products_are_the_oracles() {
    for bits in [5, 64, 131, 1030] {
        let rng = &mut ChaCha8Rng::seed_from_u64(bits.into());
        let [n, a, b]: [Int; 3] = [bits, bits - 1, bits - 1].map(|bits| sample(bits, 2, rng));
        let (len, mut scratch) = (bits.div_ceil(64) as usize, [u64::MAX; 34]);
        let mut rows = plain::Rows::new(&n.0[..len], &mut scratch[..2 * len]);
        let [mut product, mut square, mut doubled, mut same] = [Int::ZERO; 4];
        rows.mul(&mut product.0[..len], &a.0, &b.0);
        rows.square(&mut square.0[..len], &a.0);
        rows.double_if(&mut doubled.0[..len], &a.0, u64::MAX);
        rows.double_if(&mut same.0[..len], &a.0, 0);
        let [n, a, b] = [n, a, b].map(|x| big(&x));
        let times_r = |x: &Int| (big(x) << (64 * len)) % &n;
        assert_eq!([times_r(&product), times_r(&square)], [&a * b % &n, &a * &a % &n]);
        assert_eq!([big(&doubled), big(&same)], [&a * 2u8 % &n, a]);
    }
}

/// Fails to compile if the type has the trait, since the call then has two meanings.
macro_rules! assert_lacks {
    ($type:ty: $($Trait:path),*) => {$(
        const _: fn() = || {
            trait Ambiguous<A> {
                fn call() {}
            }
            impl<T> Ambiguous<()> for T {}
            impl<T: $Trait> Ambiguous<u8> for T {}
            <$type as Ambiguous<_>>::call();
        };
    )*};
}

assert_lacks!(Secret: Integer, PartialEq, PartialOrd, ops::Deref, AsRef<[u64]>, fmt::Debug);
assert_lacks!(Choice: PartialEq, Into<bool>);
assert_lacks!(SecretRing: Ring);
