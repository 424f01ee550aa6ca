use super::*;

#[test]
fn a_product_from_halves_is_that_of_u128() {
    let halves = [0, 1, 0x8000_0000, 0x9e37_79b9, 0xffff_ffff];
    let limbs = halves.map(|high| halves.map(|low| high << 32 | low));
    let pairs = || {
        limbs.as_flattened().iter().flat_map(|&a| limbs.as_flattened().iter().map(move |&b| (a, b)))
    };
    for ((a, b), (c, d)) in pairs().flat_map(|first| pairs().map(move |second| (first, second))) {
        let sum = u128::from(a) * u128::from(b) + u128::from(c) + u128::from(d);
        assert_eq!(mul_add_in_halves(a, b, c, d), split(sum));
    }
}
