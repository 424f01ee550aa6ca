use super::*;
use crate::uint::U512;

fn assert_is_floor_of_root<T: Integer>(n: T, k: u32) {
    let root = nth_root(&n, k);
    assert!(root.checked_pow(k).is_some_and(|power| power <= n), "{n} {k}");
    let above = root.checked_add(T::ONE).and_then(|next| next.checked_pow(k));
    assert!(above.is_none_or(|power| power > n), "{n} {k}");
}

#[test]
fn a_root_is_the_largest_value_whose_power_fits() {
    for k in 1..=130 {
        (0..300u32).for_each(|n| assert_is_floor_of_root(n, k));
        for shift in 0..128 {
            assert_is_floor_of_root(u32::MAX >> (shift % 32), k);
            assert_is_floor_of_root(u128::MAX >> shift, k);
            assert_is_floor_of_root(1u128 << shift, k);
            assert_is_floor_of_root(U512::MAX >> (3 * shift), k);
        }
    }
}
