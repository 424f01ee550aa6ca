//! The steps that no text can state. All the others are tested from outside, in `tests/`.

use crate::primality::is_prime;
use crate::proofs::certificate::*;
use crate::uint::Signed;
use alloc::{vec, vec::Vec};

fn one_step(n: Signed, kind: Kind) -> Certificate {
    Certificate::new(n.clone(), vec![Step { n, kind }])
}

fn morrison(n: impl Into<Signed>, factors: &[i64], p: i64, q: i64) -> Certificate {
    let factors = factors.iter().map(|&factor| factor.into()).collect();
    one_step(n.into(), Kind::Morrison { factors, sequence: Sequence { p: p.into(), q: q.into() } })
}

fn failed_condition(certificate: &Certificate) -> &'static str {
    match certificate.verify() {
        Err(VerifyError::Step { step: 1, condition, .. }) => condition,
        other => panic!("{other:?}"),
    }
}

#[test]
fn morrisons_theorem_proves_exactly_the_mersenne_primes() {
    let mersenne = |exponent| (0..exponent).fold(Signed::from(1), |power, _| power * 2) - 1;
    let proved = (3..=130).filter(|&p| morrison(mersenne(p), &[2], 2, -2).verify().is_ok());
    assert!(proved.eq([3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127]));
}

#[test]
fn each_condition_of_morrisons_theorem_is_checked() {
    // Mod 23 the Fibonacci numbers first vanish at 24. Mod 47 they do at 16, and mod 323 at 18.
    assert_eq!(morrison(23, &[2, 3], 1, -1).verify(), Ok(()));
    for (certificate, condition) in [
        (morrison(23, &[2, 5], 1, -1), "each q divides n + 1"),
        (morrison(23, &[3], 1, -1), "F > sqrt(n) + 1"),
        (morrison(19, &[2, 5], 1, -1), "(D/n) = -1"),
        (morrison(63, &[2], 1, -1), "U(n+1) = 0 mod n"),
        (morrison(47, &[2, 3], 1, -1), "gcd(U((n+1)/q), n) = 1"),
        (morrison(323, &[3], 1, -1), "gcd(U((n+1)/q), n) = 1"),
    ] {
        assert_eq!(failed_condition(&certificate), condition);
    }
}

#[test]
fn morrisons_theorem_proves_small_primes_and_no_composite() {
    for n in (3..400).step_by(2) {
        let factors: Vec<_> = (2..n).filter(|&q| (n + 1) % q == 0 && is_prime(q as u64)).collect();
        let mut sequences = (1..9).flat_map(|p| (-9..9).map(move |q| (p, q)));
        let proved = sequences.any(|(p, q)| morrison(n, &factors, p, q).verify().is_ok());
        assert_eq!(proved, is_prime(n as u64), "{n}");
    }
}

#[test]
fn no_format_has_morrisons_step() {
    let certificate = morrison(Signed::of(&(u128::MAX >> 1)), &[2], 2, -2);
    for format in [Format::Mpu, Format::Pari, Format::Primo] {
        let error = certificate.to_text(format).unwrap_err();
        assert!(matches!(error, WriteError::Unsupported { step: 1, kind: "Morrison", .. }));
    }
}

#[test]
fn bls5_needs_the_factor_two() {
    let factors = vec![Factor { q: 11.into(), base: None }];
    assert_eq!(failed_condition(&one_step(23.into(), Kind::Bls5 { factors })), "F is even");
}
