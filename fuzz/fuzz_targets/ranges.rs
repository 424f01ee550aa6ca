//! Ranges, tuples, neighbours and counts against a plain sieve, a filter and Legendre's recurrence.
#![cfg_attr(not(test), no_main)]

use num_bigint::BigUint;
use primekit::{U, count_primes, is_probable_prime, next_prime, prev_prime};
use primekit::{count_primes_on_threads, estimate, nth_prime, prime_tuples_in_progression};
use primekit::{next_prime_u64, prev_prime_u64, primes, primes_in_progression};
use primekit::{nth_prime_on_threads, prime_tuples};
use primekit_fuzz::input::Input;
use primekit_fuzz::int::Int;
use primekit_fuzz::oracle::wide::{self, ZERO, one};
use primekit_fuzz::oracle::{sieve, word};
use primekit_fuzz::shapes;
use std::collections::VecDeque;
use std::ops::{Bound::Excluded, ControlFlow};

pub fn run(input: &mut Input) {
    match input.below(10) {
        0 => progression::<u32>(input),
        1 | 2 => progression::<u64>(input),
        3 => progression::<u128>(input),
        4 => progression::<U<4>>(input),
        5 if input.rarely(8) => long_count(input),
        6 if input.rarely(24) => up_to_a_product_of_large_primes(input),
        _ => interval(input),
    }
}

/// A bound of up to `bits` bits, often on or next to a number at which a sieve must get it right.
fn bound(input: &mut Input, bits: u64) -> u64 {
    let n = match input.below(6) {
        0..3 => shapes::word_prime(input, (bits / 2).max(2)).pow(2),
        3 => shapes::word_prime(input, (bits / 3).max(2)).pow(3),
        4 => shapes::word_prime(input, bits),
        _ => input.limb() >> (64 - bits),
    };
    n.saturating_add_signed(input.pick(&[0, 0, 0, -1, 1])).min((1 << bits) - 1)
}

/// Consecutive numbers, sometimes enough for the segmented sieve, which asks more at a height.
fn interval(input: &mut Input) {
    let is_long = input.rarely(8);
    let most = if input.rarely(8) { sieve::MAX_BITS } else { 32 };
    let bits = input.within(4..=most);
    let end = bound(input, bits);
    let len = match is_long {
        true if input.rarely(200) => input.below(30_000_000),
        true => input.below(100_000 + end.isqrt()),
        false => input.scaled(13),
    };
    let (low, high) = match input.one_in(4) {
        true => (end, (end + len).min((1 << sieve::MAX_BITS) - 1)),
        false => (end.saturating_sub(len), end),
    };
    let expected = sieve::primes(low, high);
    assert_eq!(count_primes(low..=high), expected.len() as u64, "{low}..={high}");
    let inside = expected.iter().filter(|&&p| low < p && p < high).count();
    assert_eq!(primes((Excluded(low), Excluded(high))).count(), inside, "{low}..{high}");
    read_from_both_ends(input, primes(low..=high), expected.iter().copied().collect());

    let modulus = if input.one_in(2) { 1 } else { 1 + input.scaled(8) };
    let (residue, offsets) = (input.below(modulus), offsets(input));
    let starts_tuple = |p: &u64| offsets.iter().all(|o| expected.binary_search(&(p + o)).is_ok());
    if input.rarely(4) {
        let firsts = expected.iter().copied().filter(starts_tuple);
        assert!(
            prime_tuples(low..=high, &offsets).unwrap().eq(firsts),
            "{low}..={high} {offsets:?}"
        );
    }
    let firsts = expected.iter().copied().filter(|p| p % modulus == residue).filter(starts_tuple);
    let found = prime_tuples_in_progression(low..=high, &offsets, &residue, &modulus).unwrap();
    read_from_both_ends(input, found, firsts.collect());
}

/// Those of a short tuple: mostly even, and now and then far apart.
fn offsets(input: &mut Input) -> Vec<u64> {
    let mut offsets = vec![0];
    for _ in 0..input.pick(&[1, 1, 0, 2, 3, 4]) {
        let most = if input.rarely(8) { 16 } else { 4 };
        let gap = 2 * (1 + input.scaled(most)) - u64::from(input.rarely(16));
        offsets.push(offsets[offsets.len() - 1] + gap);
    }
    offsets
}

/// Only a prime that is too large to keep strikes the last number of this range.
fn up_to_a_product_of_large_primes(input: &mut Input) {
    let [p, q] = [(); 2].map(|()| word::prime_up_to((1 << 20) + input.below(1 << 18)));
    let (low, high) = (p * q - input.below(4 << 20), p * q);
    assert_eq!(primes(low..=high).count(), sieve::primes(low, high).len(), "{low}..={high}");
}

/// Long enough for the counting formula.
fn long_count(input: &mut Input) {
    let most = if input.rarely(32) { 36 } else { 30 };
    let bits = input.within(23..=most);
    let high = bound(input, bits);
    let low = bound(input, 1 + u64::from(high.max(8).ilog2())).min(high) >> input.below(12);
    let all = sieve::count_up_to(high);
    let expected = all - sieve::count_up_to(low.saturating_sub(1));
    assert_eq!(count_primes(low..=high), expected, "{low}..={high}");
    let on_threads = count_primes_on_threads(low..=high, 2, |_, _| ControlFlow::Continue(()));
    assert_eq!(on_threads, Ok(expected), "{low}..={high}");

    assert!(estimate::prime_count_bounds(high).contains(&all), "up to {high}");
    // The estimate has about half its digits right.
    assert!(estimate::prime_count(high).abs_diff(all) <= all.isqrt(), "up to {high}");
    let last = (high >= 2).then(|| word::prime_up_to(high));
    assert_eq!(nth_prime(all), last, "prime {all}");
    assert_eq!(nth_prime_on_threads(all, 2, |_, _| ControlFlow::Continue(())), Ok(last), "{all}");
    let is_within =
        estimate::nth_prime_bounds(all).zip(last).map(|(bounds, p)| bounds.contains(&p));
    assert_eq!(is_within, last.map(|_| true), "prime {all}");
}

/// Small values and both ends of the type come often.
fn value<T: Int>(input: &mut Input) -> BigUint {
    let bits = input.within(1..=T::WIDTH);
    let value = input.wide(bits);
    if input.one_in(3) { (one() << T::WIDTH) - 1u8 - value } else { value }
}

fn progression<T: Int>(input: &mut Input) {
    let (mut low, residue) = (value::<T>(input), value::<T>(input));
    let modulus = if input.one_in(2) { one() } else { value::<T>(input) >> input.below(T::WIDTH) };
    let steps = if input.rarely(16) { input.scaled(14) } else { input.scaled(8) };
    if input.one_in(4) {
        let hard = shapes::any_word(input, T::WIDTH.min(64));
        low = hard.saturating_sub(input.below(steps + 1)).into();
    }
    let high = (&low + &modulus * steps).min((one() << T::WIDTH) - 1u8);
    let members: Vec<BigUint> = if modulus == ZERO {
        vec![residue.clone()]
    } else {
        let first = &low - &low % &modulus + &residue % &modulus;
        (0..=steps + 1).map(|k| &first + &modulus * k).collect()
    };
    // `words` and `primality` hold this test to account, and it is quicker than the oracle's.
    let members = members.iter().filter(|&n| (&low..=&high).contains(&n)).map(T::of);
    let expected: VecDeque<T> = members.filter(is_probable_prime).collect();

    let range = T::of(&low)..=T::of(&high);
    if modulus == one() {
        assert_eq!(count_primes(range.clone()), expected.len() as u64, "{range:?}");
        neighbours(range.start());
    }
    let found = primes_in_progression(range.clone(), &T::of(&residue), &T::of(&modulus));
    read_from_both_ends(input, found, expected.clone());

    let offsets = offsets(input);
    let is_member = |n: BigUint| n <= high && is_probable_prime(&T::of(&n));
    let firsts = expected.into_iter().filter(|p| offsets.iter().all(|&o| is_member(p.big() + o)));
    let found = prime_tuples_in_progression(range, &offsets, &T::of(&residue), &T::of(&modulus));
    read_from_both_ends(input, found.unwrap(), firsts.collect());
}

fn neighbours<T: Int>(n: &T) {
    let walk = |step: fn(&BigUint) -> Option<BigUint>| {
        let values = std::iter::successors(step(&n.big()), step).map_while(|n| T::fitting(&n));
        values.filter(is_probable_prime).find(|p| wide::seems_prime(&p.big()))
    };
    assert_eq!(next_prime(n), walk(|n| Some(n + 1u8)), "after {n}");
    assert_eq!(prev_prime(n), walk(|n| (*n != ZERO).then(|| n - 1u8)), "before {n}");
    if let Some(n @ 2..) = u64::fitting(&n.big()).filter(|&n| n < u64::MAX) {
        assert_eq!([prev_prime(&(n + 1)), prev_prime_u64(n + 1)], [Some(word::prime_up_to(n)); 2]);
        assert_eq!(next_prime_u64(n), (n + 1..=u64::MAX).find(|&n| word::is_prime(n)), "after {n}");
    }
}

/// Reads in runs from one end or the other, and then takes the rest at once.
fn read_from_both_ends<T: Int>(
    input: &mut Input,
    mut found: impl DoubleEndedIterator<Item = T>,
    mut expected: VecDeque<T>,
) {
    for _ in 0..input.below(6) {
        let from_top = input.one_in(2);
        for _ in 0..(expected.len() + 2) >> input.below(4) {
            match from_top {
                true => assert_eq!(found.next_back(), expected.pop_back()),
                false => assert_eq!(found.next(), expected.pop_front()),
            }
        }
    }
    match input.below(3) {
        0 => assert_eq!(found.count(), expected.len()),
        1 => assert_eq!(found.last(), expected.pop_back()),
        _ => {
            found.for_each(|p| assert_eq!(Some(p), expected.pop_front()));
            assert_eq!(expected.front(), None);
        }
    }
}

#[cfg(not(test))]
libfuzzer_sys::fuzz_target!(|bytes| primekit_fuzz::fuzz(bytes, run));
