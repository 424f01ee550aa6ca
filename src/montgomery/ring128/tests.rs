use super::*;
use num_bigint::BigUint;

fn matches_the_oracle<const NARROW: bool>() {
    let golden = 0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835;
    let moduli =
        [1, 3, u64::MAX.into(), 1 << 64 | 1, u128::MAX >> 1, 1 << 127 | 1, golden, u128::MAX];
    for n in moduli {
        let ring = Ring128In::<NARROW>::new(&n);
        let value = |x: Element| Some(BigUint::from(ring.value(&x))).filter(|_| x.0 < n).unwrap();
        // Taken as they stand, so that the extreme patterns reach the products.
        let forms = moduli.map(|form| Residue((form - 1) % n));
        assert_eq!(value(ring.one()), (1 % n).into());
        for (a, b) in forms.into_iter().flat_map(|a| forms.map(|b| (a, b))) {
            assert_eq!(value(ring.residue(&(a.0 | b.0))), ((a.0 | b.0) % n).into());
            assert_eq!((value(a) << 128) % n, a.0.into());
            assert_eq!(value(ring.mul(&a, &b)), value(a) * value(b) % n, "{n}");
            assert_eq!(value(ring.mul_sub(&a, &b, &a)), (value(a) * value(b) + n - value(a)) % n);
            assert_eq!(value(ring.lone_square(&a)), value(a).pow(2) % n);
            for shift in [0, 1, 63, 64] {
                assert_eq!((value(ring.shifted(&a, shift)) << 64) % n, (value(a) << shift) % n);
            }
        }
    }
}

#[test]
fn both_forms_match_the_oracle() {
    matches_the_oracle::<false>();
    matches_the_oracle::<true>();
}
