use super::*;

#[test]
fn each_side_condition_catches_a_composite_that_the_other_lets_through() {
    // 10007 * 10009 has no small factor, and the Carmichael number 211 * 421 * 631 passes
    // Fermat's test to every base below 211.
    assert_eq!(breach_of_side_conditions(100_160_063, 20), Some(Evidence::Witness(2)));
    assert_eq!(breach_of_side_conditions(56_052_361, 15), Some(Evidence::Factor(211)));
    assert_eq!(breach_of_side_conditions(56_052_361, 14), None);
}
