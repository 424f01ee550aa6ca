//! Every test of words against the oracle's proof, and the word rings against plain arithmetic.
#![cfg_attr(not(test), no_main)]

use num_bigint::BigUint;
use primekit::{Evidence, Modulus, Verdict};
use primekit_fuzz::input::Input;
use primekit_fuzz::int::Int;
use primekit_fuzz::oracle::{wide, word};
use primekit_fuzz::shapes::{self, PSEUDOPRIMES_TO_2_3_5};
use std::sync::LazyLock;

fn judged(n: u64) -> (u64, bool) {
    (n, word::is_prime(n))
}

pub fn run(input: &mut Input) {
    let case = input.below(20);
    let bits = shapes::favouring_full(input, 8, 64);
    let numbers = match case {
        0 | 18 => vec![judged(input.word())],
        1 | 2 => {
            let n = input.scaled(32) as u32;
            vec![(n.into(), word::is_prime_by_division(n))]
        }
        3..6 => vec![(shapes::word_prime(input, bits), true)],
        6..12 => vec![judged(shapes::hard(input, bits))],
        12 => {
            // Trial division alone stands between these and "prime".
            let [p, q] = [(); 2].map(|()| u64::from(input.pick(&word::SMALL_PRIMES[..100])));
            vec![(p * p, false), (p * q, false), (p, true)]
        }
        13 => return multiples_of_a_prime(input),
        14 | 15 => (0..2).map(|_| (input.pick(&PSEUDOPRIMES_TO_2_3_5), false)).collect(),
        16 => return word_ring::<u32>(input),
        17 => return word_ring::<u64>(input),
        _ => return double_word_ring(input),
    };
    numbers.iter().for_each(|&(n, prime)| test_alone(input, n, prime));
    if input.one_in(2) {
        test_among_others(input, &numbers);
    }
}

/// For each length, a prime and a hard number.
static OTHERS: LazyLock<Vec<(u64, bool)>> = LazyLock::new(|| {
    let input = &mut Input::new(&[]);
    let pair = |bits| [word::prime_up_to(u64::MAX >> (64 - bits)), shapes::hard(input, bits)];
    (1..=64).flat_map(pair).map(judged).collect()
});

/// In a batch each number has unlike neighbours, and a place within the batch and within its block.
fn test_among_others(input: &mut Input, numbers: &[(u64, bool)]) {
    let count = if input.rarely(8) { input.length(0, 24, 2500) } else { input.below(2) };
    // Vector lanes fill only where most of the others are long.
    let least = input.below(OTHERS.len() as u64) as usize;
    let mut batch: Vec<_> = (0..count).map(|_| input.pick(&OTHERS[least..])).collect();
    for &number in numbers {
        batch.insert(input.below(batch.len() as u64 + 1) as usize, number);
    }
    let (numbers, expected): (Vec<u64>, Vec<bool>) = batch.into_iter().unzip();
    let mut marks: Vec<bool> = expected.iter().map(|prime| !prime).collect();
    primekit::mark_primes(&numbers, &mut marks).unwrap();
    assert_eq!(marks, expected, "mark_primes({numbers:?})");
}

/// Below 2^32 one base decides, and a wrong one lets only two or three composites pass. Each is
/// p m, where the base's order mod p divides both p - 1 and m - 1.
fn multiples_of_a_prime(input: &mut Input) {
    for _ in 0..4 {
        let p = u64::from(input.pick(&word::SMALL_PRIMES[1..]));
        let order = (p - 1) / num_integer::gcd(p / 2, input.scaled(8) + 1);
        let count = u64::from(u32::MAX) / p / order;
        let first = if count > 32 && input.one_in(2) { input.below(count) } else { 0 };
        for n in (first..count).take(32).map(|k| p * ((k + 1) * order + 1)) {
            assert!(!primekit::is_prime(n), "is_prime({n})");
        }
    }
}

fn test_alone(input: &mut Input, n: u64, prime: bool) {
    assert_eq!(primekit::is_prime(n), prime, "is_prime({n})");
    let passes = match (input.below(3), u32::try_from(n), usize::try_from(n)) {
        (0, Ok(n), _) => primekit::is_probable_prime(&n),
        (1, _, Ok(n)) => primekit::is_probable_prime(&n),
        _ => primekit::is_probable_prime(&n),
    };
    assert_eq!(passes, prime, "is_probable_prime({n})");
    // `check` rests on the published base sets.
    let verdict = primekit::check(&n, &mut primekit::rng_from_fn(|_| panic!("{n}"))).unwrap();
    let is_right = match verdict {
        Verdict::Prime => prime,
        Verdict::BelowTwo => n < 2,
        Verdict::Composite(Evidence::Factor(p)) => 1 < p && p < n && n.is_multiple_of(p),
        Verdict::Composite(Evidence::Witness(base)) => word::is_witness(base, n),
        _ => false,
    };
    assert!(is_right, "check({n}): {verdict}");
}

fn word_ring<T: Int + Into<u64> + TryFrom<u64>>(input: &mut Input) {
    let narrow = |value: u64| T::try_from(value).ok().unwrap();
    let [n, a, b, exponent] = [(); 4].map(|()| input.limb() >> (64 - T::WIDTH));
    for n in [n, n | 1] {
        let Some(modulus) = Modulus::new(narrow(n)) else { continue };
        // This has the bits of `a` in Montgomery form, where R is 2^64.
        let hidden = word::mul(a, word::pow(n / 2 + 1, 64, n), n);
        for a in [a, hidden, n - 1] {
            let [x, y, e] = [a, b, exponent].map(narrow);
            let sum = |a: u64, b: u64| ((u128::from(a) + u128::from(b)) % u128::from(n)) as u64;
            assert_eq!(
                [
                    modulus.add(&x, &y),
                    modulus.sub(&x, &y),
                    modulus.mul(&x, &y),
                    modulus.pow(&x, &e)
                ]
                .map(T::into),
                [sum(a, b), sum(a, n - b % n), word::mul(a, b, n), word::pow(a, exponent, n)],
                "{a} and {b}, or to the power {exponent}, mod {n}"
            );
        }
    }
}

fn double_word_ring(input: &mut Input) {
    let [n, a, b] = [(); 3].map(|()| u128::from(input.limb()) << 64 | u128::from(input.limb()));
    let n = if input.one_in(8) { n.max(1) } else { n | 1 };
    let exponent = if input.rarely(16) { b } else { input.below(8).into() };
    let (modulus, [m, y]) = (Modulus::new(n).unwrap(), [n, b].map(BigUint::from));
    let hidden = u128::of(&(wide::pow(&(n / 2 + 1).into(), &128u8.into(), &m) * a % &m));
    for a in [a, hidden] {
        let x = BigUint::from(a);
        assert_eq!(
            [
                modulus.add(&a, &b),
                modulus.sub(&a, &b),
                modulus.mul(&a, &b),
                modulus.pow(&a, &exponent)
            ],
            [&x + &y, &x + &m - &y % &m, &x * &y, wide::pow(&x, &exponent.into(), &m)]
                .map(|value| u128::of(&(value % &m))),
            "{a} and {b}, or to the power {exponent}, mod {n}"
        );
    }
}

#[cfg(not(test))]
libfuzzer_sys::fuzz_target!(|bytes| primekit_fuzz::fuzz(bytes, run));
