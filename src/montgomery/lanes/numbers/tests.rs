use super::*;
use crate::montgomery::tests::{big, sample};
use crate::uint::U;
use num_bigint::BigUint;
use rand_core::SeedableRng;

/// A modulus of all ones, times 32, fills every digit where its length is the most that they hold.
#[test]
fn the_largest_values_that_the_bounds_allow_equal_the_oracle() {
    let rng = &mut chacha20::ChaCha8Rng::seed_from_u64(1);
    let lengths = [
        129, 169, 198, 256, 257, 285, 307, 359, 463, 515, 517, 604, 605, 1024, 1031, 1035, 2048,
        2067,
    ];
    for unit in VectorUnit::detected() {
        for (bits, kind) in lengths.into_iter().flat_map(|bits| [0, 1, 2].map(|k| (bits, k))) {
            let n = sample::<33>(bits, kind, rng);
            let lanes = NumberLanes::on(unit, bits, 16).unwrap();
            let (ones, random) = (U::MAX >> (U::<33>::BITS - bits + 1), sample(bits - 1, 2, rng));
            let a = [n - U::ONE, n, U::ZERO, ones, U::ONE, n - U::ONE, random, ones];
            let b = [n - U::ONE, U::ZERO, n, random, n, U::ONE, ones, ones];
            lanes.with(&n.0, &mut |numbers| {
                let [x, y] = [&a, &b].map(|values| numbers.load(|lane| &values[lane].0));
                let times = |x, twos| (0..twos).fold(Number::clone(x), |x, _| numbers.add(&x, &x));
                let difference = numbers.sub(&times(&x, 3), &times(&y, 3));
                let four_x = times(&x, 2);
                let results = [
                    numbers.mul(&times(&x, 5), &y),
                    numbers.mul(&four_x, &times(&y, 3)),
                    numbers.mul(&four_x, &four_x),
                    numbers.mul(&difference, &times(&y, 1)),
                ];
                for lane in 0..lanes.count() {
                    let (a, b, n) = (big(&a[lane]), big(&b[lane]), big(&n));
                    let expected: [BigUint; 4] = [
                        &a * &b * 32u8,
                        &a * &b * 32u8,
                        &a * &a * 16u8,
                        (&a + &n - &b) * &b * 16u8,
                    ];
                    for (result, expected) in results.iter().zip(expected) {
                        let mut out = U::<33>::ZERO;
                        numbers.store(&mut out.0, result, lane);
                        let times_r_twice = big(&out) << (2 * lanes.0.radix_bits());
                        assert!(big(&out) < n);
                        assert_eq!(times_r_twice % &n, expected % &n, "{unit:?}, {bits} bits");
                    }
                }
            });
        }
    }
}
