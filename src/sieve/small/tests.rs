use super::*;

fn by_trial(range: RangeInclusive<u64>) -> impl Iterator<Item = u64> {
    range.filter(|&n| n > 1 && (2..=n.isqrt()).all(|d| n % d != 0))
}

#[test]
fn every_short_interval_equals_trial_division() {
    for low in 0..70 {
        for high in 0..70 {
            assert!(SmallPrimes::new(low..=high).eq(by_trial(low..=high)), "{low} {high}");
        }
    }
}

#[test]
fn intervals_past_the_table_and_its_square_equal_trial_division() {
    let square = 65_761 * 65_761;
    for range in [0..=200_000, 65_000..=66_000, square - 500..=square + 500] {
        assert!(SmallPrimes::new(range.clone()).eq(by_trial(range)));
    }
}

#[test]
fn there_are_664579_primes_below_ten_million() {
    assert_eq!(SmallPrimes::new(0..=10_000_000).count(), 664_579);
}
