//! Proven answers for every `u64`, with no published base set behind them.
//!
//! A factor or a witness shows a composite. Trial division shows a small prime, and Pocklington's
//! theorem shows a large one from smaller primes.

use num_integer::gcd;
use std::sync::LazyLock;

/// The primes below 2^16.
pub static SMALL_PRIMES: LazyLock<Vec<u32>> = LazyLock::new(|| {
    (2..1 << 16).filter(|n: &u32| (2..=n.isqrt()).all(|d| !n.is_multiple_of(d))).collect()
});

/// From here up a proof is quicker than trial division.
const DIVIDED_BELOW: u64 = 1 << 24;

pub fn mul(a: u64, b: u64, n: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(n)) as u64
}

pub fn pow(mut base: u64, mut exponent: u64, n: u64) -> u64 {
    let mut power = 1 % n;
    while exponent > 0 {
        if exponent % 2 == 1 {
            power = mul(power, base, n);
        }
        (base, exponent) = (mul(base, base, n), exponent / 2);
    }
    power
}

pub fn is_prime_by_division(n: u32) -> bool {
    let root = n.isqrt();
    // Sixteen to a comparison, since the fuzzer traces each one.
    let least = |primes: &[u32]| primes.iter().map(|&p| n % p.max(1)).fold(1, u32::min);
    let divisors = &SMALL_PRIMES[..SMALL_PRIMES.partition_point(|&p| p <= root)];
    n > 1 && divisors.chunks(16).all(|primes| least(primes) > 0)
}

/// Whether `base` shows that the odd `n` above 1 is composite.
pub fn is_witness(base: u64, n: u64) -> bool {
    let twos = (n - 1).trailing_zeros();
    let start = pow(base, (n - 1) >> twos, n);
    let mut squares = std::iter::successors(Some(start), |&x| Some(mul(x, x, n)));
    !base.is_multiple_of(n) && start != 1 && !(0..twos).any(|_| squares.next() == Some(n - 1))
}

/// `false` is proven, and `true` only makes `n` worth a closer look.
pub fn may_be_prime(n: u64) -> bool {
    let is_rough = [2, 3, 5, 7, 11, 13, 17, 19, 23].iter().all(|&p| n == p || !n.is_multiple_of(p));
    n > 1 && is_rough && (n == 2 || !is_witness(2, n))
}

pub fn is_prime(n: u64) -> bool {
    if n < DIVIDED_BELOW {
        return is_prime_by_division(n as u32);
    }
    may_be_prime(n) && !is_witness(3, n) && pocklington(n, &factors_past(n - 1, n.isqrt()))
}

/// Decides the odd `n` from primes whose powers in n - 1 multiply to more than its square root.
///
/// If each q has a base with a^(n-1) = 1 and a^((n-1)/q) - 1 coprime to n, every prime factor of n
/// is 1 mod that product. Whatever breaks off the search for a base shows n composite.
pub fn pocklington(n: u64, primes: &[u64]) -> bool {
    let has_base = |&q: &u64| {
        (2..).find_map(|base| match pow(base, (n - 1) / q, n) {
            1 => is_witness(base, n).then_some(false),
            power => Some(pow(power, q, n) == 1 && gcd(power - 1, n) == 1),
        })
    };
    primes.iter().all(|q| has_base(q) == Some(true))
}

/// The prime factors of `n`, which is not 0, with repeats and in order.
pub fn factors(n: u64) -> Vec<u64> {
    let mut primes = factors_past(n, u64::MAX);
    primes.sort_unstable();
    primes
}

/// Prime factors of `n` that multiply to more than `enough`, or else to `n`.
fn factors_past(n: u64, enough: u64) -> Vec<u64> {
    let (mut primes, mut rest) = (Vec::new(), n);
    for p in SMALL_PRIMES[..100].iter().map(|&p| u64::from(p)) {
        while rest.is_multiple_of(p) {
            primes.push(p);
            rest /= p;
        }
    }
    while rest > 1 && n / rest <= enough {
        let mut p = rest;
        while !is_prime(p) {
            p = proper_divisor(p);
        }
        primes.push(p);
        rest /= p;
    }
    primes
}

/// Pollard's rho with Floyd's cycle finding, for a composite.
fn proper_divisor(n: u64) -> u64 {
    if n.isqrt().pow(2) == n {
        return n.isqrt();
    }
    let walk = |constant: u64| {
        let step = |x: u64| ((u128::from(x).pow(2) + u128::from(constant)) % u128::from(n)) as u64;
        let (mut slow, mut fast) = (2, 2);
        loop {
            let mut product = 1;
            for _ in 0..if constant == 1 { 32 } else { 1 } {
                (slow, fast) = (step(slow), step(step(fast)));
                product = mul(product, slow.abs_diff(fast), n);
            }
            match gcd(product, n) {
                1 => {}
                divisor => return divisor,
            }
        }
    };
    (1..).map(walk).find(|&divisor| divisor != n).unwrap()
}

/// The greatest prime up to `n`, or else 2.
pub fn prime_up_to(n: u64) -> u64 {
    (2..=n).rev().find(|&n| is_prime(n)).unwrap_or(2)
}
