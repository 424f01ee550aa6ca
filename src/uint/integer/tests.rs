use super::*;

#[test]
fn a_wide_integer_subtracts_and_divides_as_a_word_does() {
    let [two, five, seventeen] = [2, 5, 17].map(U::<3>::from_u64);
    assert_eq!(Integer::checked_sub(five, two), Some(U::from_u64(3)));
    assert_eq!(Integer::checked_sub(two, five), None);
    assert_eq!(Integer::div_rem(seventeen, five), (U::from_u64(3), two));
}
