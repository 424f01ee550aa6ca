//! Safe primes and Diffie-Hellman groups.

use crate::common::{BrokenRng, is_prime_by_division, rng, vector_lines, vectors};
use primekit::parameters::{ParameterError, Sizes, check_parameters, check_safe_prime};
use primekit::{Error, U256, U8192, is_safe_prime};

#[test]
fn safe_primes_match_trial_division() {
    let no_rng = &mut BrokenRng(None);
    for n in 0..20_000u64 {
        let expected = n % 2 == 1 && is_prime_by_division(n) && is_prime_by_division(n / 2);
        assert_eq!(is_safe_prime(&n, no_rng), Ok(expected), "{n}");
        let result = check_safe_prime(&n, 64, no_rng).unwrap();
        assert_eq!(
            (result.is_safe(), result.verdict().passed()),
            (expected, is_prime_by_division(n)),
            "{n}"
        );
    }
}

#[test]
fn a_safe_verdict_says_how_sure_it_is() {
    let text = |n: u128| check_safe_prime(&n, 64, &mut rng(1)).unwrap().to_string();
    assert_eq!(text(23), "prime (safe)");
    assert_eq!(text(561), "composite (factor 3)");
    assert_eq!(text(u128::MAX - 15448), "probable prime (safe)");
    assert_eq!(text(u128::MAX >> 1), "probable prime (not safe)");
}

#[test]
fn small_groups_are_accepted_exactly_when_the_definition_holds() {
    let sizes = Sizes::new(0..=32, 0..=32);
    let lenient = sizes.clone().allow_order_2q();
    for (p, q, g) in
        (0..50u64).flat_map(|p| (0..26).flat_map(move |q| (0..=p).map(move |g| (p, q, g))))
    {
        let is_group = is_prime_by_division(p) && is_prime_by_division(q) && 1 < g && g < p - 1;
        let powers = std::iter::successors(Some(g), |x| Some(x * g % p));
        let order = is_group.then(|| powers.take_while(|&x| x != 1).count() as u64 + 1);
        let accepts = |sizes| check_parameters(&p, &q, &g, sizes, &mut BrokenRng(None)).is_ok();
        assert_eq!(accepts(&sizes), order == Some(q), "{p} {q} {g}");
        assert_eq!(accepts(&lenient), order == Some(q) || order == Some(2 * q), "{p} {q} {g}");
    }
}

#[test]
fn each_flaw_is_named() {
    let p = U256::from_u128(u128::MAX - 15448);
    let (q, g, sizes) = (p >> 1, U256::from(4), Sizes::new(128..=128, 100..=200));
    let flaw = |p, q, g| check_parameters(&p, &q, &g, &sizes, &mut rng(1)).err();
    assert_eq!(flaw(p, q, g), None);
    assert_eq!(flaw(p << 1, q, g), Some(ParameterError::ModulusSize { bits: 129 }));
    assert_eq!(flaw(p, 11.into(), g), Some(ParameterError::OrderSize { bits: 4 }));
    assert_eq!(flaw(p, p << 9, g), Some(ParameterError::OrderSize { bits: 137 }));
    assert_eq!(flaw(p, q, p - U256::ONE), Some(ParameterError::GeneratorOutOfRange));
    assert_eq!(flaw(p + U256::ONE, q, g), Some(ParameterError::ModulusNotPrime));
    assert_eq!(flaw(p, q + U256::ONE, g), Some(ParameterError::OrderNotPrime));
    assert_eq!(flaw(p, U256::MAX >> 129, g), Some(ParameterError::OrderDoesNotDivide));
    assert_eq!(flaw(p, q, p - g), Some(ParameterError::GeneratorHasWrongOrder));
    assert_eq!(
        check_parameters(&p, &q, &g, &sizes, &mut BrokenRng(Some(1))),
        Err(ParameterError::Unchecked(Error::StuckRng))
    );
}

#[test]
#[ignore = "slow"]
fn the_rfc_groups_are_sound_and_the_old_ones_too_small() {
    for p in vectors::<U8192>("computed/primes_safe_rfc.txt") {
        let expected = if p.bits() < 2048 {
            Err(ParameterError::ModulusSize { bits: p.bits() })
        } else {
            Ok(())
        };
        assert_eq!(
            check_parameters(&p, &(p >> 1), &2.into(), &Sizes::default(), &mut rng(1)),
            expected
        );
        assert!(p.bits() > 4096 || is_safe_prime(&p, &mut rng(1)).unwrap());
    }
}

#[test]
#[ignore = "reads PRIMEKIT_VECTORS"]
fn public_files_of_openssh_hold_safe_primes_of_each_size() {
    let lines = vector_lines("public/openssh_moduli");
    let moduli: Vec<_> = lines
        .iter()
        .map(|line| U8192::from_str_radix(line.rsplit(' ').next().unwrap(), 16).unwrap())
        .collect();
    let sizes = moduli.chunk_by(|a, b| a.bits() == b.bits());
    assert_eq!(sizes.clone().count(), 6);
    for p in sizes.flat_map(|moduli| &moduli[..3]) {
        assert!(check_safe_prime(p, 8, &mut rng(1)).unwrap().is_safe(), "{p:x}");
    }
    // Its generator has order 2q, and the square of that has order q.
    let (p, g) = (moduli[0], lines[0].split(' ').nth(5).unwrap().parse::<U8192>().unwrap());
    let flaw = |g| check_parameters(&p, &(p >> 1), &g, &Sizes::default(), &mut rng(1)).err();
    assert_eq!([flaw(g), flaw(g * g)], [Some(ParameterError::GeneratorHasWrongOrder), None]);
    let lenient = Sizes::default().allow_order_2q();
    assert_eq!(check_parameters(&p, &(p >> 1), &g, &lenient, &mut rng(1)), Ok(()));
}
