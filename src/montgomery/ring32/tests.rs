use super::*;

fn matches_plain_remainders<const NARROW: bool>() {
    let values =
        [0, 1, 2, 0x7fff_ffff, 0x9e37_79b9, 0xffff_ffff, 1 << 32, u64::MAX << 32, u64::MAX];
    for n in [1, 3, 65_537, 0x7fff_ffff, 0x8000_0001, 0xffff_fffb, u32::MAX] {
        let ring = Ring32In::<NARROW>::new(n);
        for (a, b) in values.into_iter().flat_map(|a| values.map(|b| (a, b))) {
            let product = ring.mul(&ring.small(a), &ring.small(b));
            let expected = u128::from(a) * u128::from(b) % u128::from(n);
            assert!(product.0 < n);
            assert_eq!(u128::from(ring.value(&product)), expected, "{a} * {b} mod {n}");
        }
        assert_eq!(ring.value(&ring.minus_one()), n - 1);
    }
}

#[test]
fn both_forms_match_plain_remainders() {
    matches_plain_remainders::<false>();
    matches_plain_remainders::<true>();
}
