use super::*;
use crate::kernels::{SimdJob, VectorUnit};
use crate::montgomery::Ring;
use core::array;

const EXTREMES: [u64; MAX_LANES] =
    [3, 0xffff_ffff, 1 << 32 | 1, u64::MAX >> 1, 1 << 63 | 1, !0xffff_fffe, !2, u64::MAX];

fn matches_plain_remainders<'a, S: Simd, L: WordLanes<'a, S>>(simd: S, rings: &'a [Ring64]) {
    let lanes = L::new(simd, rings);
    // Taken as they stand, so that the extreme patterns reach the products.
    let forms = |k: usize| -> Residues {
        array::from_fn(|i| Residue((EXTREMES[k] - 1) % rings[i % rings.len()].modulus()))
    };
    for (a, b, c) in (0..512).map(|k| (forms(k % 8), forms(k / 8 % 8), forms(k / 64))) {
        let (x, y, z) = (lanes.import(a), lanes.import(b), lanes.addend(c));
        let doubled = lanes.square_and_double(x, simd.splat(u64::MAX));
        let found = [lanes.mul_add(x, y, z), lanes.square_add(x, z), doubled];
        let found = found.map(|value| lanes.export(value));
        for (i, ring) in rings.iter().enumerate() {
            let [a, b, c] = [a, b, c].map(|forms| u128::from(ring.value(&forms[i])));
            let n = u128::from(*ring.modulus());
            let expected = [a * b + c, a * a + c, a * a % n * 2];
            assert_eq!(found.map(|x| x[i]), expected.map(|x| ring.small((x % n) as u64)), "{n}");
        }
    }
}

#[test]
fn each_unit_matches_plain_remainders_on_extreme_digits() {
    struct Job;
    impl SimdJob for Job {
        type Output = ();
        fn run<S: Simd>(self, simd: S) {
            for rings in EXTREMES.map(Ring64::new).chunks(width::<S>()) {
                match S::WORD_DIGIT {
                    52 => matches_plain_remainders::<S, Digits52<S>>(simd, rings),
                    _ => matches_plain_remainders::<S, Digits32<S>>(simd, rings),
                }
            }
        }
    }
    let is_fit = |unit: &VectorUnit| unit.spec().lanes >= LEAST_LANES;
    VectorUnit::detected().filter(is_fit).for_each(|unit| unit.run(Job));
}
