//! Definitions, computed the slow way with nothing from the library.

use num_integer::Integer;
use primekit::explain::Criterion;

pub const CRITERIA: [Criterion; 3] = [Criterion::Fermat, Criterion::Euler, Criterion::Strong];

pub fn pow(base: u64, exponent: u64, n: u64) -> u64 {
    let times = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(n)) as u64;
    match exponent {
        0 => 1 % n,
        _ => {
            times(pow(times(base, base), exponent / 2, n), if exponent.is_odd() { base } else { 1 })
        }
    }
}

pub fn units(n: u64) -> Vec<u64> {
    (0..n).filter(|a| a.gcd(&n) == 1).collect()
}

pub fn order(a: u64, n: u64) -> u64 {
    let powers = std::iter::successors(Some(a % n), |x| Some(x * a % n));
    powers.take_while(|&x| x != 1 % n).count() as u64 + 1
}

/// The product of Euler's criterion over the primes of `n`.
pub fn jacobi(a: u64, n: u64) -> i8 {
    let Some(p) = (3..=n).find(|p| n % p == 0) else { return 1 };
    let power = pow(a, p / 2, p);
    jacobi(a, n / p) * if power > 1 { -1 } else { power as i8 }
}

pub fn chain(a: u64, n: u64) -> Vec<u64> {
    (0..=(n - 1).trailing_zeros()).rev().map(|r| pow(a, (n - 1) >> r, n)).collect()
}

pub fn passes(a: u64, n: u64, criterion: Criterion) -> bool {
    match criterion {
        Criterion::Fermat => pow(a, n - 1, n) == 1,
        _ if n.is_even() => false,
        Criterion::Euler => [(1, 1), (-1, n - 1)].contains(&(jacobi(a, n), pow(a, n / 2, n))),
        _ => {
            let chain = chain(a, n);
            chain[0] == 1 || chain[..chain.len() - 1].contains(&(n - 1))
        }
    }
}
