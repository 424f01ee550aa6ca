//! Jacobi sums, and the ring in which their powers are taken.

use super::{conductors, orders, units};
use crate::proofs::prove::aprcl::Int;
use crate::proofs::prove::aprcl::cyclotomic::{Cyclotomic, Quotient};
use crate::proofs::prove::aprcl::jacobi_sums::{Logarithms, RootSum};
use crate::proofs::prove::aprcl::order::{MAX_DEGREE, Order};
use crate::proofs::prove::aprcl::sums::{Job, Sums, Unit};
use crate::watch::Watch;
use alloc::{format, vec, vec::Vec};
use num_bigint::BigInt;

/// The remainder by the cyclotomic polynomial, by long division.
fn reduced(mut terms: Vec<BigInt>, order: Order) -> Vec<BigInt> {
    while terms.len() > order.degree() {
        let top = terms.pop().unwrap();
        let start = terms.len() - order.degree();
        terms[start..].iter_mut().step_by(order.m / order.p).for_each(|term| *term -= &top);
    }
    terms
}

fn value(sum: &RootSum, order: Order) -> Vec<BigInt> {
    reduced(sum.0.iter().map(|&count| count.into()).collect(), order)
}

#[test]
fn a_jacobi_sum_times_its_complex_conjugate_is_q() {
    for order @ Order { p, m } in orders().filter(|order| order.m > 2) {
        let shapes = [(1, 1), (2, 1), (3, m as u32 / 8)];
        for q in conductors(order).take(4) {
            for &(a, step) in &shapes[..if p == 2 && m >= 8 { 3 } else { 1 }] {
                let sum = Logarithms::new(q).jacobi_sum(m, a, step);
                let norm = value(&sum.times(&sum.conjugate(m - 1)), order);
                assert_eq!(norm, value(&RootSum::term(m, q.into(), 0), order), "{q}, {m}, {a}");
            }
        }
    }
}

/// The norm leaves a root of unity free. These fix it (Ireland and Rosen, 8.3.4 and 9.9.4).
#[test]
fn cubic_and_quartic_jacobi_sums_are_primary() {
    let coefficients = |q, order: Order| {
        let sum = value(&Logarithms::new(q).jacobi_sum(order.m, 1, 1), order);
        [0, 1].map(|i| i64::try_from(&sum[i]).unwrap())
    };
    let (three, four) = (Order { p: 3, m: 3 }, Order { p: 2, m: 4 });
    for q in conductors(three).take(30) {
        assert_eq!(coefficients(q, three).map(|c| c.rem_euclid(3)), [2, 0], "{q}");
    }
    for q in conductors(four).take(30) {
        let [a, b] = coefficients(q, four);
        assert_eq!([a, b].map(|c| c.rem_euclid(4)), [3, 2], "{q}");
    }
}

#[test]
fn no_order_is_above_the_degree_that_the_lanes_allow_for() {
    assert_eq!(orders().map(Order::degree).max(), Some(MAX_DEGREE as usize));
}

struct Power<'a>(&'a Int, &'a Quotient, &'a [RootSum], u64, &'a mut Vec<Vec<Int>>);

impl Job for Power<'_> {
    type Output = ();

    fn run<S: Sums>(self, sums: S) {
        let Self(n, quotient, bases, exponent, out) = self;
        let mut ring = Cyclotomic::new(n, quotient, sums);
        let base = ring.element(bases.iter().cloned());
        let power = ring.pow(base, &exponent.into(), 0, &mut Watch::none()).unwrap();
        *out = ring.coefficients(&power, bases.len());
    }
}

fn big(value: &Int) -> BigInt {
    format!("{value}").parse().unwrap()
}

fn schoolbook_power(base: &[BigInt], exponent: u64, order: Order, n: &BigInt) -> Vec<BigInt> {
    let times = |a: &[BigInt], b: &[BigInt]| {
        let mut product = vec![BigInt::ZERO; 2 * a.len()];
        for (i, a) in a.iter().enumerate() {
            b.iter().enumerate().for_each(|(j, b)| product[i + j] += a * b);
        }
        reduced(product, order).into_iter().map(|c| (c % n + n) % n).collect::<Vec<_>>()
    };
    (0..exponent.ilog2()).rev().fold(base.to_vec(), |power, place| {
        let square = times(&power, &power);
        if exponent >> place & 1 == 1 { times(&square, base) } else { square }
    })
}

/// The lengths are the last before a unit takes one more digit or a narrower one.
#[test]
fn powers_agree_with_schoolbook_arithmetic_on_every_unit() {
    for bits in [2, 20, 44, 64, 96, 128, 300, 512, 1234, 1240, 4096] {
        let n = Int::MAX >> (4096 - bits);
        for order in orders().filter(|order| bits < 1000 || [2, 17, 25, 32].contains(&order.m)) {
            let count = |lane, h| 0x9e37_79b9_7f4a_7c15u64.wrapping_pow(lane + h * h) >> 1;
            let base = |lane| RootSum((0..order.m as u32).map(|h| count(lane, h)).collect());
            let (bases, exponent) = ((0..8).map(base).collect::<Vec<_>>(), 0x2c7);
            let power = |base| schoolbook_power(&value(base, order), exponent, order, &big(&n));
            let expected: Vec<_> = bases.iter().map(power).collect();
            for unit in units() {
                let (quotient, mut powers) = (Quotient::whole(&n, order), Vec::new());
                unit.run(&n, Power(&n, &quotient, &bases[..unit.lanes()], exponent, &mut powers));
                let powers: Vec<Vec<_>> =
                    powers.iter().map(|x| x.iter().map(big).collect()).collect();
                assert_eq!(powers, expected[..unit.lanes()], "{bits} bits, {order:?}, {unit:?}");
            }
        }
    }
}

#[test]
fn only_roots_of_unity_have_a_logarithm() {
    let n = Int::from(1_000_003);
    let wrap = |c: &BigInt| Int::from(u64::try_from((c + 1_000_003) % 1_000_003).unwrap());
    for order in orders() {
        let quotient = Quotient::whole(&n, order);
        for h in 0..order.m {
            let root: Vec<_> =
                value(&RootSum::term(order.m, 1, h), order).iter().map(wrap).collect();
            assert_eq!(quotient.logarithm(&root), Some(h));
            for i in 0..root.len() {
                let mut near = root.clone();
                near[i] = (near[i] + Int::from(3)) % n;
                assert_eq!(quotient.logarithm(&near), None);
            }
            let negated: Vec<_> = root.iter().map(|&c| (n - c) % n).collect();
            assert_eq!(quotient.logarithm(&negated).is_some(), order.p == 2);
        }
    }
}

/// Mod a composite, a root of unity can be 1 mod one factor, and such a z must not be taken.
#[test]
fn the_cyclotomic_polynomial_vanishes_in_every_quotient_even_mod_a_composite() {
    let mut lowered = 0;
    for order @ Order { p, m } in orders().filter(|order| (3..10).contains(&order.m)) {
        let polynomial = [RootSum((0..m).map(|h| u64::from(h % (m / p) == 0)).collect())];
        for n in (1..200).map(|k| Int::from(2 * k * p as u64 + 1)) {
            let (quotient, mut value) = (Quotient::smallest(&n, order), Vec::new());
            Unit::quickest(n.bits()).run(&n, Power(&n, &quotient, &polynomial, 1, &mut value));
            assert_eq!(value, [vec![Int::ZERO; quotient.degree]], "{n}, {m}");
            lowered += u32::from(quotient.degree < order.degree());
        }
    }
    assert!(lowered > 100);
}
