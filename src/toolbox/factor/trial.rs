//! Trial division.

use crate::primality::trial::{GROUPS, INVERSES, LARGEST, ODD_PRIMES, group_divisors};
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
fn divide_word<const DIGITS: usize>(mut n: u64, mut found: impl FnMut(u64, u32)) -> u64 {
    for (stride, inverses) in STRIDES.iter().zip(arrays::<_, TRIAL_STRIDE>(&INVERSES)) {
        if n < stride.least_square.into() {
            break;
        }
        let mut divisors = stride.divisors::<DIGITS>(n);
        while divisors != 0 {
            let i = (divisors.trailing_zeros() as usize - 1) % TRIAL_STRIDE;
            let (p, mut exponent) = (u64::from(stride.primes[i]), 1);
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
const TRIAL_STRIDE: usize = 16;

/// A run of [`ODD_PRIMES`], with their inverses mod 2^16.
#[derive(Clone, Copy)]
struct Stride {
    primes: [u16; TRIAL_STRIDE],
    inverses: [u16; TRIAL_STRIDE],
    least_square: u32,
}

static STRIDES: [Stride; ODD_PRIMES.len() / TRIAL_STRIDE] = {
    let blank = Stride { primes: [0; TRIAL_STRIDE], inverses: [0; TRIAL_STRIDE], least_square: 0 };
    let (mut strides, mut i) = ([blank; ODD_PRIMES.len() / TRIAL_STRIDE], 0);
    while i < ODD_PRIMES.len() {
        let (stride, place) = (&mut strides[i / TRIAL_STRIDE], i % TRIAL_STRIDE);
        (stride.primes[place], stride.inverses[place]) = (ODD_PRIMES[i], INVERSES[i] as u16);
        stride.least_square = (stride.primes[0] as u32).pow(2);
        i += 1;
    }
    strides
};

impl Stride {
    /// The primes that divide an `n` of `DIGITS` 16-bit digits, as a bit each from bit 1 up.
    ///
    /// Dividing from the low end leaves no carry exactly if the division is exact. The products are
    /// so short that the compiler takes eight primes in each vector instruction.
    #[inline(always)]
    fn divisors<const DIGITS: usize>(&self, n: u64) -> u32 {
        let mut carries = [0u16; TRIAL_STRIDE];
        for place in 0..DIGITS {
            let digit = (n >> (16 * place)) as u16;
            for (i, carry) in carries.iter_mut().enumerate() {
                let quotient = digit.wrapping_sub(*carry).wrapping_mul(self.inverses[i]);
                let high = (u32::from(quotient) * u32::from(self.primes[i])) >> 16;
                *carry = high as u16 + u16::from(digit < *carry);
            }
        }
        // The compiler would treat a bit 0 apart from the others, and misalign every vector.
        (0..TRIAL_STRIDE).fold(0, |set, i| set | if carries[i] == 0 { 2 << i } else { 0 })
    }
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
