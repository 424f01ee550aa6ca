use super::*;

#[test]
fn values_of_different_lengths_compare_by_every_limb() {
    assert_eq!(compare(&[1, 1], &[2]), Ordering::Greater);
    assert_eq!(compare(&[2], &[1, 1]), Ordering::Less);
    assert_eq!(compare(&[2], &[2, 0]), Ordering::Equal);
}

#[test]
fn a_row_stops_at_the_shorter_slice() {
    let mut sum = [1];
    assert_eq!((add_product(&mut sum, &[1 << 63, 9], 6), sum), (3, [1]));
    assert_eq!((sub_product(&mut sum, &[1 << 63, 9], 6), sum), (3, [1]));
    let mut sum = [7, 7];
    assert_eq!((add_product(&mut sum, &[2], 3), sum), (0, [13, 7]));
    assert_eq!((sub_product(&mut sum, &[2], 3), sum), (0, [7, 7]));
}
