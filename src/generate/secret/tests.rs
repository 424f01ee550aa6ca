//! Secret powers against the oracle on each path, and what the types rule out.

use super::*;
use crate::montgomery::Ring;
use crate::montgomery::tuned::tests::{big, on_each_path, sample};
use crate::target::SECRET_NUMBERS;
use crate::uint::{Integer, U};
use crate::watch::Watch;
use chacha20::ChaCha8Rng;
use core::{fmt, ops};
use num_bigint::BigUint;
use rand_core::SeedableRng;
use std::vec::Vec;

type Int = U<17>;

fn secret<'a>(value: &Int, bits: u32, room: &mut Workspace<'a>) -> Secret<'a> {
    let mut secret = room.number(bits);
    secret.set(&value.0);
    secret
}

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
            for count in 0..=SECRET_BATCH {
                let passes = Int::with_scratch::<SECRET_NUMBERS, _>(|room| {
                    let mut room = Workspace::new(room);
                    let numbers = numbers.map(|n| secret(&n, bits, &mut room));
                    fermat_outcomes(&numbers[..count], bits, room, &mut Watch::none()).unwrap()
                });
                let passes = passes.map(Choice::declassify);
                assert_eq!(passes[..count], expected[..count], "{path}, {bits} bits");
            }
        }
    });
}

#[test]
fn secret_powers_match_the_oracle_on_each_path() {
    on_each_path(|path| {
        for (bits, count) in
            [5, 64, 131, 320, 1030].into_iter().flat_map(|b| [(b, 1), (b, SECRET_BATCH)])
        {
            let rng = &mut ChaCha8Rng::seed_from_u64(bits.into());
            let (n, exponent): (Int, Int) = (sample(bits, 2, rng), sample(bits - 1, 2, rng));
            let bases: Vec<Int> = (0..count).map(|kind| sample(bits, kind, rng)).collect();
            Int::with_scratch::<SECRET_NUMBERS, _>(|room| {
                let mut room = Workspace::new(room);
                let [modulus, power, one] =
                    [n, exponent, Int::ONE].map(|x| secret(&x, bits, &mut room));
                let mut room = room.lend();
                let mut ring = SecretRing::new(&modulus, bits, &mut room);
                let radix = ring.radix(&mut room);
                let mut powers: Vec<_> = bases.iter().map(|x| secret(x, bits, &mut room)).collect();
                powers.iter_mut().for_each(|base| ring.mul(base, &radix));
                ring.pow_each(&mut powers, &power, room, &mut Watch::none()).unwrap();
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
