use super::*;

#[test]
fn quotients_are_exact_beside_multiples_at_every_length() {
    for divisor in [1, 3, 23, 65_537, 16_777_213, u32::MAX] {
        for top in (33..=64).map(|bits| u64::MAX >> (64 - bits)) {
            let multiple = top - top % u64::from(divisor);
            for n in [multiple - 1, multiple, top] {
                let (quotient, mut offset) = (n / u64::from(divisor), [0]);
                divide(n, &[divisor], quotient - 1, &mut offset);
                assert_eq!(offset, [1], "{n} / {divisor}");
            }
        }
    }
}
