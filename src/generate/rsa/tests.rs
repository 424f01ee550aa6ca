use super::*;

#[test]
fn the_distance_must_exceed_the_bound_in_either_order() {
    for low in [5, u128::MAX - (1 << 70) - 1] {
        for (gap, far) in [(0, false), (1 << 70, false), ((1 << 70) + 1, true)] {
            assert_eq!(are_far_apart(&low, &(low + gap), 70), far);
            assert_eq!(are_far_apart(&(low + gap), &low, 70), far);
        }
    }
}
