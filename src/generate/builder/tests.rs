use super::*;
use crate::uint::U;

#[test]
fn reduced_rounds_meet_the_published_bound_with_room_to_spare() {
    for bits in 512..10_000 {
        let (k, t) = (f64::from(bits), f64::from(Builder::<U<1>>::new(bits).rounds()));
        let log_error = 1.5 * k.log2() + t - 0.5 * t.log2() + 2.0 * (2.0 - (t * k).sqrt());
        assert!(3.0 <= t && t <= k / 9.0 && log_error + 6.0 < -128.0, "{bits}");
    }
}

#[test]
fn conditions_that_could_single_out_a_number_get_the_worst_case_rounds() {
    let request = || Builder::<u64>::new(2048);
    assert_eq!(request().congruent_to(3, 4).rsa_exponent(3).top_two_bits().rounds(), 4);
    assert_eq!(request().congruent_to(1, 8).rounds(), 75);
    assert_eq!(request().safe().rounds(), 64);
    assert_eq!(request().filter(&mut |_| true).rounds(), 75);
}
