//! RSA keys, held to the oracle's arithmetic and to the conditions of FIPS 186-5.

use crate::common::{big, rng};
use crate::primes::looks_prime;
use core::ops::ControlFlow;
use num_bigint::BigUint;
use num_integer::Integer;
use primekit::generate::{self, Progress};
use primekit::{Error, U, U1024, U2048};

fn assert_sound<const N: usize>(bits: u32, exponent: U<N>, seed: u64) {
    let key = generate::rsa_key(bits, &exponent, &mut rng(seed)).unwrap();
    let parts = [key.n(), key.d(), key.p(), key.q(), key.dp(), key.dq(), key.q_inv()];
    let (whole, half) = (bits.div_ceil(8) as usize, bits.div_ceil(16) as usize);
    assert_eq!(parts.map(<[u8]>::len), [whole, whole, half, half, half, half, half]);
    let ([n, d, p, q, dp, dq, q_inv], e) = (parts.map(BigUint::from_bytes_be), big(&exponent));
    assert_eq!(key.e(), e.to_bytes_be());

    assert_eq!(n, &p * &q);
    assert_eq!([&n, &(&p * &p), &(&q * &q)].map(BigUint::bits), [u64::from(bits); 3]);
    assert!(looks_prime(&p) && looks_prime(&q));
    assert!(((&p).max(&q) - (&p).min(&q)).bits() > u64::from(bits / 2 - 99));
    assert_eq!(Some(&d), e.modinv(&(&p - 1u8).lcm(&(&q - 1u8))).as_ref());
    assert!(d.bits() > u64::from(bits / 2));
    assert_eq!([dp, dq, q_inv], [&d % (&p - 1u8), &d % (&q - 1u8), q.modinv(&p).unwrap()]);

    let alone = generate::rsa_primes(bits, &exponent, &mut rng(seed)).unwrap();
    assert_eq!((big(&alone.0), big(&alone.1)), (p, q));
}

#[test]
fn a_key_meets_the_standards_conditions() {
    assert_sound(2048, U1024::from(65537), 1);
    // The longest exponent, in the narrowest type.
    assert_sound(2048, (U1024::ONE << 256) - U1024::from(189), 2);
    // Most primes are 1 mod 3, 5 or 7, and would fail this exponent.
    for (seed, bits) in [(3, 2050), (4, 3072)] {
        assert_sound(bits, U2048::from(3 * 5 * 7 * 65537), seed);
    }
}

#[test]
fn parameters_outside_the_standard_are_refused() {
    let refusal = |bits, e: U1024| {
        let error = generate::rsa_key(bits, &e, &mut rng(1)).unwrap_err();
        assert_eq!(generate::rsa_primes(bits, &e, &mut rng(1)), Err(error));
        error
    };
    assert_eq!(refusal(2046, 65537.into()), Error::TooFewBits { min_bits: 2048 });
    assert_eq!(refusal(2049, 65537.into()), Error::OddModulusLength);
    for bits in [2050, u32::MAX - 1] {
        assert_eq!(refusal(bits, 65537.into()), Error::TooWide { max_bits: 2048 });
    }
    for e in [0.into(), 3.into(), 65535.into(), 65538.into(), (U1024::ONE << 256) + U1024::ONE] {
        assert_eq!(refusal(2048, e), Error::InvalidExponent);
    }
    let in_a_word = generate::rsa_key(2048, &65537u32, &mut rng(1));
    assert_eq!(in_a_word.unwrap_err(), Error::TooWide { max_bits: 64 });
}

#[test]
fn debug_shows_only_the_length_of_a_key() {
    let key = generate::rsa_key(2048, &U1024::from(65537), &mut rng(1)).unwrap();
    assert_eq!(format!("{key:?}"), "RsaKey { modulus_bits: 2048, .. }");
}

#[test]
fn a_key_can_be_cancelled_after_its_primes_are_found() {
    // The count is 0 only before the first candidate for a prime, and in the last arithmetic.
    let mut zeros = 0;
    let stop = |progress: &Progress| {
        zeros += u32::from(progress.candidates() == 0);
        if zeros > 1000 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let result = generate::rsa_key_with_progress(2048, &U1024::from(65537), &mut rng(1), stop);
    assert_eq!(result.unwrap_err(), Error::Cancelled);
}
