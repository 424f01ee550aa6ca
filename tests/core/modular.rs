//! `Montgomery`, and the rest of `Modulus`, against num-bigint.

use crate::arithmetic::{Skewed, holds};
use num_bigint::BigUint;
use primekit::{Modulus, Montgomery, Residue, U, Uint};
use std::collections::HashSet;

fn big<T: Uint>(value: T) -> BigUint {
    value.to_string().parse().unwrap()
}

/// Runs `$check` on three values in each primitive type, and at widths that take each kernel.
macro_rules! in_each_type {
    ($check:ident) => {
        fn words(n: Skewed<2>, a: Skewed<2>, b: Skewed<2>) {
            let values = [n, a, b].map(|x| x.0.to_u128().unwrap());
            $check(values.map(|x| x as u32));
            $check(values.map(|x| x as u64));
            $check(values);
        }
        fn wide<const N: usize>(n: Skewed<N>, a: Skewed<N>, b: Skewed<N>) {
            $check([n.0, a.0, b.0]);
        }
        holds(2_000, words as fn(_, _, _));
        holds(300, wide::<1> as fn(_, _, _));
        holds(300, wide::<2> as fn(_, _, _));
        holds(300, wide::<4> as fn(_, _, _));
        holds(100, wide::<7> as fn(_, _, _));
        holds(40, wide::<17> as fn(_, _, _));
    };
}

fn odd<T: Uint>(n: T) -> T {
    n | <T as primekit::generic::UintExt>::ONE
}

#[test]
fn a_modulus_negates_squares_and_inverts_as_the_oracle_does() {
    fn check<T: Uint>([n, a, _]: [T; 3]) {
        for modulus in [n, odd(n)].into_iter().flat_map(Modulus::new) {
            let (n, x) = (big(modulus.get()), big(a));
            assert_eq!(big(modulus.neg(&a)), (&n - &x % &n) % &n);
            assert_eq!(big(modulus.square(&a)), &x * &x % &n);
            assert_eq!(modulus.inv(&a).map(big), x.modinv(&n), "{x} mod {n}");
            assert_eq!(modulus.montgomery().map(|ring| big(ring.modulus())), n.bit(0).then_some(n));
        }
    }
    in_each_type!(check);
}

#[test]
fn residues_behave_as_their_values_do() {
    fn check<T: Uint>([n, a, b]: [T; 3]) {
        let ring = Montgomery::new(odd(n)).unwrap();
        let (x, y) = (ring.residue(&a), ring.residue(&b));
        let ours = [
            ring.zero(),
            ring.one(),
            ring.add(&x, &y),
            ring.sub(&x, &y),
            ring.neg(&x),
            ring.mul(&x, &y),
            ring.square(&x),
            ring.pow(&x, &b),
        ];
        let (n, a, b) = (big(odd(n)), big(a), big(b));
        let (minus_a, minus_b, power) = (&n - &a % &n, &n - &b % &n, a.modpow(&b, &n));
        let sums = [&a + &b, &a + minus_b, minus_a, &a * &b, &a * &a, power];
        let expected = [0u8, 1].map(BigUint::from).into_iter().chain(sums).map(|value| value % &n);
        for (residue, expected) in ours.into_iter().zip(expected) {
            assert_eq!(big(ring.value(&residue)), expected, "{a} {b} mod {n}");
            assert_eq!(ring.residue(&ring.value(&residue)), residue);
        }
        assert_eq!(ring.inv(&x).map(|inverse| big(ring.value(&inverse))), a.modinv(&n));
    }
    in_each_type!(check);
}

#[test]
fn a_residue_of_another_modulus_causes_no_panic_and_leaves_the_ring_sound() {
    fn check<T: Uint>([n, other, a]: [T; 3]) {
        let [ring, other] = [n, other].map(|n| Montgomery::new(odd(n)).unwrap());
        let (before, x) = (ring.square(&ring.residue(&a)), other.neg(&other.one()));
        let mut y = other.residue(&a);
        for operation in [Montgomery::add, Montgomery::mul, Montgomery::sub, Montgomery::add] {
            y = operation(&ring, &y, &x);
            let _ = (ring.neg(&y), ring.square(&y), ring.value(&y), ring.add(&x, &y));
        }
        let _ = (ring.pow(&x, &a), ring.inv(&x));
        assert_eq!(ring.square(&ring.residue(&a)), before);
    }
    in_each_type!(check);
}

#[test]
fn moduli_are_equal_when_their_values_are() {
    let moduli = [7u64, 8, 7, 9, 8].map(|n| Modulus::new(n).unwrap());
    assert_eq!(HashSet::from(moduli).len(), 3);
    assert!(moduli[0] == moduli[2] && moduli[0] != moduli[3]);
    assert!(
        moduli[0].montgomery() == Montgomery::new(7) && Montgomery::new(7) != Montgomery::new(9u64)
    );
}

#[test]
fn a_residue_is_as_small_as_its_type() {
    assert_eq!([size_of::<Residue<u32>>(), size_of::<Residue<U<4>>>()], [4, 32]);
}
