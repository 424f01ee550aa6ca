//! Primes get certificates, by the method and in the format that was asked for.

use crate::{FORMATS, common, proof, random_primes};
use primekit::certificate::Format;
use primekit::prove::{ProofMethod, Prover, Stage, prove};
use primekit::{U, U128, U256, U1024, U4096, Uint, next_prime, prev_prime};
use std::{collections::BTreeSet, ops::ControlFlow};

const METHODS: [ProofMethod; 3] = [ProofMethod::Pratt, ProofMethod::Bls, ProofMethod::Ecpp];

fn kinds_of_step(mpu: &str) -> BTreeSet<&str> {
    mpu.lines().filter_map(|line| line.strip_prefix("Type ")).collect()
}

/// The stages of a successful proof, in order.
fn stages<T: Uint>(prover: Prover, n: &T) -> Vec<Stage> {
    let mut stages = Vec::new();
    let certificate = prover.prove_with_progress(n, |progress| {
        stages.push(progress.stage());
        ControlFlow::Continue(())
    });
    certificate.unwrap().verify_for(n).unwrap();
    stages.dedup();
    stages
}

#[test]
fn primes_of_every_length_to_200_bits_are_proved_in_every_format() {
    for bits in 2..=200 {
        for (n, format) in random_primes::<4>(bits).zip(FORMATS) {
            proof(Prover::new(), format, &n);
        }
    }
}

#[test]
fn primes_on_both_sides_of_each_width_are_proved() {
    for edge in [64, 128, 256, 512].map(|bits| U1024::ONE << bits) {
        proof(Prover::new(), Format::Mpu, &prev_prime(&edge).unwrap());
        proof(Prover::new(), Format::Primo, &next_prime(&edge).unwrap());
    }
    proof(Prover::new(), Format::Pari, &prev_prime(&u128::MAX).unwrap());
    proof(Prover::new(), Format::Pari, &prev_prime(&U256::MAX).unwrap());
}

#[test]
fn every_method_gives_every_format() {
    let wide = (65..110).step_by(4).flat_map(|bits| random_primes::<2>(bits).take(2));
    for n in [2, 3, 5, 7, 65_537, u64::MAX - 58].map(U128::from).into_iter().chain(wide) {
        for (method, format) in METHODS.iter().flat_map(|&method| FORMATS.map(|f| (method, f))) {
            proof(Prover::new().method(method), format, &n);
        }
    }
}

#[test]
fn a_method_takes_only_its_own_steps() {
    let classical = BTreeSet::from(["BLS5", "BLS15"]);
    for n in random_primes::<2>(120).take(8) {
        let [pratt, bls, ecpp] =
            METHODS.map(|method| proof(Prover::new().method(method), Format::Mpu, &n));
        assert_eq!(kinds_of_step(&pratt), ["Lucas"].into());
        assert!(kinds_of_step(&bls).is_subset(&classical), "{bls}");
        assert_eq!(kinds_of_step(&ecpp), ["ECPP"].into());
    }
}

#[test]
fn a_pratt_certificate_names_the_least_primitive_root() {
    for (n, root) in [(41u64, 6), (191, 19), (998_244_353, 3), (2_013_265_921, 31)] {
        let text = proof(Prover::new().method(ProofMethod::Pratt), Format::Mpu, &n);
        let block = text.split("Type Lucas").nth(1).unwrap();
        let value = |name| block.lines().find_map(|line| line.strip_prefix(name)).map(str::trim);
        assert_eq!((value("N "), value("A ")), (Some(&*n.to_string()), Some(&*root.to_string())));
    }
}

#[test]
fn mersenne_proth_and_factorial_primes_need_no_curves() {
    let factorial = |k| (1..=k).map(U4096::from).fold(U4096::ONE, |product, k| product * k);
    let one = U4096::ONE;
    let mersenne = [521, 607, 1279, 2203].map(|p| (one << p) - one);
    let proth = [66, 189, 534, 2208].map(|k| (U4096::from(3) << k) + one);
    for n in mersenne.iter().chain(&proth).chain(&[factorial(116) + one, factorial(94) - one]) {
        assert_eq!(stages(Prover::new(), n), [Stage::Testing, Stage::Factoring, Stage::Verifying]);
    }
}

#[test]
fn a_format_without_the_quick_step_gets_another_method() {
    let mersenne = (U1024::ONE << 521) - U1024::ONE;
    assert!(prove(&mersenne).unwrap().to_text(Format::Mpu).is_err());
    assert!(kinds_of_step(&proof(Prover::new(), Format::Mpu, &mersenne)).contains("ECPP"));
    assert!(prove(&(u128::MAX >> 1)).unwrap().to_text(Format::Mpu).is_ok());
    proof(Prover::new(), Format::Primo, &((U1024::from(3) << 534) + U1024::ONE));
}

/// With no effort, only the large factor of n + 1 is to be had.
#[test]
fn bls_turns_to_n_plus_one_when_n_minus_one_is_hard() {
    let q = (U256::from(3) << 189) + U256::ONE;
    let multiples = (1..).map(|k| q * U256::from(2 * k) - U256::ONE);
    let n = multiples.into_iter().find(primekit::is_probable_prime).unwrap();
    let text = proof(Prover::new().method(ProofMethod::Bls).effort(0), Format::Mpu, &n);
    assert_eq!(kinds_of_step(&text), ["BLS15", "BLS5"].into());
}

/// 2^128 + 1 is composite and passes base 2, and is the best link from an n just above a multiple.
#[test]
fn the_descent_backs_out_of_a_pseudoprime() {
    let pseudoprime = (U256::ONE << 128) + U256::ONE;
    let multiples = (1..).map(|k| (pseudoprime << 36) * U256::from(k) + U256::ONE);
    let n = multiples.into_iter().find(primekit::is_probable_prime).unwrap();
    let mut lengths = Vec::new();
    let certificate = Prover::new().prove_with_progress(&n, |progress| {
        lengths.extend((progress.stage() == Stage::Descending).then(|| progress.bits()));
        ControlFlow::Continue(())
    });
    certificate.unwrap().verify_for(&n).unwrap();
    lengths.dedup();
    assert_eq!(lengths[..3], [n.bits(), 129, n.bits()]);
}

/// No odd prime discriminant below 100 is a square mod these, so the usual first choices all fail.
#[test]
fn primes_that_split_in_no_small_field_are_proved() {
    let odd_primes = (3..100).filter(|&p| common::is_prime_by_division(p));
    let (mut residue, mut modulus) = (U256::from(7), U256::from(8));
    for p in odd_primes {
        let is_square = |n: U256| (0..p).any(|x| U256::from(x * x % p) == n % U256::from(p));
        while is_square(residue) {
            residue += modulus;
        }
        modulus *= U256::from(p);
    }
    for n in primekit::primes_in_progression(U256::ONE << 200.., &residue, &modulus).take(10) {
        proof(Prover::new(), Format::Pari, &n);
    }
}

#[test]
fn the_certificate_depends_on_the_value_alone() {
    let n = u128::MAX >> 1;
    assert_eq!(prove(&n).unwrap(), prove(&U::<600>::from_u128(n)).unwrap());
}

#[test]
fn a_proof_by_curves_reports_its_stages_in_order() {
    let n = (U256::ONE << 255) - U256::from(19);
    let expected = [Stage::Testing, Stage::Descending, Stage::FindingCurves, Stage::Verifying];
    assert_eq!(stages(Prover::new(), &n), expected);
}
