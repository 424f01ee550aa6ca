use super::*;

const MODULI: [u64; 8] =
    [1, 3, 0xffff_ffff, 1 << 32 | 1, (1 << 63) - 1, (1 << 63) + 1, 0x9e37_79b9_7f4a_7c15, u64::MAX];

fn matches_plain_remainders<const NARROW: bool>() {
    for n in MODULI {
        let (ring, wide) = (Ring64In::<NARROW>::new(n), u128::from(n));
        let value = |x: Element| Some(u128::from(ring.value(&x))).filter(|_| x.0 < n).unwrap();
        let up_to_sign = |value: u128| (value % wide).min(wide - value % wide);
        // Taken as they stand, so that the extreme patterns reach the products.
        let forms = MODULI.map(|form| Residue((form - 1) % n));
        for (a, b) in forms.into_iter().flat_map(|a| forms.map(|b| (a, b))) {
            let (product, square) = (value(a) * value(b) % wide, value(a).pow(2) % wide);
            assert_eq!(value(ring.small(a.0 | b.0)), u128::from(a.0 | b.0) % wide);
            assert_eq!((value(a) << 64) % wide, a.0.into());
            assert_eq!(value(ring.mul(&a, &b)), product, "{n}");
            assert_eq!(value(ring.mul_sub(&a, &b, &a)), (product + wide - value(a)) % wide);
            assert_eq!(up_to_sign(value(ring.mul_up_to_sign(&a, &b))), up_to_sign(product));
            for shift in [0, 1, 63, 64] {
                assert_eq!(
                    (value(ring.shifted(&a, shift)) << 64) % wide,
                    (value(a) << shift) % wide
                );
            }
            for (bit, expected) in [(false, square), (true, 2 * square % wide)] {
                assert_eq!(value(ring.square_and_double(&a, bit)), expected);
                let either = value(ring.square_and_double_up_to_sign(&a, bit));
                assert_eq!(up_to_sign(either), up_to_sign(expected));
            }
        }
    }
}

#[test]
fn both_forms_match_plain_remainders() {
    matches_plain_remainders::<false>();
    matches_plain_remainders::<true>();
}
