use super::*;

#[test]
fn primitive_roots_mod_13_are_those_in_the_tables() {
    let roots = (0..26).filter(|&n| is_primitive_root(n, 13));
    assert!(roots.eq([2, 6, 7, 11, 15, 19, 20, 24]));
}

#[test]
fn the_size_of_s_is_the_least_that_meets_the_bound() {
    // From PARI/GP, by trying each size in turn.
    let cases = [
        (97, 5, 35),
        (4294967291, 13, 95),
        (4294967291, 29, 85),
        (2305843009213693951, 109, 128),
        (170141183460469231731687303715884105727, 191, 761),
    ];
    for (n, r, size) in cases {
        assert_eq!(least_size(n, r), Some(size), "{n} {r}");
    }
    assert_eq!(least_size(u128::MAX, 11), None);
}
