//! Sweeps over all small steps: none proves a composite, and the true ones are all accepted.

use crate::common::is_prime_by_division as is_prime;
use crate::{block, read};

fn verifies(step: String) -> bool {
    read(&block(&step)).verify().is_ok()
}

fn prime_factors(n: u64) -> impl Iterator<Item = u64> {
    (2..=n).filter(move |&q| n % q == 0 && is_prime(q))
}

#[test]
fn pratt_and_bls5_steps_exist_for_exactly_the_primes() {
    for n in (3..260).step_by(2) {
        let list = |skip| -> String {
            let factors = (1..).zip(prime_factors(n - 1).skip(skip));
            factors.map(|(i, q)| format!(" Q[{i}] {q}")).collect()
        };
        let lucas = (0..n).any(|a| verifies(format!("Lucas N {n}{} A {a}", list(0))));
        assert_eq!(lucas, is_prime(n), "{n}");
        let factors: Vec<_> = prime_factors(n - 1).collect();
        assert_eq!(read(&format!("[{n}, {factors:?}]")).verify().is_ok(), is_prime(n), "{n}");
    }
}

#[test]
fn no_step_on_a_factor_of_n_minus_or_plus_one_proves_a_composite() {
    for n in (4..360).filter(|&n| !is_prime(n)) {
        for a in 0..n {
            assert!(!verifies(format!("BLS5 N {n} A[0] {a}")), "{n} {a}");
        }
        for (q, a) in prime_factors(n - 1).flat_map(|q| (0..n).map(move |a| (q, a))) {
            assert!(!verifies(format!("Pocklington N {n} Q {q} A {a}")), "{n} {q} {a}");
            assert!(!verifies(format!("BLS3 N {n} Q {q} A {a}")), "{n} {q} {a}");
        }
        for (q, k) in prime_factors(n + 1).flat_map(|q| (0..200).map(move |k| (q, k))) {
            let (lp, lq) = (k % 8, k / 8 - 12);
            assert!(!verifies(format!("BLS15 N {n} Q {q} LP {lp} LQ {lq}")), "{n} {q} {lp} {lq}");
        }
    }
}

/// The orders m in Hasse's interval, each with a prime factor that is large enough.
fn orders(n: u64) -> Vec<(u64, u64)> {
    let (width, bound) = ((4 * n).isqrt(), ((n as f64).powf(0.25) + 1.0).powi(2));
    let splits =
        (n + 1 - width..=n + 1 + width).flat_map(|m| prime_factors(m).map(move |q| (m, q)));
    splits.filter(|&(_, q)| q as f64 > bound && q < n).collect()
}

fn curve_verifies(n: u64, (m, q): (u64, u64), [a, x, y]: [u64; 3]) -> bool {
    let text = format!("[[{n}, {}, {}, {a}, [{x}, {y}]]]", (n + 1) as i64 - m as i64, m / q);
    read(&text).verify().is_ok()
}

#[test]
fn no_curve_proves_a_small_composite() {
    for n in [25, 35, 49, 55, 77, 125, 143, 385] {
        for order in orders(n) {
            for k in 0..n.pow(2).min(1500) {
                assert!(!curve_verifies(n, order, [k % n, k % 7, k / n + k % 11]), "{n} {k}");
            }
        }
    }
}

/// The order of a point mod the prime p, by adding it up with the chord and tangent rules.
fn order_of_point(p: u64, [a, x0, y0]: [u64; 3]) -> u64 {
    let divide = |top: u64, bottom: u64| (0..p).find(|k| k * bottom % p == top % p).unwrap();
    let (mut x, mut y, mut order) = (x0, y0, 2);
    while x != x0 || (y + y0) % p != 0 {
        let slope =
            if x == x0 { divide(3 * x * x + a, 2 * y) } else { divide(y + p - y0, x + p - x0) };
        x = (slope * slope + 2 * p - x - x0) % p;
        (y, order) = ((slope * (x0 + p - x) + p - y0) % p, order + 1);
    }
    order
}

#[test]
fn mod_a_prime_a_curve_is_accepted_exactly_when_the_order_is_as_claimed() {
    let mut accepted = 0;
    for p in [23, 61, 101] {
        let orders = orders(p);
        for point @ [a, x, y] in (0..p * 12).map(|k| [k / 12, k % 3, k % 12 / 3]) {
            let b = (y * y + p * p - x * x * x - a * x) % p;
            let is_singular = (4 * a * a * a + 27 * b * b) % p == 0;
            let order = if is_singular { 1 } else { order_of_point(p, point) };
            for &(m, q) in &orders {
                let expected = m % order == 0 && (m / q) % order != 0;
                assert_eq!(curve_verifies(p, (m, q), point), expected, "{p} {m} {q} {point:?}");
                accepted += u32::from(expected);
            }
        }
    }
    assert!(accepted > 300, "{accepted}");
}
