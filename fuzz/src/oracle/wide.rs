//! The definitions of the tests, on num-bigint.

use super::word::{self, SMALL_PRIMES};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

pub const ZERO: BigUint = BigUint::ZERO;

pub fn one() -> BigUint {
    1u8.into()
}

pub fn is_proper_factor(factor: &BigUint, n: &BigUint) -> bool {
    factor.bits() > 1 && factor < n && n.is_multiple_of(factor)
}

/// `value` mod `n`, from 0 up.
pub fn reduced(value: impl Into<BigInt>, n: &BigUint) -> BigUint {
    value.into().mod_floor(&n.clone().into()).into_parts().1
}

/// For short exponents this is quicker than `modpow`, which first prepares a table.
pub fn pow(base: &BigUint, exponent: &BigUint, n: &BigUint) -> BigUint {
    if exponent.bits() > 48 {
        return base.modpow(exponent, n);
    }
    (0..exponent.bits()).rev().fold(one() % n, |power, place| {
        let square = &power * &power % n;
        if exponent.bit(place) { square * base % n } else { square }
    })
}

/// a^d, a^2d and so on to a^(n-1), where n - 1 = d * 2^s and d is odd. `n` is above 1.
pub fn chain(base: &BigUint, n: &BigUint) -> Vec<BigUint> {
    let twos = (n - 1u8).trailing_zeros().unwrap();
    let start = pow(base, &((n - 1u8) >> twos), n);
    std::iter::successors(Some(start), |x| Some(x * x % n)).take(twos as usize + 1).collect()
}

/// Whether `base` shows that the odd `n` above 1 is composite.
pub fn is_witness(base: &BigUint, n: &BigUint) -> bool {
    let chain = chain(base, n);
    !base.is_multiple_of(n) && chain[0] != one() && !chain[..chain.len() - 1].contains(&(n - 1u8))
}

/// The Jacobi symbol (a/n) for an odd `n`, by reciprocity.
pub fn jacobi(a: &BigUint, n: &BigUint) -> i8 {
    let eighth = |x: &BigUint| x.iter_u32_digits().next().unwrap_or(0) % 8;
    let (mut a, mut n, mut symbol) = (a % n, n.clone(), 1);
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        let for_two = twos % 2 == 1 && matches!(eighth(&n), 3 | 5);
        if for_two != (eighth(&a) % 4 == 3 && eighth(&n) % 4 == 3) {
            symbol = -symbol;
        }
        (a, n) = (&n % &a, a);
    }
    if n == one() { symbol } else { 0 }
}

/// The Jacobi symbol, with (a/2) = (2/a) for an odd a, and (a/0) = 1 only for 1 and -1.
pub fn kronecker(a: impl Into<BigInt>, n: &BigUint) -> i8 {
    let a = a.into();
    let Some(twos) = n.trailing_zeros() else { return (*a.magnitude() == one()).into() };
    let for_two = if a.is_odd() { jacobi(&2u8.into(), a.magnitude()) } else { 0 };
    for_two.pow(twos as u32) * jacobi(&reduced(a, &(n >> twos)), &(n >> twos))
}

/// The symbol of the discriminant P^2 - 4Q.
pub fn lucas_symbol(p: i64, q: i64, n: &BigUint) -> i8 {
    jacobi(&reduced(i128::from(p).pow(2) - 4 * i128::from(q), n), n)
}

/// U(k) and V(k) mod `n`, from x^k = U(k) x + c modulo x^2 - Px + Q, whose trace is V(k).
pub fn lucas_terms(p: i64, q: i64, k: &BigUint, n: &BigUint) -> (BigUint, BigUint) {
    let (p, minus_q) = (reduced(p, n), reduced(-i128::from(q), n));
    let (mut u, mut c) = (ZERO, one());
    for place in (0..k.bits()).rev() {
        let square = &u * &u;
        (u, c) = (&square * &p + &u * &c * 2u8, square * &minus_q + &c * &c);
        if k.bit(place) {
            (u, c) = (&u * &p + c, u * &minus_q);
        }
        (u, c) = (u % n, c % n);
    }
    let v = (&u * p + c * 2u8) % n;
    (u, v)
}

/// The strong Lucas test on the odd `n`, or with Q = 1 the extra strong one.
pub fn passes_lucas(p: i64, q: i64, n: &BigUint) -> bool {
    let twos = (n + 1u8).trailing_zeros().unwrap();
    let odd = (n + 1u8) >> twos;
    let (u, mut v) = lucas_terms(p, q, &odd, n);
    let mut passes = u == ZERO && (q != 1 || v == reduced(2, n) || v == reduced(-2, n));
    let mut q_power = pow(&reduced(q, n), &odd, n);
    for _ in 0..twos - u64::from(q == 1) {
        passes |= v == ZERO;
        (v, q_power) = ((&v * &v + (n - &q_power) * 2u8) % n, &q_power * &q_power % n);
    }
    passes
}

/// Whether the parameters show that the odd `n` above 1 is composite.
pub fn is_lucas_witness(p: i64, q: i64, n: &BigUint) -> bool {
    lucas_symbol(p, q, n) == -1 && reduced(q, n).gcd(n) == one() && !passes_lucas(p, q, n)
}

/// Whether a value of over 64 bits has no small factor.
pub fn is_rough(n: &BigUint) -> bool {
    let remainder = |p: u32| {
        let digits = n.iter_u32_digits().rev();
        digits.fold(0, |rest: u64, digit| (rest << 32 | u64::from(digit)) % u64::from(p))
    };
    SMALL_PRIMES.iter().take(n.bits() as usize).all(|&p| remainder(p) != 0)
}

/// `false` is proven, and so is `true` below 2^64. Above, it is probable: the oracle cannot prove
/// a wide prime that it has not built.
pub fn seems_prime(n: &BigUint) -> bool {
    match n.try_into() {
        Ok(n) => word::is_prime(n),
        Err(_) => is_rough(n) && !is_witness(&3u8.into(), n) && passes_any_lucas(n),
    }
}

fn passes_any_lucas(n: &BigUint) -> bool {
    let fitting = || (2..).find(|&q| lucas_symbol(1, q, n) == -1).unwrap();
    n.sqrt().pow(2) != *n && passes_lucas(1, fitting(), n)
}

/// As [`word::pocklington`].
pub fn pocklington(n: &BigUint, primes: &[BigUint]) -> bool {
    let has_base = |q: &BigUint| {
        (2u32..).map(BigUint::from).find_map(|base| match pow(&base, &((n - 1u8) / q), n) {
            power if power == one() => is_witness(&base, n).then_some(false),
            power => Some(pow(&power, q, n) == one() && (power - 1u8).gcd(n) == one()),
        })
    };
    primes.iter().all(|q| has_base(q) == Some(true))
}
