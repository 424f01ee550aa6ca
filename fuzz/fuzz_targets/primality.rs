//! The tests above 2^64, on primes proven by Pocklington's theorem and on hard composites.
#![cfg_attr(not(test), no_main)]

use num_bigint::BigUint;
use primekit::methods::{Bases, NoRng, miller_rabin};
use primekit::{Error, Evidence, U, Verdict};
use primekit_fuzz::generator::{Flaw, Generator};
use primekit_fuzz::input::{Input, next_random};
use primekit_fuzz::int::{Int, assert_verdict, refutes};
use primekit_fuzz::oracle::wide::{self, one};
use primekit_fuzz::shapes;

/// `check` proves the primes below this (Sorenson and Webster 2017).
const PROVEN_BELOW: u128 = 3_317_044_064_679_887_385_961_981;
const MERSENNE_PRIMES: [u64; 10] = [89, 107, 127, 521, 607, 1279, 2203, 2281, 3217, 4253];

/// Calls a generic function at one of the types that hold `$n`.
macro_rules! at_some_width {
    ($input:expr, $n:expr, $function:ident $arguments:tt) => {
        match $n.bits() << $input.pick(&[0, 0, 0, 3]) {
            ..=128 => $function::<u128> $arguments,
            129..=256 => $function::<U<4>> $arguments,
            257..=704 => $function::<U<11>> $arguments,
            _ => $function::<U<100>> $arguments,
        }
    };
}

pub fn run(input: &mut Input) {
    if input.rarely(200) {
        return fill_the_columns(input);
    }
    let case = input.below(8);
    let most = input.length(65, 192, 1500);
    let bits = shapes::favouring_full(input, 65, most);
    let (n, prime) = match case {
        0..3 => (shapes::prime(input, bits), true),
        3 | 4 => (shapes::wide_composite(input, 2 * most.max(64)), false),
        5 => {
            // With a prime exponent, 2^e - 1 passes base 2, as each 2^(2^e) + 1 does.
            let exponent = match input.below(3) {
                0 => MERSENNE_PRIMES.into_iter().rfind(|&e| e <= 3 * most).unwrap(),
                _ => shapes::word_prime(input, most.ilog2().into()).max(67),
            };
            match input.one_in(8) {
                true => ((one() << exponent.next_power_of_two()) + 1u8, false),
                false => ((one() << exponent) - 1u8, MERSENNE_PRIMES.contains(&exponent)),
            }
        }
        6 => {
            let n = input.exactly(bits) | BigUint::from(input.below(8).min(1));
            let prime = wide::seems_prime(&n);
            (n, prime)
        }
        _ => {
            let (n, liar) = prime_power(input);
            return at_some_width!(input, n, planted_witness(input, &n, &liar));
        }
    };
    at_some_width!(input, n, test(input, &n, prime));
    if let Ok(n) = u128::try_from(&n) {
        assert_eq!(primekit::is_probable_prime_u128(n), prime, "{n}");
        // The one use of true randomness. It changes no answer, but for a chance of 2^-128.
        assert!(
            !input.one_in(16) || primekit::check_with_system_rng(&n).unwrap().passed() == prime
        );
    } else if let Some(n) = U::<5>::fitting(&n) {
        assert_eq!(n.is_probable_prime(), prime, "{n}");
    }
    if input.one_in(8) {
        let bytes = [vec![0; input.scaled(13) as usize], n.to_bytes_be()].concat();
        let mut state = input.word();
        let rng =
            &mut primekit::rng_from_fn(|bytes| bytes.fill_with(|| next_random(&mut state) as u8));
        let verdict = primekit::check_be_bytes(&bytes, 1, rng);
        assert_verdict(&verdict.unwrap(), &n, prime);
    }
}

fn test<T: Int>(input: &mut Input, big: &BigUint, prime: bool) {
    let n = T::of(big);
    assert_eq!(primekit::is_probable_prime(&n), prime, "{n}");

    let (rounds, mut rng) = (input.below(10) as u32, Generator::any(input));
    let is_proven = *big < PROVEN_BELOW.into();
    match (primekit::check_with_rounds(&n, rounds, &mut rng), rng.shown_flaw()) {
        (Ok(verdict), flaw) if flaw != Some(Flaw::Fails) => {
            assert_verdict(&verdict, big, prime);
            assert!(verdict.to_string().starts_with(verdict.label()));
            match verdict {
                Verdict::Composite(evidence) => assert!(evidence.verify(&n), "{n}: {verdict}"),
                _ if is_proven => assert_eq!(verdict, Verdict::Prime, "{n}"),
                _ => assert_eq!(verdict, Verdict::ProbablePrime { rounds }, "{n}"),
            }
            assert_eq!(rng.is_unused(), !prime || is_proven || rounds == 0, "{n}");
            // No verdict shows a round that was left out, or a base that is short.
            let whole_bases = u64::from(rounds) * (big - 4u8).bits().div_ceil(64);
            assert!(rng.is_unused() || rng.words() >= whole_bases, "{n}: {rng:?}");
        }
        (Err(Error::Rng(_)), Some(Flaw::Fails)) => {}
        (Err(Error::StuckRng), Some(Flaw::Sticks | Flaw::Cycles)) => {}
        outcome => panic!("{n}: {outcome:?}"),
    }

    let value = T::of(&input.wide(big.bits()));
    let lucas = Evidence::Lucas { p: input.limb() as i64, q: input.below(9) as i64 - 4 };
    let made_up = input.pick(&[Evidence::Factor(value), Evidence::Witness(value), lucas]);
    if big.bit(0) {
        assert_eq!(made_up.verify(&n), refutes(&made_up, big), "{n}: {made_up}");
    }

    if prime {
        // Any wrong digit in a lane makes a false witness, or loses the prime.
        let base = |_| {
            let pattern = input.wide(big.bits());
            T::of(&shapes::before_montgomery(input, &pattern, big))
        };
        let bases: Vec<T> = [T::of_word(2)].into_iter().chain((0..rounds + 3).map(base)).collect();
        let report = miller_rabin(&n, Bases::Given(&bases), &mut NoRng).unwrap();
        assert!(report.passed(), "{n}: {report}");
    }
    if big.bits() < 1400 && input.one_in(4) {
        let low = T::of(&(big - input.below(400)));
        assert_eq!(primekit::primes(low..=n).next_back() == Some(n), prime, "{n}");
    }
}

/// A long modulus of all ones gives the greatest sums that a lane must hold. Eight bases fill any
/// unit, and one that is half empty is passed over.
fn fill_the_columns(input: &mut Input) {
    let n = (one() << input.pick(&MERSENNE_PRIMES[3..])) - 1u8;
    let base = |_| U::<100>::of(&(&n - 2u8 - input.wide(n.bits() / 2)));
    let bases: Vec<_> = (0..8).map(base).collect();
    let report = miller_rabin(&U::of(&n), Bases::Given(&bases), &mut NoRng).unwrap();
    assert!(report.passed(), "{n}: {report}");
}

/// p^k and a base that it passes. That gives dense moduli of any length with no search.
fn prime_power(input: &mut Input) -> (BigUint, BigUint) {
    let bits = input.within(34..=100);
    let p = shapes::prime(input, bits);
    let lift = p.pow((input.length(100, 400, 6200) / bits).max(2) as u32 - 1);
    let n = &lift * &p;
    (n.clone(), wide::pow(&(input.within(2..=99)).into(), &lift, &n))
}

/// Powers of the liar pass too, so the one other base must be named, whichever lane it is in.
fn planted_witness<T: Int>(input: &mut Input, n: &BigUint, liar: &BigUint) {
    let powers = std::iter::successors(Some(liar.clone()), |power| Some(power * liar % n));
    let mut bases: Vec<T> = powers.take(input.below(18) as usize).map(|x| T::of(&x)).collect();
    let witness = T::of(&(liar + 1u8));
    bases.insert(input.below(bases.len() as u64 + 1) as usize, witness);
    let report = miller_rabin(&T::of(n), Bases::Given(&bases), &mut NoRng).unwrap();
    if *report.verdict() != Verdict::Composite(Evidence::Witness(witness)) {
        assert!(report.passed() && !wide::is_witness(&witness.big(), n), "{n}: {report}");
    }
}

#[cfg(not(test))]
libfuzzer_sys::fuzz_target!(|bytes| primekit_fuzz::fuzz(bytes, run));
