//! Trial division.

use crate::primality::trial::{GROUPS, INVERSES, LARGEST, ODD_PRIMES, group_divisors};
use crate::primality::word::trial::Reciprocals;
use crate::toolbox::sieve::SmallPrimes;
use crate::uint::Integer;
use crate::uint::limbs::{self, Divisor, arrays, word};

/// How far trial division goes on a number of this length. Each factor that is left for the search
/// costs a primality test of the rest, and going this far costs a fraction of one.
const fn trial_bound(bits: u32) -> u64 {
    (bits as u64).pow(2) / 128
}

/// What is left of trial division is prime, or 1, if it is below this.
pub(super) const PRIME_BELOW: u64 = (LARGEST as u64 + 2).pow(2);

/// No prime of what is left is below 2 to this power.
pub(super) const TRIED_BITS: u32 = LARGEST.ilog2();

/// Divides the small primes out of a non-zero `n`, reports each in rising order with its exponent,
/// and returns the rest: a prime, or a number with no factor up to [`LARGEST`].
#[inline(always)]
pub(super) fn divide<T: Integer>(n: &T, mut found: impl FnMut(u64, u32)) -> T {
    let twos = n.trailing_zeros();
    if twos > 0 {
        found(2, twos);
    }
    let mut n = *n >> twos;
    match n.try_cast() {
        Some(word @ ..=0xffff_ffff) => return T::small(divide_word::<2>(word, found)),
        Some(word) => return T::small(divide_word::<4>(word, found)),
        None => n.with_limbs_mut(|limbs| divide_limbs(limbs, &mut found)),
    }
    n
}

/// The same for an odd `n` of up to `DIGITS` 16-bit digits.
#[inline(always)]
fn divide_word<const DIGITS: usize>(mut n: u64, mut found: impl FnMut(u64, u32)) -> u64 {
    let tables = arrays::<_, STRIDE>(&ODD_PRIMES).zip(arrays::<_, STRIDE>(&INVERSES));
    for (stride, (primes, inverses)) in RECIPROCALS.iter().zip(tables) {
        if n < u64::from(primes[0]).pow(2) {
            break;
        }
        let mut divisors = divisors::<DIGITS>(stride, n);
        while divisors != 0 {
            let i = divisors.trailing_zeros() as usize % STRIDE;
            let (p, mut exponent) = (u64::from(primes[i]), 1);
            n = n.wrapping_mul(inverses[i]);
            while word::mul(n.wrapping_mul(inverses[i]), p).1 == 0 {
                (n, exponent) = (n.wrapping_mul(inverses[i]), exponent + 1);
            }
            found(p, exponent);
            divisors &= divisors - 1;
        }
    }
    n
}

/// How many primes share one branch, on a word: few divide, so most strides are skipped whole.
const STRIDE: usize = 32;
const STRIDES: usize = ODD_PRIMES.len() / STRIDE;
const _: () = assert!(ODD_PRIMES.len() % STRIDE == 0);

type Stride = Reciprocals<5, STRIDE>;

static RECIPROCALS: [Stride; STRIDES] = {
    let (mut strides, mut i) = ([const { Stride::from_odd_prime(0) }; STRIDES], 1);
    while i < STRIDES {
        strides[i] = Stride::from_odd_prime(i * STRIDE);
        i += 1;
    }
    strides
};

/// The primes of `stride` that divide `n`, as a bit each. By way of bytes, it runs in vector lanes.
#[inline(always)]
fn divisors<const DIGITS: usize>(stride: &Stride, n: u64) -> u32 {
    let mut bytes = [0u8; STRIDE];
    for (lane, byte) in bytes.iter_mut().enumerate() {
        *byte = stride.any_divides::<DIGITS>(n.into(), lane..lane + 1).into();
    }
    // The product takes the low bit of byte i to bit 56 + i.
    let bits = |eight| u64::from_le_bytes(eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    arrays(&bytes).rev().fold(0, |set, &eight| set << 8 | bits(eight) as u32)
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_stride_finds_just_the_primes_that_divide() {
        for (stride, primes) in RECIPROCALS.iter().zip(ODD_PRIMES.chunks(STRIDE)) {
            let divides = |n: u64, lane: usize| u32::from(n % u64::from(primes[lane]) == 0);
            let expected = |n| (0..STRIDE).map(|lane| divides(n, lane) << lane).sum::<u32>();
            let patterns = [u64::MAX, 0xffff_0000_ffff_0000, 0x9e37_79b9_7f4a_7c15];
            let values = (0..48).flat_map(|shift| patterns.map(|pattern| pattern >> shift));
            let multiples = values.flat_map(|n| primes.iter().map(move |&p| n - n % u64::from(p)));
            for n in multiples.flat_map(|n| [n - 1, n, n.saturating_add(1)]) {
                assert_eq!(divisors::<4>(stride, n), expected(n), "{n}");
                assert!(n >> 32 > 0 || divisors::<2>(stride, n) == expected(n), "{n}");
            }
        }
    }
}
