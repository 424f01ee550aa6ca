use super::*;
use crate::estimate::nth_prime;

/// No count gets there in a test's time. pi(2^64) is from OEIS A007053.
#[test]
fn the_last_primes_of_a_word_are_reached_from_either_side() {
    let (all, last) = (425_656_284_035_217_743, u64::MAX - 58);
    assert_eq!(nth_prime_near(all, last - 1, all - 1), Some(last));
    assert_eq!(nth_prime_near(all, last, all), Some(last));
    assert_eq!(nth_prime_near(all - 2, last, all), Some(u64::MAX - 94));
    assert!(nth_prime(all).is_some_and(|guess| guess <= last));
}
