use super::*;

/// The counts are from `qfbclassno` in PARI.
#[test]
fn small_class_numbers_occur_as_often_as_is_known() {
    let mut table = Discriminants::up_to(500, 256);
    table.extend_to(7000);
    let with = |h| table.list.iter().filter(|d| d.degree << (d.count - 1) == h).count();
    assert_eq!([1, 2, 3, 4, 5, 6, 7, 8].map(with), [9, 18, 16, 54, 25, 51, 31, 131]);
    for discriminant in &table.list {
        assert_eq!(discriminant.factors().iter().product::<i32>(), -(discriminant.size as i32));
        assert_eq!(Discriminant::of_size(discriminant.size), Some(*discriminant));
    }
    assert!([5, 12, 16, 27, 28, 75].iter().all(|&size| Discriminant::of_size(size).is_none()));
}
