//! Factors are prime, in order, and multiply back, at any width and under any limit on effort.
#![cfg_attr(not(test), no_main)]

use num_bigint::BigUint;
use primekit::{Factors, FactorsError, U, factor, factor_on_threads, factor_with_effort};
use primekit_fuzz::input::Input;
use primekit_fuzz::int::{Int, assert_factors};
use primekit_fuzz::oracle::wide::{ZERO, one, seems_prime};
use primekit_fuzz::shapes;
use std::ops::ControlFlow;

pub fn run(input: &mut Input) {
    match input.below(6) {
        0 => complete::<u32>(input, 32),
        1 | 2 => complete::<u64>(input, 64),
        3 => {
            let bits = if input.rarely(16) { 128 } else { input.within(65..=96) };
            complete::<u128>(input, bits);
        }
        4 => limited::<u128>(input),
        _ => limited::<U<6>>(input),
    }
    if input.rarely(32) {
        sieved(input);
    }
}

/// Two or three primes, too long for the curves that come first, go to the sieve on the heap.
fn sieved(input: &mut Input) {
    let (bits, count) = (input.within(132..=141), input.within(2..=3));
    let n = U::<3>::of(&(0..count).map(|_| shapes::prime(input, bits / count)).product());
    let mut reports_left = if input.one_in(4) { input.below(64) } else { u64::MAX };
    let factors = factor_on_threads(&n, input.within(1..=3) as usize, |progress| {
        assert!(progress.share_done().is_none_or(|share| share < 1.0), "{n}: {progress:?}");
        reports_left = reports_left.saturating_sub(1);
        if reports_left == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    assert!(factors.is_complete() || reports_left == 0, "{n}");
    check(input, n, &factors);
}

/// Bytes seldom spell a repeated or a middling prime, so most numbers are built from their factors.
fn number(input: &mut Input, bits: u64) -> BigUint {
    if bits > 128 && input.one_in(3) {
        return shaped(input, bits);
    }
    match input.below(6) {
        0 => input.wide(bits),
        1 if bits >= 128 => shapes::wide_composite(input, bits),
        1 => shapes::any_word(input, bits.min(64)).into(),
        2 => {
            let half = bits.min(200) / 2;
            shapes::prime(input, half) * shapes::prime(input, half)
        }
        _ => (0..input.within(2..=8)).fold(one(), |n, _| {
            let len = input.within(2..=(bits / 2).min(70));
            let larger = shapes::prime(input, len).pow(input.pick(&[1, 1, 1, 2, 3, 7])) * &n;
            if larger.bits() <= bits { larger } else { n }
        }),
    }
}

/// A power plus or less one, or a product of two close numbers.
fn shaped(input: &mut Input, bits: u64) -> BigUint {
    if input.one_in(2) {
        let half = input.wide(bits / 2 - 1);
        return (&half + input.wide(bits / 4 + 4)) * half;
    }
    let base = BigUint::from(input.scaled(20).max(2));
    let power = base.pow(input.within(1..=(bits - 1) / base.bits()) as u32);
    if input.one_in(2) { power + one() } else { power - one() }
}

fn complete<T: Int>(input: &mut Input, bits: u64) {
    let n = T::of(&number(input, bits));
    let factors = factor(&n);
    assert!(factors.is_complete() != factors.is_zero(), "{n}");
    check(input, n, &factors);
}

fn limited<T: Int>(input: &mut Input) {
    let n = T::of(&number(input, T::WIDTH));
    let effort = if input.rarely(32) { input.below(1 << 21) } else { input.scaled(15) };
    let mut reports_left = if input.one_in(4) { input.below(4) } else { u64::MAX };
    let factors = factor_with_effort(&n, effort, |progress| {
        assert!(progress.spent() <= effort, "{n}: {progress:?} of {effort}");
        let longest = progress.composite_bits().max(progress.factor_bits() / 2);
        assert!(u64::from(longest) <= n.big().bits(), "{n}: {progress:?}");
        reports_left = reports_left.saturating_sub(1);
        if reports_left == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    check(input, n, &factors);
}

fn check<T: Int>(input: &mut Input, n: T, factors: &Factors<T>) {
    assert_eq!(factors.product(), n, "{factors}");
    assert_factors(factors);
    let count: usize = factors.iter().map(|(_, exponent)| exponent as usize + 1).product();
    assert_eq!(factors.divisors().is_some(), factors.is_complete(), "{factors}");
    if let Some(divisors) = factors.divisors().filter(|_| count < 100) {
        let mut divisors: Vec<T> = divisors.collect();
        divisors.sort();
        assert!(divisors.len() == count && divisors.is_sorted_by(T::lt), "{factors}");
        assert!(divisors.iter().all(|divisor| n.big() % divisor.big() == ZERO), "{factors}");
    }

    let mut powers: Vec<_> = factors.iter().collect();
    powers.reverse();
    assert!(Factors::from_powers(powers.clone()).unwrap().iter().eq(factors.iter()), "{n}");
    let (index, base, exponent) = (powers.len(), input.scaled(8), input.within(1..=40) as u32);
    powers.push((T::of_word(base), exponent));
    let product = powers.iter().map(|(p, exponent)| p.big().pow(*exponent)).product();
    match (Factors::from_powers(powers), T::fitting(&product), seems_prime(&base.into())) {
        (Ok(factors), Some(product), true) => assert_eq!(factors.product(), product),
        (Err(FactorsError::Overflow), None, _) => {}
        (Err(error), _, false) => assert_eq!(error, FactorsError::NotPrime { index }, "{error}"),
        outcome => panic!("{n} times {base}^{exponent}: {outcome:?}"),
    }
}

#[cfg(not(test))]
libfuzzer_sys::fuzz_target!(|bytes| primekit_fuzz::fuzz(bytes, run));
