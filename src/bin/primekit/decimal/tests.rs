use super::*;

#[test]
fn fast_decimal_agrees_with_the_standard_library() {
    let every_four_digits = (0..10_000).flat_map(|n| [n, n * 10_000, n * 1_000_100_010_001]);
    let edges = (0..20).flat_map(|k| [10u64.pow(k) - 1, 10u64.pow(k)]);
    let mut neighbours = Neighbours::default();
    for n in every_four_digits.chain(edges).chain(u64::MAX - 20_000..=u64::MAX) {
        let mut text = b"x".to_vec();
        push_decimal(&mut text, n);
        neighbours.push(&mut text, n);
        assert_eq!(text, format!("x{n}{n}").as_bytes());
    }
}
