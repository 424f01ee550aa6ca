use super::*;

/// Odd numbers of every length, and those with the shortest odd parts.
fn samples() -> impl Iterator<Item = u64> {
    let hard = [1_050_535_501, 4_759_123_141, THREE_BASES_BELOW, 3_825_123_056_546_413_051];
    let near_powers = (1..64).flat_map(|bits| (0..300).map(move |i| (1 << bits) + 2 * i + 1));
    let short = (1..58).flat_map(|twos| (1..64).map(move |odd| (odd << twos) + 1));
    near_powers.chain(short).chain(hard).chain((u64::MAX - 400..=u64::MAX).step_by(2))
}

#[test]
fn the_small_form_names_the_same_witness() {
    for n in samples() {
        assert_eq!(witness_base_by_base(n), witness(n), "{n}");
    }
}

#[test]
fn base_two_by_doubling_agrees_with_base_two_by_products() {
    for n in samples() {
        let ring = Ring64::new(n);
        assert_eq!(passes_base_two(&ring, n), first_witness64(&ring, n, [2]).is_none(), "{n}");
    }
}
