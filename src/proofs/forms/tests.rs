//! The ring against num-bigint, and the checks against injected faults.

use super::ring::FormRing;
use super::run::Checked;
use super::*;
use crate::kernels::product::tests::{big, limbs_of, random};
use crate::uint::U512;
use crate::watch::unwatched;
use num_bigint::BigUint;

pub(super) type Fault<'a> = &'a mut dyn FnMut(&mut [u64]);

fn forms(k: u64, n: u32) -> impl Iterator<Item = Form> {
    [Form::plus_one(k, n), Form::minus_one(k, n)].into_iter().flatten()
}

#[test]
fn a_product_is_reduced_for_every_alignment_and_the_extreme_residues() {
    let exponents = (33..=130).chain([191, 192, 193, 9_984, 10_047]);
    let multipliers = [1, 3, (1 << 32) - 1, (1 << 63) + 1, u64::MAX];
    for form in exponents.flat_map(|n| multipliers.into_iter().flat_map(move |k| forms(k, n))) {
        let (ring, bits) = (&mut FormRing::new(&form), form.bits());
        let (modulus, r) = (big(ring.modulus.limbs()), BigUint::from(1u8) << form.n());
        let noise = big(&random(bits, form.n()));
        // A transform errs the most where its signed digits are all as large as they can be.
        let halves = big(&std::vec![0x7fff_7fff_7fff_7fff; form.n() as usize / 64]);
        let values =
            [&modulus - 1u8, &modulus - 2u8, &r - 1u8, r.clone(), 1u8.into(), noise, halves];
        let values = values.map(|value| value % &modulus);
        for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
            let (mut x, y) = (limbs_of(a, bits), limbs_of(b, bits));
            ring.mul(&mut x, (a != b).then_some(&y));
            assert!(big(&x) < modulus && big(&x) * &r % &modulus == a * b % &modulus, "{form}");
        }
    }
}

#[test]
fn the_symbol_by_subtractions_is_the_one_by_divisions() {
    for seed in 0..300 {
        let a = limbs_of(&(big(&random(1 + seed, seed)) << (seed % 150)), 512);
        let mut n = limbs_of(&big(&random(301 - seed, seed + 1)), 512);
        n[0] |= 1;
        let wide = |limbs: &[u64]| U512::from_limbs(limbs.try_into().unwrap());
        let expected = crate::toolbox::number::jacobi(&wide(&a), &wide(&n));
        assert_eq!(Ok(unwatched(|watch| riesel::jacobi(a, n, watch))), expected);
    }
}

/// The test with no sieve in front. `fault` gets each product with its count, from 1. Returns how
/// many there were, too.
fn with_fault(
    form: Form,
    mut fault: impl FnMut(u32, &mut [u64]),
) -> (Checked<Option<Evidence<u64>>>, u32) {
    let (watch, mut count) = (&mut Watch::none(), 0);
    let fault = &mut |x: &mut [u64]| {
        count += 1;
        fault(count, x);
    };
    let run = &mut Run { fault: Some(fault), ..Run::new(&form, watch) };
    let outcome = if form.is_plus_one() { proth::test(run) } else { riesel::test(run) };
    (outcome, count)
}

/// From the OEIS: A002253, A002235 and A000043.
fn primes() -> [Form; 3] {
    [Form::plus_one(3, 189), Form::minus_one(3, 206), Form::minus_one(1, 521)].map(Result::unwrap)
}

#[test]
fn a_bit_that_flips_in_any_product_is_caught_and_the_prime_is_still_proven() {
    for form in primes() {
        let (outcome, products) = with_fault(form, |_, _| {});
        assert_eq!(outcome, Ok(None));
        let mut repeated = 0;
        for at in 1..=products {
            let (outcome, count) = with_fault(form, |count, x| {
                let bit = (at * 37) as usize % (64 * x.len());
                x[bit / 64] ^= u64::from(count == at) << (bit % 64);
            });
            assert_eq!(outcome, Ok(None), "{form}, product {at}");
            repeated += u32::from(count > products);
        }
        // The start of a Lucas sequence computes one term that it does not use, twice.
        assert_eq!(repeated, products - if form.is_plus_one() { 0 } else { 2 }, "{form}");
    }
}

#[test]
fn a_residue_that_is_wiped_is_caught() {
    for form in primes() {
        for at in [20, 21, 100] {
            let wipe =
                |count, x: &mut [u64]| x.iter_mut().for_each(|x| *x *= u64::from(count != at));
            assert_eq!(with_fault(form, wipe).0, Ok(None), "{form}");
        }
    }
}

#[test]
fn jacobis_check_catches_about_half_of_the_swapped_limbs_which_no_checksum_sees() {
    let swap = |at| move |count, x: &mut [u64]| x.swap(0, usize::from(count == at));
    let caught = (100..300).filter(|&at| with_fault(primes()[2], swap(at)).0 == Ok(None)).count();
    assert!((70..130).contains(&caught), "{caught}");
}

#[test]
fn a_fault_that_keeps_coming_is_an_error_and_no_verdict() {
    for form in primes() {
        let (outcome, _) = with_fault(form, |count, x| x[0] ^= u64::from(count % 50 == 0));
        assert_eq!(outcome, Err(Stop::Found(Faulty)), "{form}");
    }
}

/// Small factors make Jacobi's symbol 0, in the search and in the check.
#[test]
fn with_no_sieve_in_front_each_verdict_is_right_and_its_evidence_holds() {
    for form in (1..200).step_by(2).flat_map(|k| (65..75).flat_map(move |n| forms(k, n))) {
        let n: u128 = form.to_uint().unwrap();
        match with_fault(form, |_, _| {}).0.unwrap() {
            None => assert!(crate::primality::is_probable_prime(&n), "{form}"),
            Some(evidence) => assert!(evidence.map(|&word| word.into()).verify(&n), "{form}"),
        }
    }
}
