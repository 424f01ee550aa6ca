//! Trial division.

use crate::primality::trial::{GROUPS, INVERSES, LARGEST, ODD_PRIMES, group_divisors};
use crate::toolbox::factor::tuning::{TRIAL_STRIDE, trial_bound};
use crate::toolbox::sieve::SmallPrimes;
use crate::uint::Integer;
use crate::uint::limbs::{self, Divisor, arrays, word};

/// What is left of trial division is prime, or 1, if it is below this.
pub(super) const PRIME_BELOW: u64 = (LARGEST as u64 + 2).pow(2);

/// Divides the small primes out of a non-zero `n`, reports each in rising order with its exponent,
/// and returns the rest: a prime, or a number with no factor up to [`LARGEST`].
pub(super) fn divide<T: Integer>(n: &T, mut found: impl FnMut(u64, u32)) -> T {
    let twos = n.trailing_zeros();
    if twos > 0 {
        found(2, twos);
    }
    let mut n = *n >> twos;
    match n.try_cast() {
        Some(word) => return T::small(divide_word(word, found)),
        None => n.with_limbs_mut(|limbs| divide_limbs(limbs, &mut found)),
    }
    n
}

fn divide_word(mut n: u64, mut found: impl FnMut(u64, u32)) -> u64 {
    let quotient = |n: u64, p: u16, inverse: u64| {
        let quotient = n.wrapping_mul(inverse);
        (word::mul(quotient, p.into()).1 == 0).then_some(quotient)
    };
    let strides = arrays::<_, TRIAL_STRIDE>(&ODD_PRIMES).zip(arrays::<_, TRIAL_STRIDE>(&INVERSES));
    for (primes, inverses) in strides {
        if n < u64::from(primes[0]).pow(2) {
            break;
        }
        let mut divisors = (0..TRIAL_STRIDE).fold(0u32, |set, i| {
            set | u32::from(quotient(n, primes[i], inverses[i]).is_some()) << i
        });
        while divisors != 0 {
            let (i, mut exponent) = (divisors.trailing_zeros() as usize % TRIAL_STRIDE, 0);
            while let Some(smaller) = quotient(n, primes[i], inverses[i]) {
                (n, exponent) = (smaller, exponent + 1);
            }
            found(primes[i].into(), exponent);
            divisors &= divisors - 1;
        }
    }
    n
}

#[inline]
fn divide_limbs(n: &mut [u64], found: &mut dyn FnMut(u64, u32)) {
    let mut remove = |n: &mut [u64], p: u64| {
        let (divisor, mut exponent) = (Divisor::new(p), 0);
        while divisor.remainder(n) == 0 {
            divisor.divide(n);
            exponent += 1;
        }
        if exponent > 0 {
            found(p, exponent);
        }
    };
    let len = limbs::trim(n).len();
    let n = &mut n[..len];
    for (group, primes) in ODD_PRIMES.chunks(ODD_PRIMES.len() / GROUPS).enumerate() {
        if group_divisors(n, group) != 0 {
            primes.iter().for_each(|&p| remove(n, p.into()));
        }
    }
    let bound = |n: &[u64]| trial_bound(limbs::bits(n));
    if bound(n) > LARGEST.into() {
        for p in SmallPrimes::new(u64::from(LARGEST) + 1..=bound(n)) {
            if p > bound(n) {
                break;
            }
            remove(n, p);
        }
    }
}
