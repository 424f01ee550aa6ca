//! `number` and `group` against their definitions.
#![cfg_attr(not(test), no_main)]

use num_bigint::BigUint;
use num_integer::Integer;
use primekit::number::{self, NumberError};
use primekit::{Factors, U, group};
use primekit_fuzz::input::Input;
use primekit_fuzz::int::Int;
use primekit_fuzz::oracle::wide::{self, ZERO, one};
use primekit_fuzz::oracle::word;
use primekit_fuzz::shapes;

pub fn run(input: &mut Input) {
    let case = input.below(4);
    match input.below(4) {
        0 => at_width::<u32>(input, case),
        1 => at_width::<u64>(input, case),
        2 => at_width::<u128>(input, case),
        _ => at_width::<U<5>>(input, case),
    }
}

fn at_width<T: Int>(input: &mut Input, case: u64) {
    let bits = shapes::favouring_full(input, 2, T::WIDTH);
    match case {
        0 => pairs::<T>(input, bits),
        1 => powers::<T>(input, bits),
        2 => {
            let bits = if input.rarely(8) { bits } else { bits.min(80) };
            mod_a_prime::<T>(input, bits);
        }
        _ => units::<T>(input, bits.min(64)),
    }
}

fn pairs<T: Int>(input: &mut Input, bits: u64) {
    let shared = BigUint::from(if input.one_in(2) { 1 } else { input.scaled(bits.min(64) / 2) });
    let [a, n] = [(); 2].map(|()| input.wide(bits - shared.bits().min(bits - 1)) * &shared);
    let (x, m, gcd) = (T::of(&a), T::of(&n), a.gcd(&n));
    assert_eq!([number::gcd(&x, &m), number::gcd_euclid(&x, &m)], [T::of(&gcd); 2], "{a} {n}");
    let symbol = n.is_odd().then(|| wide::jacobi(&a, &n)).ok_or(NumberError::EvenModulus);
    assert_eq!(number::jacobi(&x, &m), symbol, "{a} {n}");
    assert_eq!(number::kronecker(&x, &m), wide::kronecker(a.clone(), &n), "{a} {n}");
    let signed = input.limb() as i64;
    assert_eq!(number::kronecker_signed(signed, &m), wide::kronecker(signed, &n), "{signed} {n}");
    match number::inverse_mod(&x, &m) {
        Ok(inverse) => assert!(inverse < m && inverse.big() * &a % &n == one() % &n, "{a} {n}"),
        Err(error) => assert!(n == ZERO || gcd != one(), "{a} {n}: {error}"),
    }

    let residues = [(); 2].map(|()| T::of(&input.wide(bits)));
    let moduli = [T::of(&(&a >> input.below(bits))), m];
    let [first, second] = moduli.map(|modulus| modulus.big());
    let product = T::fitting(&(&first * &second)).filter(|product| product.big() != ZERO);
    match number::chinese_remainder(residues.into_iter().zip(moduli)) {
        Ok((x, modulus)) => {
            let solves =
                |i: usize| x.big() % moduli[i].big() == residues[i].big() % moduli[i].big();
            assert!(
                Some(modulus) == product && x < modulus && solves(0) && solves(1),
                "{moduli:?}"
            );
        }
        Err(error) => assert!(product.is_none() || first.gcd(&second) != one(), "{error}"),
    }
}

fn powers<T: Int>(input: &mut Input, bits: u64) {
    let exponent = input.scaled(6).clamp(1, bits);
    let power = input.wide(bits / exponent).pow(exponent as u32);
    let n = if input.one_in(4) { power ^ one() << input.below(bits) } else { power };
    let exponents = (2..n.bits() as u32).rev();
    let expected = exponents.map(|k| (n.nth_root(k), k)).find(|(root, k)| root.pow(*k) == n);
    assert_eq!(
        number::perfect_power(&T::of(&n)),
        expected.map(|(root, k)| (T::of(&root), k)),
        "{n}"
    );
}

fn mod_a_prime<T: Int>(input: &mut Input, bits: u64) {
    let big = match input.one_in(8) {
        true => shapes::any_word(input, bits.min(64)).into(),
        false => shapes::prime(input, bits),
    };
    let (a, k) = (input.wide(bits), input.scaled(8).max(1));
    let (p, x) = (T::of(&big), T::of(&a));
    if !wide::seems_prime(&big) {
        assert_eq!(group::sqrt_mod(&x, &p), Err(NumberError::NotPrime), "{p}");
        return assert!(group::legendre(&x, &p).is_err(), "{p}");
    }
    let is_square = big.bits() == 2 && big.is_even() || wide::jacobi(&a, &big) >= 0;
    assert_eq!(
        group::legendre(&x, &p).ok(),
        big.is_odd().then(|| wide::jacobi(&a, &big)),
        "{a} {p}"
    );
    match group::sqrt_mod(&x, &p).unwrap().map(|root| root.big()) {
        Some(root) => assert!(&root * &root % &big == &a % &big && root * 2u8 <= big, "{a} {p}"),
        None => assert!(!is_square, "{a} {p}"),
    }

    let k = if input.one_in(2) { u64::of(&(&big - 1u8).gcd(&(k << 12).into())) } else { k };
    let root = group::root_of_unity(&T::of_word(k), &p).unwrap();
    assert_eq!(group::root_of_unity_with_factors(&T::of_word(k), &p, &factors(k)), Ok(root));
    assert_eq!(root.is_some(), (&big - 1u8) % k == ZERO, "{k} {p}");
    assert!(root.is_none_or(|root| has_order(&root.big(), k, &big)), "{k} {p}");
}

fn factors<T: Int>(n: u64) -> Factors<T> {
    Factors::from_powers(word::factors(n).into_iter().map(|p| (T::of_word(p), 1))).unwrap()
}

fn has_order(a: &BigUint, order: u64, n: &BigUint) -> bool {
    let is_one = |exponent: u64| wide::pow(a, &exponent.into(), n) == one() % n;
    is_one(order) && !word::factors(order).iter().any(|q| is_one(order / q))
}

fn units<T: Int>(input: &mut Input, bits: u64) {
    let bits = if input.rarely(4) { bits } else { bits.min(40) };
    let n = shapes::any_word(input, bits - 1) << input.below(2);
    let (m, a) = (T::of_word(n), T::of(&input.wide(bits)));
    if n == 0 {
        assert_eq!([group::phi(&m), group::order(&a, &m)], [Err(NumberError::Zero); 2]);
        return assert_eq!(group::primitive_root(&m), Err(NumberError::Zero));
    }
    let (repeated, big) = (word::factors(n), BigUint::from(n));
    let mut primes = repeated.clone();
    primes.dedup();
    let phi = primes.iter().fold(n, |phi, p| phi / p * (p - 1));
    assert_eq!(
        [group::phi(&m), group::phi_with_factors(&m, &factors(n))],
        [Ok(T::of_word(phi)); 2]
    );
    assert_eq!(group::phi_with_factors(&m, &factors(n / 2 + 3)).is_ok(), n / 2 + 3 == n, "{n}");

    let moebius = if primes == repeated { (-1i8).pow(primes.len() as u32) } else { 0 };
    assert_eq!(
        [group::moebius(&m), group::moebius_with_factors(&m, &factors(n))],
        [Ok(moebius); 2]
    );

    let is_korselt = primes == repeated && primes.iter().all(|p| (n - 1).is_multiple_of(p - 1));
    assert_eq!(group::is_carmichael(&m), is_korselt && primes.len() > 1, "{n}");

    let order = group::order(&a, &m);
    assert_eq!(group::order_with_factors(&a, &m, &factors(phi)), order, "{a} {n}");
    assert_eq!(order.is_ok(), a.big().gcd(&big) == one(), "{a} {n}");
    assert!(order.ok().is_none_or(|k| has_order(&a.big(), u64::of(&k.big()), &big)), "{a} {n}");

    // Each odd prime doubles the roots of 1, and so do 4 and 8. A cyclic group has at most two.
    let odd_primes = primes.iter().filter(|&&p| p > 2).count();
    let count = 1 << (odd_primes + n.trailing_zeros().clamp(1, 3) as usize - 1);
    let mut roots: Vec<T> = group::square_roots_of_one(&m).unwrap().collect();
    assert!(group::square_roots_of_one_with_factors(&m, &factors(n)).unwrap().eq(roots.clone()));
    assert!(roots.iter().all(|x| *x < m && x.big().pow(2) % n == one() % n), "{n}");
    roots.sort();
    assert!(roots.len() == count && roots.is_sorted_by(T::lt), "{n}");

    let least = (count <= 2).then(|| (0..n).find(|&g| has_order(&g.into(), phi, &big)).unwrap());
    assert_eq!(group::primitive_root(&m), Ok(least.map(T::of_word)), "{n}");
    assert_eq!(group::primitive_root_with_factors(&m, &factors(phi)), Ok(least.map(T::of_word)));
}

#[cfg(not(test))]
libfuzzer_sys::fuzz_target!(|bytes| primekit_fuzz::fuzz(bytes, run));
